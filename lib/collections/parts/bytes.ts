import { host } from '../../host';
import type { ByteRanges } from '../../primitives/kinds';
import type { ByteColumn } from '../../tables/columns/byte-column';
import type { Table } from '../../tables/core/table';

function bytesOfColumn(table: Table, column: 'key' | 'value'): ByteRanges {
  const length = table.bytesIn(column);
  if (length > host.maxBytes())
    throw new RangeError(`${table.spec.name}: the ${column}s are too many bytes for one Uint8Array; iterate instead`);
  const Offsets = length < 2 ** 31 ? Int32Array : Float64Array;
  const [data, starts, ends] = [new Uint8Array(length), new Offsets(table.size), new Offsets(table.size)];
  let [index, at] = [0, 0];
  for (const chunk of table.chunks(column === 'value')) {
    const part = chunk[column === 'key' ? 0 : 1] as ByteColumn;
    if (at + part.data.length > length) throw table.damaged();
    data.set(part.data, at);
    for (let i = 0; i < part.length; i++, index++) {
      starts[index] = at + part.startOf(i);
      ends[index] = at + part.endOf(i);
    }
    at += part.data.length;
  }
  return { data, starts, ends };
}

/** What tables with String or Binary keys add. */
export abstract class ByteKeyed {
  /** @internal */
  declare readonly _table: Table;

  /** A copy of all the keys' bytes, end to end in the order of iteration. The offsets are `Int32Array`s if those are wide enough, or else `Float64Array`s. */
  keyBytes(): ByteRanges {
    return bytesOfColumn(this._table, 'key');
  }
}

/** What maps with String or Binary values add. */
export abstract class ByteValued {
  /** @internal */
  declare readonly _table: Table;

  /** A copy of all the values' bytes, end to end in the order of iteration. The offsets are `Int32Array`s if those are wide enough, or else `Float64Array`s. */
  valueBytes(): ByteRanges {
    return bytesOfColumn(this._table, 'value');
  }
}
