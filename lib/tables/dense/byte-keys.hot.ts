import { referenceLength, referenceOffset } from '../../layout/arena';
import { copyBits } from '../../layout/bits';
import { searchIndex } from '../../layout/dense-probe';
import { hashBits } from '../../layout/hash';
import type { DataType } from '../../primitives/data-type';
import type { Staging, Stage } from '../columns/staging';
import type { KeyCode } from '../packed/access.hot';
import { newValue } from '../packed/new-value.hot';
import { append, wordFor } from './append.hot';
import type { DenseTable } from './table';

/** Where an entry has its key, or the reference to it: after the hash. */
const KEY_AT = 4;

/** Finding and adding String or Binary keys in dense tables. */
export function byteKeys(
  holds: (key: unknown) => boolean,
  staging: Staging,
  stage: Stage,
  valueType: DataType | undefined,
): KeyCode<DenseTable> {
  const { init, passing } = newValue(valueType);

  function isStaged(view: DataView, at: number): boolean {
    const { view: key, length } = staging;
    const last = length - 4;
    if (last < 0) {
      for (let i = 0; i < length; i++) if (view.getInt8(at + i) !== key.getInt8(i)) return false;
      return true;
    }
    let i = 0;
    // Equal doubles have the same bits, unless they are zeros. Whatever this leaves in doubt is compared as integers.
    for (let x; i + 4 < last && (x = key.getFloat64(i, true)) === view.getFloat64(at + i, true) && x !== 0;) i += 8;
    for (; i < last; i += 4) if (view.getInt32(at + i, true) !== key.getInt32(i, true)) return false;
    return view.getInt32(at + last, true) === key.getInt32(last, true);
  }

  function isKey(slot: number, { view, stride, arena, keyLength }: DenseTable): boolean {
    const at = slot * stride + KEY_AT;
    if (keyLength !== 0) return isStaged(view, at);
    const { length } = staging;
    const offset = referenceOffset(view, at);
    return referenceLength(view, at) === length && offset + length <= arena!.end && isStaged(arena!.view, offset);
  }

  const fits = ({ keyLength }: DenseTable): boolean => keyLength === 0 || keyLength === staging.length;

  return {
    findKey(table, key) {
      if (!holds(key)) return -1;
      const { seed } = table;
      const hash = hashBits(stage(key, seed), 0, 4, seed);
      const found = fits(table) ? searchIndex(table, hash, isKey) : -1;
      return found < 0 ? -1 : found;
    },

    claimKey: passing((table: DenseTable, key, value) => {
      if (!holds(key)) throw table.rejectKey(key);
      const keyHash = stage(key, table.seed);
      if (!fits(table)) throw table.rejectKey(key);
      const { view: bytes, length } = staging;
      const hash = hashBits(keyHash, 0, 4, table.seed);
      const found = searchIndex(table, hash, isKey);
      if (found >= 0) return found;
      const word = wordFor(table, hash, found);
      const { view, arena, keyLength } = table;
      const at = table.end * table.stride;
      const used = arena === undefined ? 0 : arena.reserveEntry(at, keyLength === 0 ? length : 0, value);
      view.setInt32(at, keyHash, true);
      if (keyLength !== 0) copyBits(bytes, 0, view, at + KEY_AT, length);
      else arena!.write(at + KEY_AT, bytes, length, 0);
      const slot = append(table, hash, word, init, value);
      if (arena !== undefined) arena.end += used;
      return ~slot;
    }),
  };
}
