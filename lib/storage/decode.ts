import { host, type ObjectCodec } from '../host';
import { bytesOf, type Column, head, type TypedArray, viewOf } from '../primitives/arrays';
import { checkOptions, type GivenOptions } from '../primitives/checks';
import { type DataType, isByteType, isObjectType, isPrimitive, newColumn } from '../primitives/data-type';
import { expected, show } from '../primitives/rejection';
import { decode as decodeText } from '../primitives/wtf8';
import { type AnyColumn, type ByteColumn, elementsOf } from '../tables/columns/byte-column';
import { copyEntries, createTable } from '../tables/packed/create';
import { checkOptionNames, checkStrategy, DEFAULTS, withOptions } from '../tables/core/options';
import { MAX_CAPACITY, type Settings } from '../tables/core/settings';
import type { Spec } from '../tables/core/spec';
import type { Chunk } from '../tables/core/table';
import type { PackedTable } from '../tables/packed/table';
import { bounded } from './bounds';
import { decodeByteColumn, MAX_COLUMN_BYTES } from './byte-columns';
import { Crowding, FEW_KEYS } from './crowding';
import { FrameReader, MAPPABLE, type Parser } from './frames';
import { EntryReader } from './mappable/entries';
import { type Body, checkBody } from './mappable/geometry';
import { type Header, MAX_BLOCK, MAX_HEADER_BYTES, SAVED_OPTIONS } from './header';

export interface Loaded {
  readonly table: PackedTable;
  readonly header: Header;
  /** A `maxSize` that the table exceeds and does not have yet. */
  readonly pendingMaxSize: number | undefined;
}

/** The most bytes in a frame of `count` elements. */
const LONGEST_FRAME = {
  inline: (count: number, width: number) => count * width,
  bytes: (count: number) => 4 * count + MAX_COLUMN_BYTES,
  pooled: () => Infinity,
};

/** Reads the frames of one column, into a typed array that it reuses. */
class ColumnReader {
  private buffer: Column = [];
  private readonly codec: ObjectCodec | undefined;

  constructor(
    private readonly frames: FrameReader,
    private readonly type: DataType,
  ) {
    this.codec = isObjectType(type) ? host.objects(frames.owner) : undefined;
  }

  /** The next frame's elements, of which there must be from `least` to `most`. */
  *read(least: number, most: number, keyLength?: number): Parser<AnyColumn> {
    const { frames, type } = this;
    const { count, payload } = yield* frames.frame((n) => LONGEST_FRAME[type.storage](Math.min(n, most), type.width));
    if (count < least || count > most)
      throw frames.error('the input is damaged: a frame has the wrong number of entries');
    if (count === 0) return [];
    if (isByteType(type)) {
      const keys = decodeByteColumn(type, count, payload, keyLength);
      if (keys === undefined)
        throw frames.error('the input is damaged, or has another keyLength: a key or value is invalid');
      return keys;
    }
    if (!isPrimitive(type)) return this.objects(count, payload);
    if (payload.length !== count * type.width) throw frames.error('the input is damaged: a frame is too short');
    if (this.buffer.length < count) this.buffer = newColumn(type, count);
    bytesOf(this.buffer as TypedArray).set(payload);
    return head(this.buffer, count);
  }

  private objects(count: number, payload: Uint8Array): Column {
    let objects: unknown;
    try {
      objects = this.codec!.decode(payload);
    } catch (cause) {
      throw this.frames.error('its objects are damaged, or were saved by a newer Node.js', { cause });
    }
    if (Array.isArray(objects) && objects.length === count) return objects;
    throw this.frames.error('the input is damaged: a frame has the wrong number of objects');
  }
}

function* readHeader(frames: FrameReader, spec: Spec): Parser<[Header, Settings]> {
  const { payload } = yield* frames.frame(() => MAX_HEADER_BYTES);
  let header: Header;
  let settings: Settings;
  try {
    header = JSON.parse(decodeText(viewOf(payload), 0, payload.length) ?? '') as Header;
    const options = checkOptions(spec.name, header.options, SAVED_OPTIONS);
    // Another class's options may not suit this one, and its name says more.
    settings = header.class === spec.name ? withOptions(spec, DEFAULTS, options) : DEFAULTS;
  } catch (cause) {
    throw frames.error('the input is damaged: its header is invalid', { cause });
  }
  if (header.class !== spec.name)
    throw frames.error(`the input has the wrong type: it was saved from ${show(header.class)}`);
  const { size } = header;
  if (!Number.isInteger(size) || size < 0 || size > MAX_CAPACITY)
    throw frames.error('the input is damaged: its size is invalid');
  const leastBytes = (type: DataType | undefined): number =>
    type === undefined ? 0 : isPrimitive(type) ? type.width : 1;
  if (size * ((settings.keyLength ?? leastBytes(spec.key)) + leastBytes(spec.value)) > frames.remaining)
    throw frames.truncated();
  if (size > (settings.maxSize ?? size))
    throw frames.error('the input is damaged: it has more entries than its maxSize');
  return [header, { ...bounded(settings, size), ...(!spec.family.orderFollowsSeed && { seed: undefined }) }];
}

/** What comes before the entries. */
export interface Opening {
  readonly header: Header;
  /** The saved ones. */
  readonly settings: Settings;
  /** Only in a mappable file. */
  readonly body: Body | undefined;
}

export function* readOpening(frames: FrameReader, spec: Spec): Parser<Opening> {
  const version = yield* frames.prefix();
  const [header, saved] = yield* readHeader(frames, spec);
  const noEntryKey = elementsOf(yield* new ColumnReader(frames, spec.key).read(0, 1))[0];
  const noEntryValue = elementsOf(yield* new ColumnReader(frames, spec.value ?? spec.key).read(0, 1))[0];
  const body = version === MAPPABLE ? checkBody(frames, spec, header, saved.keyLength) : undefined;
  return { header, settings: { ...saved, noEntryKey, noEntryValue }, body };
}

/** Gives the next entries, or undefined after the last. */
interface Entries {
  read(): Parser<Chunk | undefined>;
}

/** The entries of a plain file. */
function framedEntries(frames: FrameReader, spec: Spec, size: number, keyLength: number | undefined): Entries {
  const [keys, values] = [new ColumnReader(frames, spec.key), spec.value && new ColumnReader(frames, spec.value)];
  return {
    *read() {
      if (size === 0) return undefined;
      const block = yield* keys.read(1, Math.min(MAX_BLOCK, size), keyLength);
      size -= block.length;
      return [block, values && (yield* values.read(block.length, block.length))];
    },
  };
}

/** Checks the names of the options that `deserialize` takes for a class, and any `others`. */
export function checkLoadOptions(spec: Spec, options: unknown, ...others: string[]): GivenOptions {
  return checkOptionNames(spec, options, ...(spec.family.takesStrategy ? ['strategy'] : []), ...others);
}

/**
 * Reads a table from `length` bytes. The caller's `options` override the saved ones. With `evictsLater` every entry is
 * kept, for a subclass whose `onEvict` exists only once its constructor has run.
 */
export function* decode(
  spec: Spec,
  length: number,
  options: GivenOptions,
  evictsLater: boolean,
  onProgress?: (done: number, total: number) => void,
): Parser<Loaded> {
  const strategy = spec.family.takesStrategy ? checkStrategy(spec.name, options.strategy) : undefined;
  const frames = new FrameReader(spec.name, length);
  const { header, settings: saved, body } = yield* readOpening(frames, spec);
  if (body) yield* frames.verifyBody();
  const wanted = withOptions(spec, { ...saved, strategy }, options);
  const { size } = header;
  const pendingMaxSize = evictsLater && !wanted.onEvict && size > (wanted.maxSize ?? size) ? wanted.maxSize : undefined;
  const settings = pendingMaxSize === undefined ? wanted : { ...wanted, maxSize: undefined };

  // A file's keyLength alone must not cost the memory of even a few entries.
  const least =
    saved.keyLength !== undefined && saved.keyLength > 256 && options.capacity === undefined ? 0 : settings.capacity;
  const capacity = Math.max(Math.min(size, settings.maxSize ?? size), least);
  // Access order would keep the batches from the kernels.
  let table = createTable(spec, { ...settings, accessOrder: undefined }, capacity);
  const hasForeignSeed = saved.seed !== undefined && options.seed === undefined;
  let crowding = hasForeignSeed && size > FEW_KEYS ? new Crowding(table, size) : undefined;
  const entries = body
    ? new EntryReader(frames, spec, body, size, saved.keyLength)
    : framedEntries(frames, spec, size, settings.keyLength);
  let done = 0;
  for (let chunk; (chunk = yield* entries.read()) !== undefined;) {
    const [block, values] = chunk;
    if (block.length > size - done) throw frames.error('the input is damaged: it has more entries than its size');
    if (body && settings.keyLength !== saved.keyLength && !(block as ByteColumn).isValid(settings.keyLength))
      throw frames.error('the input has another keyLength');
    if (crowding?.admits(elementsOf(block)) === false) {
      crowding = undefined;
      table = copyEntries(table, createTable(spec, { ...settings, seed: undefined }, capacity));
    }
    const added = table.putMany(block, values, false);
    done += block.length;
    if (added !== block.length)
      throw frames.error(`the input holds a key twice${strategy ? ' under this strategy' : ''}`);
    onProgress?.(done, size);
  }
  if (done < size) throw frames.error('the input is damaged: it has fewer entries than its size');
  if (frames.remaining > 0) throw frames.error('the input is damaged: it goes on after the last entry');
  if (size === 0) onProgress?.(0, 0);
  if (settings.accessOrder !== undefined) table.configure(settings);
  return { table, header, pendingMaxSize };
}

export function deserialize(spec: Spec, input: unknown, options: unknown, evictsLater = false): Loaded {
  const isBuffer = host.isBuffer(input);
  if (!isBuffer && !ArrayBuffer.isView(input)) throw expected(spec.name, 'a Uint8Array', input);
  const bytes = input.byteLength === 0 ? new Uint8Array(0) : isBuffer ? new Uint8Array(input) : bytesOf(input);
  const parser = decode(spec, bytes.length, checkLoadOptions(spec, options), evictsLater);
  for (let step = parser.next(); ;) {
    if (step.done) return step.value;
    const [at, length] = step.value;
    step = parser.next(bytes.subarray(at, at + length));
  }
}
