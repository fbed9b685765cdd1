// The host on Node.js, and on runtimes that imitate it.
/* eslint-disable @typescript-eslint/no-require-imports -- modules load at first use, and a failure must be catchable */
import type { Host, ObjectCodec } from './host';
import { randomPool } from './random-pool';

/** Each name is spelled out, because a bundler cannot follow a `require` of a variable. @internal */
const REQUIRES = {
  'node:buffer': (): typeof import('node:buffer') => require('node:buffer'),
  'node:crypto': (): typeof import('node:crypto') => require('node:crypto'),
  'node:fs': (): typeof import('node:fs') => require('node:fs'),
  'node:path': (): typeof import('node:path') => require('node:path'),
  'node:url': (): typeof import('node:url') => require('node:url'),
  'node:util': (): typeof import('node:util') => require('node:util'),
  'node:v8': (): typeof import('node:v8') => require('node:v8'),
  'node:vm': (): typeof import('node:vm') => require('node:vm'),
  'node:worker_threads': (): typeof import('node:worker_threads') => require('node:worker_threads'),
};

/** @internal */
type Builtins = { [Name in keyof typeof REQUIRES]: ReturnType<(typeof REQUIRES)[Name]> };

/** A bundle that is an ES module has no `require` or `__dirname`, so index.mjs lends these while the library loads. */
interface Loan {
  readonly folder: string | undefined;
  readonly modules: { createRequire(from: string): (name: string) => unknown };
}

const loan = (globalThis as Record<symbol, Loan | undefined>)[Symbol.for('primhash.loan')];

/** A Node.js module, loaded at first use so that importing the package stays quick. */
function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  return (process.getBuiltinModule?.(name) ??
    loan?.modules.createRequire(process.execPath)(name) ??
    REQUIRES[name]()) as Builtins[Name];
}

/** What saving and loading files takes. @internal */
export interface FileSystem {
  readonly fs: Builtins['node:fs'];
  readonly path: Builtins['node:path'];
  readonly isWindows: boolean;
  fileURLToPath(url: string | URL): string;
  /** A Buffer that shares this memory. */
  readonly bufferOver: (memory: ArrayBuffer) => Uint8Array;
  randomUUID(): string;
  /** Runs `task` if this thread exits before the function returned is called. */
  atExit(task: () => void): () => void;
}

/** @internal */
export type Stats = import('node:fs').Stats;
/** @internal */
export type FileHandle = import('node:fs/promises').FileHandle;

/** They share one listener, because Node.js warns of more than ten. */
const exitTasks = new Set<() => void>();

function runExitTasks(): void {
  for (const task of exitTasks) {
    try {
      task();
    } catch {
      // An error here would change the exit code.
    }
  }
}

function atExit(task: () => void): () => void {
  if (exitTasks.size === 0) process.on('exit', runExitTasks);
  exitTasks.add(task);
  return () => {
    exitTasks.delete(task);
    if (exitTasks.size === 0) process.off('exit', runExitTasks);
  };
}

/** Bytes of stack: the least that V8 gives a main thread, what a worker keeps back, and room for a caller's frames. */
const MAIN_STACK = 864 * 1024;
const WORKER_RESERVE = 192 * 1024;
const CALLER_STACK = 32 * 1024;

/** Calls `body` with part of the stack used up. Each argument of a call takes eight bytes of it. */
function withLessStack<T>(body: () => T): T {
  const workerStack = (builtin('node:worker_threads').resourceLimits?.stackSizeMb ?? 0) * 2 ** 20;
  const bytes = CALLER_STACK + Math.max(0, workerStack - WORKER_RESERVE - MAIN_STACK);
  let entered = false;
  try {
    return Reflect.apply(() => ((entered = true), body()), undefined, new Array(Math.floor(bytes / 8))) as T;
  } catch (error) {
    if (entered) throw error;
    // The stack is smaller than the runtime says.
    return body();
  }
}

function objectCodec(): ObjectCodec {
  const v8 = builtin('node:v8');
  const { Buffer } = builtin('node:buffer');
  const { _readHostObject: readView } = (v8.DefaultDeserializer?.prototype ?? {}) as {
    _readHostObject?: () => ArrayBufferView;
  };

  // Node.js reads a typed array as a view of the input, or of its pool of small buffers.
  function readOwnView(this: unknown): ArrayBufferView {
    const view = readView!.call(this);
    const { buffer } = new Uint8Array(view.buffer, view.byteOffset, view.byteLength).slice();
    return Buffer.isBuffer(view) ? Buffer.from(buffer) : Reflect.construct(view.constructor, [buffer]);
  }

  function decode(bytes: Uint8Array): unknown {
    // Bun has only the function.
    if (readView === undefined) return v8.deserialize(new Uint8Array(bytes));
    const reader = Object.assign(new v8.DefaultDeserializer(bytes), { _readHostObject: readOwnView });
    reader.readHeader();
    return reader.readValue();
  }

  return { encode: v8.serialize, decode, rehearse: (bytes) => withLessStack(() => decode(bytes)) };
}

/** The contents of a file that may be missing or forbidden. */
function textOf(file: string): string | undefined {
  try {
    return builtin('node:fs').readFileSync(file, 'latin1');
  } catch {
    return undefined;
  }
}

/** Fills `bytes` from the start of a file that may be missing or forbidden; returns whether it could. */
function readStart(file: string, bytes: Uint8Array): boolean {
  try {
    const { closeSync, openSync, readSync } = builtin('node:fs');
    const descriptor = openSync(file, 'r');
    try {
      return readSync(descriptor, bytes, 0, bytes.length, null) === bytes.length;
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return false;
  }
}

function exists(file: string): boolean {
  try {
    return builtin('node:fs').existsSync(file);
  } catch {
    // Deno and Node's permission model throw for a path that the process may not read.
    return false;
  }
}

/** The first page of the running program, which names its dynamic loader. */
function programHeader(): string | undefined {
  const page = builtin('node:buffer').Buffer.alloc(4096);
  return readStart(process.execPath, page) ? page.toString('latin1') : undefined;
}

/** A system may have musl installed beside glibc, so the process itself has the last word, if it may be examined. */
function usesMusl(): boolean {
  const [musl, glibc] =
    process.arch === 'arm64'
      ? ['/lib/ld-musl-aarch64.so.1', '/lib/ld-linux-aarch64.so.1']
      : ['/lib/ld-musl-x86_64.so.1', '/lib64/ld-linux-x86-64.so.2'];
  if (!exists(musl)) return false;
  return (textOf('/proc/self/maps') ?? programHeader())?.includes('/ld-musl-') ?? !exists(glibc);
}

/** What `npm run build:native` made, if `root` is a checkout of this package and not the folder above someone's bundle. */
function ownBuild(root: string): string | undefined {
  const file = builtin('node:path').join(root, 'build', 'Release', 'primhash.node');
  return exists(file) && /^ {2}"name": "primhash"/m.test(textOf(`${root}/package.json`) ?? '') ? file : undefined;
}

function findAddon(): string {
  const { join, resolve } = builtin('node:path');
  const { platform, arch, env } = process;
  const here = typeof __dirname === 'string' ? __dirname : loan?.folder;
  const folders: string[] = [];
  if (env.PRIMHASH_PREBUILD) {
    folders.push(resolve(env.PRIMHASH_PREBUILD, 'prebuilds'));
  } else if (here !== undefined) {
    const built = env.PREBUILDS_ONLY ? undefined : ownBuild(join(here, '..'));
    if (built !== undefined) return built;
    folders.push(resolve(here, '..', 'prebuilds'), join(here, 'prebuilds'));
  }

  const names = ['primhash.node'];
  if (platform === 'linux') names.unshift(usesMusl() ? 'primhash.musl.node' : 'primhash.glibc.node');
  const search = (list: string[]): string | undefined =>
    list.flatMap((folder) => names.map((name) => resolve(folder, `${platform}-${arch}`, name))).find(exists);
  const traced = (): string[] => {
    const { folder } = require('./traced') as typeof import('./traced');
    return folder === undefined ? [] : [folder];
  };
  const found = search(folders) ?? (env.PRIMHASH_PREBUILD ? undefined : search(traced()));
  if (found !== undefined) return found;
  const place = folders.length > 0 ? `in ${folders.join(' or ')}` : 'because this bundle does not know its own folder';
  throw new Error(`No native build for ${platform}-${arch} was found ${place}; see docs/deploying.md`);
}

/** Loading `node:v8` takes milliseconds, so it is asked only under a flag for snapshots or single executables. */
function isBuildingSnapshot(): boolean {
  return (
    process.execArgv?.some((flag) => /^--.*(snapshot|[-_]sea)/.test(flag)) &&
    Boolean(builtin('node:v8').startupSnapshot?.isBuildingSnapshot())
  );
}

/** Loading `node:crypto` takes ten times as long as reading the system's device. Deno would ask the user for that. */
function fillRandom(words: Int32Array): number {
  // Words left over in a snapshot would be the same in every process restored from it.
  const count = isBuildingSnapshot() ? 1 : words.length;
  const bytes = new Uint8Array(words.buffer, 0, 4 * count);
  const hasDevice = process.platform !== 'win32' && process.versions.deno === undefined;
  if (!hasDevice || !readStart('/dev/urandom', bytes)) builtin('node:crypto').randomFillSync(bytes);
  return count;
}

/** A buffer of this length is still under 32 GiB with its padding and whatever V8 counts along with it. */
const SAFE_BUFFER = 31 * 2 ** 30;

/**
 * After 14.0, V8 may abort when it is told of 32 GiB of memory at once. That is a check for mistakes, which later releases of
 * Node.js switch off themselves. Deno does not let a program do so.
 */
function permitBuffer(bytes: number): boolean {
  if (bytes <= SAFE_BUFFER || !(parseFloat(process.versions.v8) > 14)) return true;
  if ('deno' in process.versions || 'bun' in process.versions || 'electron' in process.versions) return false;
  builtin('node:v8').setFlagsFromString('--external-memory-max-reasonable-size=0');
  return true;
}

let types: Builtins['node:util']['types'] | undefined;
const brands = (): NonNullable<typeof types> => (types ??= builtin('node:util').types);

/** @internal */
export const host: Host = {
  compile(source, name) {
    try {
      const compiled = builtin('node:vm').compileFunction(source, [], { filename: name });
      // Under jest the package runs in another realm, and the arrays that its code makes must belong there.
      return (compiled instanceof Function ? compiled : new Function(source)) as () => unknown;
    } catch (error) {
      // Some imitations of Node.js have a `node:vm` that only throws, and a realm may forbid `Function`.
      if ((error as Error).name === 'SyntaxError') throw error;
      return undefined;
    }
  },
  threadId: () => builtin('node:worker_threads').threadId,
  randomWord: randomPool(fillRandom),
  deferPastSnapshot(task) {
    if (!isBuildingSnapshot()) return false;
    builtin('node:v8').startupSnapshot.addDeserializeCallback(task);
    return true;
  },
  isMap: (x): x is Map<unknown, unknown> => brands().isMap(x),
  isSet: (x): x is Set<unknown> => brands().isSet(x),
  isBuffer: (x): x is ArrayBufferLike => brands().isAnyArrayBuffer(x),
  variable: (name) => process.env[name] || undefined,
  maxBytes: () => builtin('node:buffer').kMaxLength,
  permitBuffer,
  sha256() {
    const hash = builtin('node:crypto').createHash('sha256');
    return { update: (bytes) => void hash.update(bytes), digest: () => hash.copy().digest() };
  },
  objects: objectCodec,
  files: () => ({
    fs: builtin('node:fs'),
    path: builtin('node:path'),
    isWindows: process.platform === 'win32',
    fileURLToPath: (url) => builtin('node:url').fileURLToPath(url),
    bufferOver: (memory) => builtin('node:buffer').Buffer.from(memory),
    randomUUID: () => builtin('node:crypto').randomUUID(),
    atExit,
  }),
  addon(check) {
    const file = findAddon();
    check(file);
    const addon = { exports: {} };
    // Unlike a `require`, this means nothing to a bundler.
    process.dlopen(addon, builtin('node:path').toNamespacedPath(file));
    return { file, exports: addon.exports };
  },
};
