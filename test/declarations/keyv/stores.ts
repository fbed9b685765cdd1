import { Keyv } from 'keyv';
import * as p from 'primhash';
import { typeOf } from '../type-of';

const cache = new p.StringStringCache({ maxBytes: 2 ** 20 });

typeOf(new Keyv<number>({ store: cache }).get('a')).is<Promise<number | undefined>>();
