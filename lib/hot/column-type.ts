// A template: scripts/generate.js makes one copy for each type. See map-class.ts for why.
import { BaseIterator } from '../collections/iterators';
import type { Column } from '../primitives/arrays';
import type { DataType } from '../primitives/data-type';
import type { PackedTable } from '../tables/packed';
import type { Scan } from '../tables/scan';
import type { ColumnType } from '../tables/spec';

export function columnType(type: DataType): ColumnType {
  const { holds, coerce, read, array } = type;

  class FieldIterator extends BaseIterator<unknown> {
    private readonly scan: Scan;

    constructor(
      private readonly table: PackedTable,
      private readonly offset: number,
    ) {
      super();
      this.scan = table.scan();
    }

    next(): IteratorResult<unknown> {
      const { table } = this;
      const slot = this.scan.step(table.size, table.version);
      return {
        value: slot < 0 ? undefined : read(table, slot * table.stride + this.offset),
        done: slot < 0,
      } as IteratorResult<unknown>;
    }
  }

  return {
    ...type,
    arrayName: array?.name,
    iterate: (table, offset) => new FieldIterator(table, offset),
    pack(column: Column) {
      const { length } = column;
      const packed = new array!(length);
      for (let i = 0; i < length; i++) {
        const x = column[i];
        if (!holds(x)) return i;
        packed[i] = coerce(x);
      }
      return packed;
    },
  };
}
