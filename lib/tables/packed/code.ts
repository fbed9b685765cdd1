import { copyOf, texts } from '../../kernels/templates';
import { operations } from '../core/operations.hot';
import type { ClassCode, Spec } from '../core/spec';
import { stoppedAt } from '../core/table';
import { type KeyCode, type OrderCode, packedAccess } from './access.hot';
import type { PackedTable } from './table';
import { windowScan } from './window-scan.hot';

/** For a class whose keys are objects. */
export const byStrategy: KeyCode<PackedTable> = {
  findKey: (table, key) => table.findByStrategy(key),
  claimKey: (table, key, value) => table.claimByStrategy(key, value),
};

/** Compiles the code of a class whose family makes tables `T`. Without an `order`, they are traversed slot by slot. */
export function classCode<T extends PackedTable>(spec: Spec, keys: KeyCode<T>, order?: OrderCode<T>): ClassCode {
  const { name } = spec;
  const family = { ...keys, ...(order ?? { scan: copyOf(windowScan, texts.windowScan, name)() }) };
  const access = copyOf(packedAccess, texts.packedAccess, name)(spec, family);
  const own = copyOf(operations, texts.operations, name)(access, stoppedAt);
  // The checker cannot know that a class has no `direct` tables but those that its family makes.
  return { ...own, claimKey: family.claimKey, scan: family.scan } as ClassCode;
}
