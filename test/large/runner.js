// Runs checks at full size. Each has a process of its own, and all are given one file's path.
const { execFileSync } = require('node:child_process');
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

/** `script` is the caller's own file, which is run again with the name of each check. A check is a function, which gets a heap of 64 MB, or `[megabytes, function]`. */
function runChecks(script, checks) {
  const partsOf = (name) => (Array.isArray(checks[name]) ? checks[name] : [64, checks[name]]);
  if (process.argv.length > 2) {
    Promise.resolve(partsOf(process.argv[2])[1](process.argv[3])).then(() =>
      console.log(`  ${(process.resourceUsage().maxRSS / 1e6).toFixed(1)} GB at the peak`),
    );
    return;
  }
  const folder = mkdtempSync(join(tmpdir(), 'primhash-large-'));
  try {
    for (const name of Object.keys(checks)) {
      console.time(name);
      const args = [`--max-old-space-size=${partsOf(name)[0]}`, script, name, join(folder, 'table')];
      execFileSync(process.execPath, args, { stdio: 'inherit' });
      console.timeEnd(name);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

module.exports = { runChecks };
