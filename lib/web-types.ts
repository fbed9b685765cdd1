// Two types that the DOM library and @types/node both declare. A program may be compiled with neither.

/** The instances of the global class `Name` if the program declares it, or else `Otherwise`. */
type Global<Name extends string, Otherwise> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : Otherwise;

/** A `URL`. */
export type FileUrl = Global<'URL', { readonly href: string; readonly protocol: string }>;

/** An `AbortSignal`. */
export type Signal = Global<'AbortSignal', { readonly aborted: boolean; readonly reason: unknown }>;
