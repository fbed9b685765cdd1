const { backend, IntHashSet } = require('primhash');

test('a batch runs natively on arrays from the test realm', () => {
  const keys = new Int32Array(100).map((_, i) => i);
  expect([backend.name, [...new IntHashSet(keys).hasMany(keys)]]).toEqual(['native', Array(100).fill(1)]);
  expect(new IntHashSet([1])).not.toEqual(new IntHashSet([2]));
});
