// From the arguments of a constructor or static method to a table.
import { isIterable } from '../../primitives/arrays';
import { expected } from '../../primitives/rejection';
import { createTable } from '../../tables/packed/create';
import { checkOptionNames, checkStrategy, DEFAULTS, withOptions } from '../../tables/core/options';
import type { Settings } from '../../tables/core/settings';
import type { Spec } from '../../tables/core/spec';
import type { Table } from '../../tables/core/table';
import { isBatch, putAll } from '../input/sources';

/** `new C()`, `new C(capacity)`, `new C(options)` and `new C(source, options)`, after the strategy if `C` takes one. */
export function constructTable(spec: Spec, first: unknown, second: unknown, third: unknown): Table {
  if (!spec.family.takesStrategy) return construct(spec, DEFAULTS, first, second);
  return construct(spec, { ...DEFAULTS, strategy: checkStrategy(spec.name, first) }, second, third);
}

function construct(spec: Spec, base: Settings, first: unknown, second: unknown): Table {
  let settings = withOptions(spec, base, checkOptionNames(spec, second));
  if (first === undefined || first === null) return createTable(spec, settings);
  if (isIterable(first) || (spec.value === undefined && isBatch(spec, first))) {
    const table = createTable(spec, settings);
    putAll(table, first, true);
    return table;
  }
  if (typeof first === 'number') settings = withOptions(spec, settings, { capacity: first });
  else if (typeof first === 'object' && second === undefined)
    settings = withOptions(spec, base, checkOptionNames(spec, first));
  else throw expected(spec.name, second === undefined ? 'a capacity, options or an iterable' : 'an iterable', first);
  return createTable(spec, settings);
}
