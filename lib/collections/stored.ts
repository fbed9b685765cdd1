import type { TransferOptions } from '../options';
import type { Kind } from '../primitives/kinds';
import { deserialize } from '../storage/decode';
import { serialize } from '../storage/encode';
import { load, save } from '../storage/files';
import { AdapterTable } from '../tables/adapter/table';
import { cloneTable } from '../tables/create';
import type { Table } from '../tables/table';
import { attach, share, synchronized } from './threads/sharing';
import { SizedCollection } from './sized';

/** An adapted collection can change unnoticed, so a copy of it is saved. */
function steady(table: Table): Table {
  return table instanceof AdapterTable ? cloneTable(table) : table;
}

/** Taking a set or map beyond its thread: to bytes, to files and to other threads. */
export abstract class StoredCollection<K extends Kind> extends SizedCollection<K> {
  /** @internal */
  static deserialize(bytes: unknown, options?: unknown): unknown {
    return new this._spec.Class(deserialize(this._spec, bytes, options).table);
  }

  /** @internal */
  static async load(path: unknown, options?: unknown): Promise<unknown> {
    return new this._spec.Class((await load(this._spec, path, options)).table);
  }

  /** @internal */
  static attach(handle: unknown, options?: unknown): unknown {
    return attach(this._spec, handle, options);
  }

  /** @internal */
  static synchronized(options: unknown): unknown {
    return synchronized(this._spec, options);
  }

  /** The table and its options as bytes, for the class's `deserialize`. */
  serialize(): Uint8Array {
    return serialize(steady(this._table));
  }

  /** Writes the table to a file, which is replaced whole or not at all. Rejects if the table changes meanwhile. */
  async save(path: string | URL, options?: TransferOptions): Promise<void> {
    return save(steady(this._table), path, options);
  }

  /**
   * Public on the classes that are `Shareable`.
   * @internal
   */
  share(): unknown {
    return share(this._table, !this._isReadOnly());
  }
}
