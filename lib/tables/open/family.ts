import { copyOf, texts } from '../../kernels/templates';
import { isPrimitive } from '../../primitives/data-type';
import type { Family } from '../core/spec';
import { byStrategy, classCode } from '../packed/code';
import { openKeys } from './keys.hot';
import { openSharing } from './sharing';
import { OpenTable } from './table';

export const open: Family = {
  orderFollowsSeed: true,
  sharing: openSharing,
  create: (spec, settings) => new OpenTable(spec, settings),
  codeFor: (spec) =>
    classCode(
      spec,
      isPrimitive(spec.key) ? copyOf(openKeys, texts.openKeys, spec.name)(spec.key, spec.value) : byStrategy,
    ),
};

/** Open tables under the caller's `HashingStrategy`. */
export const custom: Family = { ...open, takesStrategy: true };
