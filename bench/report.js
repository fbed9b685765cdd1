// Prints figures, and their ratios against the goals, as Markdown tables.
'use strict';
const { CORE } = require('./plan');

/** @typedef {Record<string, Record<string, Record<string, number>>>} Figures by case, contender and work */

/** @param {number} size */
const short = (size) => (size >= 1e6 ? `${size / 1e6}M` : `${size / 1e3}k`);
/** @param {string} title @param {number} size */
const caseName = (title, size) => `${title}, ${short(size)}`;
/** @param {number} x */
const rounded = (x) => x.toFixed(x >= 100 ? 0 : x >= 3 ? 1 : 2);

/** @param {string[][]} rows */
function printTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = [rows[0], widths.map((width) => '-'.repeat(width)), ...rows.slice(1)];
  console.log(`\n${lines.map((row) => `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`).join('\n')}`);
}

/** Beside each figure stands the first contender's divided by it. @param {string} name @param {Figures[string]} byContender */
function printCase(name, byContender) {
  const rows = Object.entries(byContender);
  const works = [...new Set(rows.flatMap(([, figures]) => Object.keys(figures)))];
  const [, base] = rows[0];
  /** @param {Record<string, number>} figures @param {string} work */
  const cell = (figures, work) => {
    if (!(work in figures)) return '';
    return `${rounded(figures[work])}${figures !== base && work in base ? ` (${rounded(base[work] / figures[work])}×)` : ''}`;
  };
  printTable([
    [name, ...works],
    ...rows.map(([contender, figures]) => [contender, ...works.map((work) => cell(figures, work))]),
  ]);
}

const INT = 'Int keys, random: ns';
const [EVERY_SIZE, LARGE] = [
  [1e3, 1e5, 1e6, 1e7],
  [1e6, 1e7],
];

/**
 * A goal: its label, the case's title and sizes, the kinds of work, ours, the peers, and the least
 * geometric mean and the least single ratio of a peer's figure to ours.
 * @type {[string, string, number[], string[], string, string[], number, number][]}
 */
const GOALS = [
  ['Single Int calls against Map', INT, EVERY_SIZE, CORE, 'single', ['Map'], 2.5, 1.3],
  ['Single Long calls against Map', 'Long keys, random: ns', [1e6], CORE, 'single', ['Map'], 6, 4],
  ['Batches against Map', INT, LARGE, CORE, 'batch', ['Map'], 12, 8],
  ['Batches against Trove and fastutil', INT, LARGE, CORE, 'batch', ['Trove', 'fastutil'], 2, 1.2],
  ['Batches against Boost', INT, LARGE, CORE, 'batch', ['Boost'], 1.5, 0.9],
  ['Fallback single calls against Map', INT, EVERY_SIZE, CORE, 'fallback single', ['Map'], 2, 1],
  ['getMany against the limit', INT, [1e8], ['hit'], 'batch', ['limit'], 0.5, 0.5],
  ['Iteration against Map', INT, EVERY_SIZE, ['forEach', 'for…of'], 'single', ['Map'], 1, 1],
  [
    'Maps of 8 against Map',
    'Maps of 8 entries: bytes and ns per map',
    [1e5],
    ['bytes', 'time'],
    'single',
    ['Map'],
    0.5,
    0.5,
  ],
  ['A batch of 8 against 8 calls', '8 keys at a time: ns per 8', [1e3, 1e6], ['get', 'set'], 'batch', ['single'], 1, 1],
  ['IntObjectHashMap against Map', INT, [1e6], CORE, 'objects', ['Map'], 1.3, 1.3],
  ['Chained maps against Map', INT, [1e6], CORE, 'chained', ['Map'], 1, 1],
  [
    'Counting strings against Map',
    'Counting distinct short strings: ns',
    [1e6],
    ['fresh', 'reused'],
    'single',
    ['Map'],
    1,
    1,
  ],
  ['Save and load against node:v8', 'Through a file: ms', [1e7], ['save+load'], 'single', ['Map'], 8, 8],
  [
    'Snapshot reads against ordinary ones',
    'Reading a snapshot: ns',
    [1e7],
    ['get', 'getMany'],
    'snapshot',
    ['ordinary'],
    0.91,
    0.91,
  ],
];

/** @param {Figures} figures */
function printTargets(figures) {
  const rows = GOALS.flatMap(([label, title, sizes, works, ours, peers, meanGoal, cellGoal]) => {
    const wanted = sizes.flatMap((size) =>
      works.flatMap((work) =>
        peers.map((peer) => {
          const measured = figures[caseName(title, size)];
          return {
            name: `${peers.length > 1 ? `${peer} ` : ''}${short(size)} ${work}`,
            ratio: measured?.[peer]?.[work] / measured?.[ours]?.[work],
          };
        }),
      ),
    );
    const cells = wanted.filter(({ ratio }) => !Number.isNaN(ratio)).sort((a, b) => a.ratio - b.ratio);
    if (cells.length === 0) return [];
    const mean = Math.exp(cells.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / cells.length);
    const misses = [
      ...(mean < meanGoal ? ['the mean'] : []),
      ...cells.filter(({ ratio }) => ratio < cellGoal).map(({ name }) => name),
    ];
    const verdict = misses.length > 0 ? `missed: ${misses.join(', ')}` : 'met';
    const partial = cells.length < wanted.length ? ` (${cells.length} of ${wanted.length} cells run)` : '';
    return [
      [
        label,
        rounded(mean),
        `${rounded(cells[0].ratio)} (${cells[0].name})`,
        `${meanGoal} / ${cellGoal}`,
        verdict + partial,
      ],
    ];
  });
  printTable([["Peer's figure ÷ ours", 'Geometric mean', 'Worst cell', 'Goal', 'Verdict'], ...rows]);
}

module.exports = { INT, caseName, printCase, printTargets, rounded, short };
