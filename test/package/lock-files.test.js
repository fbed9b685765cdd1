const { satisfies } = require('semver');

const packagesOf = (lock) => Object.entries(require(lock).packages);

test('npm ci has no engine to warn of on the last Node.js 20', () => {
  const unsuited = packagesOf('../../package-lock.json').filter(
    ([, { engines }]) => !satisfies('20.20.2', engines?.node ?? '*'),
  );
  expect(unsuited.map(([path]) => path)).toEqual([]);
});

test.each(['../../package-lock.json', '../keyv-suite/package-lock.json'])('%s names no registry', (lock) => {
  expect(packagesOf(lock).filter(([, { resolved }]) => resolved)).toEqual([]);
});
