// Keyv's own tests for a store, over a StringStringCache. These parts do not apply:
// - The iterator tests. Keyv 5 iterates only over a Map and over the databases that it knows by name.
// - The compression tests, which test a compression adapter and take no store.
// The test NEEDS_OPTS writes to the `opts` of an adapter, which a cache lacks as a Map does, so it gets a cache with some.
// The namespace tests give each namespace a cache of its own. test/cache/keyv.test.js has namespaces that share one.
import { createRequire } from 'node:module';
import { keyvApiTests, keyvNamespaceTest, keyvValueTests } from '@keyv/test-suite';
import { Keyv } from 'keyv';
import * as vitest from 'vitest';

const { backend, StringStringCache } = createRequire(import.meta.url)('primhash');

const NEEDS_OPTS = 'value can be BigInt using other serializer/deserializer';

const store = () => new StringStringCache({ maxBytes: 2 ** 20 });
const only = (wanted) => ({ ...vitest, it: (name, body) => wanted(name) && vitest.it(name, body) });

vitest.it('runs on the backend that was asked for', () => {
  vitest.expect(backend.name).toBe(process.env.PRIMHASH_BACKEND);
});

for (const tests of [keyvApiTests, keyvValueTests, keyvNamespaceTest])
  vitest.describe(tests.name, () =>
    tests(
      only((name) => name !== NEEDS_OPTS),
      Keyv,
      store,
    ),
  );

vitest.describe('with opts', () =>
  keyvValueTests(
    only((name) => name === NEEDS_OPTS),
    Keyv,
    () => Object.assign(store(), { opts: {} }),
  ),
);
