import type { Dictionary } from '../collections/dictionary/dictionary';
import type { NumericHashMap } from '../collections/map/numeric-map';
import type { Linked } from '../collections/parts/linked';
import type { HashSet } from '../collections/set/set';
import type { Mapped } from '../collections/views/mapped';
import type { Readers } from '../collections/views/unmodifiable';
import type { Kind } from '../primitives/kinds';
import type { FileUrl, Signal } from '../web-types';

interface OpenOptions {
  /** Whether to check every byte of the file first. */
  verify?: boolean | undefined;
  /** Stops the opening; the promise rejects with the signal's reason. */
  signal?: Signal | undefined;
}

/** The readers that an opened table has beyond those of its read-only view. */
type Further<T> = Pick<T, keyof T & ('share' | 'topEntries' | 'bottomEntries')>;

/** The names that the package gives to members of tables like `C`. */
type OwnName<C> =
  | keyof Mapped<Readers<C>>
  | keyof Linked<Kind, unknown>
  | keyof (C extends { keySet: unknown }
      ? NumericHashMap<Kind, Kind>
      : C extends { asSet: unknown }
        ? HashSet<Kind>
        : Dictionary<Kind>);

/** What a subclass adds. */
type Added<C> = [Exclude<keyof C, OwnName<C>>] extends [never] ? unknown : Omit<C, OwnName<C>>;

/** The table from `open` of the class with instances `C`: its reading calls, `close`, `isMapped`, and what a subclass adds. */
export type Opened<C> = Mapped<(C extends { asUnmodifiable(): infer View } ? View : Readers<C>) & Further<C>> &
  Added<C>;

/** A class with instances `T`, whose files open as read-only tables `R`. */
export interface Opening<R, T> {
  /** As below. Where an `Opened` subclass is expected, the table has that subclass's members. */
  open<C extends T = T>(
    // The index keeps `C` from being inferred here, which would change the type of a variable that has no annotation.
    this: { readonly prototype: [C][C extends unknown ? 0 : never] },
    path: string | FileUrl,
    options?: OpenOptions,
  ): Promise<Opened<C>>;
  /** Opens a saved table, at once and without a copy if it was saved as `mappable`. Rejects with FormatError for any other file. */
  open(path: string | FileUrl, options?: OpenOptions): Promise<Mapped<R & Further<T>>>;
}
