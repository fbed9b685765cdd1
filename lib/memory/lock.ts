import { IllegalStateError } from '../errors';
import { host } from '../host';
import { Field } from './shared-header';

const SPINS = 64;
/** How long a waiter lets others overtake it. Strict turns would put a thread to sleep for every short call. */
const PATIENCE_MS = 1;
/** A waiter that is terminated takes its wake-up or its reservation with it, so neither is awaited longer than this. */
const NAP_MS = 20;

let maySleep = true;

/** Returns at once on a thread that may not sleep, such as a browser's main thread, which therefore waits by spinning. */
function nap(header: Int32Array, wakings: number, ms: number): void {
  if (!maySleep) return;
  try {
    Atomics.wait(header, Field.wakings, wakings, ms);
  } catch (error) {
    if ((error as Error).name !== 'TypeError') throw error;
    maySleep = false;
  }
}

/**
 * A mutex in a shared header. Whoever comes first takes it, until a waiter runs out of patience and
 * reserves it; among such waiters the one with the oldest ticket wins.
 *
 * A terminated thread runs no `finally`, so it keeps the lock for good: that is what hides its
 * half-made changes from the others.
 */
export class Lock {
  private readonly self = host.threadId() + 1;

  constructor(
    private readonly owner: string,
    private readonly header: Int32Array,
    private readonly timeout: number,
  ) {}

  isHeld(): boolean {
    return this.header[Field.lock] === this.self;
  }

  /** Runs `body` with the lock, which this thread may hold already. */
  hold<T>(body: () => T): T {
    if (this.isHeld()) return body();
    const { header } = this;
    try {
      if (!this.tryTake(0)) this.wait();
      header[Field.turns]++;
      return body();
    } finally {
      // No call comes before the release, since the stack may have run out.
      if (header[Field.lock] === this.self) {
        Atomics.store(header, Field.lock, 0);
        if (Atomics.load(header, Field.waiters) !== 0) this.wake(header[Field.reservation] === 0 ? 1 : Infinity);
      }
    }
  }

  private wake(count: number): void {
    Atomics.add(this.header, Field.wakings, 1);
    Atomics.notify(this.header, Field.wakings, count);
  }

  private tryTake(ticket: number): boolean {
    const reservation = this.header[Field.reservation];
    if (reservation !== 0 && reservation !== ticket) return false;
    return Atomics.compareExchange(this.header, Field.lock, 0, this.self) === 0;
  }

  private wait(): void {
    const { header } = this;
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(header, Field.lock) === 0 && this.tryTake(0)) return;
    // Odd, so never 0.
    const ticket = Atomics.add(header, Field.tickets, 2) | 1;
    Atomics.add(header, Field.waiters, 1);
    try {
      this.sleepUntilTaken(ticket);
    } finally {
      Atomics.sub(header, Field.waiters, 1);
      // The others make their reservations while this thread works.
      if (Atomics.compareExchange(header, Field.reservation, ticket, 0) === ticket) this.wake(Infinity);
    }
  }

  private sleepUntilTaken(ticket: number): void {
    const { header, timeout } = this;
    const arrival = performance.now();
    let [turn, holder, since] = [NaN, 0, arrival];
    for (;;) {
      const wakings = Atomics.load(header, Field.wakings);
      const now = performance.now();
      const patient = now - arrival < PATIENCE_MS;
      const reservation = Atomics.load(header, Field.reservation);
      if (!patient && (reservation === 0 || ((ticket - reservation) | 0) < 0))
        Atomics.compareExchange(header, Field.reservation, reservation, ticket);
      if (this.tryTake(ticket)) return;

      const [turnNow, holderNow] = [Atomics.load(header, Field.turns), Atomics.load(header, Field.lock)];
      if (turnNow !== turn || holderNow !== holder) [turn, holder, since] = [turnNow, holderNow, now];
      const left = since + (holder === 0 ? NAP_MS : timeout) - now;
      if (left > 0) nap(header, wakings, Math.min(patient ? PATIENCE_MS : NAP_MS, left));
      else if (holder === 0) Atomics.compareExchange(header, Field.reservation, reservation, ticket);
      else throw this.timedOut(holder);
    }
  }

  private timedOut(holder: number): Error {
    return new IllegalStateError(
      `${this.owner}: thread ${holder - 1} has held the lock for over ${this.timeout} ms; it may have been terminated, or be waiting for a table that this thread has locked`,
    );
  }
}
