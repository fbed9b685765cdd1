/** @jest-environment jsdom */
const { backend, IntHashSet } = require('primhash');

test('a test of a web page gets the build for Node.js, which can save', async () => {
  await new IntHashSet([1]).save('from-jsdom');
  expect([backend.name, [...(await IntHashSet.load('from-jsdom'))]]).toEqual(['native', [1]]);
});
