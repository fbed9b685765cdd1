// Takes the bytes of a source in pieces of bounded size, heeds an abort, and closes the source.
import { typedArrayName } from '../primitives/arrays';
import { expected } from '../primitives/rejection';
import type { Signal } from '../web-types';
import type { Source } from './source';

/** A longer chunk is taken in pieces of this size. Even at three bytes of UTF-8 for each, that is less than a key. */
const PIECE_BYTES = 1 << 18;

/** The outcome of `start()`, or the signal's reason as soon as it is aborted. */
async function unlessAborted<T>(signal: Signal | undefined, start: () => Promise<T>): Promise<T> {
  if (signal === undefined) return start();
  signal.throwIfAborted();
  let stop = (): void => {};
  const aborted = new Promise<never>((_, reject) => (stop = () => reject(signal.reason)));
  signal.addEventListener('abort', stop);
  try {
    return await Promise.race([aborted, start()]);
  } finally {
    signal.removeEventListener('abort', stop);
  }
}

function checkChunk(owner: string, chunk: unknown): Uint8Array {
  if (typedArrayName(chunk) === 'Uint8Array') return chunk as Uint8Array;
  if (Object.prototype.toString.call(chunk) === '[object ArrayBuffer]') return new Uint8Array(chunk as ArrayBuffer);
  const advice = typeof chunk === 'string' ? ' (a stream must have no encoding of its own)' : '';
  throw expected(owner, `a Uint8Array or an ArrayBuffer as each chunk${advice}`, chunk);
}

/** A piece is valid until the next one is asked for. */
export async function* piecesOf(owner: string, source: Source, signal: Signal | undefined): AsyncGenerator<Uint8Array> {
  let isReading = false;
  try {
    for (;;) {
      signal?.throwIfAborted();
      isReading = true;
      const step = await unlessAborted(signal, () => source.read().finally(() => (isReading = false)));
      if (step.done) return;
      const chunk = checkChunk(owner, step.value);
      for (let at = 0, { length } = chunk; at < length; at += PIECE_BYTES) yield chunk.subarray(at, at + PIECE_BYTES);
    }
  } finally {
    // An error in closing loses no line, and must not hide the error that ended the loop.
    const closed = source.close(isReading).catch(() => {});
    // After an abort, closing may take as long as a read stays unanswered, or as long as the caller's code likes.
    if (!isReading) await unlessAborted(source.closesPromptly ? undefined : signal, () => closed).catch(() => {});
  }
}
