// Columns of objects as bytes. V8 writes some things that it cannot read, so each column is read back.
import { host, type ObjectCodec } from '../host';
import type { Column } from '../primitives/arrays';
import { createTable } from '../tables/packed/create';
import type { Table } from '../tables/core/table';

const isObject = (x: unknown): boolean => typeof x === 'object' && x !== null;

/** Encodes the object columns of one table, or throws TypeError if they would not load. */
export class ObjectWriter {
  private readonly codec: ObjectCodec;
  /** Under a strategy, the keys so far as they would be after loading. */
  private loadedKeys: Table | undefined;

  constructor(private readonly table: Table) {
    this.codec = host.objects(table.spec.name);
  }

  encode(column: Column, areKeys: boolean): Uint8Array {
    const originals = column as unknown[];
    let copies = originals;
    let payload: Uint8Array;
    try {
      payload = this.codec.encode(originals);
    } catch (cause) {
      throw this.refusal('an object cannot be saved', cause);
    }
    if (originals.some(isObject)) {
      try {
        copies = this.codec.rehearse(payload) as unknown[];
      } catch (cause) {
        throw this.refusal('an object cannot be saved, because it would not load again', cause);
      }
    }
    if (areKeys && !this.areDistinct(copies, copies !== originals)) {
      throw new TypeError(
        `${this.table.spec.name}: the keys cannot be saved, because two would be equal after loading; ` +
          'a key has changed, or differs from another only in what a plain copy loses',
      );
    }
    return payload;
  }

  private areDistinct(keys: unknown[], hasObjects: boolean): boolean {
    // Without a strategy copies compare by identity, and only those in one column can be one object.
    if (this.table.settings.strategy === undefined) return !hasObjects || new Set(keys).size === keys.length;
    try {
      this.loadedKeys ??= createTable(this.table.spec.relative('Object'), this.table.settings, this.table.size);
      return this.loadedKeys.putMany(keys, undefined, false) === keys.length;
    } catch (cause) {
      throw this.refusal('the keys cannot be saved, because the strategy fails on plain copies of them', cause);
    }
  }

  private refusal(what: string, cause: unknown): TypeError {
    return new TypeError(`${this.table.spec.name}: ${what}: ${(cause as Error | undefined)?.message}`, { cause });
  }
}
