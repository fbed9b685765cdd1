// Opening a file as a read-only table: over its pages where that can be done, and otherwise by reading it.
import { host } from '../../host';
import { pageKernels } from '../../kernels/backend';
import { allocate } from '../../memory/allocation';
import { checkFlag, checkOptions, NO_OPTIONS } from '../../primitives/checks';
import { sharingOf, type Spec } from '../../tables/core/spec';
import { blankTable } from '../../tables/packed/create';
import type { PackedTable } from '../../tables/packed/table';
import { decode, readOpening } from '../decode';
import { checkTransfer } from '../files';
import { FrameReader } from '../frames';
import { type InputFile, withInputFile } from '../input-file';

const READ_AT_ONCE = 1 << 24;
const LARGEST_PAGE = 1 << 16;

export interface OpenFile {
  readonly table: PackedTable;
  /** The mapping, if there is one. It lasts as long as this view does. */
  readonly mapping: DataView | undefined;
}

/** Memory for the whole file, and `more` bytes. */
function allocateFor(owner: string, { length }: InputFile, more: number): DataView {
  try {
    return allocate(length + more);
  } catch (cause) {
    throw new RangeError(
      `${owner}: to open this file of ${length} bytes, this runtime needs a buffer as long, which is more than the machine's ` +
        "memory or the runtime's limit on a buffer allows; the addon on Node.js 22 or later maps a file of any size",
      { cause },
    );
  }
}

function map(owner: string, file: InputFile): DataView | undefined {
  const { descriptor, length, stats } = file;
  // Where the addon cannot make a buffer this long, it can map over one of JavaScript's.
  const borrows = length > host.maxBytes() || !host.permitBuffer(length);
  if (borrows && !pageKernels.mapsOver) return undefined;
  const spare = borrows ? allocateFor(owner, file, LARGEST_PAGE) : undefined;
  return pageKernels.map(descriptor, stats.dev, stats.ino, length, spare);
}

async function readWhole(file: InputFile, frames: FrameReader): Promise<DataView> {
  const view = allocateFor(frames.owner, file, 0);
  for (let at = 0; at < file.length; at += READ_AT_ONCE) {
    const piece = new Uint8Array(view.buffer, view.byteOffset + at, Math.min(READ_AT_ONCE, file.length - at));
    if ((await file.read(at, piece)).length < piece.length) throw frames.truncated();
  }
  return view;
}

async function tableOf(spec: Spec, file: InputFile, verify: boolean): Promise<OpenFile> {
  const frames = new FrameReader(spec.name, file.length);
  const { header, settings, body } = await file.parse(readOpening(frames, spec));
  const table = blankTable(spec, settings);
  const adopt = body && spec.family.sharing!.adoption(table, body.geometry, header.size);
  if (!adopt)
    return { table: (await file.parse(decode(spec, file.length, NO_OPTIONS, false))).table, mapping: undefined };
  if (verify) await file.parse(frames.verifyBody());
  const mapping = map(spec.name, file);
  const { buffer, byteOffset } = mapping ?? (await readWhole(file, frames));
  adopt((at, length) => new DataView(buffer, byteOffset + body.start + at, length));
  return { table, mapping };
}

export async function open(spec: Spec, path: unknown, options: unknown): Promise<OpenFile> {
  const { name } = spec;
  const system = host.files(name);
  sharingOf(spec, 'mapped');
  const given = checkOptions(name, options, ['verify', 'signal']);
  const { verify: flag = false } = given;
  const verify = checkFlag(name, 'verify', flag);
  const opened = await withInputFile(system, name, path, checkTransfer(name, given).signal, (file) =>
    tableOf(spec, file, verify),
  );
  opened.table.freeze();
  return opened;
}

export function close({ table, mapping }: OpenFile): void {
  table.close();
  if (mapping !== undefined) pageKernels.unmap(mapping);
}
