// A cache as the store of Keyv 6, wrapped as docs/cache.md says.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Keyv, KeyvBridgeAdapter } from 'keyv6';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';

const require = createRequire(import.meta.url);
const { StringStringCache } = require('primhash');
const storeTests = require('./store-tests.js');

const over = (cache, options) => new Keyv({ store: new KeyvBridgeAdapter(cache), ...options });

// Keyv 6 turns a ttl into a date and back.
beforeEach(() => void vi.spyOn(Date, 'now').mockReturnValue(1e12));
afterEach(() => void vi.restoreAllMocks());

storeTests(StringStringCache, over);

test('clearing a namespace is an error', async () => {
  const cache = new StringStringCache({ maxBytes: 2 ** 16 });
  const keyv = over(cache, { namespace: 'left' });
  const onError = vi.fn();
  keyv.on('error', onError);
  await keyv.set('a', 1);
  await keyv.clear();
  expect([onError.mock.calls[0][0].message, cache.size]).toEqual([expect.stringMatching(/clear namespace/), 1]);
});

test('the code in the manual works', async () => {
  const [code] = readFileSync('node_modules/primhash/docs/cache.md', 'utf8').match(
    /new Keyv\(.*?KeyvBridgeAdapter.*?\}\)/,
  );
  const cache = new StringStringCache({ maxBytes: 2 ** 16 });
  const keyv = new Function('Keyv', 'KeyvBridgeAdapter', 'cache', `return ${code}`)(Keyv, KeyvBridgeAdapter, cache);
  await keyv.set('user', { id: 7 });
  expect([await keyv.get('user'), cache.size]).toEqual([{ id: 7 }, 1]);
});
