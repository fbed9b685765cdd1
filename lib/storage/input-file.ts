// A regular file that is open for reading.
import type { FileHandle, FileSystem, Stats } from '../host';
import type { Signal } from '../web-types';
import type { Parser } from './frames';
import { absolutePath, checkRegular } from './target';

export class InputFile {
  readonly descriptor: number;
  readonly length: number;

  constructor(
    private readonly handle: FileHandle,
    readonly stats: Stats,
    private readonly signal: Signal | undefined,
  ) {
    this.descriptor = handle.fd;
    this.length = stats.size;
  }

  /** Fills `bytes` from `at` on; returns the part that the file was long enough for. */
  async read(at: number, bytes: Uint8Array): Promise<Uint8Array> {
    let filled = 0;
    for (let read = 1; read > 0 && filled < bytes.length; filled += read)
      read = (await this.handle.read(bytes, filled, bytes.length - filled, at + filled)).bytesRead;
    this.signal?.throwIfAborted();
    return bytes.subarray(0, filled);
  }

  async parse<T>(parser: Parser<T>): Promise<T> {
    let buffer = new Uint8Array(0);
    for (let step = parser.next(); ;) {
      this.signal?.throwIfAborted();
      if (step.done) return step.value;
      const [at, length] = step.value;
      if (buffer.length < length) buffer = new Uint8Array(length);
      step = parser.next(await this.read(at, buffer.subarray(0, length)));
    }
  }
}

export async function withInputFile<T>(
  system: FileSystem,
  owner: string,
  path: unknown,
  signal: Signal | undefined,
  use: (file: InputFile) => Promise<T>,
): Promise<T> {
  const source = absolutePath(system, owner, path);
  checkRegular(owner, source, await system.fs.promises.stat(source));
  const handle = await system.fs.promises.open(source, 'r');
  try {
    return await use(new InputFile(handle, await handle.stat(), signal));
  } finally {
    await handle.close();
  }
}
