import type { Cells } from "../storage/cells.js";
import { Header, headerOf } from "../storage/header.js";
import { requireFunction } from "../support/errors.js";
import type { ReadonlySlice } from "../types.js";

type Test<T> = (a: T, b: T) => unknown;

/**
 * Whether the two have the same length and equal elements, by `===` or by `areEqual`. Nil equals empty; storage and
 * capacity do not count. A number for `areEqual` is ignored, so that a bound `equal` can be an array's callback.
 */
export function equal<A, B>(a: ReadonlySlice<A>, b: ReadonlySlice<B>, areEqual: (a: A, b: B) => unknown): boolean;
export function equal<T>(a: ReadonlySlice<T>, b: ReadonlySlice<T>, areEqual?: Test<T> | number): boolean;
export function equal<T>(a: ReadonlySlice<T>, b: ReadonlySlice<T>, test?: Test<T> | number): boolean {
  const areEqual = typeof test === "number" ? undefined : test;
  const first = headerOf("equal", a);
  const second = headerOf("equal", b);
  if (areEqual !== undefined) requireFunction("equal", areEqual);
  if (first.length !== second.length) return false;
  // Only for speed, so a slice from another copy of the runtime can do without.
  if (!areEqual && first.store.isTyped && second.store.isTyped && first instanceof Header && second instanceof Header) {
    const left = first.toCells();
    const right = second.toCells();
    return loopFor(left, right)(left, first.offset, first.offset + first.length, right, second.offset);
  }
  for (let index = 0; index < first.length; index++) {
    if (areEqual ? !areEqual(a.get(index), b.get(index)) : a.get(index) !== b.get(index)) return false;
  }
  return true;
}

type Loop = (a: Cells, aStart: number, aEnd: number, b: Cells, bStart: number) => boolean;

function loopFor(a: Cells, b: Cells): Loop {
  if (a instanceof Float64Array && b instanceof Float64Array) return equalFloats;
  if (a instanceof Int32Array && b instanceof Int32Array) return equalInt32s;
  return a instanceof Uint8Array && b instanceof Uint8Array ? equalBytes : equalOthers;
}

// The copies are alike on purpose: the engine specialises each for the arrays that it has met.
const equalFloats: Loop = (a, aStart, aEnd, b, bStart) => {
  for (let i = aStart, j = bStart; i < aEnd; i++, j = (j + 1) | 0) if (a[i] !== b[j]) return false;
  return true;
};

const equalInt32s: Loop = (a, aStart, aEnd, b, bStart) => {
  for (let i = aStart, j = bStart; i < aEnd; i++, j = (j + 1) | 0) if (a[i] !== b[j]) return false;
  return true;
};

const equalBytes: Loop = (a, aStart, aEnd, b, bStart) => {
  for (let i = aStart, j = bStart; i < aEnd; i++, j = (j + 1) | 0) if (a[i] !== b[j]) return false;
  return true;
};

const equalOthers: Loop = (a, aStart, aEnd, b, bStart) => {
  for (let i = aStart, j = bStart; i < aEnd; i++, j = (j + 1) | 0) if (a[i] !== b[j]) return false;
  return true;
};
