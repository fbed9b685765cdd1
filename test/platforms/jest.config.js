// For the slow runs: emulated, or under sanitizers. Only the native backend is tested, and tests that
// are repeated for every class run for a sample, which grows with the families and not with the classes.
const { join } = require('node:path');
const { projects, testTimeout } = require('../../jest.config');
const { CLASSES, MAPS, SETS } = require('../support/types');

const width = (type) => type?.array.BYTES_PER_ELEMENT ?? type?.name;

/** The open tables' kernels are compiled once for each width of key and type of value. */
const traitsOf = ({ infix, key, value }) => [
  `${infix} key ${key.name}`,
  infix === '' ? `entry ${width(key)} ${value?.name}` : `${infix} value ${width(value)}`,
];

const sample = new Set([...MAPS, ...SETS].map(({ name }) => name));
const seen = new Set();
for (const entry of CLASSES) {
  const unseen = traitsOf(entry).filter((trait) => !seen.has(trait));
  for (const trait of unseen) seen.add(trait);
  if (unseen.length > 0) sample.add(entry.name);
}
const others = CLASSES.map(({ name }) => name).filter((name) => !sample.has(name));

/** A run sets SKIPPED_TESTS to a pattern for the tests that it cannot do. The fallback's own are the same everywhere. */
const skipped = [`\\b(${others.join('|')})\\b`, '^typescript ', process.env.SKIPPED_TESTS].filter(Boolean);

module.exports = {
  ...projects.find(({ displayName }) => displayName === 'native'),
  rootDir: join(__dirname, '..', '..'),
  testTimeout,
  // Or jest would print the whole pattern.
  silent: true,
  testNamePattern: `^(?!.*(${skipped.join('|')}))`,
};
