import { SliceError } from "../support/errors.js";
import { type ElementKind, type TypedArrayClass, needsOwnZero } from "./element-kind.js";

/** A plain array or a typed array. */
export interface Cells {
  [index: number]: unknown;
  readonly length: number;
  fill(value: unknown, start?: number, end?: number): unknown;
}

/** Keeps every offset a small integer to the engine. */
export const MAX_ELEMENTS = 2 ** 31 - 1;
/** Past these, V8 ends the process instead of throwing. */
const MAX_PLAIN_ELEMENTS = 2 ** 27 - 8;
const MAX_STRUCT_ELEMENTS = 2 ** 25;
/** Past this, `new Array(length)` is a slow hash table. */
export const MAX_PRESIZED_ARRAY = 2 ** 25;
/** A typed array costs as much to allocate as a plain array of about this many elements. */
export const SMALL_STORE = 128;

export function typedCells(typedArray: TypedArrayClass, capacity: number): Cells {
  if (capacity > MAX_ELEMENTS) throw tooLarge(capacity, MAX_ELEMENTS);
  try {
    return new typedArray(capacity) as Uint8Array;
  } catch (cause) {
    throw new SliceError(`cap ${capacity} out of range: there is no memory for it`, { cause });
  }
}

export function plainCells(kind: ElementKind, capacity: number, reserved = 0): unknown[] {
  const limit = needsOwnZero(kind) ? MAX_STRUCT_ELEMENTS : MAX_PLAIN_ELEMENTS;
  if (capacity > limit) throw tooLarge(capacity, limit);
  if (capacity > MAX_PRESIZED_ARRAY) {
    return plainCells(kind, MAX_PRESIZED_ARRAY).concat(plainCells(kind, capacity - MAX_PRESIZED_ARRAY));
  }
  if (needsOwnZero(kind)) {
    const structs = capacity > SMALL_STORE ? new Array<unknown>(capacity).fill(null) : smallCells(capacity, null);
    for (let index = reserved; index < capacity; index++) structs[index] = kind.zero();
    return structs;
  }
  return capacity > SMALL_STORE ? new Array<unknown>(capacity).fill(kind.zero()) : smallCells(capacity, kind.zero());
}

// The engine gives an array an inner shape that depends on what it holds, and code that meets many shapes is slow.
// Starting each with a null gives them all one shape. The first capacities are literals, which are allocated inline.
const BLANK = Array.from({ length: SMALL_STORE }, (): unknown => null);
export const NO_CELLS = BLANK.slice(0, 0);

export function smallCells(capacity: number, zero: unknown): unknown[] {
  let cells: unknown[];
  if (capacity === 1 || capacity === 2) cells = [null, zero];
  else if (capacity === 4) cells = [null, zero, zero, zero];
  else if (capacity === 8) cells = [null, zero, zero, zero, zero, zero, zero, zero];
  else return filledCells(capacity, zero);
  if (capacity === 1) cells.pop();
  cells[0] = zero;
  return cells;
}

function filledCells(capacity: number, zero: unknown): unknown[] {
  if (capacity === 0) return NO_CELLS;
  const cells = BLANK.slice(0, capacity);
  for (let index = 0; index < capacity; index++) cells[index] = zero;
  return cells;
}

function tooLarge(capacity: number, limit: number): SliceError {
  return new SliceError(`cap ${capacity} out of range: a slice of this kind holds at most ${limit} elements`);
}
