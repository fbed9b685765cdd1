import * as keyv6 from 'keyv6';
import * as p from 'primhash';

const cache = new p.StringStringCache({ maxBytes: 2 ** 20 });

// @ts-expect-error Keyv 6's adapter awaits any result, but its types ask for promises.
new keyv6.KeyvBridgeAdapter(cache);
new keyv6.Keyv({ store: new keyv6.KeyvBridgeAdapter(cache as unknown as keyv6.KeyvBridgeStore) });
