const { readFileSync } = require('node:fs');
const p = require('../..');
const { isNative, KINDS, listed, MAPPABLE } = require('../support/mappable-tables');
const { loadCopy, scratchFolder } = require('../support/process');

const scratch = scratchFolder();
const fallback = loadCopy({ PRIMHASH_BACKEND: 'typescript' });

(isNative ? test : test.skip).each([...KINDS, ...MAPPABLE.filter((_, i) => i % 7 === 0)])(
  'both backends write the same bytes for a %s, and open those of the other',
  async (kind) => {
    const keys = kind.items(200).map((item) => (kind.value ? item[0] : item));
    for (const [i, from] of [p, fallback].entries()) {
      const source = new from[kind.name](kind.items(200), { seed: -7 });
      source.deleteMany?.(keys.slice(50, 90));
      await source.save(scratch(`${kind}${i}`), { mappable: true });
      const opened = await [fallback, p][i][kind.name].open(scratch(`${kind}${i}`));
      expect([listed(kind, opened), opened.hasMany(keys)]).toEqual([listed(kind, source), source.hasMany(keys)]);
      expect(opened.isMapped).toBe(from === fallback);
      opened.close();
    }
    expect(readFileSync(scratch(`${kind}0`)).equals(readFileSync(scratch(`${kind}1`)))).toBe(true);
  },
);
