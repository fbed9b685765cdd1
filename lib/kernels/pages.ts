/** What the operating system can do for the memory of a table. */
export interface PageKernels {
  /** Readies memory for a large table; returns how many bytes to skip to reach `alignment`. */
  prepare(memory: DataView, alignment: number): number;
  /** Asks for all the pages of memory that is about to be written all over, which costs less than a fault for each. */
  populate(memory: DataView): void;
  /** Gives back memory that will not be read again, ahead of the garbage collector. */
  release(memory: DataView): void;

  /** Whether `map` takes `spare` memory. */
  readonly mapsOver: boolean;

  /**
   * A read-only view of the first `length` bytes of an open file, or undefined if they cannot be mapped. Writing to it ends
   * the process. In some runtimes a descriptor is not the system's, so it must prove to be that of `inode` on `device`.
   *
   * `spare` starts at a multiple of 64 KiB and is that much longer than the file. It becomes the view, and nothing else may
   * use or detach its buffer. The file is released once the view is collected, or without `spare` once its buffer is.
   */
  map(
    descriptor: number,
    device: number,
    inode: number,
    length: number,
    spare: DataView | undefined,
  ): DataView | undefined;

  /** Releases the file of a view from `map`. What still reads its buffer gets zeros or an error. */
  unmap(view: DataView): void;
}

export const pageFallback: PageKernels = {
  // JavaScript cannot see addresses. glibc starts a large block 16 bytes into a page.
  prepare: () => 48,

  populate() {
    // Touching the pages from here would fault as often.
  },
  release() {
    // Nothing but the garbage collector can free memory from here.
  },
  mapsOver: false,
  map: () => undefined,
  unmap() {
    // Nothing was mapped.
  },
};
