import { headerHolding, headerOf } from "../storage/header.js";
import type { ReadonlySlice, Slice } from "../types.js";
import { sourceOf } from "./create.js";

/** The number of elements. */
export function len(slice: ReadonlySlice<unknown>): number {
  return headerOf("len", slice).length;
}

/** How long the slice can become before an append moves it to new storage. */
export function cap(slice: ReadonlySlice<unknown>): number {
  return headerOf("cap", slice).capacity;
}

/** Go's `s == nil`. An empty slice is not nil: to test for no elements, use `len`. */
export function isNil(slice: ReadonlySlice<unknown>): boolean {
  return headerOf("isNil", slice).store.isNil;
}

/**
 * Returns `slice` with `items` added. If they fit in its capacity, the result shares its storage and overwrites
 * whatever lay past its end. If not, the result has new storage. Always use the result.
 */
export function append<T>(slice: Slice<T>, ...items: T[]): Slice<T>;
export function append<T>(slice: Slice<T>, item: T): Slice<T> {
  // A rest parameter would cost an array on every call, and nearly every call has one item.
  if (arguments.length === 2) return headerOf("append", slice).appendOne(item);
  // eslint-disable-next-line prefer-rest-params, prefer-spread
  return appendSeveral.apply(undefined, arguments as unknown as [Slice<unknown>]) as Slice<T>;
}

function appendSeveral(slice: Slice<unknown>, ...items: unknown[]): Slice<unknown> {
  const header = headerOf("append", slice);
  return header.appendFrom(headerHolding(items, header.kind));
}

/**
 * Go's `append(s, items...)`. Shares storage with `slice` exactly when `append` would. `items` is copied, and may
 * overlap `slice`. A string appends its UTF-8 bytes to a byte slice.
 */
export function appendAll<T>(slice: Slice<T>, items: Iterable<T>): Slice<T>;
export function appendAll(bytes: Slice<number>, text: string): Slice<number>;
export function appendAll(slice: Slice<unknown>, items: Iterable<unknown>): Slice<unknown> {
  const header = headerOf("appendAll", slice);
  return header.appendFrom(sourceOf("appendAll", items, header.kind));
}

/**
 * Copies as many elements as the shorter of the two has into the storage of `destination`, and returns that count.
 * The two may overlap. A string gives its UTF-8 bytes to a byte slice.
 */
export function copy<T>(destination: Slice<T>, source: ReadonlySlice<T> | (ArrayLike<T> & Iterable<T>)): number;
export function copy(bytes: Slice<number>, text: string): number;
export function copy(destination: Slice<unknown>, source: Iterable<unknown>): number {
  const header = headerOf("copy", destination);
  const items = sourceOf("copy", source, header.kind);
  const count = Math.min(header.length, items.length);
  header.copyFrom(0, items, count);
  return count;
}

/** Sets every element, up to len, to its zero value. In place: slices that share the storage see it. */
export function clear<T>(slice: Slice<T>): void {
  const header = headerOf("clear", slice);
  header.zero(0, header.length);
}
