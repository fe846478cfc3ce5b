// The functions of Go 1.23's package `slices` that build a slice or change its length.
import { UNTYPED } from "../storage/element-kind.js";
import { type Header, headerHolding, headerOf, zeroedHeader, isHeader } from "../storage/header.js";
import { SliceError, describe, requireCount, requireFunction } from "../support/errors.js";
import type { ReadonlySlice, Slice } from "../types.js";
import { sourceOf } from "./create.js";
import { sharesBacking } from "./sharing.js";

/** Copies the elements into new storage: cap = len, and nil stays nil. Objects are still held by reference. */
export function clone<T>(slice: ReadonlySlice<T>): Slice<T> {
  const header = headerOf("clone", slice);
  if (header.store.isNil) return header;
  const cloned = zeroedHeader<T>(header.kind, header.length);
  cloned.copyFrom(0, header, header.length);
  return cloned;
}

/** Drops the spare capacity. The result shares its elements with `slice`, but an append to it moves. */
export function clip<T>(slice: Slice<T>): Slice<T>;
export function clip<T>(slice: ReadonlySlice<T>): ReadonlySlice<T>;
export function clip<T>(slice: ReadonlySlice<T>): Slice<T> {
  const header = headerOf("clip", slice);
  return header.window(0, header.length, header.length);
}

/** Makes room for `count` more appends. Returns `slice` itself if it has the room, or else a copy in new storage. */
export function grow<T>(slice: Slice<T>, count: number): Slice<T> {
  const header = headerOf("grow", slice);
  requireCount("grow", "count", count);
  const { length, capacity, kind } = header;
  if (length + count <= capacity) return header;
  // As in Go, what lies in the spare capacity moves too.
  const grown = header.window(0, capacity, capacity).regrown(length + count, kind);
  return grown.window(0, length, grown.capacity);
}

/** Copies all the elements into new storage: cap = len, never nil. */
export function concat<T>(...slices: ReadonlySlice<T>[]): Slice<T> {
  const parts = slices.map((slice) => headerOf("concat", slice));
  const kind = parts.find((part) => part.kind.family !== "untyped")?.kind ?? UNTYPED;
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const joined = zeroedHeader<T>(kind, length);
  let at = 0;
  for (const part of parts) {
    joined.copyFrom(at, part, part.length);
    at += part.length;
  }
  return joined;
}

/**
 * Returns `slice` with `items` put before `index`. If they fit in its capacity, the result shares its storage and
 * the later elements move up in place. If not, the result has new storage. Always use the result.
 */
export function insert<T>(slice: Slice<T>, index: number, ...items: T[]): Slice<T> {
  const header = headerOf("insert", slice);
  requireIndex("insert", index, header);
  return splice(header, index, index, headerHolding(items, header.kind));
}

/** `insert` for any number of items, from a slice or another iterable. `items` is copied, and may overlap `slice`. */
export function insertAll<T>(slice: Slice<T>, index: number, items: Iterable<T>): Slice<T>;
export function insertAll(bytes: Slice<number>, index: number, text: string): Slice<number>;
export function insertAll(slice: Slice<unknown>, index: number, items: Iterable<unknown>): Slice<unknown> {
  const header = headerOf("insertAll", slice);
  requireIndex("insertAll", index, header);
  const source = sourceOf("insertAll", items, header.kind);
  return splice(header, index, index, sharesBacking(header, source) ? (clone(source) as Header<unknown>) : source);
}

/**
 * Returns `slice` with `items` in place of the elements from `start` up to `end`. If the result fits the capacity, it
 * is made in the shared storage, and a shorter one zeroes the tail. If not, it has new storage. Always use the result.
 */
export function replace<T>(slice: Slice<T>, start: number, end: number, ...items: T[]): Slice<T> {
  const header = headerOf("replace", slice);
  requireRange("replace", start, end, header);
  return splice(header, start, end, headerHolding(items, header.kind));
}

/** `items` must not lie in the storage of `header`. */
function splice<T>(header: Header<T>, start: number, end: number, items: Header<T>): Header<T> {
  const gain = items.length - (end - start);
  // Appending any `gain` elements makes the room, in the same storage or in new, as Go would.
  const roomy = gain > 0 ? header.appendFrom(items.slice(items.length - gain)) : header;
  if (gain !== 0) roomy.copyFrom(end + gain, header.slice(end), header.length - end);
  roomy.copyFrom(start, items, items.length);
  return gain < 0 ? truncate(header, header.length + gain) : roomy;
}

/** The elements, `count` times over, in new storage: cap = len, never nil. Objects are still held by reference. */
export function repeat<T>(slice: ReadonlySlice<T>, count: number): Slice<T> {
  const header = headerOf("repeat", slice);
  requireCount("repeat", "count", count);
  const repeated = zeroedHeader<T>(header.kind, header.length * count);
  repeated.copyFrom(0, header, Math.min(header.length, repeated.length));
  for (let filled = header.length; filled < repeated.length; filled *= 2) {
    repeated.copyFrom(filled, repeated, Math.min(filled, repeated.length - filled));
  }
  return repeated;
}

/**
 * Go's `slices.Delete`: returns `slice` without the elements from `start` up to `end`. It works in the shared
 * storage and zeroes the tail, so use the result and not `slice`.
 */
export function remove<T>(slice: Slice<T>, start: number, end: number): Slice<T> {
  const header = headerOf("remove", slice);
  requireRange("remove", start, end, header);
  if (start === end) return header;
  header.copyFrom(start, header.slice(end), header.length - end);
  return truncate(header, header.length - (end - start));
}

/**
 * Go's `slices.DeleteFunc`: returns `slice` without the elements that pass `test`. It works in the shared storage
 * and zeroes the tail, so use the result and not `slice`.
 */
export function removeWhere<T>(slice: Slice<T>, test: (value: T) => unknown): Slice<T> {
  const header = headerOf("removeWhere", slice);
  requireFunction("removeWhere", test);
  let kept = 0;
  for (let index = 0; index < header.length; index++) {
    const value = header.get(index);
    if (test(value)) continue;
    if (kept < index) header.set(kept, value);
    kept++;
  }
  return truncate(header, kept);
}

/**
 * Returns `slice` with each run of equal elements cut to its first. They are compared by `===`, or by `areEqual`, which
 * is given an element and the one before it. It works in the shared storage and zeroes the tail, so use the result and
 * not `slice`. A number for `areEqual` is ignored, so that `rows.map(compact)` works.
 */
export function compact<T>(slice: Slice<T>, areEqual?: ((a: T, b: T) => unknown) | number): Slice<T> {
  const header = headerOf("compact", slice);
  const test = typeof areEqual === "number" ? undefined : areEqual;
  if (test !== undefined) requireFunction("compact", test);
  let kept = Math.min(header.length, 1);
  for (let index = 1; index < header.length; index++) {
    const value = header.get(index);
    const previous = header.get(index - 1);
    if (test ? !test(value, previous) : value !== previous) header.set(kept++, value);
  }
  return truncate(header, kept);
}

/** Yields windows of up to `size` elements. Each shares storage with `slice` and has no spare capacity. */
export function chunk<T>(slice: Slice<T>, size: number): Iterable<Slice<T>>;
export function chunk<T>(slice: ReadonlySlice<T>, size: number): Iterable<ReadonlySlice<T>>;
export function chunk<T>(slice: ReadonlySlice<T>, size: number): Iterable<Slice<T>> {
  const header = headerOf("chunk", slice);
  requireCount("chunk", "size", size, 1);
  return {
    *[Symbol.iterator]() {
      for (let start = 0; start < header.length; start += size) {
        const end = Math.min(start + size, header.length);
        yield header.slice(start, end, end);
      }
    },
  };
}

/** Turns nil into an empty slice of the same kind. Anything else is returned as it is, storage and all. */
export function orEmpty<S extends ReadonlySlice<unknown> | null | undefined>(slice: S): S {
  return isHeader(slice) && slice.store.isNil ? (zeroedHeader(slice.kind, 0) as unknown as S) : slice;
}

function requireIndex(operation: string, index: number, header: Header<unknown>): void {
  if (isBound(index, header)) return;
  throw new SliceError(`${operation}: index out of range [${describe(index)}] with length ${header.length}`);
}

function requireRange(operation: string, start: number, end: number, header: Header<unknown>): void {
  if (isBound(start, header) && isBound(end, header) && start <= end) return;
  const bounds = `${describe(start)}:${describe(end)}`;
  throw new SliceError(`${operation}: slice bounds out of range [${bounds}] with length ${header.length}`);
}

function isBound(bound: number, header: Header<unknown>): boolean {
  return Number.isInteger(bound) && bound >= 0 && bound <= header.length;
}

function truncate<T>(header: Header<T>, length: number): Header<T> {
  if (length === header.length) return header;
  header.zero(length, header.length);
  return header.slice(0, length);
}
