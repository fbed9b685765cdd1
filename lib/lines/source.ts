// Reads every kind of source in one way, a chunk at a time.
import { host } from '../host';
import { isIterable, typedArrayName } from '../primitives/arrays';
import { expected } from '../primitives/rejection';
import { FileSource } from './file-source';

/** Chunks that have yet to be checked. */
export interface Source {
  /** How many bytes there are, if that is known. It is known by the time that the first chunk comes. */
  readonly total?: number | undefined;
  /** Whether closing between reads is sure to end soon, so that even an abort can wait for it. */
  readonly closesPromptly?: boolean;
  /** The next chunk, which may overwrite the one before. */
  read(): Promise<IteratorResult<unknown>>;
  /** Gives up whatever is left. During a read, it may have to wait for that to end. */
  close(isReading: boolean): Promise<void>;
}

/** Some browsers cannot iterate a web stream, and an iterator could not cancel one during a read. */
function webSource(stream: ReadableStream<unknown>): Source {
  const reader = stream.getReader();
  return {
    read: () => reader.read() as Promise<IteratorResult<unknown>>,
    async close() {
      // Cancelling one branch of a tee, such as the body of a cloned response, settles only when the other has ended.
      reader.cancel().catch(() => {});
      reader.releaseLock();
    },
  };
}

function iteratorSource(iterator: Iterator<unknown> | AsyncIterator<unknown>, interrupt?: () => void): Source {
  let isDone = false;
  return {
    async read() {
      const step = await iterator.next();
      isDone = Boolean(step.done);
      return step;
    },
    async close(isReading) {
      if (isReading) interrupt?.();
      if (!isDone) await iterator.return?.();
    },
  };
}

function hasMethod<Name extends PropertyKey>(x: unknown, name: Name): x is Record<Name, () => unknown> {
  return typeof x === 'object' && x !== null && typeof Reflect.get(x, name) === 'function';
}

export function openSource(owner: string, x: unknown): Source {
  if (typedArrayName(x) === 'Uint8Array') return { ...iteratorSource([x].values()), total: (x as Uint8Array).length };
  if (typeof x === 'string' || typeof (x as URL | undefined)?.href === 'string')
    return new FileSource(host.files(owner), owner, x);
  if (hasMethod(x, 'getReader')) return webSource(x as ReadableStream<unknown>);
  if (hasMethod(x, Symbol.asyncIterator)) {
    // The iterator of a Node.js stream does not return until its read has ended.
    const interrupt = hasMethod(x, 'pipe') && hasMethod(x, 'destroy') ? () => void x.destroy() : undefined;
    return iteratorSource((x as AsyncIterable<unknown>)[Symbol.asyncIterator](), interrupt);
  }
  if (isIterable(x) && typedArrayName(x) === undefined) return iteratorSource(x[Symbol.iterator]());
  throw expected(owner, 'a path, a file URL, a Uint8Array, or a stream or an iterable of Uint8Arrays', x);
}
