// The lines of a file or a stream as batches: pieces.ts reads, transcoder.ts converts, and splitter.ts cuts.
import { checkOptions } from '../primitives/checks';
import type { ByteRanges } from '../primitives/kinds';
import { checkTransfer, TRANSFER_OPTIONS } from '../storage/files';
import type { FileUrl, Signal } from '../web-types';
import { piecesOf } from './pieces';
import { openSource } from './source';
import { LineSplitter } from './splitter';
import { checkEncoding, Transcoder } from './transcoder';

const OWNER = 'lineBatches';

/**
 * The lines of a file, of bytes or of a stream, as batches of String or Binary keys. A line ends at LF, CRLF or CR.
 * Each batch has memory of its own. Leaving the loop closes the source.
 */
export async function* lineBatches(
  source:
    | string
    | FileUrl
    | Uint8Array
    | Iterable<Uint8Array | ArrayBuffer>
    | AsyncIterable<Uint8Array | ArrayBuffer>
    | { getReader(): { read(): Promise<{ done: boolean; value?: Uint8Array | ArrayBuffer | undefined }> } },
  options?: {
    /** A `TextDecoder` label, for text without a byte-order mark. By default the bytes pass as they are. */
    encoding?: string | undefined;
    /** Stops the reading; the loop throws the signal's reason. */
    signal?: Signal | undefined;
    /** Called with the number of bytes done, and of all. `total` is undefined for a stream, a pipe or an iterable. */
    onProgress?: ((done: number, total: number | undefined) => void) | undefined;
  },
): AsyncGenerator<ByteRanges, void, undefined> {
  const given = checkOptions(OWNER, options, ['encoding', ...TRANSFER_OPTIONS]);
  const transcoder = new Transcoder(checkEncoding(OWNER, given.encoding));
  const { signal, onProgress } = checkTransfer<number | undefined>(OWNER, given);
  const splitter = new LineSplitter(OWNER);

  function* linesEndingIn(piece: Uint8Array, isLast: boolean): Generator<ByteRanges> {
    signal?.throwIfAborted();
    const batch = splitter.split(transcoder.convert(piece, isLast));
    if (batch) yield batch;
    if (transcoder.isDamaged)
      throw new TypeError(`${OWNER}: line ${splitter.lineNumber} is not valid ${transcoder.encoding}`);
  }

  const input = openSource(OWNER, source);
  let done = 0;
  for await (const piece of piecesOf(OWNER, input, signal)) {
    done += piece.length;
    yield* linesEndingIn(piece, false);
    // A file may hold more than its size said, as a growing log does.
    onProgress?.(done, input.total === undefined ? undefined : Math.max(done, input.total));
  }
  yield* linesEndingIn(new Uint8Array(0), true);
  const last = splitter.finish();
  if (last) yield last;
}
