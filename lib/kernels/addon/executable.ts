// Finds the parts of a 64-bit ELF, Mach-O or PE file that get loaded. Signing and stripping may move
// these, and rewrite the headers before them and the tables after them, but leave their bytes alone.

type Span = readonly [start: number, end: number];

interface Layout {
  readonly loaded: readonly Span[];
  /** Where the other things that the headers list end. */
  readonly ends: readonly number[];
}

const u16 = (file: DataView, at: number): number => file.getUint16(at, true);
const u32 = (file: DataView, at: number): number => file.getUint32(at, true);
const u64 = (file: DataView, at: number): number => Number(file.getBigUint64(at, true));
const span = (start: number, length: number): Span => [start, start + length];

/** Where each row of a table starts. */
const rows = (start: number, count: number, width: number): number[] =>
  Array.from({ length: count }, (_, i) => start + i * width);

const PT_LOAD = 1;

function elf(file: DataView): Layout {
  const [table, width, count] = [u64(file, 32), u16(file, 54), u16(file, 56)];
  const loaded = rows(table, count, width)
    .filter((at) => u32(file, at) === PT_LOAD)
    .map((at) => span(u64(file, at + 8), u64(file, at + 32)))
    // The first segment holds the headers too.
    .map(([start, end]): Span => [Math.max(start, table + count * width), end]);
  const sectionTableEnd = u64(file, 40) + u16(file, 58) * u16(file, 60);
  return { loaded, ends: [sectionTableEnd] };
}

const LC_SEGMENT_64 = 0x19;
const LC_DYLD_INFO_ONLY = 0x80000022;

function machO(file: DataView): Layout {
  const loaded: Span[] = [];
  const ends: number[] = [];
  for (let at = 32, left = u16(file, 16); left > 0; left--, at += u32(file, at + 4)) {
    if (u32(file, at) === LC_SEGMENT_64) {
      // The last segment has no sections, and holds the symbols and the signature.
      ends.push(u64(file, at + 40) + u64(file, at + 48));
      for (const section of rows(at + 72, u16(file, at + 64), 80))
        loaded.push(span(u32(file, section + 48), u64(file, section + 40)));
    } else if (u32(file, at) === LC_DYLD_INFO_ONLY) {
      // What to rebase, to bind in three ways, and to export.
      for (const pair of rows(at + 8, 5, 8)) loaded.push(span(u32(file, pair), u32(file, pair + 4)));
    }
  }
  // A section of zeros has no place in the file.
  return { loaded: loaded.filter(([start]) => start !== 0), ends };
}

function pe(file: DataView): Layout {
  const header = u32(file, 60);
  const optional = header + 24;
  const sections = rows(optional + u16(file, header + 20), u16(file, header + 6), 40);
  // Without the padding, which tools fill differently.
  const loaded = sections.map((at) => span(u32(file, at + 20), Math.min(u32(file, at + 8), u32(file, at + 16))));
  const certificatesEnd = u32(file, optional + 144) + u32(file, optional + 148);
  return { loaded, ends: [certificatesEnd, ...sections.map((at) => u32(file, at + 20) + u32(file, at + 16))] };
}

function layoutOf(file: DataView): Layout | undefined {
  const magic = file.getUint32(0);
  if (magic === 0x7f454c46 && file.getUint8(4) === 2) return elf(file);
  if (magic === 0xcffaedfe) return machO(file);
  return magic >>> 16 === 0x4d5a ? pe(file) : undefined;
}

/** Undefined if the file is of another format, or shorter than its headers say. */
export function loadedParts(bytes: Uint8Array): Uint8Array[] | undefined {
  let layout: Layout | undefined;
  try {
    layout = layoutOf(new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
  } catch {
    // A header leads out of the file.
    return undefined;
  }
  if (layout === undefined) return undefined;
  const isWhole = [...layout.ends, ...layout.loaded.map(([, end]) => end)].every((end) => end <= bytes.length);
  return isWhole ? layout.loaded.map(([start, end]) => bytes.subarray(start, end)) : undefined;
}
