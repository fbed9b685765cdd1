// What to do when the system refuses to replace a file: wait where that can help, and otherwise say why.
import type { FileSystem } from '../host';
import { codeOf, type Target } from './target';

/** What Windows answers while a reader or a virus scanner has a file open. To an open, EPERM means a read-only file. */
const IN_USE = { open: ['EBUSY'], rename: ['EPERM', 'EACCES', 'EBUSY'] };
const PATIENCE_MS = 5000;
const LONGEST_PAUSE_MS = 100;
const STICKY = 0o1000;

/** Repeats `attempt` while Windows finds the file in use, for a bounded time. */
export async function whenFree<T>(
  system: FileSystem,
  call: keyof typeof IN_USE,
  attempt: () => Promise<T>,
  beforeRetry: () => void,
): Promise<T> {
  for (let waited = 0; ;) {
    try {
      return await attempt();
    } catch (error) {
      if (!system.isWindows || !IN_USE[call].includes(codeOf(error)) || waited >= PATIENCE_MS) throw error;
    }
    const pause = Math.min(waited + 1, LONGEST_PAUSE_MS);
    await new Promise((resolve) => setTimeout(resolve, pause));
    waited += pause;
    beforeRetry();
  }
}

function obstacle({ fs, isWindows }: FileSystem, code: string, { folder }: Target): string | undefined {
  if (!IN_USE.rename.includes(code)) return undefined;
  if (isWindows) {
    return (
      'it is in use, or this user may not delete it; if a table from open() is still open on it, ' +
      'in this or another process, or another program has it open, close that first'
    );
  }
  if (code === 'EBUSY') return 'it is in use as a mount point; in a container, mount its folder instead';
  return (fs.statSync(folder, { throwIfNoEntry: false })?.mode ?? 0) & STICKY
    ? 'its folder is sticky, so only its owner may replace it'
    : undefined;
}

/** The error of a rename onto `target`, with the reason added where it is known. */
export function explainRename(system: FileSystem, owner: string, target: Target, error: unknown): unknown {
  const why = obstacle(system, codeOf(error), target);
  if (why === undefined) return error;
  const message = `${codeOf(error)}: ${owner} saves by renaming a new file to '${target.path}', but ${why}`;
  return Object.assign(new Error(message, { cause: error }), error);
}
