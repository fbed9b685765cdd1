// The host on Node.js, and on runtimes that imitate it.
/* eslint-disable @typescript-eslint/no-require-imports -- modules load at first use, and a failure must be catchable */
import type { Host, ObjectCodec } from './host';

/** @internal */
interface Builtins {
  'node:buffer': typeof import('node:buffer');
  'node:crypto': typeof import('node:crypto');
  'node:fs': typeof import('node:fs');
  'node:path': typeof import('node:path');
  'node:url': typeof import('node:url');
  'node:util': typeof import('node:util');
  'node:v8': typeof import('node:v8');
  'node:vm': typeof import('node:vm');
  'node:worker_threads': typeof import('node:worker_threads');
}

/**
 * A Node.js module, loaded at first use so that importing the package stays quick.
 * `getBuiltinModule` also works in ES module bundles, which have no `require`.
 * @internal
 */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  return (process.getBuiltinModule?.(name) ?? require(name)) as Builtins[Name];
}

/** What saving and loading files takes. @internal */
export interface FileSystem {
  readonly fs: Builtins['node:fs'];
  readonly path: Builtins['node:path'];
  fileURLToPath(url: string | URL): string;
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
  isMap: (x): x is Map<unknown, unknown> => brands().isMap(x),
  isSet: (x): x is Set<unknown> => brands().isSet(x),
  isBuffer: (x): x is ArrayBufferLike => brands().isAnyArrayBuffer(x),
  variable: (name) => process.env[name] || undefined,
  maxBytes: () => builtin('node:buffer').kMaxLength,
  sha256() {
    const hash = builtin('node:crypto').createHash('sha256');
    return { update: (bytes) => void hash.update(bytes), digest: () => hash.copy().digest() };
  },
  objects: objectCodec,
  files: () => ({
    fs: builtin('node:fs'),
    path: builtin('node:path'),
    fileURLToPath: (url) => builtin('node:url').fileURLToPath(url),
    randomUUID: () => builtin('node:crypto').randomUUID(),
    atExit,
  }),
  addon(check) {
    const root = builtin('node:path').join(__dirname, '..');
    // The package's main file lacks `path` on runtimes that have `require.addon`.
    const file = (require('node-gyp-build/node-gyp-build.js') as { path(root: string): string }).path(root);
    check(file);
    return { file, exports: require(file) };
  },
};
