import { SLICE_BRAND, isSlice } from "../support/brand.js";
import { boundsError, indexError, notASliceError, requireFunction } from "../support/errors.js";
import type { ReadonlySlice, Slice } from "../types.js";
import type { Cells } from "./cells.js";
import { exposeToDeepEquality } from "./deep-equality.js";
import { type ElementKind, MAPPED, UNTYPED, inferKind } from "./element-kind.js";
import { grownCapacity } from "./growth.js";
import { forwardIndexes } from "./indexing.js";
import { INSPECT, type InspectOptions, type Inspector, inspectSlice } from "./inspect.js";
import { EntryIterator, ValueIterator } from "./iterators.js";
import { makers } from "./makers.js";
import { sprint } from "./sprint.js";
import { type Store, allocate, nilStore } from "./store.js";
import { toJsonValue } from "./to-json.js";

/**
 * The one class behind `Slice`, whose interface documents the public methods.
 *
 * Elements are read only by `get`, the iterator, `toArray`, `toBytes`, `toCells`, `copyFrom` and `appendOne`, and a second
 * header over a store comes only from `window`, `appendOne` and `appendFrom`. The checked build wraps those methods.
 */
export class Header<T> implements Slice<T> {
  // Declared, not `#private` or initialised: either makes a header slower to build, and `get` three times slower.
  declare readonly store: Store;
  declare readonly offset: number;
  declare readonly count: number;
  declare readonly capacity: number;

  constructor(store: Store, offset: number, count: number, capacity: number) {
    this.store = store;
    this.offset = offset;
    this.count = count;
    this.capacity = capacity;
  }

  /** A getter, so that `s.length = 0` fails instead of changing a header that others hold. */
  get length(): number {
    return this.count;
  }

  get kind(): ElementKind {
    return this.store.kind;
  }

  /** A getter, so that each call of `get` is given the reader for its own kind of store. */
  get get(): (index: number) => T {
    return this.store.reader as (index: number) => T;
  }

  set(index: number, value: T): void {
    if (index !== (index | 0) || index < 0 || index >= this.count) throw indexError(index, this.count);
    this.store.write(this.offset + index, value);
  }

  slice(low?: number, high?: number, max?: number): Header<T> {
    const start = low === undefined ? 0 : low;
    const end = high === undefined ? this.count : high;
    const limit = max === undefined ? this.capacity : max;
    const areIntegers = start === (start | 0) && end === (end | 0) && limit === (limit | 0);
    if (!areIntegers || start < 0 || start > end || end > limit || limit > this.capacity) {
      throw boundsError([low, high, max], this.count, this.capacity);
    }
    return this.window(start, (end - start) | 0, (limit - start) | 0);
  }

  /** `slice` for bounds known to be good. */
  window(start: number, length: number, capacity: number): Header<T> {
    return new Header(this.store, this.offset + start, length, capacity);
  }

  appendOne(value: T): Header<T> {
    const { store, offset, count, capacity } = this;
    if (count === capacity) return this.appendGrowing(value);
    store.write(offset + count, value);
    return new Header(store, offset, count + 1, capacity);
  }

  private appendGrowing(value: T): Header<T> {
    const { store, offset, count } = this;
    const kind = store.kind.family === "untyped" ? inferKind(value) : store.kind;
    const capacity = grownCapacity(count, count + 1, kind.size);
    const grown = store.moved(offset, count, kind, capacity);
    grown.write(count, value);
    return new Header(grown, 0, count + 1, capacity | 0);
  }

  appendFrom(items: Header<T>): Header<T> {
    const count = items.length;
    if (count === 0) return this;
    const length = this.count + count;
    const longer =
      length <= this.capacity
        ? this.window(0, length, this.capacity)
        : this.regrown(length, this.kind.family === "untyped" ? items.kind : this.kind);
    longer.copyFrom(this.count, items, count);
    return longer;
  }

  /** A copy of `length` elements, more than fit here, in a store as large as Go would make it. */
  regrown(length: number, kind: ElementKind): Header<T> {
    const capacity = grownCapacity(this.capacity, length, kind.size);
    const grown = new Header<T>(allocate(kind, capacity, this.count), 0, length | 0, capacity | 0);
    grown.copyFrom(0, this, this.count);
    return grown;
  }

  /** Copies the first `count` elements of `source` to index `at`. */
  copyFrom(at: number, source: Header<T>, count: number): void {
    if (count > 0) this.store.copyFrom(this.offset + at, source.store, source.offset, count);
  }

  zero(start: number, end: number): void {
    this.store.zero(this.offset + start, this.offset + end);
  }

  toNil(): Header<T> {
    return nilHeader(this.kind);
  }

  toArray(): T[] {
    return this.store.readAll(this.offset, this.count) as T[];
  }

  /** The storage of a byte slice, shared. */
  toBytes(): Uint8Array {
    if (!this.store.isTyped) return new Uint8Array(0);
    return (this.store.cells as Uint8Array).subarray(this.offset, this.offset + this.count);
  }

  /** The whole store's cells, for a loop that is about to read this slice's part of them. */
  toCells(): Cells {
    return this.store.cells;
  }

  at(index: number): T | undefined {
    const whole = Math.trunc(index) || 0;
    const position = whole < 0 ? whole + this.count : whole;
    return position >= 0 && position < this.count ? this.get(position) : undefined;
  }

  indexOf(value: T, fromIndex = 0): number {
    for (let index = this.searchStart(fromIndex); index < this.count; index++) {
      if (this.get(index) === value) return index;
    }
    return -1;
  }

  includes(value: T, fromIndex = 0): boolean {
    if (!Number.isNaN(value)) return this.indexOf(value, fromIndex) >= 0;
    for (let index = this.searchStart(fromIndex); index < this.count; index++) {
      if (Number.isNaN(this.get(index))) return true;
    }
    return false;
  }

  private searchStart(fromIndex: number): number {
    const whole = Math.trunc(fromIndex) || 0;
    return whole < 0 ? Math.max(0, whole + this.count) : whole;
  }

  find<U extends T>(test: (value: T, index: number) => value is U): U | undefined;
  find(test: (value: T, index: number) => unknown): T | undefined;
  find(test: (value: T, index: number) => unknown): T | undefined {
    const index = this.search("find", test, true);
    return index < 0 ? undefined : this.get(index);
  }

  findIndex(test: (value: T, index: number) => unknown): number {
    return this.search("findIndex", test, true);
  }

  some(test: (value: T, index: number) => unknown): boolean {
    return this.search("some", test, true) >= 0;
  }

  every(test: (value: T, index: number) => unknown): boolean {
    return this.search("every", test, false) < 0;
  }

  private search(operation: string, test: (value: T, index: number) => unknown, wanted: boolean): number {
    requireFunction(operation, test);
    for (let index = 0; index < this.count; index++) {
      if (Boolean(test(this.get(index), index)) === wanted) return index;
    }
    return -1;
  }

  map<U>(transform: (value: T, index: number) => U): Slice<U> {
    requireFunction("map", transform);
    const results: U[] = [];
    const { kind } = this;
    const element = (kind.family === "ref" && kind.inner?.()) || kind;
    let areSame = !kind.isInferred;
    for (let index = 0; index < this.count; index++) {
      const value = this.get(index);
      // An object literal has its tags only from this slice, which it may be about to leave.
      if (element.family === "struct" && typeof value === "object" && value && !makers().get(value))
        makers().set(value, element);
      const result = transform(value, index);
      areSame &&= (result as unknown) === value;
      results.push(result);
    }
    if (!results.some((result) => typeof result === "object")) return headerHolding(results, UNTYPED);
    return headerHolding(results, areSame ? kind : isSlice(results[0]) ? UNTYPED : MAPPED);
  }

  filter<U extends T>(test: (value: T, index: number) => value is U): Slice<U>;
  filter(test: (value: T, index: number) => unknown): Slice<T>;
  filter(test: (value: T, index: number) => unknown): Slice<T> {
    requireFunction("filter", test);
    const kept: T[] = [];
    for (let index = 0; index < this.count; index++) {
      const value = this.get(index);
      if (test(value, index)) kept.push(value);
    }
    return headerHolding(kept, this.kind);
  }

  join(separator?: string): string {
    return this.toArray().join(separator);
  }

  entries(): IterableIterator<[number, T]> {
    return new EntryIterator(this);
  }

  [Symbol.iterator](): IterableIterator<T> {
    return new ValueIterator(this);
  }

  toJSON(): unknown {
    return toJsonValue(this);
  }

  toString(): string {
    return sprint(this);
  }

  [INSPECT](depth: number | null, options: InspectOptions, inspect?: Inspector): unknown {
    return inspectSlice(this, depth, options, inspect);
  }
}

Object.defineProperty(Header.prototype, SLICE_BRAND, { value: true });
// Test runners print a value under the name of its class.
Object.defineProperty(Header, "name", { value: "Slice" });
exposeToDeepEquality(Header);
forwardIndexes(Header.prototype);

export const isHeader = isSlice as (value: unknown) => boolean as (value: unknown) => value is Header<unknown>;

export function headerOf<T>(operation: string, slice: ReadonlySlice<T>): Header<T> {
  // Not `isHeader`: that meets values of every shape, which makes its lookup slow. This one meets only slices.
  if ((slice as { [SLICE_BRAND]?: true } | null | undefined)?.[SLICE_BRAND]) return slice as Header<T>;
  throw notASliceError(operation, slice);
}

export function nilHeader<T>(kind: ElementKind): Header<T> {
  return new Header(nilStore(kind), 0, 0, 0);
}

export function zeroedHeader<T>(kind: ElementKind, length: number, capacity = length): Header<T> {
  return new Header(allocate(kind, capacity), 0, length | 0, capacity | 0);
}

/** A copy of `values` with cap = len. */
export function headerHolding<T>(values: ArrayLike<T>, kind: ElementKind): Header<T> {
  const mustInfer = kind.family === "untyped" && values.length > 0;
  const store = allocate(mustInfer ? inferKind(values[0]) : kind, values.length, values.length);
  for (let index = 0; index < values.length; index++) store.write(index, values[index]);
  return new Header(store, 0, values.length, values.length);
}
