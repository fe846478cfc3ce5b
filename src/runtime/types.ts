// These types are structural on purpose: with no private member or unique symbol in them,
// the types of two installed copies of the runtime are assignable to each other.

/** What Go's element type says: the zero value, the size that growth rounds by, and how a number wraps. */
export interface Kind<T> {
  /** The type as Go spells it, such as `[]int32`. */
  readonly name: string;
  /** The size of one element in bytes, as in Go on a 64-bit machine. */
  readonly size: number;
  /** Returns the zero value. A struct's is a new object each time. */
  zero(): T;
}

/** The kind of a struct, from `kind.struct`. */
export interface StructKind<T> extends Kind<T> {
  /** Returns a plain, mutable object. Fields left out are zero; those given are shared, not copied. */
  of(values?: Partial<T>): T;
}

/** A struct field with a tag, from `field`. */
export interface Field<T> {
  readonly kind: Kind<T>;
  readonly tag: string;
}

/** A piece of JSON kept as text, as `JSON.rawJSON` makes. Here it may also be an array or an object. */
export interface RawJson {
  readonly rawJSON: string;
}

/** How `kind.custom` turns a value into one that JSON can hold, and back. */
export interface Conversion<T, Wire> {
  encode: (value: T) => Wire;
  /** Throw to refuse a value. */
  decode: (wire: Wire) => T;
  /** The zero value, or a function that makes one. Give a function if it is mutable. */
  zero: (() => T) | T;
  /** What `omitzero` omits. By default, a value that is written as the zero value is. */
  isZero?: (value: T) => boolean;
}

export type TimeFormat = "rfc3339" | "date" | "unix" | "unixmilli";
export type BytesFormat = "base64" | "base64url" | "hex" | "array";

/** The type of a kind's values: `type Order = Infer<typeof Order>`. */
export type Infer<K> = K extends Kind<infer T> ? T : K extends Field<infer T> ? T : never;

/** A slice that cannot be written or appended to through this reference. Others may still share its storage. */
export interface ReadonlySlice<T> extends Iterable<T> {
  /** The same as `len(s)`. */
  readonly length: number;
  /** Go's `s[index]`. Throws `SliceError` unless `0 <= index < len`. */
  get(index: number): T;
  /** As on an array: a negative index counts from the end, and one out of range gives `undefined`. */
  at(index: number): T | undefined;
  /** Go's `s[low:high:max]`. Shares storage. `high` may pass len, up to cap. A slice of nil is nil. */
  slice(low?: number, high?: number, max?: number): ReadonlySlice<T>;
  /** The first index whose element is `===` to `value`, or -1. */
  indexOf(value: T, fromIndex?: number): number;
  /** Whether an element equals `value`. As on an array, it finds `NaN`. */
  includes(value: T, fromIndex?: number): boolean;
  /** The first element that passes `test`, or `undefined`. */
  find<U extends T>(test: (value: T, index: number) => value is U): U | undefined;
  find(test: (value: T, index: number) => unknown): T | undefined;
  /** Go's `slices.IndexFunc`: the index of the first element that passes `test`, or -1. */
  findIndex(test: (value: T, index: number) => unknown): number;
  /** Go's `slices.ContainsFunc`: whether any element passes `test`. */
  some(test: (value: T, index: number) => unknown): boolean;
  /** Whether no element fails `test`. */
  every(test: (value: T, index: number) => unknown): boolean;
  /** The results of `transform` in new storage: cap = len, never nil. Structs keep their JSON tags there. */
  map<U>(transform: (value: T, index: number) => U): Slice<U>;
  /** The elements that pass `test`, in new storage of the same kind: cap = len, never nil. */
  filter<U extends T>(test: (value: T, index: number) => value is U): Slice<U>;
  filter(test: (value: T, index: number) => unknown): Slice<T>;
  /** As on an array. */
  join(separator?: string): string;
  /** Copies the elements into a new array. */
  toArray(): T[];
  /** Go's `for i, v := range s`. Each element is read from the shared storage when its turn comes. */
  entries(): IterableIterator<[number, T]>;
  /** Go's `for _, v := range s`. Each element is read from the shared storage when its turn comes. */
  [Symbol.iterator](): IterableIterator<T>;
  /** What `JSON.stringify` writes: `null` for nil, base64 for bytes, otherwise a copy of the elements. */
  toJSON(): unknown;
  /** As Go's `fmt.Sprint` prints it: `[1 2 3]`. */
  toString(): string;
}

/** An immutable header (store, offset, length, capacity) over shared, mutable storage. */
export interface Slice<T> extends ReadonlySlice<T> {
  /** Go's `s[index] = value`. Every slice that shares the element sees the write. */
  set(index: number, value: T): void;
  /** Go's `s[low:high:max]`. Shares storage. `high` may pass len, up to cap. A slice of nil is nil. */
  slice(low?: number, high?: number, max?: number): Slice<T>;
}
