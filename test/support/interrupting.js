// A copy of the package in which the stack can be made to run out at any chosen call.
const { readFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { dirname } = require('node:path');
const ts = require('typescript');

const BUNDLE = require.resolve('../..');

/** The bundle, with a call of `$enter` at the start of each function, and its templates left uncopied. */
function instrumented() {
  const text = readFileSync(BUNDLE, 'utf8').replace('.compileFunction(', '.missing(');
  const insertions = [];
  const visit = (node) => {
    const body = ts.isFunctionLike(node) ? node.body : undefined;
    const call = `$enter(${node.name?.text === 'ensureStack'})`;
    if (body) insertions.push(ts.isBlock(body) ? [body.getStart() + 1, `${call};`] : [body.getStart(), `(${call},`]);
    ts.forEachChild(node, visit);
    if (body && !ts.isBlock(body)) insertions.push([body.end, ')']);
  };
  visit(ts.createSourceFile('bundle.js', text, ts.ScriptTarget.Latest, true));
  insertions.sort(([a], [b]) => a - b);
  const parts = insertions.map(([at, insertion], i) => text.slice(insertions[i - 1]?.[0], at) + insertion);
  return parts.join('') + text.slice(insertions.at(-1)[0]);
}

const OVERFLOW = new RangeError('Maximum call stack size exceeded');
let callsLeft = Infinity;

function enter(ensuresStack) {
  if (callsLeft-- <= 0) throw OVERFLOW;
  if (ensuresStack) callsLeft = Infinity;
}

const loaded = {};
const load = new Function('module', 'require', '__dirname', '$enter', instrumented());
load(loaded, createRequire(BUNDLE), dirname(BUNDLE), enter);

/** Runs `body`, in which every call of the package's after the first `calls` throws. Returns whether `body` threw. */
function isInterrupted(calls, body) {
  callsLeft = calls;
  try {
    body();
    return false;
  } catch (error) {
    if (error !== OVERFLOW) throw error;
    return true;
  } finally {
    callsLeft = Infinity;
  }
}

module.exports = { primhash: loaded.exports, isInterrupted };
