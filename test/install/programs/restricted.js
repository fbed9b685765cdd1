// Saves over the file named by its argument, first in vain and then properly.
const assert = require('node:assert');
const { backend, IntObjectHashMap } = require('primhash');

async function main(path) {
  const unsavable = new IntObjectHashMap([[1, () => {}]]);
  if (process.argv[3] === 'fail') return assert.rejects(unsavable.save(path), /cannot be saved/);
  const large = IntObjectHashMap.fromArrays(
    new Int32Array(50_000).map((_, i) => i),
    Array(50_000).fill('earlier'),
  );
  await Promise.all([large.save(path), new IntObjectHashMap([[1, 'later']]).save(path)]);
}

main(process.argv[2]).then(() => console.log(JSON.stringify(backend)));
