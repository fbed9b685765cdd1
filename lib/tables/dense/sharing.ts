// A dense table in shared memory: a few numbers, the table's bytes, and the part of its arena in use.
import { DENSE_LAYOUT } from '../../layout/dense';
import { copyBytes } from '../../memory/allocation';
import { allocateShared, bodyOf, Field, malformed } from '../../memory/shared-header';
import type { Sharing } from '../core/spec';
import { narrowed } from '../core/table';
import { denseAdoption, denseImage } from './image';
import { DenseTable } from './table';

/** Room for the table's `end` and `stride`, and the arena's `end` and `garbage`. A cache line, so that the entries stay aligned. */
const NUMBER_BYTES = 64;

export const denseSharing: Sharing = {
  layout: DENSE_LAYOUT,
  image: (table) => denseImage(narrowed(table, DenseTable)),
  adoption: (table, geometry, size) => denseAdoption(narrowed(table, DenseTable), geometry, size),

  snapshot(source) {
    const table = narrowed(source, DenseTable);
    const { spec, settings, slots, seed, view, arena } = table;
    const arenaEnd = arena?.end ?? 0;
    const shape = {
      name: spec.name,
      layout: DENSE_LAYOUT,
      synchronized: false,
      slots,
      seed,
      loadFactor: settings.loadFactor,
    };
    const header = allocateShared(shape, NUMBER_BYTES + view.byteLength + arenaEnd);
    const numbers = bodyOf(spec.name, header, 0, NUMBER_BYTES);
    [table.end, table.stride, arenaEnd, arena?.garbage ?? 0].forEach((x, i) => numbers.setFloat64(8 * i, x, true));
    copyBytes(view, bodyOf(spec.name, header, NUMBER_BYTES, view.byteLength), view.byteLength);
    if (arena) copyBytes(arena.view, bodyOf(spec.name, header, NUMBER_BYTES + view.byteLength, arenaEnd), arenaEnd);
    header[Field.size] = table.size;
    return header;
  },

  attach(spec, settings, header) {
    const table = new DenseTable(spec, settings);
    const numbers = bodyOf(spec.name, header, 0, NUMBER_BYTES);
    const [end, stride, arenaEnd, arenaGarbage] = [0, 8, 16, 24].map((at) => numbers.getFloat64(at, true));
    const [slots, size] = [header[Field.slots], header[Field.size]];
    const isWhole = [end, arenaEnd, arenaGarbage].every(Number.isSafeInteger);
    const fits = size >= 0 && size <= end && end <= slots && slots > 0 && arenaGarbage >= 0 && arenaGarbage <= arenaEnd;
    if (!isWhole || !fits || stride !== table.stride || header[Field.synchronized]) throw malformed(spec.name);
    table.seed = header[Field.seed];
    table.adopt(bodyOf(spec.name, header, NUMBER_BYTES, table.bytesFor(slots)), slots, end | 0);
    table.size = size;
    table.setCapacity(Math.max(size, 1));
    table.arena?.adopt(
      bodyOf(spec.name, header, NUMBER_BYTES + table.view.byteLength, arenaEnd),
      arenaEnd,
      arenaGarbage,
    );
    table.freeze();
    return table;
  },
};
