import { copyOf, texts } from '../../kernels/templates';
import { isPrimitive, type ByteType } from '../../primitives/data-type';
import { stagedKey, stagerOf } from '../columns/staging';
import type { Family, Spec } from '../core/spec';
import type { KeyCode } from '../packed/access.hot';
import { classCode } from '../packed/code';
import { byteKeys } from './byte-keys.hot';
import { denseKeys } from './keys.hot';
import { linkedCode } from './linked.hot';
import { denseSharing } from './sharing';
import { DenseTable } from './table';

function keyCodeFor({ name, key, value }: Spec): KeyCode<DenseTable> {
  if (isPrimitive(key)) return copyOf(denseKeys, texts.denseKeys, name)(key, value);
  return copyOf(byteKeys, texts.byteKeys, name)(key.holds, stagedKey, stagerOf(key as ByteType), value);
}

/** Dense tables that promise no order: the plain sets and maps with String or Binary keys or values. */
export const dense: Family = {
  holdsBytes: true,
  sharing: denseSharing,
  create: (spec, settings) => new DenseTable(spec, settings),
  codeFor: (spec) => classCode(spec, keyCodeFor(spec)),
};

export const linked: Family = {
  ...dense,
  isLinked: true,
  codeFor: (spec) => classCode(spec, keyCodeFor(spec), copyOf(linkedCode, texts.linkedCode, spec.name)()),
};

/** Nothing is ever deleted, so a key's slot is its index. */
export const dictionary: Family = { ...dense, isDictionary: true };
