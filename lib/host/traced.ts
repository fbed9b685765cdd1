// File tracers recognise this expression, take the binaries along, and may rewrite it to say where they put them.
// The build keeps it in a file of its own, because ncc skips any file with syntax as recent as the library's.

/** @internal */
export const folder = typeof __dirname === 'string' ? __dirname + '/../prebuilds' : undefined;
