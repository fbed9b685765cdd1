// Needs URL, AbortSignal and ReadableStream, from either the DOM library or @types/node.
import { type ByteRanges, lineBatches, StringIntHashMap } from 'primhash';
import { typeOf } from '../type-of';

declare const stream: ReadableStream<Uint8Array>;
declare const chunks: AsyncIterable<Uint8Array>;

export const batches = ['path', new URL('file:///log'), new Uint8Array(), [new Uint8Array()], chunks, stream].map(
  (source) => lineBatches(source, { encoding: 'latin1', signal: new AbortController().signal }),
);

declare const buffers: ReadableStream<ArrayBuffer>;
declare const mixed: AsyncIterable<Uint8Array | ArrayBuffer>;

export const ofBuffers = [buffers, mixed, [new ArrayBuffer(1)]].map((source) => lineBatches(source));
export const ofLog = lineBatches.bind(undefined, 'log');

export async function count(): Promise<void> {
  for await (const lines of lineBatches('log', { onProgress: (_, total) => typeOf(total).is<number | undefined>() })) {
    typeOf(lines).is<ByteRanges>();
    new StringIntHashMap().addToMany(lines);
  }
}

// @ts-expect-error chunks are bytes
lineBatches(['text']);
