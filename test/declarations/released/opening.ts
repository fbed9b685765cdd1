// Ways to use and override `open`.
import { IntIntHashMap, type Mapped } from 'primhash';

type Table = Awaited<ReturnType<typeof IntIntHashMap.open>>;

class Verified extends IntIntHashMap {
  static override open(path: string): Promise<Table> {
    return super.open(path, { verify: true });
  }

  total(): number {
    return this.size;
  }
}

class Wrapped extends IntIntHashMap {
  static override async open(...args: Parameters<typeof IntIntHashMap.open>) {
    return super.open(...args);
  }

  total(): number {
    return this.size;
  }
}

class Plain extends IntIntHashMap {
  total(): number {
    return this.size;
  }
}

export async function read(file: string, paths: string[]): Promise<unknown[]> {
  const open = IntIntHashMap.open.bind(IntIntHashMap);
  const tables: Table[] = [await Verified.open(file), await Wrapped.open(file), await open(file)];
  const cast = (await Plain.open(file)) as Mapped<Plain>;
  let either = await Plain.open(file);
  if (either.size === 0) either = await IntIntHashMap.open(file);
  return [either, tables, cast.total(), await Promise.all(paths.map((path) => Plain.open(path)))];
}
