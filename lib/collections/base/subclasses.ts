// Making an instance of a user's subclass over a table that exists already.
import type { Loaded } from '../../storage/decode';
import { createTable } from '../../tables/packed/create';
import { ReadOnlyTable, underlying } from '../../tables/core/read-only';
import type { Settings } from '../../tables/core/settings';
import type { Spec } from '../../tables/core/spec';
import type { Table } from '../../tables/core/table';
import { type TableClass, undecorated } from './decorator';

/** A run of a subclass's constructor, which works on an empty stand-in for `table`. */
interface Run {
  readonly table: Table;
  standIn?: Table;
  /** The one that the constructor passed, which probably closes over the new instance. */
  onEvict?: Settings['onEvict'];
  /** The views that the constructor made. */
  readonly views: { _table: Table }[];
}

const underway = new Map<unknown, Run>();

/** An empty table for the constructor of `Class` to work on, if `instantiate` called it. `options` are those it passed. */
export function standInFor(Class: unknown, options: unknown): Table | undefined {
  const run = underway.size === 0 ? undefined : underway.get(Class);
  if (run === undefined || run.standIn !== undefined) return undefined;
  const onEvict = (options as Partial<Settings> | null | undefined)?.onEvict;
  if (typeof onEvict === 'function') run.onEvict = onEvict;
  return (run.standIn = createTable(run.table.spec, { ...run.table.settings, onEvict: undefined }, 0));
}

/** Takes note of a new view, so that one over a stand-in can follow the instance to its table. */
export function noteView<T extends object>(view: T): T {
  // A cursor's table is fixed.
  if (underway.size === 0 || !Object.hasOwn(view, '_table')) return view;
  const over = view as { _table: Table };
  for (const run of underway.values()) if (underlying(over._table) === run.standIn) run.views.push(over);
  return view;
}

/**
 * A subclass's constructor takes arguments of its own, but only it can make the fields, private ones
 * above all. So it runs with none, and whatever entries it adds are dropped. If it throws for want of
 * arguments, or makes a copy in its turn, the instance is made without it.
 */
function construct(Class: TableClass, run: Run): object {
  const { table } = run;
  if (!underway.has(Class)) {
    underway.set(Class, run);
    try {
      const instance = Object.assign(Reflect.construct(Class, []) as object, { _table: table });
      for (const view of run.views)
        view._table = view._table === run.standIn || table.isReadOnly() ? table : new ReadOnlyTable(table);
      return instance;
    } catch {
      run.onEvict = undefined;
    } finally {
      underway.delete(Class);
    }
  }
  return Reflect.construct(table.spec.Class, [table], Class) as object;
}

/** An instance of `Class` over `table`. Fields that the constructor did not give an object of their own are copied from `original`. */
export function instantiate(Class: TableClass, table: Table, original?: object): object {
  if (!isSubclass(Class, table.spec)) return new Class(table);
  const run: Run = { table, views: [] };
  const instance = construct(Class, run);
  // Without an original, an `onEvict` in the settings is one that the caller has just given.
  if (run.onEvict && table.spec.family.isLinked && !table.isReadOnly() && (original || !table.settings.onEvict))
    table.configure({ ...table.settings, onEvict: run.onEvict });
  if (original === undefined) return instance;
  for (const name of Reflect.ownKeys(original)) {
    const made: unknown = Object.getOwnPropertyDescriptor(instance, name)?.value;
    if (Object(made) !== made) Reflect.defineProperty(instance, name, Object.getOwnPropertyDescriptor(original, name)!);
  }
  return instance;
}

/** Whether instances of `Class` have a constructor of the user's, which may bring an `onEvict`. */
export function isSubclass(Class: TableClass, spec: Spec): boolean {
  return undecorated(Class) !== spec.Class;
}

/** An instance of `Class` over a table that has just been loaded, and that may have entries still to evict. */
export function instantiateLoaded(Class: TableClass, { table, pendingMaxSize }: Loaded): object {
  const instance = instantiate(Class, table);
  if (pendingMaxSize !== undefined) {
    table.ordered().setMaxSize(pendingMaxSize);
    table.compact();
  }
  return instance;
}
