import { copyOf, texts } from '../../kernels/templates';
import { anyOperations, type Table } from '../../tables/core/table';
import { hotImports } from '../base/hot-imports';
import { traversals, type Traversals } from './traversals.hot';

const anyTraversals = traversals(anyOperations, hotImports);
const copies = new Map<Table['spec'], Traversals>();

/** The iterators and cursors for a table: its class's own, if those can read it directly. */
export function traversalsOf({ direct, spec }: Table): Traversals {
  let own = direct ? copies.get(spec) : anyTraversals;
  if (!own) copies.set(spec, (own = copyOf(traversals, texts.traversals, spec.name)(spec.code(), hotImports)));
  return own;
}
