// Reads a file, a pipe or a device by its path.
import type { FileHandle, FileSystem } from '../host';
import { absolutePath, checkRegular } from '../storage/target';

const CHUNK_BYTES = 1 << 20;

/** Two buffers take turns: the system fills one while the caller works on the other. */
export class FileSource {
  /** The size of a regular file when it was opened. */
  total: number | undefined;
  readonly closesPromptly = true;
  private readonly path: string;
  private readonly file: Promise<FileHandle>;
  private readonly buffers = [new Uint8Array(CHUNK_BYTES), new Uint8Array(CHUNK_BYTES)];
  private ahead: Promise<Uint8Array> | undefined;
  private isExamined = false;

  constructor(
    system: FileSystem,
    private readonly owner: string,
    path: unknown,
  ) {
    this.path = absolutePath(system, owner, path);
    this.file = system.fs.promises.open(this.path, 'r');
  }

  async read(): Promise<IteratorResult<Uint8Array>> {
    if (!this.isExamined) await this.examine();
    const value = await (this.ahead ?? this.fill());
    if (value.length === 0) return { done: true, value: undefined };
    // Only a regular file is read ahead. Closing waits for a read, and one from a pipe may never end.
    if (this.total !== undefined) {
      this.ahead = this.fill();
      // Its error is for the next call, if there is one.
      this.ahead.catch(() => {});
    }
    return { value };
  }

  async close(): Promise<void> {
    await (await this.file).close();
  }

  private async examine(): Promise<void> {
    const stats = await (await this.file).stat();
    if (stats.isDirectory()) checkRegular(this.owner, this.path, stats);
    if (stats.isFile()) this.total = stats.size;
    this.isExamined = true;
  }

  private async fill(): Promise<Uint8Array> {
    const [buffer] = this.buffers.reverse();
    const { bytesRead } = await (await this.file).read(buffer, 0, buffer.length, null);
    return buffer.subarray(0, bytesRead);
  }
}
