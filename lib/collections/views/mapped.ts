// `C.open`: a read-only table over a file, which can be closed.
import { close, open, type OpenFile } from '../../storage/mappable/open';
import type { Spec } from '../../tables/core/spec';
import type { Table } from '../../tables/core/table';
import { decorator, type TableClass } from '../base/decorator';
import { INSPECT } from '../base/inspect';
import { instantiate } from '../base/subclasses';
import { readOnly } from './unmodifiable';

/** A table from `open`, which has the read-only API `T`. It is disposable if the program declares `Symbol.dispose`. */
export type Mapped<T> = T & {
  /** Whether the table's memory is the file's pages. If not, the file was read. */
  readonly isMapped: boolean;
  /** Releases the file. From then on every read throws IllegalStateError. It may be repeated. */
  close(): void;
} & (SymbolConstructor extends { readonly dispose: infer Dispose extends symbol }
    ? Record<Dispose, () => void>
    : unknown);

/** Each lasts as long as its table, which a view or an iterator may hold on to. */
const files = new WeakMap<Table, { readonly isMapped: boolean; opened: OpenFile | undefined }>();

const closable = decorator((Base) => {
  class Closable extends Base {
    get isMapped(): boolean {
      return files.get(this._table)?.isMapped === true;
    }

    close(): void {
      const file = files.get(this._table);
      // A subclass's constructor works on a stand-in.
      if (file?.opened === undefined) return;
      close(file.opened);
      file.opened = undefined;
    }

    [INSPECT](...args: unknown[]): unknown {
      const file = files.get(this._table);
      return file === undefined || file.opened !== undefined
        ? Base.prototype[INSPECT].apply(this, args)
        : `${this._table.spec.name} (closed)`;
    }
  }
  // Node.js has had this one since before the language did.
  const dispose = (Symbol as { dispose?: symbol }).dispose ?? Symbol.for('nodejs.dispose');
  Object.defineProperty(Closable.prototype, dispose, {
    value(this: Closable) {
      this.close();
    },
    writable: true,
    configurable: true,
  });
  return Closable;
});

/** @internal */
export async function openAs(Class: TableClass, spec: Spec, path: unknown, options: unknown): Promise<object> {
  const opened = await open(spec, path, options);
  files.set(opened.table, { isMapped: opened.mapping !== undefined, opened });
  return instantiate(closable(readOnly(Class)), opened.table);
}
