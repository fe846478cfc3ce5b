import { describe } from "../support/errors.js";
import type { Supply } from "./pump.js";

/** What is needed of a web `ReadableStream`. Not every engine makes one iterable. */
export interface WebStream<T> {
  getReader(): {
    read(): Promise<{ done: boolean; value?: T }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** Anything that gives values one after another. */
export type Sequence<T> = Iterable<T> | AsyncIterable<T> | WebStream<T>;

/** The source is not touched until it is first read or closed. */
export function supplyOf<T>(operation: string, source: Sequence<T>, expected: string): Supply<T> {
  const methods = (typeof source === "object" ? (source ?? {}) : {}) as Partial<
    Iterable<T> & AsyncIterable<T> & WebStream<T>
  >;
  if (typeof methods.getReader === "function") return webSupply(source as WebStream<T>);
  const open: (() => Iterator<T> | AsyncIterator<T>) | undefined =
    methods[Symbol.asyncIterator] ?? methods[Symbol.iterator];
  if (typeof open !== "function") throw new TypeError(`${operation}: expected ${expected}, got ${describe(source)}`);

  let iterator: Iterator<T> | AsyncIterator<T> | undefined;
  let isReading = false;
  return {
    next() {
      const result = (iterator ??= open.call(source)).next();
      if (!("then" in result)) return result;
      isReading = true;
      return result.finally(() => (isReading = false));
    },
    close() {
      // The iterator of a Node stream is a generator: it cannot clean up before it has begun, or while it waits.
      if (!iterator || isReading) (source as { destroy?(): unknown }).destroy?.();
      const closing = (iterator ?? open.call(source)).return?.();
      // Any generator finishes its read first, and that may never come.
      if (!isReading) return closing;
      return void Promise.resolve(closing).catch(() => {});
    },
  };
}

function webSupply<T>(stream: WebStream<T>): Supply<T> {
  let reader: ReturnType<WebStream<T>["getReader"]> | undefined;
  return {
    async next() {
      reader ??= stream.getReader();
      let isOver = true;
      try {
        const result = await reader.read();
        isOver = result.done;
        return result as IteratorResult<T>;
      } finally {
        if (isOver) reader.releaseLock();
      }
    },
    async close() {
      reader ??= stream.getReader();
      await reader.cancel().finally(() => reader!.releaseLock());
    },
  };
}
