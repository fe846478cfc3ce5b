// The functions of Go 1.23's package `slices` that compare elements or change their order.
import { UNTYPED } from "../storage/element-kind.js";
import { type Header, headerOf, isHeader, nilHeader } from "../storage/header.js";
import { SliceError, describe, requireFunction } from "../support/errors.js";
import { compareStrings } from "../support/text.js";
import type { ReadonlySlice, Slice } from "../types.js";
import { sourceOf } from "./create.js";

/** Negative if `a` comes first, positive if `b` does, and zero for a tie. */
type Order<A, B = A> = (a: A, b: B) => number;

/**
 * Sorts in place, stably: slices that share the storage see it. Without `order`, it is Go's:
 * numbers ascending with NaN first, strings by code point.
 */
export function sort<T>(slice: Slice<T>, order?: Order<T>): void {
  const header = headerOf("sort", slice);
  const values = header.toArray().sort(sortOrderFor("sort", order));
  for (let index = 0; index < values.length; index++) header.set(index, values[index]!);
}

/** The items in new storage, sorted as by `sort`. As in Go, it is built by `append`, so no items give nil. */
export function sorted<T>(items: Iterable<T>, order?: Order<T>): Slice<T> {
  const values = sourceOf("sorted", items, UNTYPED).toArray().sort(sortOrderFor("sorted", order));
  let result = nilHeader<T>(isHeader(items) ? items.kind : UNTYPED);
  for (const value of values) result = result.appendOne(value);
  return result;
}

/** Whether no element comes before the one that it follows. */
export function isSorted<T>(slice: ReadonlySlice<T>, order?: Order<T>): boolean {
  const header = headerOf("isSorted", slice);
  const compareElements = orderFor("isSorted", order);
  for (let index = 1; index < header.length; index++) {
    if (compareElements(header.get(index), header.get(index - 1)) < 0) return false;
  }
  return true;
}

/** In a sorted slice, the first index where `target` is or would be inserted, and whether it is there. */
export function binarySearch<T>(slice: ReadonlySlice<T>, target: T, order?: Order<T>): [index: number, found: boolean];
export function binarySearch<T, Target>(
  slice: ReadonlySlice<T>,
  target: Target,
  order: Order<T, Target>,
): [index: number, found: boolean];
export function binarySearch<T>(slice: ReadonlySlice<T>, target: T, order?: Order<T>): [number, boolean] {
  const header = headerOf("binarySearch", slice);
  const compareToTarget = orderFor("binarySearch", order);
  let low = 0;
  for (let high = header.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (compareToTarget(header.get(middle), target) < 0) low = middle + 1;
    else high = middle;
  }
  return [low, low < header.length && compareToTarget(header.get(low), target) === 0];
}

/** The first least element. Without `order`, a NaN wins. Throws `SliceError` if there are no elements. */
export function min<T>(slice: ReadonlySlice<T>, order?: Order<T>): T {
  return extreme("min", slice, order);
}

/** The first greatest element. Without `order`, a NaN wins. Throws `SliceError` if there are no elements. */
export function max<T>(slice: ReadonlySlice<T>, order?: Order<T>): T {
  return extreme("max", slice, order);
}

function extreme<T>(operation: "min" | "max", slice: ReadonlySlice<T>, order: Order<T> | undefined): T {
  const header = headerOf(operation, slice);
  const compareElements = orderFor(operation, order);
  if (header.length === 0) throw new SliceError(`${operation}: the slice has no elements`);
  const sign = operation === "min" ? -1 : 1;
  let best = header.get(0);
  for (let index = 1; index < header.length; index++) {
    const value = header.get(index);
    // `Math` treats NaN and the two zeros as Go's built-in `min` and `max` do.
    if (!order && typeof value === "number" && typeof best === "number") best = Math[operation](best, value) as T;
    else if (compareElements(value, best) * sign > 0) best = value;
  }
  return best;
}

/** Compares element by element: the first result that is not zero, or else -1, 0 or 1 by the lengths. */
export function compare<T>(a: ReadonlySlice<T>, b: ReadonlySlice<T>, order?: Order<T>): number;
export function compare<A, B>(a: ReadonlySlice<A>, b: ReadonlySlice<B>, order: Order<A, B>): number;
export function compare<T>(a: ReadonlySlice<T>, b: ReadonlySlice<T>, order?: Order<T>): number {
  const first = headerOf("compare", a);
  const second = headerOf("compare", b);
  const compareElements = orderFor("compare", order);
  for (let index = 0; index < first.length && index < second.length; index++) {
    const result = compareElements(first.get(index), second.get(index));
    if (result < 0 || result > 0) return result;
  }
  return Math.sign(first.length - second.length);
}

/** Reverses the elements in place: slices that share the storage see it. */
export function reverse<T>(slice: Slice<T>): void {
  const header = headerOf("reverse", slice);
  for (let left = 0, right = header.length - 1; left < right; left++, right--) exchange(header, left, right);
}

/** Go's `s[i], s[j] = s[j], s[i]`. In place: slices that share the storage see it. */
export function swap<T>(slice: Slice<T>, i: number, j: number): void {
  exchange(headerOf("swap", slice), i, j);
}

function exchange<T>(header: Header<T>, i: number, j: number): void {
  const value = header.get(i);
  header.set(i, header.get(j));
  header.set(j, value);
}

/** Go's `slices.Backward`: `[index, value]` from last to first. Each element is read when its turn comes. */
export function backward<T>(slice: ReadonlySlice<T>): Iterable<[index: number, value: T]> {
  const header = headerOf("backward", slice);
  return {
    *[Symbol.iterator]() {
      for (let index = header.length - 1; index >= 0; index--) yield [index, header.get(index)];
    },
  };
}

function orderFor<T>(operation: string, order: Order<T> | undefined): Order<T> {
  if (order === undefined) return (a, b) => compareOrdered(operation, a, b);
  requireFunction(operation, order);
  return (a, b) => {
    const result: unknown = order(a, b);
    if (isNumeric(result)) return Number(result);
    throw notAnOrder(operation, result);
  };
}

/** Also takes what sorts an array rightly without always being a number, such as `a < b ? -1 : a > b`. */
function sortOrderFor<T>(operation: string, order: Order<T> | undefined): Order<T> {
  if (order === undefined) return orderFor(operation, order);
  requireFunction(operation, order);
  return (a, b) => {
    const result: unknown = order(a, b);
    if (isNumeric(result)) return Number(result);
    if (result && Number.isNaN(Number(result))) throw notAnOrder(operation, result);
    if (typeof result !== "boolean") return Number(result);
    // `a > b` alone has no way to say "before", so the result would be wrong without a word.
    const reversed: unknown = order(b, a);
    if (result ? !(Number(reversed) < 0) : reversed === true) throw notAnOrder(operation, result);
    return Number(result);
  };
}

function notAnOrder(operation: string, result: unknown): TypeError {
  return new TypeError(
    `${operation}: the compare function must return a number, as a - b does, got ${describe(result)}`,
  );
}

function compareOrdered(operation: string, a: unknown, b: unknown): number {
  if (typeof a === "string" && typeof b === "string") return Math.sign(compareStrings(a, b));
  if (!isNumeric(a) || !isNumeric(b)) {
    throw new TypeError(`${operation}: cannot order ${describe(b)} and ${describe(a)} without a compare function`);
  }
  if (a < b) return -1;
  if (a > b) return 1;
  return Number(Number.isNaN(b)) - Number(Number.isNaN(a));
}

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}
