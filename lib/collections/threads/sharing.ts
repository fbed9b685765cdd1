// `share`, `attach` and `synchronized`.
import { FormatError, UnsupportedOperationError } from '../../errors';
import { Field, loadFactorOf, malformed, openShared } from '../../memory/shared-header';
import { BinaryType } from '../../primitives/byte-types';
import { checkOptions, type GivenOptions, numberCheck } from '../../primitives/checks';
import { show } from '../../primitives/rejection';
import { copyEntries, createTable } from '../../tables/packed/create';
import { sharingOf, type Spec } from '../../tables/core/spec';
import { checkOption, DEFAULTS, optionsThatAre, withOptions } from '../../tables/core/options';
import { underlying } from '../../tables/core/read-only';
import type { Settings } from '../../tables/core/settings';
import type { Table } from '../../tables/core/table';
import { PackedTable } from '../../tables/packed/table';
import type { TableClass } from '../base/decorator';
import { instantiate } from '../base/subclasses';
import { readOnly } from '../views/unmodifiable';
import { locked } from './locked';
import type { SharedHandle } from './types';

const DEFAULT_LOCK_TIMEOUT = 10_000;
const CARRIED_OPTIONS = optionsThatAre('carried');
const SYNCHRONIZED_OPTIONS = [...optionsThatAre('synchronized'), 'lockTimeout'];

const checkTimeout = numberCheck('a number of milliseconds from 0', (x) => x >= 0);

interface Handle extends SharedHandle {
  readonly buffer: ArrayBufferLike;
  readonly options: Record<string, unknown>;
  readonly lockTimeout: number;
}

/** Makers of new handles, for the tables that are in shared memory already. */
const handles = new WeakMap<Table, () => Handle>();

function handleFor(
  { spec, settings }: Pick<Table, 'spec' | 'settings'>,
  header: Int32Array,
  lockTimeout: number,
): Handle {
  const options = Object.fromEntries(CARRIED_OPTIONS.map((name) => [name, BinaryType.isolate(settings[name])]));
  return {
    className: spec.name,
    synchronized: header[Field.synchronized] !== 0,
    buffer: header.buffer,
    options,
    lockTimeout,
  };
}

function lockTimeoutOf(spec: Spec, options: GivenOptions, otherwise: number): number {
  return options.lockTimeout === undefined ? otherwise : checkTimeout(spec.name, 'lockTimeout', options.lockTimeout);
}

/** Through a read-only view, even a synchronized table gives only a snapshot. */
export function share(original: Table): SharedHandle {
  const { spec, settings } = original;
  const sharing = sharingOf(spec, 'shared between threads');
  const existing = handles.get(original);
  if (existing !== undefined) return existing();
  const table = underlying(original);
  // Neither a hash function nor a built-in collection can go to another thread.
  const source =
    table instanceof PackedTable && table.direct && !table.isImage
      ? table
      : copyEntries(table, createTable(spec, { ...settings, hash: undefined }, table.size));
  return handleFor(source, sharing.snapshot(source), DEFAULT_LOCK_TIMEOUT);
}

export function attach(Class: TableClass, spec: Spec, input: unknown, options: unknown): unknown {
  const sharing = sharingOf(spec, 'shared between threads');
  const own = checkOptions(spec.name, options, ['lockTimeout']);
  const handle = input as Handle;
  if (typeof handle?.className !== 'string') throw malformed(spec.name);
  if (handle.className !== spec.name)
    throw new FormatError(`${spec.name}: the handle has the wrong type: it is for ${show(handle.className)}`);
  const header = openShared(spec.name, handle.buffer, sharing.layout);
  let settings: Settings;
  try {
    settings = withOptions(spec, DEFAULTS, {
      ...checkOptions(spec.name, handle.options, CARRIED_OPTIONS),
      loadFactor: loadFactorOf(header)[0],
    });
    checkTimeout(spec.name, 'lockTimeout', handle.lockTimeout);
  } catch (cause) {
    throw malformed(spec.name, cause);
  }
  const synchronized = header[Field.synchronized] !== 0;
  if (handle.synchronized !== synchronized) throw malformed(spec.name);

  const lockTimeout = lockTimeoutOf(spec, own, handle.lockTimeout);
  const table = sharing.attach(spec, settings, header, lockTimeout);
  handles.set(table, () => handleFor(table, header, lockTimeout));
  return instantiate((synchronized ? locked : readOnly)(Class), table);
}

export function synchronized(Class: TableClass, spec: Spec, options: unknown): unknown {
  const sharing = sharingOf(spec, 'shared between threads');
  if (sharing.synchronized === undefined)
    throw new UnsupportedOperationError(
      `${spec.name}: a synchronized table must have numeric keys and values, and be neither linked nor chained`,
    );
  const checked = checkOptions(spec.name, options, SYNCHRONIZED_OPTIONS);
  checkOption(spec, 'capacity', checked.capacity);
  const lockTimeout = lockTimeoutOf(spec, checked, DEFAULT_LOCK_TIMEOUT);
  const settings = withOptions(spec, DEFAULTS, checked);
  return attach(
    Class,
    spec,
    handleFor({ spec, settings }, sharing.synchronized(spec, settings), lockTimeout),
    undefined,
  );
}
