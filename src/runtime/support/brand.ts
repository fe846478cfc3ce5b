import type { ReadonlySlice, Slice } from "../types.js";

// A program may load two copies of the runtime, so slices are known by a registered symbol, not by class.
// The number versions the internals that the copies read from each other: raise it when one goes or changes meaning.
export const SLICE_BRAND = Symbol.for("slicecheck.slice.1");

/** Whether `value` is a slice, nil included, from this or another copy of the runtime. */
export function isSlice<T>(value: Slice<T> | readonly T[] | null | undefined): value is Slice<T>;
export function isSlice<T>(value: ReadonlySlice<T> | readonly T[] | null | undefined): value is ReadonlySlice<T>;
export function isSlice(value: unknown): value is Slice<unknown>;
export function isSlice(value: unknown): boolean {
  return (value as { [SLICE_BRAND]?: true } | null | undefined)?.[SLICE_BRAND] === true;
}
