import { MAX_SLOTS } from '../../layout/open';
import type { Geometry } from '../../tables/core/image';
import { type Spec, canShare } from '../../tables/core/spec';
import { bodyStart, DIGEST, type FrameReader } from '../frames';
import type { Header } from '../header';

/** The body of a mappable file: where it starts, and its parts. */
export interface Body {
  readonly start: number;
  readonly geometry: Geometry;
}

const isCount = (x: unknown): boolean => Number.isSafeInteger(x) && (x as number) >= 0;

function isSound({ key, value }: Spec, size: number, keyLength: number | undefined, geometry: Geometry): boolean {
  const { length, slots, stride, keyAt, valueAt, tagsAt, arenaAt, arenaLength, index } = geometry;
  const counts = [length, slots, stride, keyAt, valueAt, arenaAt, arenaLength, index?.version];
  return (
    counts.every(isCount) &&
    (tagsAt === undefined || isCount(tagsAt)) &&
    Math.max(size, 1) <= slots &&
    slots <= MAX_SLOTS &&
    keyAt + (keyLength ?? key.width) <= stride &&
    valueAt + (value?.width ?? 0) <= stride &&
    Math.max(slots * stride, (tagsAt ?? 0) + slots, arenaAt + arenaLength) <= length
  );
}

/** Checks that every part that the header names lies in the body, and that the body is all that follows the frames. */
export function checkBody(
  frames: FrameReader,
  spec: Spec,
  { size, body: geometry }: Header,
  keyLength: number | undefined,
): Body {
  if (!canShare(spec) || typeof geometry !== 'object' || geometry === null || !isSound(spec, size, keyLength, geometry))
    throw frames.error('the input is damaged: its header is invalid');
  const start = bodyStart(frames.position);
  const end = start + geometry.length + DIGEST;
  if (end > frames.length) throw frames.truncated();
  if (end < frames.length) throw frames.error('the input is damaged: it goes on after the last entry');
  return { start, geometry };
}
