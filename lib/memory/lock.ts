import { builtin } from '../host/node';
import { IllegalStateError } from '../errors';
import { Field } from './shared-header';

const SPINS = 64;
/** A waiter that is terminated just as it is woken takes the wake-up with it, so no sleep is longer than this. */
const NAP_MS = 20;

/**
 * A mutex in a shared header. A terminated thread runs no `finally`, so it keeps the lock for good:
 * that is what hides its half-made changes from the others.
 */
export class Lock {
  private readonly self = builtin('node:worker_threads').threadId + 1;

  constructor(
    private readonly owner: string,
    private readonly header: Int32Array,
    private readonly timeout: number,
  ) {}

  /** Returns false, and must not be released, if this thread held the lock already. */
  acquire(): boolean {
    const holder = this.tryTake();
    if (holder === this.self) return false;
    if (holder !== 0) this.wait();
    this.header[Field.turns]++;
    return true;
  }

  release(): void {
    const { header } = this;
    Atomics.store(header, Field.lock, 0);
    if (Atomics.load(header, Field.waiters) !== 0) Atomics.notify(header, Field.lock, 1);
  }

  /** Returns the holder, or 0 on success. */
  private tryTake(): number {
    return Atomics.compareExchange(this.header, Field.lock, 0, this.self);
  }

  private wait(): void {
    const { header, timeout } = this;
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(header, Field.lock) === 0 && this.tryTake() === 0) return;
    Atomics.add(header, Field.waiters, 1);
    try {
      let turn: number | undefined;
      let deadline = 0;
      for (let holder; (holder = this.tryTake()) !== 0;) {
        const [now, current] = [performance.now(), Atomics.load(header, Field.turns)];
        if (current !== turn) [turn, deadline] = [current, now + timeout];
        if (now >= deadline) {
          throw new IllegalStateError(
            `${this.owner}: thread ${holder - 1} has held the lock for over ${timeout} ms; it may have been terminated`,
          );
        }
        Atomics.wait(header, Field.lock, holder, Math.min(NAP_MS, deadline - now));
      }
    } finally {
      Atomics.sub(header, Field.waiters, 1);
    }
  }
}
