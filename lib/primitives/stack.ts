// The stack can run out at any call, so a write makes its calls first. The last of them makes the first change that shows,
// and only plain stores follow it. Work that cannot be ordered like that calls `ensureStack` before it starts.

/** V8 wants 40 KB of stack to compile a function at its first call. The rest is for the frames of the work itself. */
const NEEDED_BYTES = 48 * 1024;

const NO_ARGUMENTS: [] = [];

let pushArguments: (() => void) | undefined;

/** Throws now if the stack could run out during the caller's work, which runs no code of a user's. It takes about 2 µs. */
export function ensureStack(): void {
  // Each argument takes eight bytes. V8 would optimise a direct call away.
  pushArguments ??= Reflect.apply(Function.prototype.bind, () => undefined, new Array(NEEDED_BYTES / 8)) as () => void;
  Reflect.apply(pushArguments, undefined, NO_ARGUMENTS);
}
