import { type Cells, MAX_PRESIZED_ARRAY, NO_CELLS, SMALL_STORE, plainCells, smallCells, typedCells } from "./cells.js";
import { type ElementKind, inferKind, needsOwnZero } from "./element-kind.js";
import {
  type Reader,
  getBorrowed,
  getBytes,
  getFloat64,
  getInt32,
  getOtherTyped,
  getPlain,
  listFloats,
  listInt32s,
} from "./readers.js";

// The layouts: how the cells are held. The first four are plain arrays.
const PLAIN = 0;
const PLAIN_WRAPPING = 1;
const PLAIN_UNTYPED = 2;
const PLAIN_BORROWED = 3;
const FLOAT64 = 4;
const BYTES = 5;
const INT32 = 6;
const OTHER_TYPED = 7;
/** 8-byte numbers that so far all fit an `Int32Array`, which halves the memory that growth must clear and copy. */
const NARROWED = 8;
const READERS = [getPlain, getPlain, getPlain, getBorrowed, getFloat64, getBytes, getInt32, getOtherTyped, getInt32];

type Origin = "nil" | "allocated" | "borrowed";

/** The backing array that slices share. Indexes are absolute and already checked. */
export class Store {
  declare cells: Cells;
  declare layout: number;
  declare reader: Reader;
  declare kind: ElementKind;
  declare readonly origin: Origin;

  constructor(cells: Cells, layout: number, kind: ElementKind, origin: Origin) {
    this.cells = cells;
    this.layout = layout;
    this.reader = READERS[layout]!;
    this.kind = kind;
    this.origin = origin;
  }

  /** `JSON.stringify` calls `toJSON` once for each value, so it takes a slice that one returns for a plain object. */
  toJSON(): never {
    throw new TypeError("A toJSON method returned a slice, which JSON.stringify cannot write. Return slice.toJSON()");
  }

  get isNil(): boolean {
    return this.origin === "nil";
  }

  /** Whether the cells are the user's, so that another store may lie over the same memory. */
  get isBorrowed(): boolean {
    return this.origin === "borrowed";
  }

  get isTyped(): boolean {
    return this.layout >= FLOAT64;
  }

  // The branches of `read` and `write` look alike on purpose. The engine specialises each place
  // in the source for the arrays it has met there, and one place that met them all would be slow.
  read(index: number): unknown {
    const { cells, layout } = this;
    if (layout === FLOAT64) return cells[index];
    if (layout < PLAIN_BORROWED) return cells[index];
    if (layout === PLAIN_BORROWED) return cells[index];
    if (layout === BYTES) return cells[index];
    if (layout === INT32 || layout === NARROWED) return cells[index];
    return cells[index];
  }

  write(index: number, value: unknown): void {
    const { cells, layout } = this;
    if (layout === PLAIN) cells[index] = value;
    else if (layout === NARROWED && isInt32(value)) cells[index] = value;
    else if (layout === FLOAT64 && typeof value === "number") cells[index] = value;
    else if (layout === BYTES) cells[index] = value;
    else this.writeOther(index, value);
  }

  /** Apart from `write`, to keep that small enough to inline. */
  private writeOther(index: number, value: unknown): void {
    const { cells, layout, kind } = this;
    if (layout === INT32) cells[index] = value;
    else if (layout === PLAIN_BORROWED) cells[index] = value;
    else if (layout === PLAIN_WRAPPING) cells[index] = kind.wrap!(value as never);
    else if (layout === OTHER_TYPED) cells[index] = kind.wrap!(value as never);
    else this.writeReshaping(index, value);
  }

  /** Writes a value that the cells, as they are, cannot hold. */
  private writeReshaping(index: number, value: unknown): void {
    if (this.layout === PLAIN_UNTYPED) this.adopt(inferKind(value));
    else if (this.layout === NARROWED) this.widen();
    // A slice that began with a number may be a slice of a union.
    else if (this.kind.isInferred) this.become(new Store(Array.from(this.cells), PLAIN, this.kind, "allocated"));
    else return this.write(index, Number(value));
    this.write(index, value);
  }

  private widen(): void {
    const wide = allocate(this.kind, this.cells.length);
    (wide.cells as Float64Array).set(this.cells as Int32Array);
    this.become(wide);
  }

  /** Gives a kind to a store that was allocated before it had any element. */
  private adopt(kind: ElementKind): void {
    this.become(allocate(kind, this.cells.length));
  }

  private become({ cells, layout, reader, kind }: Store): void {
    this.cells = cells;
    this.layout = layout;
    this.reader = reader;
    this.kind = kind;
  }

  /** A new, larger store that begins with `count` of these cells. */
  moved(start: number, count: number, kind: ElementKind, capacity: number): Store {
    if (capacity > SMALL_STORE || kind.isByte || needsOwnZero(kind) || this.layout > PLAIN_WRAPPING) {
      return this.movedToAnyLayout(start, count, kind, capacity);
    }
    // Most slices are small and spend their time here, so the cells are copied with no dispatch on the layout.
    const source = this.cells;
    const isNumber = kind.family === "float" || kind.family === "int";
    const cells = smallCells(capacity, isNumber ? 0 : kind.zero());
    for (let index = 0; index < count; index++) cells[index] = source[start + index];
    return new Store(cells, plainLayout(kind), kind, "allocated");
  }

  private movedToAnyLayout(start: number, count: number, kind: ElementKind, capacity: number): Store {
    // Numbers that do not fit widen the new store as they are copied, and it stays wide from then on.
    const mayNarrow = capacity > SMALL_STORE && kind.typedArray === Float64Array && this.layout !== FLOAT64;
    const grown = mayNarrow
      ? new Store(typedCells(Int32Array, capacity), NARROWED, kind, "allocated")
      : allocate(kind, capacity, count);
    grown.copyFrom(0, this, start, count);
    return grown;
  }

  /** Copies `count` cells of `source`, which may overlap their destination. */
  copyFrom(at: number, source: Store, start: number, count: number): void {
    if (source.layout === PLAIN_UNTYPED) return this.zero(at, at + count);
    if (this.layout === PLAIN_UNTYPED) this.adopt(source.kind);
    if (this.layout === NARROWED && source.isTyped && source.layout !== NARROWED) this.widen();
    const areTyped = this.isTyped && source.isTyped && this.holdsBigints === source.holdsBigints;
    // For a few cells a loop beats making a subarray. But only `set` can tell whether two views of a buffer overlap.
    if (areTyped && (count > 24 || this.isBorrowed || source.isBorrowed)) {
      const cells = source.cells as Uint8Array;
      (this.cells as Uint8Array).set(count === cells.length ? cells : cells.subarray(start, start + count), at);
    } else if (this.cells === source.cells && at > start) {
      for (let index = count - 1; index >= 0; index--) this.write(at + index, source.read(start + index));
    } else {
      for (let index = 0; index < count; index++) this.write(at + index, source.read(start + index));
    }
  }

  private get holdsBigints(): boolean {
    return this.kind.family === "bigint";
  }

  readAll(start: number, count: number): unknown[] {
    const { cells, layout } = this;
    if (layout < PLAIN_BORROWED) return (cells as unknown[]).slice(start, start + count);
    if (count <= MAX_PRESIZED_ARRAY) {
      if (layout === FLOAT64) return listFloats(cells, start, count);
      if (layout === NARROWED || layout === INT32) return listInt32s(cells, start, count);
    }
    const values: unknown[] = [];
    for (let index = 0; index < count; index++) values.push(this.read(start + index));
    return values;
  }

  zero(start: number, end: number): void {
    const { kind, cells } = this;
    if (!needsOwnZero(kind)) cells.fill(kind.zero(), start, end);
    else for (let index = start; index < end; index++) cells[index] = kind.zero();
  }
}

export function nilStore(kind: ElementKind): Store {
  return (kind.nilStore ??= new Store(NO_CELLS, PLAIN, kind, "nil")) as Store;
}

/** A store over an array that exists already. */
export function borrow(cells: Cells, kind: ElementKind): Store {
  return new Store(cells, Array.isArray(cells) ? PLAIN_BORROWED : typedLayout(kind), kind, "borrowed");
}

/** A new store of zero values. The caller will fill the first `reserved` cells, so no struct is built for those. */
export function allocate(kind: ElementKind, capacity: number, reserved = 0): Store {
  if (needsTypedCells(kind, capacity)) {
    return new Store(typedCells(kind.typedArray!, capacity), typedLayout(kind), kind, "allocated");
  }
  return new Store(plainCells(kind, capacity, reserved), plainLayout(kind), kind, "allocated");
}

/** A new store that holds a copy of `count` values, which are of the kind and within its width. */
export function allocateFrom(kind: ElementKind, values: readonly unknown[], start: number, count: number): Store {
  if (count <= MAX_PRESIZED_ARRAY && !needsTypedCells(kind, count)) {
    return new Store(values.slice(start, start + count), plainLayout(kind), kind, "allocated");
  }
  const store = allocate(kind, count, count);
  for (let index = 0; index < count; index++) store.write(index, values[start + index]);
  return store;
}

/** Bytes are always typed, so that `bytesOf` can share them. */
function needsTypedCells(kind: ElementKind, capacity: number): boolean {
  return kind.typedArray !== undefined && (capacity > SMALL_STORE || kind.isByte);
}

function plainLayout(kind: ElementKind): number {
  if (kind.wrap) return PLAIN_WRAPPING;
  return kind.family === "untyped" ? PLAIN_UNTYPED : PLAIN;
}

function typedLayout(kind: ElementKind): number {
  if (!kind.wrap) return FLOAT64;
  if (kind.isByte) return BYTES;
  return kind.name === "int32" ? INT32 : OTHER_TYPED;
}

function isInt32(value: unknown): boolean {
  return typeof value === "number" && (value | 0) === value && !Object.is(value, -0);
}
