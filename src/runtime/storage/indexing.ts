import type { Span } from "./span.js";

/**
 * Makes `s[i]` and `s[i] = v` act as `get` and `set`, for plain JavaScript and for code that takes anything with a
 * length for an array, as `Buffer.from` does. The proxy ends the prototype chain, so only a name that a slice lacks
 * reaches it.
 */
export function forwardIndexes(prototype: object): void {
  const isIndex = (key: string | symbol) => typeof key === "string" && String(Number(key)) === key;
  const forwarder = new Proxy(
    {},
    {
      get: (target, key, slice: Span): unknown =>
        isIndex(key) ? slice.get(Number(key)) : Reflect.get(target, key, slice),
      set(target, key, value, slice: Span) {
        if (!isIndex(key)) return Reflect.set(target, key, value, slice);
        slice.set(Number(key), value);
        return true;
      },
      // This trap is not told which slice is asked. Without it, the methods of arrays would see only holes.
      has: (target, key) => isIndex(key) || key in target,
    },
  );
  // Setting a new property searches the chain for a setter. These end the constructor's search before the proxy.
  for (const key of ["store", "offset", "count", "capacity"]) Object.defineProperty(prototype, key, { writable: true });
  Object.setPrototypeOf(prototype, forwarder);
}
