// Saving to and loading from files, a block at a time.
import type { Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { builtin } from '../host/node';
import type { TransferOptions } from '../options';
import { expected } from '../primitives/rejection';
import { checkFunction, checkOptions } from '../tables/settings';
import type { Spec } from '../tables/spec';
import type { Table } from '../tables/table';
import { decode, loadOptionNames, type Loaded } from './decode';
import { Encoder } from './encode';

const TRANSFER_OPTIONS = ['signal', 'onProgress'];

function checkTransfer(owner: string, options: Readonly<Record<string, unknown>>): TransferOptions {
  const { signal, onProgress } = options as TransferOptions;
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function')
    throw expected(owner, 'an AbortSignal', signal);
  if (onProgress !== undefined) checkFunction(owner, onProgress);
  signal?.throwIfAborted();
  return { signal, onProgress };
}

function absolutePath(owner: string, path: unknown): string {
  const isUrl =
    typeof path === 'string' ? path.startsWith('file://') : typeof (path as URL | undefined)?.href === 'string';
  if (isUrl) return builtin('node:url').fileURLToPath(path as string | URL);
  if (typeof path !== 'string' || path === '') throw expected(owner, 'a path or a file URL', path);
  return builtin('node:path').resolve(path);
}

/** Renaming over a device would replace it, and opening a pipe could wait for ever. */
async function statFile(owner: string, path: string): Promise<Stats> {
  const stats = await builtin('node:fs').promises.stat(path);
  if (!stats.isFile()) throw new TypeError(`${owner}: ${JSON.stringify(path)} is not a regular file`);
  return stats;
}

async function using<T>(
  path: string,
  flags: string,
  mode: number | undefined,
  body: (file: FileHandle) => Promise<T>,
): Promise<T> {
  const file = await builtin('node:fs').promises.open(path, flags, mode);
  try {
    return await body(file);
  } finally {
    await file.close();
  }
}

/** Replaces the file at `path`, or the one a link there leads to, so that it is always either the old or the new one. */
async function replaceFile(owner: string, path: string, write: (file: FileHandle) => Promise<void>): Promise<void> {
  const fs = builtin('node:fs').promises;
  const { dirname, join } = builtin('node:path');
  const old = await statFile(owner, path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
  });
  const target = old ? await fs.realpath(path) : path;
  const temporary = join(dirname(target), `.primhash-${builtin('node:crypto').randomUUID()}.tmp`);
  try {
    await using(temporary, 'wx', old?.mode, async (file) => {
      if (old) await file.chmod(old.mode);
      await write(file);
    });
    await fs.rename(temporary, target);
  } catch (error) {
    await fs.unlink(temporary).catch(() => undefined);
    throw error;
  }
  // Makes the rename itself survive a power cut. Windows and some file systems cannot sync a folder.
  await using(dirname(target), 'r', undefined, (folder) => folder.sync()).catch(() => undefined);
}

/** Saves the table as it is at the time of the call. */
export async function save(table: Table, path: unknown, options: unknown, limit?: number): Promise<void> {
  const { name } = table.spec;
  const { signal, onProgress } = checkTransfer(name, checkOptions(name, options, TRANSFER_OPTIONS));
  const encoder = new Encoder(table, limit);
  await replaceFile(name, absolutePath(name, path), async (file) => {
    for (const { pieces, done } of encoder.blocks()) {
      // Unlike `writev`, this goes on after a short write.
      await builtin('node:fs').promises.writeFile(file, pieces);
      onProgress?.(done, encoder.total);
      signal?.throwIfAborted();
    }
    await file.sync();
    signal?.throwIfAborted();
    encoder.checkUnchanged();
  });
}

/** Fills `bytes` from the file's position on; returns the part that the file was long enough for. */
async function readFully(file: FileHandle, bytes: Uint8Array): Promise<Uint8Array> {
  let filled = 0;
  for (let read = 1; read > 0 && filled < bytes.length; filled += read) {
    read = (await file.read(bytes, filled, bytes.length - filled, null)).bytesRead;
  }
  return bytes.subarray(0, filled);
}

export async function load(spec: Spec, path: unknown, options: unknown): Promise<Loaded> {
  const checked = checkOptions(spec.name, options, [...loadOptionNames(spec), ...TRANSFER_OPTIONS]);
  const { signal, onProgress } = checkTransfer(spec.name, checked);
  const source = absolutePath(spec.name, path);
  await statFile(spec.name, source);
  return using(source, 'r', undefined, async (file) => {
    const parser = decode(spec, (await file.stat()).size, checked, onProgress);
    let buffer = new Uint8Array(0);
    for (let step = parser.next(); ;) {
      signal?.throwIfAborted();
      if (step.done) return step.value;
      if (buffer.length < step.value) buffer = new Uint8Array(step.value);
      step = parser.next(await readFully(file, buffer.subarray(0, step.value)));
    }
  });
}
