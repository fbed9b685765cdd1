import { byteLengthOf, GROUP, MAX_SLOTS, OPEN_LAYOUT } from '../../layout/open';
import { copyBytes } from '../../memory/allocation';
import { allocateShared, bodyOf, Field, malformed } from '../../memory/shared-header';
import type { Sharing } from '../core/spec';
import { narrowed } from '../core/table';
import { openAdoption, openImage } from './image';
import { SharedTable } from './shared-table';
import { OpenTable } from './table';

function allocateFor({ spec, settings, seed, stride }: OpenTable, slots: number, synchronized: boolean): Int32Array {
  const shape = { name: spec.name, layout: OPEN_LAYOUT, synchronized, slots, seed, loadFactor: settings.loadFactor };
  return allocateShared(shape, byteLengthOf(slots, stride));
}

export const openSharing: Sharing = {
  layout: OPEN_LAYOUT,
  image: (table) => openImage(narrowed(table, OpenTable)),
  adoption: (table, geometry, size) => openAdoption(narrowed(table, OpenTable), geometry, size),

  snapshot(source) {
    const table = narrowed(source, OpenTable);
    const header = allocateFor(table, table.slots, false);
    const { byteLength } = table.view;
    copyBytes(table.view, bodyOf(table.spec.name, header, 0, byteLength), byteLength);
    header[Field.size] = table.size;
    return header;
  },

  synchronized(spec, settings) {
    const shape = new OpenTable(spec, settings);
    return allocateFor(shape, shape.slotsFor(settings.capacity), true);
  },

  attach(spec, settings, header, lockTimeout) {
    const slots = header[Field.slots];
    if (!(slots > 0 && slots <= MAX_SLOTS && slots % GROUP === 0)) throw malformed(spec.name);
    const table = new (header[Field.synchronized] ? SharedTable : OpenTable)(spec, settings);
    table.seed = header[Field.seed];
    table.adopt(bodyOf(spec.name, header, 0, byteLengthOf(slots, table.stride)), slots, 0);
    table.size = header[Field.size];
    if (header[Field.size] >>> 0 > table.capacity) throw malformed(spec.name);
    if (table instanceof SharedTable) table.connect(header, lockTimeout);
    else table.freeze();
    return table;
  },
};
