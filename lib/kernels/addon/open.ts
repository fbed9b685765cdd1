// The open table's C++ kernels behind the common interface. native/binding/open.cc is the other side.
import type { Groups } from '../../layout/open';
import type { OpenKernels } from '../open/kernels';
import { FIELD, fields, fieldsView, type Exported } from './fields';

function describe(table: Groups): DataView {
  fields[FIELD.slots] = table.slots;
  fields[FIELD.seed] = table.seed >>> 0;
  fields[FIELD.keyWidth] = table.keyWidth;
  fields[FIELD.stride] = table.stride;
  return fieldsView;
}

export function nativeOpenKernels(addon: Exported<OpenKernels>): OpenKernels {
  return {
    get(table, keys, out, missing) {
      // One array fewer saves a short batch a tenth of its time.
      if (keys.length > 0) out[0] = missing[0];
      addon.get(describe(table), table.view, keys, out);
    },
    has: (table, keys, out) => addon.has(describe(table), table.view, keys, out),
    select: (table, keys, out, present) => addon.select(describe(table), table.view, keys, out, present),
    insert: (table, keys, values, from, room, sum, isNew) =>
      addon.insert(describe(table), table.view, keys, values, from, room, sum, isNew),
    remove: (table, keys) => addon.remove(describe(table), table.view, keys),
    clear: (table) => addon.clear(describe(table), table.view),
    rehash: (table, from, fromSlots, consume) => addon.rehash(describe(table), table.view, from, fromSlots, consume),
    copyOut: (table, from, keys, values) => addon.copyOut(describe(table), table.view, from, keys, values),
    containsValue: (table, value) => addon.containsValue(describe(table), table.view, value),
  };
}
