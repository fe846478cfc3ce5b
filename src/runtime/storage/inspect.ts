import type { Span } from "./span.js";

/** The hook that `console.log` looks for in Node, Deno and Bun. A registered symbol needs no import. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

export interface InspectOptions {
  maxArrayLength?: number | null;
  depth?: number | null;
}

export type Inspector = (value: unknown, options: InspectOptions) => string;

const beingPrinted = new Set<object>();

export function inspectSlice(
  slice: Span,
  depth: number | null,
  options: InspectOptions,
  inspect: Inspector | undefined,
): unknown {
  if (slice.store.isNil) return "Slice(nil)";
  const title = `Slice(len=${slice.count}, cap=${slice.capacity})`;
  if (beingPrinted.has(slice)) return "[Circular]";
  if (depth !== null && depth < 0) return `[${title}]`;

  // The store is read directly, so that logging a slice never throws in the checked build.
  const shown = Math.min(slice.count, (options.maxArrayLength ?? Infinity) + 1);
  const elements = slice.store.readAll(slice.offset, shown);
  if (!inspect) return elements;
  elements.length = slice.count;
  beingPrinted.add(slice);
  try {
    return `${title} ${inspect(elements, { ...options, depth })}`;
  } finally {
    beingPrinted.delete(slice);
  }
}
