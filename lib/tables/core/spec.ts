import { UnsupportedOperationError } from '../../errors';
import { isObjectType } from '../../primitives/data-type';
import type { CodeOf, FamilyOf, SharingOf, SpecOf } from './family';
import type { Table } from './table';

export type Spec = SpecOf<Table>;
export type ClassCode = CodeOf<Table>;
export type Family = FamilyOf<Table>;
export type Sharing = SharingOf<Table>;

export const canShare = ({ family, key, value }: Spec): boolean =>
  family.sharing !== undefined && !isObjectType(key) && !isObjectType(value);

/** The class's `Sharing`, or else an error that says that it cannot be `what`. */
export function sharingOf(spec: Spec, what: string): Sharing {
  if (canShare(spec)) return spec.family.sharing!;
  throw new UnsupportedOperationError(`${spec.name}: chained tables and tables of objects cannot be ${what}`);
}
