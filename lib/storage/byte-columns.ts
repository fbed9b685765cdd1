// Columns of String or Binary keys or values: where each one ends, as a u32, and then their bytes end to end.
import { bytesOf } from '../primitives/arrays';
import { MAX_KEY_BYTES } from '../primitives/byte-types';
import type { ByteType } from '../primitives/data-type';
import { ByteColumn } from '../tables/columns/byte-column';

/** The most bytes of keys in one frame. */
export const MAX_COLUMN_BYTES = MAX_KEY_BYTES;

export function encodeByteColumn({ data, ends }: ByteColumn): Uint8Array {
  const payload = new Uint8Array(ends!.byteLength + data.length);
  payload.set(bytesOf(ends!));
  payload.set(data, ends!.byteLength);
  return payload;
}

/** The keys, as a copy; or undefined if the payload is not `count` of them. */
export function decodeByteColumn(
  type: ByteType,
  count: number,
  payload: Uint8Array,
  keyLength: number | undefined,
): ByteColumn | undefined {
  if (payload.length < 4 * count) return undefined;
  const bounds = new Uint32Array(count + 1);
  bytesOf(bounds).set(payload.subarray(0, 4 * count), 4);
  const keys = ByteColumn.packed(type, new Uint8Array(payload.subarray(4 * count)), bounds);
  return bounds[count] === keys.data.length && keys.isValid(keyLength) ? keys : undefined;
}
