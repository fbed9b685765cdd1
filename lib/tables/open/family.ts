import { copyOf, texts } from '../../kernels/templates';
import { isPrimitive } from '../../primitives/data-type';
import { byStrategy, type Family } from '../core/family';
import { windowScan } from '../packed/window-scan.hot';
import { openKeys } from './keys.hot';
import { openSharing } from './sharing';
import { OpenTable } from './table';

export const open: Family = {
  holdsBytes: false,
  isDictionary: false,
  takesStrategy: false,
  isLinked: false,
  orderFollowsSeed: true,
  sharing: openSharing,
  create: (spec, settings) => new OpenTable(spec, settings),
  codeFor: ({ name, key, value }) => ({
    ...(isPrimitive(key) ? copyOf(openKeys, texts.openKeys, name)(key, value) : byStrategy),
    scan: copyOf(windowScan, texts.windowScan, name)(),
  }),
};

/** Open tables under the caller's `HashingStrategy`. */
export const custom: Family = { ...open, takesStrategy: true };
