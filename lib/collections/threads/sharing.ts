// `share`, `attach` and `synchronized`.
import { FormatError, UnsupportedOperationError } from '../../errors';
import { isPrimitive } from '../../primitives/data-type';
import { show } from '../../primitives/rejection';
import { copyEntries, createTable } from '../../tables/create';
import { KernelTable } from '../../tables/open/batches';
import { copyBytes } from '../../memory/allocation';
import { checkNumber, checkOptions, DEFAULTS, OPTION_NAMES, withOptions, type Settings } from '../../tables/settings';
import type { Spec } from '../../tables/spec';
import type { Table } from '../../tables/table';
import type { TableClass } from '../views/decorator';
import { readOnly } from '../views/unmodifiable';
import { allocateShared, Field, loadFactorOf, malformed, openShared } from '../../memory/shared-header';
import { locked } from './locked';
import { SharedTable } from '../../tables/open/shared-table';
import type { SharedHandle } from './types';

const DEFAULT_LOCK_TIMEOUT = 10_000;
const CARRIED_OPTIONS = ['noEntryKey', 'noEntryValue', 'seed', 'autoCompactionFactor'] as const;
const SYNCHRONIZED_OPTIONS = [...OPTION_NAMES.filter((name) => !/^(growth|hash)/.test(name)), 'lockTimeout'];

interface Handle extends SharedHandle {
  readonly buffer: ArrayBufferLike;
  readonly options: Record<string, unknown>;
  readonly lockTimeout: number;
}

/** The handles of tables that are in shared memory already. */
const handles = new WeakMap<Table, Handle>();

function checkShareable({ name, family, key, value }: Spec): void {
  if (family !== 'open' || !isPrimitive(key) || !isPrimitive(value ?? key)) {
    throw new UnsupportedOperationError(
      `${name}: only open-addressed tables of primitives can be shared between threads`,
    );
  }
}

function handleFor({ spec, settings }: Table, header: Int32Array, lockTimeout: number): Handle {
  const options = Object.fromEntries(CARRIED_OPTIONS.map((name) => [name, settings[name]]));
  return {
    className: spec.name,
    synchronized: header[Field.synchronized] !== 0,
    buffer: header.buffer,
    options,
    lockTimeout,
  };
}

function lockTimeoutOf(spec: Spec, options: Readonly<Record<string, unknown>>, otherwise: number): number {
  return options.lockTimeout === undefined ? otherwise : checkNumber(spec.name, 'lockTimeout', options.lockTimeout);
}

/** Through a read-only view, even a synchronized table gives only a snapshot. */
export function share(table: Table, mayWrite: boolean): SharedHandle {
  const { spec, settings } = table;
  checkShareable(spec);
  const existing = handles.get(table);
  if (existing !== undefined && (mayWrite || !existing.synchronized)) return { ...existing };
  // Neither a hash function nor a built-in collection can go to another thread.
  const source =
    table instanceof KernelTable
      ? table
      : (copyEntries(table, createTable(spec, { ...settings, hash: undefined }, table.size)) as KernelTable);
  const [header, view] = allocateShared(source, source.slots, false);
  copyBytes(source.view, view, view.byteLength);
  header[Field.size] = source.size;
  return handleFor(source, header, DEFAULT_LOCK_TIMEOUT);
}

export function attach(spec: Spec, input: unknown, options: unknown): unknown {
  checkShareable(spec);
  const own = checkOptions(spec.name, options, ['lockTimeout']);
  const handle = input as Handle;
  if (typeof handle?.className !== 'string') throw malformed(spec.name);
  if (handle.className !== spec.name)
    throw new FormatError(`${spec.name}: the handle has the wrong type: it is for ${show(handle.className)}`);
  const [header, view] = openShared(spec.name, spec.key.width + (spec.value?.width ?? 0), handle.buffer);
  let settings: Settings;
  try {
    settings = withOptions(spec, DEFAULTS, {
      ...checkOptions(spec.name, handle.options, CARRIED_OPTIONS),
      loadFactor: loadFactorOf(header)[0],
    });
    checkNumber(spec.name, 'lockTimeout', handle.lockTimeout);
  } catch (cause) {
    throw malformed(spec.name, cause);
  }
  const synchronized = header[Field.synchronized] !== 0;
  if (handle.synchronized !== synchronized) throw malformed(spec.name);

  const lockTimeout = lockTimeoutOf(spec, own, handle.lockTimeout);
  const table = new (synchronized ? SharedTable : KernelTable)(spec, settings);
  table.seed = header[Field.seed];
  table.adopt(view, (view.byteLength / (table.stride + 1)) | 0, 0);
  table.size = header[Field.size];
  if (header[Field.size] >>> 0 > table.capacity) throw malformed(spec.name);
  if (table instanceof SharedTable) table.connect(header, lockTimeout);
  handles.set(table, handleFor(table, header, lockTimeout));
  return new ((synchronized ? locked : readOnly)(spec.Class as TableClass))(table);
}

export function synchronized(spec: Spec, options: unknown): unknown {
  checkShareable(spec);
  const checked = checkOptions(spec.name, options, SYNCHRONIZED_OPTIONS);
  const capacity = checkNumber(spec.name, 'capacity', checked.capacity);
  const lockTimeout = lockTimeoutOf(spec, checked, DEFAULT_LOCK_TIMEOUT);
  const shape = new KernelTable(spec, withOptions(spec, DEFAULTS, checked));
  const [header] = allocateShared(shape, shape.slotsFor(capacity), true);
  return attach(spec, handleFor(shape, header, lockTimeout), undefined);
}
