// V8 turns an array of more than 2^25 elements into a dictionary and cannot grow one past about
// 2^27, so cells are kept in pages.
const PAGE_BITS = 16;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** An empty array that is already of V8's general element kind, so that all pages look alike. */
function newPage(): unknown[] {
  const page: unknown[] = [undefined];
  page.pop();
  return page;
}

/**
 * Numbered cells for a table's object keys or values. Cells stay put when entries move, so growth
 * is the same work on bytes as for primitives. A free cell holds the number of the next free one.
 */
export class Pool {
  private pages: unknown[][] = [];
  private firstFree = -1;
  /** Cells in use or free. */
  length = 0;

  get(cell: number): unknown {
    return this.pages[cell >> PAGE_BITS][cell & PAGE_MASK];
  }

  set(cell: number, x: unknown): void {
    this.pages[cell >> PAGE_BITS][cell & PAGE_MASK] = x;
  }

  add(x: unknown): number {
    const cell = this.firstFree;
    if (cell >= 0) {
      this.firstFree = this.get(cell) as number;
      this.set(cell, x);
      return cell;
    }
    if ((this.length & PAGE_MASK) === 0) this.pages.push(newPage());
    this.pages[this.length >> PAGE_BITS].push(x);
    return this.length++;
  }

  free(cell: number): void {
    this.set(cell, this.firstFree);
    this.firstFree = cell;
  }

  clone(): Pool {
    const copy = new Pool();
    copy.pages = this.pages.map((page) => page.slice());
    copy.firstFree = this.firstFree;
    copy.length = this.length;
    return copy;
  }
}
