import { copyOf, texts } from '../../kernels/templates';
import { isPrimitive } from '../../primitives/data-type';
import { byStrategy, type Family } from '../core/family';
import { windowScan } from '../packed/window-scan.hot';
import { chainedKeys } from './keys.hot';
import { ChainedTable } from './table';

export const chained: Family = {
  holdsBytes: false,
  isDictionary: false,
  takesStrategy: false,
  isLinked: false,
  orderFollowsSeed: true,
  sharing: undefined,
  create: (spec, settings) => new ChainedTable(spec, settings),
  codeFor: ({ name, key, value }) => ({
    ...(isPrimitive(key) ? copyOf(chainedKeys, texts.chainedKeys, name)(key, value) : byStrategy),
    scan: copyOf(windowScan, texts.windowScan, name)(),
  }),
};
