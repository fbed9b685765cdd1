// The host on Node.js, and on runtimes that imitate it.
/* eslint-disable @typescript-eslint/no-require-imports -- modules load at first use, and a failure must be catchable */
import type { Host } from './host';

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
}

let types: Builtins['node:util']['types'] | undefined;
const brands = (): NonNullable<typeof types> => (types ??= builtin('node:util').types);

/** @internal */
export const host: Host = {
  compile(source, name) {
    try {
      return builtin('node:vm').compileFunction(source, [], { filename: name }) as () => unknown;
    } catch (error) {
      // Some imitations of Node.js have a `node:vm` that only throws.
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
  objects() {
    const v8 = builtin('node:v8');
    return { encode: v8.serialize, decode: v8.deserialize };
  },
  files: () => ({ fs: builtin('node:fs'), path: builtin('node:path') }),
  addon(check) {
    const root = builtin('node:path').join(__dirname, '..');
    // The package's main file lacks `path` on runtimes that have `require.addon`.
    const file = (require('node-gyp-build/node-gyp-build.js') as { path(root: string): string }).path(root);
    check(file);
    return { file, exports: require(file) };
  },
};
