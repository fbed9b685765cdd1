import { ConcurrentModificationError } from '../errors';
import { host } from '../host';
import { bytesOf, type TypedArray } from '../primitives/arrays';
import { type DataType, isByteType, isObjectType, isPrimitive } from '../primitives/data-type';
import { bytesOfText } from '../primitives/wtf8';
import { type AnyColumn, ByteColumn, columnOf } from '../tables/columns/byte-column';
import type { Geometry } from '../tables/core/image';
import type { Table } from '../tables/core/table';
import { encodeByteColumn } from './byte-columns';
import { type Frame, FrameWriter, MAPPABLE, PLAIN } from './frames';
import { type Header, MAX_BLOCK, SAVED_OPTIONS } from './header';
import { ObjectWriter } from './objects';

/** Objects take far longer each, and the event loop should turn between blocks. */
const OBJECT_BLOCK = 4096;

export interface Block {
  /** Good until the next block is asked for. */
  readonly pieces: Uint8Array[];
  /** Entries written, this block included. */
  readonly done: number;
}

/** Writes a table as it is now, a block at a time. It throws instead of going on once the table has changed. */
export class Encoder {
  readonly total: number;
  private readonly contentVersion: number;
  private readonly structureVersion: number;
  /** Absent if no column holds objects. */
  private readonly objects: ObjectWriter | undefined;

  constructor(
    protected readonly table: Table,
    private readonly limit?: number,
  ) {
    this.total = table.size;
    this.contentVersion = table.contentVersion;
    this.structureVersion = table.structureVersion;
    const { key, value = key } = table.spec;
    this.objects = isObjectType(key) || isObjectType(value) ? new ObjectWriter(table) : undefined;
  }

  checkUnchanged(): void {
    const { table } = this;
    if (
      table.exclusive(
        () => table.contentVersion !== this.contentVersion || table.structureVersion !== this.structureVersion,
      )
    ) {
      // A HashIndexSet, the one class with a limit, has no `clone`.
      const advice = this.limit === undefined ? '; to go on writing meanwhile, use clone().save()' : '';
      throw new ConcurrentModificationError(`${table.spec.name}: the table changed while it was being saved${advice}`);
    }
  }

  /** The prefix, and the frames before the entries. */
  protected opening(writer: FrameWriter, body?: Geometry): Uint8Array[] {
    const { spec, settings } = this.table;
    const options = Object.fromEntries(SAVED_OPTIONS.map((name) => [name, settings[name]]));
    if (!spec.family.orderFollowsSeed) delete options.seed;
    const header: Header = { class: spec.name, size: this.total, options, limit: this.limit, body };
    const frames = [
      { count: 1, payload: bytesOfText(JSON.stringify(header)) },
      this.optionalFrame(spec.key, settings.noEntryKey),
      this.optionalFrame(spec.value ?? spec.key, settings.noEntryValue),
    ];
    return [...writer.prefix(body ? MAPPABLE : PLAIN), ...frames.flatMap((frame) => writer.frame(frame))];
  }

  *blocks(): Generator<Block> {
    const { table } = this;
    const { spec } = table;
    const writer = new FrameWriter();
    yield { pieces: this.opening(writer), done: 0 };

    const chunks = table.chunks(true, this.objects ? OBJECT_BLOCK : MAX_BLOCK);
    for (let done = 0; ;) {
      const chunk = table.exclusive(() => (this.checkUnchanged(), chunks.next()));
      if (chunk.done) {
        if (done === this.total) return;
        throw table.damaged();
      }
      const [keys, values] = chunk.value;
      const frames = [
        this.columnFrame(spec.key, keys, true),
        ...(values ? [this.columnFrame(spec.value!, values)] : []),
      ];
      yield { pieces: frames.flatMap((frame) => writer.frame(frame)), done: (done += keys.length) };
    }
  }

  private optionalFrame(type: DataType, x: unknown): Frame {
    return x === undefined ? { count: 0, payload: new Uint8Array(0) } : this.columnFrame(type, columnOf(type, x));
  }

  private columnFrame(type: DataType, column: AnyColumn, areKeys = false): Frame {
    if (column instanceof ByteColumn) {
      // Another thread may have changed a batch's bytes between their check and their copy.
      if (!column.isValid(areKeys ? this.table.settings.keyLength : undefined)) throw this.table.damaged();
      return { count: column.length, payload: encodeByteColumn(column) };
    }
    const payload = isPrimitive(type) ? bytesOf(column as TypedArray) : this.objects!.encode(column, areKeys);
    return { count: column.length, payload };
  }
}

export function serialize(table: Table, limit?: number): Uint8Array {
  const { spec, size } = table;
  const bytesFor = (column: 'key' | 'value'): number =>
    isByteType(spec[column]) ? 4 * size + table.bytesIn(column) : size * (spec[column]?.width ?? 0);
  if (bytesFor('key') + bytesFor('value') > host.maxBytes()) {
    throw new RangeError(`${spec.name}: the table is too large for one Uint8Array; use save()`);
  }
  const pieces: Uint8Array[] = [];
  for (const block of new Encoder(table, limit).blocks())
    pieces.push(...block.pieces.map((piece) => new Uint8Array(piece)));
  const bytes = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}
