// The options of the constructors, a row each.
import type { HashingStrategy } from '../../options';
import { BinaryType, MAX_KEY_BYTES } from '../../primitives/byte-types';
import {
  checkFlag,
  checkFunction,
  checkFunctionOption,
  checkOptions,
  integerCheck,
  NO_OPTIONS,
  numberCheck,
  type GivenOptions,
} from '../../primitives/checks';
import { isObjectType, isPrimitive, type DataType } from '../../primitives/data-type';
import { expected, rejection } from '../../primitives/rejection';
import { MAX_CAPACITY, type Settings } from './settings';
import type { Family, Spec } from './spec';

type OptionName = Exclude<keyof Settings, 'strategy'>;

/** Where else an option goes: into a file's header, into a handle from `share()`, or to `synchronized`. */
type Use = 'saved' | 'carried' | 'synchronized';

interface Option {
  /** Gives the setting for any value but undefined. */
  readonly check: (owner: string, name: string, x: unknown, spec: Spec) => unknown;
  readonly initial?: unknown;
  /** The families that take it, if not all do. */
  readonly families?: (family: Family) => boolean;
  /** For a type of key that does not take it, whom it is for. */
  readonly isNotFor?: (key: DataType) => string | false;
  readonly uses: readonly Use[];
}

const positive = numberCheck('a positive finite number', (x) => x > 0 && x < Infinity);
const bound = numberCheck('a positive integer or Infinity', (x) => x > 0 && Math.floor(x) === x, RangeError);

function element(typeOf: (spec: Spec) => DataType): Option['check'] {
  return (owner, name, x, spec) => {
    if (!typeOf(spec).holds(x)) throw rejection(owner, name, typeOf(spec), x);
    return typeOf(spec).coerce(x);
  };
}

const deleting = (family: Family): boolean => !family.isDictionary;
const linked = (family: Family): boolean => family.isLinked === true;

const OPTIONS: Record<OptionName, Option> = {
  // Not saved: no number in a file may ask for more memory than the file's size accounts for.
  capacity: { check: integerCheck(0, MAX_CAPACITY), initial: 11, uses: ['synchronized'] },
  // The shared buffer has it, since the layout depends on it.
  loadFactor: { check: positive, initial: 0.75, uses: ['saved', 'synchronized'] },
  growthFactor: { check: positive, uses: ['saved'] },
  growthChunk: { check: numberCheck('a positive integer', (x) => Number.isSafeInteger(x) && x > 0), uses: ['saved'] },
  // A file has these two in frames of their own.
  noEntryValue: {
    check: element(({ key, value }) => value ?? key),
    families: deleting,
    uses: ['carried', 'synchronized'],
  },
  noEntryKey: { check: element(({ key }) => key), families: deleting, uses: ['carried', 'synchronized'] },
  hash: {
    check: (owner, _, x) => (checkFunction(owner, x), x),
    isNotFor: (key) =>
      !isPrimitive(key) && (isObjectType(key) ? 'primitive keys; use a CustomHashMap' : 'numeric keys'),
    uses: [],
  },
  seed: { check: numberCheck('a safe integer', Number.isSafeInteger), uses: ['saved', 'carried', 'synchronized'] },
  autoCompactionFactor: {
    check: numberCheck('a finite number from 0', (x) => x >= 0 && x < Infinity),
    initial: 0.25,
    families: deleting,
    uses: ['saved', 'carried', 'synchronized'],
  },
  accessOrder: { check: checkFlag, families: linked, uses: ['saved', 'carried'] },
  maxSize: {
    check: (owner, name, x) => (x === Infinity ? undefined : bound(owner, name, x)),
    families: linked,
    uses: ['saved', 'carried'],
  },
  onEvict: { check: checkFunctionOption, families: linked, uses: [] },
  keyLength: {
    check: integerCheck(1, MAX_KEY_BYTES),
    families: (family) => family.holdsBytes === true,
    isNotFor: (key) => key !== BinaryType && 'Binary keys',
    uses: ['saved', 'carried'],
  },
};

const NAMES = Object.keys(OPTIONS) as OptionName[];

export const DEFAULTS = Object.fromEntries([
  ...NAMES.map((name) => [name, OPTIONS[name].initial]),
  ['strategy', undefined],
]) as Settings;

export const optionsThatAre = (use: Use): OptionName[] => NAMES.filter((name) => OPTIONS[name].uses.includes(use));

/** The setting for one option, such as a setter takes. */
export function checkOption<Name extends OptionName>(spec: Spec, name: Name, x: unknown): Settings[Name] {
  const { check, isNotFor } = OPTIONS[name];
  const audience = isNotFor?.(spec.key);
  if (audience) throw new TypeError(`${spec.name}: the ${name} option is for ${audience}`);
  return check(spec.name, name, x, spec) as Settings[Name];
}

const namesByFamily = new Map<Family, OptionName[]>();

function namesFor(family: Family): OptionName[] {
  if (!namesByFamily.has(family))
    namesByFamily.set(
      family,
      NAMES.filter((name) => OPTIONS[name].families?.(family) ?? true),
    );
  return namesByFamily.get(family)!;
}

/** Checks that `options` names nothing but the options of the class's constructor, and any `others`. */
export function checkOptionNames(spec: Spec, options: unknown, ...others: string[]): GivenOptions {
  if (options === undefined) return NO_OPTIONS;
  const names = namesFor(spec.family);
  return checkOptions(spec.name, options, others.length === 0 ? names : [...names, ...others], (name) => {
    const hint = OPTIONS[name as OptionName]?.families === linked ? ', which is for the Linked classes' : '';
    return `${hint}; the options are ${[...names.filter((each) => !OPTIONS[each].isNotFor?.(spec.key)), ...others].join(', ')}`;
  });
}

/** `base` with the constructor options among `options` laid over it. */
export function withOptions(spec: Spec, base: Settings, options: GivenOptions): Settings {
  if (options === NO_OPTIONS) return base;
  const settings: Record<OptionName, unknown> = { ...base };
  let growthOptions = 0;
  for (const name of NAMES) {
    const x = options[name];
    if (x === undefined) continue;
    // A file or a handle may have any option.
    if (OPTIONS[name].families === linked && !spec.family.isLinked)
      throw new TypeError(`${spec.name}: ${name} is for linked tables`);
    if (name === 'growthFactor' || name === 'growthChunk') {
      if (++growthOptions > 1) throw new TypeError(`${spec.name}: give growthFactor or growthChunk, not both`);
      settings.growthFactor = settings.growthChunk = undefined;
    }
    settings[name] = checkOption(spec, name, x);
  }
  return settings as Settings;
}

export function checkStrategy(owner: string, x: unknown): HashingStrategy<unknown> {
  const strategy = x as HashingStrategy<unknown> | undefined;
  if (typeof strategy?.computeHashCode === 'function' && typeof strategy.equals === 'function') return strategy;
  throw expected(owner, 'a strategy with computeHashCode() and equals()', x);
}
