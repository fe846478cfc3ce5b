import { float32, float64, int8, int16, int32, int64, uint8, uint16, uint32, uint64 } from "../kinds/scalars.js";
import { type Cells, MAX_ELEMENTS } from "../storage/cells.js";
import { type ElementKind, UNTYPED, inferKind, optionalKind, requireKind } from "../storage/element-kind.js";
import { Header, headerHolding, nilHeader, zeroedHeader, isHeader } from "../storage/header.js";
import { borrow } from "../storage/store.js";
import { SliceError, describe, requireCount, tagOf } from "../support/errors.js";
import { encodeUtf8 } from "../support/utf8.js";
import type { Kind, Slice } from "../types.js";

type NumberArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array;

const KIND_OF_TYPED_ARRAY: Record<string, Kind<unknown> | undefined> = {
  Int8Array: int8,
  Uint8Array: uint8,
  Uint8ClampedArray: uint8,
  Int16Array: int16,
  Uint16Array: uint16,
  Int32Array: int32,
  Uint32Array: uint32,
  Float32Array: float32,
  Float64Array: float64,
  BigInt64Array: int64,
  BigUint64Array: uint64,
};

// A slice with no elements holds no zero value. So where a `Slice<T>` is wanted, `kind.ref<T>()` gives one, not a
// `Slice<T | null>`: `Element` is taken from what is wanted, and is otherwise the kind's own type.

/** Go's `var s []T`: a slice with no storage, on which every operation works. JSON writes it as `null`. */
export function nil<T, Element extends T = T>(kind: Kind<T>): Slice<Element>;
export function nil<T>(kind?: Kind<T>): Slice<T>;
export function nil<T>(kind?: Kind<T>): Slice<T> {
  return nilHeader(optionalKind("nil", kind));
}

/** Go's `[]T{}`: no elements and no storage to share, but not nil. JSON writes it as `[]`. */
export function empty<T, Element extends T = T>(kind: Kind<T>): Slice<Element>;
export function empty<T>(kind?: Kind<T>): Slice<T>;
export function empty<T>(kind?: Kind<T>): Slice<T> {
  return zeroedHeader(optionalKind("empty", kind), 0);
}

/** Go's `[]T{a, b, c}`, in new storage: cap = len, never nil. */
export function sliceOf<T>(...items: T[]): Slice<T> {
  return headerHolding(items, UNTYPED);
}

/** Go's `make([]T, length, capacity)`, in new storage. Each element is its own zero value. */
export function make<T, Element extends T = T>(kind: Kind<T>, length: 0, capacity?: number): Slice<Element>;
export function make<T>(kind: Kind<T | null>, length: 0, capacity?: number): Slice<T>;
export function make<T>(kind: Kind<T>, length: number, capacity?: number): Slice<T>;
export function make<T>(kind: Kind<T>, length: number, capacity: number = length): Slice<T> {
  const elementKind = requireKind("make", kind);
  requireCount("make", "len", length);
  requireCount("make", "cap", capacity);
  if (length > capacity) throw new SliceError(`make: len ${length} is larger than cap ${capacity}`);
  return zeroedHeader(elementKind, length, capacity);
}

/** Copies `items` into new storage: cap = len, never nil. With `kind.byte`, a string gives its UTF-8 bytes. */
export function from<T>(items: Iterable<T>, kind?: Kind<T>): Slice<T>;
export function from(text: string, kind: Kind<number>): Slice<number>;
export function from(items: Iterable<unknown>, kind?: Kind<unknown>): Slice<unknown> {
  const wanted = optionalKind("from", kind);
  const source = sourceOf("from", items, wanted);
  const copied = zeroedHeader(wanted.family === "untyped" ? source.kind : wanted, source.length);
  copied.copyFrom(0, source, source.length);
  return copied;
}

/** Go's `array[:]`. Shares storage with the array or typed array, whose length must not change afterwards. */
export function view(array: NumberArray): Slice<number>;
export function view(array: BigInt64Array | BigUint64Array): Slice<bigint>;
export function view<T>(array: T[]): Slice<T>;
export function view(array: Cells): Slice<unknown> {
  const header = sharing(array);
  if (header) return header;
  throw new TypeError(`view: expected an array or a typed array, got ${describe(array)}`);
}

function sharing<T>(array: unknown): Header<T> | undefined {
  let cells = array as Cells;
  let kind: ElementKind | undefined;
  if (Array.isArray(array)) kind = array.length > 0 ? inferKind(array[0]) : UNTYPED;
  else if (ArrayBuffer.isView(array)) {
    kind = KIND_OF_TYPED_ARRAY[tagOf(array)] as ElementKind | undefined;
    // A Buffer or a clamped array has methods and arithmetic of its own.
    if (kind?.isByte) cells = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  }
  if (!kind) return undefined;
  if (cells.length > MAX_ELEMENTS) {
    throw new SliceError(`len ${cells.length} out of range: a slice holds at most ${MAX_ELEMENTS} elements`);
  }
  return new Header(borrow(cells, kind), 0, cells.length, cells.length);
}

/** `items` as a slice to copy from, into one of kind `target`. It shares their storage where it can. */
export function sourceOf<T>(operation: string, items: Iterable<T>, target: ElementKind): Header<T> {
  if (isHeader(items)) return items as Header<T>;
  if (typeof items === "string" && !target.isInferred && target.typedArray) {
    if (target.isByte) return sharing(encodeUtf8(items))!;
    if (target.name === "int32") return sharing(Array.from(items as string, (rune) => rune.codePointAt(0)))!;
    throw new TypeError(`${operation}: a string gives bytes or runes, not ${target.name}`);
  }
  if (typeof (items as Partial<Iterable<T>> | null | undefined)?.[Symbol.iterator] !== "function") {
    throw new TypeError(`${operation}: expected a slice or another iterable, got ${describe(items)}`);
  }
  // A slice without a kind takes it from its first element, not from the width of a typed array.
  const canShare = Array.isArray(items) || target.family !== "untyped";
  return (canShare ? sharing<T>(items) : undefined) ?? sharing<T>(Array.from(items))!;
}
