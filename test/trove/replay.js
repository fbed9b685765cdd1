// Has Replay.java make the calls that primhash has answered, and reports where the answers differ.
const { execFileSync } = require('node:child_process');
const { delimiter, join } = require('node:path');
const { backend } = require('../..');

const TROVE_JAR = process.env.TROVE_JAR ?? '/usr/share/java/trove-3.jar';

/** Java writes 1.0E10 for 10000000000. */
function normalised(text, ordered) {
  const words = text
    .split(',')
    .map((word) => (/^-?\d+$/.test(word) || Number.isNaN(Number(word)) ? word : String(Number(word))));
  return String(ordered ? words : words.sort());
}

/** A step has the `name` of our class, the `line` for Replay.java, and `ours`, the answer as text. */
function replay({ peer, jars, ordered }, steps) {
  const path = [TROVE_JAR, ...jars].join(delimiter);
  const answers = execFileSync(
    'java',
    ['--add-opens=java.base/java.util=ALL-UNNAMED', '-cp', path, join(__dirname, 'Replay.java')],
    {
      input: steps.map(({ line }) => `${line}\n`).join(''),
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
      stdio: ['pipe', 'pipe', 'inherit'],
    },
  ).split(/\r?\n/);

  const failed = new Set();
  steps.forEach((step, i) => {
    const [ours, theirs] = [step.ours, answers[i]].map((text) => normalised(text, ordered));
    if (failed.has(step.name) || ours === theirs) return;
    failed.add(step.name);
    console.error(`${step.name}: ${step.line}\n  ${peer}: ${theirs}\n  primhash: ${ours}`);
  });
  const classes = new Set(steps.map(({ name }) => name)).size;
  console.log(`${backend.name}: ${steps.length} calls on ${classes} classes, ${failed.size} differ from ${peer}`);
  process.exitCode = failed.size > 0 ? 1 : 0;
}

module.exports = { replay };
