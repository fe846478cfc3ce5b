// `Slice.get`, once for each way a store holds its cells. The copies are alike on purpose: the engine specialises
// a function for the arrays it has met, and one function that met them all was six times slower than indexing.
// A call of `get` inlines just the copy that its own slices use.
import { indexError } from "../support/errors.js";
import type { Cells } from "./cells.js";

export type Reader = (this: { store: { cells: Cells }; offset: number; count: number }, index: number) => unknown;

export const getPlain: Reader = function (index) {
  if (index !== (index | 0) || index < 0 || index >= this.count) throw indexError(index, this.count);
  return this.store.cells[this.offset + index];
};

export const getBorrowed: Reader = function (index) {
  if (index !== (index | 0) || index < 0 || index >= this.count) throw indexError(index, this.count);
  return this.store.cells[this.offset + index];
};

export const getFloat64: Reader = function (index) {
  if (index !== (index | 0) || index < 0 || index >= this.count) throw indexError(index, this.count);
  return this.store.cells[this.offset + index];
};

export const getBytes: Reader = function (index) {
  if (index !== (index | 0) || index < 0 || index >= this.count) throw indexError(index, this.count);
  return this.store.cells[this.offset + index];
};

export const getInt32: Reader = function (index) {
  if (index !== (index | 0) || index < 0 || index >= this.count) throw indexError(index, this.count);
  return this.store.cells[this.offset + index];
};

export const getOtherTyped: Reader = function (index) {
  if (index !== (index | 0) || index < 0 || index >= this.count) throw indexError(index, this.count);
  return this.store.cells[this.offset + index];
};

// `toArray`, in two copies for the same reason.
export function listFloats(cells: Cells, start: number, count: number): unknown[] {
  // Begun with a fraction, or the engine would allocate it twice: for whole numbers, then for any.
  const values: unknown[] = [0.5];
  values.length = count;
  for (let index = 0; index < count; index++) values[index] = cells[start + index];
  return values;
}

export function listInt32s(cells: Cells, start: number, count: number): unknown[] {
  const values = new Array<unknown>(count);
  for (let index = 0; index < count; index++) values[index] = cells[start + index];
  return values;
}
