// Compares the candidate table layouts, each in its own process, and prints a Markdown table.
'use strict';
const { execFileSync } = require('node:child_process');
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const cases = [
  ['1000', '0.49'],
  ['98000', '0.75'],
  ['1000000', '0.48'],
  ['6000000', '0.72'],
];
const layouts = ['linear', 'tags', 'bucket', 'groups'];

/** @param {string} label @param {string} command @param {string[]} args */
function printRow(label, command, args) {
  const cells = cases.map((size) => execFileSync(command, [...args, ...size], { encoding: 'utf8' }).trim());
  console.log(`| ${label} | ${cells.join(' | ')} |`);
}

const folder = mkdtempSync(join(tmpdir(), 'primhash-layouts-'));
try {
  const batch = join(folder, 'batch');
  execFileSync('g++', ['-O3', '-std=c++17', join(__dirname, 'batch.cc'), '-o', batch]);
  console.log(`| ns per hit / miss | ${cases.map(([n, load]) => `${n}, load ${load}`).join(' | ')} |`);
  console.log(`|---${'|---'.repeat(cases.length)}|`);
  for (const layout of ['Map', ...layouts, 'groups, home first'])
    printRow(`${layout}, single`, process.execPath, [join(__dirname, 'single.js'), layout]);
  for (const layout of layouts) printRow(`${layout}, batch`, batch, [layout]);
} finally {
  rmSync(folder, { recursive: true });
}
