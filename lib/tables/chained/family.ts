import { copyOf, texts } from '../../kernels/templates';
import { isPrimitive } from '../../primitives/data-type';
import type { Family } from '../core/spec';
import { byStrategy, classCode } from '../packed/code';
import { chainedKeys } from './keys.hot';
import { ChainedTable } from './table';

export const chained: Family = {
  orderFollowsSeed: true,
  create: (spec, settings) => new ChainedTable(spec, settings),
  codeFor: (spec) =>
    classCode(
      spec,
      isPrimitive(spec.key) ? copyOf(chainedKeys, texts.chainedKeys, spec.name)(spec.key, spec.value) : byStrategy,
    ),
};
