// The one way into this folder. The portable build puts portable.ts in the place of node.ts.
/** @internal */
export { host } from './node';
/** @internal */
export type { ObjectCodec } from './host';
/** @internal */
export type { FileHandle, FileSystem, Stats } from './node';
