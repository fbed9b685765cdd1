// Making an instance of a user's subclass over a table that exists already.
import { createTable } from '../tables/create';
import type { Table } from '../tables/table';
import { undecorated, type TableClass } from './views/decorator';

/** The subclasses whose constructors `instantiate` is running, with their tables until the constructor has taken its stand-in. */
const underway = new Map<unknown, Table | undefined>();

/** An empty table for the constructor of `Class` to work on, if `instantiate` called it. */
export function standInFor(Class: unknown): Table | undefined {
  const table = underway.size === 0 ? undefined : underway.get(Class);
  if (table === undefined) return undefined;
  underway.set(Class, undefined);
  return createTable(table.spec, table.settings, 0);
}

/**
 * A subclass's constructor takes arguments of its own, but only it can make the fields, private ones
 * above all. So it runs with none, and whatever entries it adds are dropped. If it throws for want of
 * arguments, or makes a copy in its turn, the instance is made without it.
 */
function construct(Class: TableClass, table: Table): object {
  if (!underway.has(Class)) {
    underway.set(Class, table);
    try {
      return Object.assign(Reflect.construct(Class, []) as object, { _table: table });
    } catch {
      // As above.
    } finally {
      underway.delete(Class);
    }
  }
  return Reflect.construct(table.spec.Class, [table], Class) as object;
}

/** An instance of `Class` over `table`. Fields that the constructor did not give an object of their own are copied from `original`. */
export function instantiate(Class: TableClass, table: Table, original: object = {}): object {
  if (undecorated(Class) === table.spec.Class) return new Class(table);
  const instance = construct(Class, table);
  for (const name of Reflect.ownKeys(original)) {
    const made: unknown = Object.getOwnPropertyDescriptor(instance, name)?.value;
    if (Object(made) !== made) Reflect.defineProperty(instance, name, Object.getOwnPropertyDescriptor(original, name)!);
  }
  return instance;
}
