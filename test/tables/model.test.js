const { backend } = require('../..');
const { checkModel } = require('../support/model');
const { CLASSES, MAPS, SETS } = require('../support/types');

test('the backend under test is the one in use', () => {
  expect(backend.name).toBe(globalThis.BACKEND);
});

describe('behaves as the built-in collection', () => {
  test.each(CLASSES)('$name', (entry) => checkModel(entry, entry.create, 3));

  const families = [...MAPS, ...SETS];

  test.each(families)('$name, at length', (entry) => checkModel(entry, entry.create, 25));

  test.each(families.filter(({ key }) => key.array !== Array))('$name under a poor hash function', (entry) => {
    checkModel(entry, (options) => entry.create({ ...options, hash: (key) => String(key).length }), 10);
  });

  test.each(families.filter(({ infix }) => infix !== 'Custom'))('$name.adapt', (entry) => {
    checkModel(entry, () => entry.C.adapt(entry.value ? new Map() : new Set()), 10);
  });
});
