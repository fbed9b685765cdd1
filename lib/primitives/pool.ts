// V8 turns an array of more than 2^25 elements into a dictionary and cannot grow one past about
// 2^27, so cells are kept in pages.
export const PAGE_BITS = 16;
const PAGE = 1 << PAGE_BITS;
export const PAGE_MASK = PAGE - 1;

/** All pages are of V8's most general element kind, so that they look alike. */
function newPage(length: number): unknown[] {
  const page = new Array<unknown>(length);
  page[0] = undefined;
  return page;
}

/**
 * Numbered cells for a table's object keys or values. Cells stay put when entries move, so growth
 * is the same work on bytes as for primitives. A free cell holds the number of the next free one.
 */
export class Pool {
  pages: unknown[][] = [];
  firstFree = -1;
  /** Cells in use or free. */
  length = 0;

  get(cell: number): unknown {
    return this.pages[cell >> PAGE_BITS][cell & PAGE_MASK];
  }

  set(cell: number, x: unknown): void {
    this.pages[cell >> PAGE_BITS][cell & PAGE_MASK] = x;
  }

  add(x: unknown): number {
    const { firstFree, length, pages } = this;
    const cell = firstFree >= 0 ? firstFree : length;
    // Only the first page grows cell by cell, which suits a small table.
    if (cell >> PAGE_BITS === pages.length) pages.push(newPage(cell === 0 ? 1 : PAGE));
    const page = pages[cell >> PAGE_BITS];
    if (firstFree >= 0) this.firstFree = page[cell & PAGE_MASK] as number;
    else this.length++;
    page[cell & PAGE_MASK] = x;
    return cell;
  }

  clone(): Pool {
    const copy = new Pool();
    copy.pages = this.pages.map((page) => page.slice());
    copy.firstFree = this.firstFree;
    copy.length = this.length;
    return copy;
  }
}
