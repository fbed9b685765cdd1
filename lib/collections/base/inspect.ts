// Showing a table: `console.log` and `toString`.
import type { DataType } from '../../primitives/data-type';
import { toJson, toText } from '../../primitives/json';
import { show as showBriefly } from '../../primitives/rejection';
import type { Container } from './container';

export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');
export const JEST_PROPERTIES = Symbol.for('@jest/serializableProperties');

/** What Node.js passes to an inspect hook. */
export interface InspectOptions {
  readonly maxArrayLength?: number | null;
  stylize(text: string, style: string): string;
}

export type Inspect = (value: unknown, options: object) => string;

/** Containers being shown further up the stack. */
const showing = new Set<unknown>();

function withoutCycles(container: Container, cycle: string, show: () => string): string {
  if (showing.has(container._table)) return cycle;
  showing.add(container._table);
  try {
    return show();
  } finally {
    showing.delete(container._table);
  }
}

export function firstOf<T>(items: Iterable<T>, count: number): T[] {
  const first: T[] = [];
  for (const item of items) if (first.push(item) >= count) break;
  return first;
}

const SUMMARY_ENTRIES = 20;

function summary(container: Container): string {
  const { size } = container;
  const sample = container._sample(SUMMARY_ENTRIES);
  const parts =
    sample instanceof Map
      ? Array.from(sample, (pair) => pair.map(showBriefly).join(' => '))
      : Array.from(sample, showBriefly);
  if (size > parts.length) parts.push(`... ${size - parts.length} more`);
  return `${container[Symbol.toStringTag]}(${size}) {${size > 0 ? ` ${parts.join(', ')} ` : ''}}`;
}

/** Lets Node.js lay out a sample one entry longer than it shows, then corrects the name and the counts. */
export function inspectContainer(
  container: Container,
  depth: number | null,
  options: InspectOptions,
  show: Inspect | undefined,
): string {
  const name = container[Symbol.toStringTag];
  // Test frameworks call the hook too, without Node's formatter.
  if (typeof show !== 'function') return summary(container);
  if (depth !== null && depth < 0) return options.stylize(`[${name}]`, 'special');
  return withoutCycles(container, options.stylize('[Circular]', 'special'), () => {
    const { size } = container;
    const shown = Math.max(0, Math.min(options.maxArrayLength ?? Infinity, 1e6));
    return show(container._sample(shown + 1), { ...options, depth, maxArrayLength: shown })
      .replace(/^((Map|Set)\(\d+\) )?/, `${name}(${size}) `)
      .replace(/\.\.\. 1 more item(?=\s*[}\]]$)/, `... ${size - shown} more item${size - shown === 1 ? '' : 's'}`);
  });
}

/** Java's form: `[1, 2]`, or with `pairs`, `{1=2, 3=4}`. */
export function containerText(container: Container, pairs: boolean): string {
  return withoutCycles(container, pairs ? '(this Map)' : '(this Collection)', () => {
    const { key, value } = container._table.spec;
    const textOf = (type: DataType | undefined, x: unknown): string => toText(toJson(type!, x));
    const itemText = (item: unknown): string =>
      pairs
        ? `${textOf(key, (item as unknown[])[0])}=${textOf(value, (item as unknown[])[1])}`
        : textOf('keys' in container ? key : value, item);
    let text = '';
    let parts: string[] = [];
    for (const item of container) {
      // Joined in runs, so that a huge table meets the limit on strings before the one on the heap.
      if (parts.length === 4096) [text, parts] = [`${text}${parts.join(', ')}, `, []];
      parts.push(itemText(item));
    }
    text += parts.join(', ');
    return pairs ? `{${text}}` : `[${text}]`;
  });
}
