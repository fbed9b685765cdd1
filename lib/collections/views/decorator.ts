// Deriving a class that restricts another. The derived class inherits the hot methods unchanged,
// and works on the same table.
import { COLLECTION } from '../../primitives/object-type';
import type { Table } from '../../tables/table';

export type TableClass<T = object> = new (table: Table) => T;

/** Any object over a table: a collection, a view or a cursor. */
export interface OverTable {
  readonly _table: Table;
  _restrict?<C extends TableClass>(Class: C): C;
}

/** Makes `derive` run once for each class. The derived class keeps the name. */
export function decorator(derive: (Base: TableClass<OverTable>) => TableClass): <C extends TableClass>(Base: C) => C {
  const derived = new Map<TableClass, TableClass>();
  return <C extends TableClass>(Base: C): C => {
    if (!derived.has(Base)) {
      derived.set(
        Base,
        Object.defineProperty(derive(Base as TableClass as TableClass<OverTable>), 'name', { value: Base.name }),
      );
    }
    return derived.get(Base) as C;
  };
}

/** The public methods and getters of a class's instances, inherited ones included. */
export function publicMembers(Class: TableClass): Map<string | symbol, PropertyDescriptor> {
  const members = new Map<string | symbol, PropertyDescriptor>();
  for (let at = Class.prototype as object; at !== Object.prototype; at = Object.getPrototypeOf(at) as object) {
    for (const name of Reflect.ownKeys(at)) {
      const hidden =
        name === 'constructor' || name === COLLECTION || (typeof name === 'string' && name.startsWith('_'));
      if (!hidden && !members.has(name)) members.set(name, Object.getOwnPropertyDescriptor(at, name)!);
    }
  }
  return members;
}
