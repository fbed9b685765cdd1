// Which options a class takes.
import type { HashOption, KeyLengthOption, LinkedOptions, Options } from '../options';
import type { Kind } from '../primitives/kinds';
import type { PrimitiveOptions } from './types';

/** Open and chained tables are plain. */
export type Flavour = 'plain' | 'dense' | 'linked';

/** The options that go with a type of key. */
export type KeyOptions<K extends Kind> = K extends Kind.Binary
  ? KeyLengthOption
  : K extends Kind.String
    ? unknown
    : HashOption<K['value']>;

/** The options of a set or map. In a set `V` is `K`. */
export type OptionsOf<K extends Kind, V extends Kind, F extends Flavour> = F extends 'plain'
  ? PrimitiveOptions<K, V>
  : Options<K['input'], V['input']> &
      KeyOptions<K> &
      (F extends 'linked' ? LinkedOptions<K['value'], V['value']> : unknown);
