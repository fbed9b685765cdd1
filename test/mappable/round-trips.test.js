const { readFileSync } = require('node:fs');
const p = require('../..');
const { isNative, listed, MAPPABLE } = require('../support/mappable-tables');
const { scratchFolder } = require('../support/process');

const scratch = scratchFolder();

test('the classes under test are all those that can be shared', () => {
  const canShare = (name) => {
    try {
      return Boolean(new p[name]().share());
    } catch {
      return false;
    }
  };
  expect(MAPPABLE.map(String).sort()).toEqual(Object.keys(p).filter(canShare).sort());
});

test.each(MAPPABLE)('%s', async (kind) => {
  const { name, C } = kind;
  const [path, source] = [scratch(name), kind.sample({ seed: 7 })];
  await source.save(path, { mappable: true });
  const [opened, bytes] = [await C.open(path, { verify: true }), readFileSync(path)];
  const expected = listed(kind, source).join('\n');
  const keys = [...source.keys()];
  expect([bytes.readUInt32LE(8), opened.isMapped, opened.size]).toEqual([2, isNative, source.size]);
  for (const table of [opened, C.deserialize(bytes), opened.clone(), C.attach(opened.share())]) {
    const answers = [keys.every((key) => table.has(key)), table.hasMany(keys).includes(0), table.has(kind.key.of(100))];
    expect([listed(kind, table).join('\n'), ...answers]).toEqual([expected, true, false, false]);
  }
  opened.close();
});
