import { IllegalStateError } from '../errors';
import { KernelTable } from '../table/kernel-table';
import { copyBytes, release } from '../table/memory';
import type { Settings } from '../table/settings';
import type { Spec } from '../table/spec';
import { Field } from './header';
import { Lock } from './lock';

/** The table whose counters are ahead of its header. One thread may have several objects over one buffer. */
let active: SharedTable | undefined;

function activate(table: SharedTable | undefined): void {
  active?.publish();
  active = table;
  table?.refresh();
}

/**
 * A table of fixed capacity that several threads write. It is valid only inside `exclusive`, which
 * reads its counters from the shared header and writes them back, so that ordinary tables can keep
 * theirs in plain fields.
 */
export class SharedTable extends KernelTable {
  private readonly lock: Lock;

  constructor(
    spec: Spec,
    settings: Settings,
    private readonly header: Int32Array,
    lockTimeout: number,
  ) {
    super(spec, settings);
    this.lock = new Lock(spec.name, header, lockTimeout);
  }

  override exclusive<T>(body: () => T): T {
    const outer = active;
    if (outer === this) return body();
    const acquired = this.lock.acquire();
    try {
      activate(this);
      return body();
    } finally {
      activate(outer);
      if (acquired) this.lock.release();
    }
  }

  publish(): void {
    const { header } = this;
    header[Field.size] = this.size;
    header[Field.debris] = this.debris;
    header[Field.version] = this.version;
    header[Field.revision] = this.revision;
  }

  refresh(): void {
    const { header } = this;
    // Anyone with the handle can write to the header.
    this.size = Math.max(0, Math.min(header[Field.size], this.capacity));
    this.debris = header[Field.debris];
    this.version = header[Field.version];
    this.revision = header[Field.revision];
    this.reviewCompaction(false);
  }

  override resize(): void {
    throw new IllegalStateError(
      `${this.spec.name}: a synchronized table cannot grow, and its capacity of ${this.capacity} is not enough`,
    );
  }

  override compact(): void {
    if (this.hasDebris()) this.rehash(this.slots);
  }

  /** A rehash goes into private memory, so that a failure to allocate loses nothing, and is copied back. */
  protected override discard(shared: DataView): void {
    const rehashed = this.view;
    this.view = shared;
    copyBytes(rehashed, shared, shared.byteLength);
    release(rehashed);
  }
}
