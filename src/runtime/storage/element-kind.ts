import { isSlice } from "../support/brand.js";
import { describe } from "../support/errors.js";
import type { BytesFormat, Kind } from "../types.js";

const KIND_BRAND = Symbol.for("slicecheck.kind.1");

type Scalar = "int" | "bigint" | "float" | "string" | "bool";
/** `untyped` is the kind of a slice that was given none and has had no element yet. */
export type Family = Scalar | "ref" | "slice" | "array" | "map" | "struct" | "custom" | "raw" | "untyped";

export interface StructField {
  readonly key: string;
  readonly kind: ElementKind;
  readonly tag: Tag;
}

/** A field's `json` tag. */
export interface Tag {
  name: string;
  /** Whether the tag gave the name, which wins it a tie between inlined fields. */
  isNamed: boolean;
  isSkipped: boolean;
  isInline: boolean;
  omitEmpty: boolean;
  omitZero: boolean;
  /** The `string` option: a number, boolean or string is written inside a JSON string. */
  isQuoted: boolean;
  /** Undefined leaves it to the call's option. */
  nilAsEmpty: boolean | undefined;
  /** Undefined leaves it to the call's option. */
  ignoresCase: boolean | undefined;
}

/** Turns a custom kind's values into those of its `inner`, and back. */
export interface Converter {
  encode(value: unknown): unknown;
  decode(wire: unknown, isStrict: boolean): unknown;
  isZero: ((value: unknown) => boolean) | undefined;
  /** Whether the functions are the runtime's own, and so have no effects. */
  isBuiltIn: boolean;
}

export type TypedArrayClass = new (length: number) => ArrayBufferView;

interface Traits<T> {
  family: Family;
  name: string;
  size: number;
  alignment?: number;
  zero: () => T;
  isInferred?: boolean;
  typedArray?: TypedArrayClass;
  wrap?: (value: T) => T;
  shorten?: (value: number) => number;
  inner?: () => ElementKind;
  fields?: readonly StructField[];
  format?: BytesFormat;
  length?: number;
  key?: ElementKind;
  converter?: Converter;
}

/** The inside of a `Kind`. Compare kinds by their traits: one from another copy of the runtime is another object. */
export class ElementKind<T = unknown> implements Kind<T> {
  declare readonly family: Family;
  declare readonly name: string;
  declare readonly size: number;
  declare readonly alignment: number;
  declare readonly zero: () => T;
  /** Guessed from a first element, so later elements may be of any type. */
  declare readonly isInferred: boolean;
  /** What holds a large store of this kind. */
  declare readonly typedArray: TypedArrayClass | undefined;
  /** Brings a number into a fixed width. */
  declare readonly wrap: ((value: never) => T) | undefined;
  /** Gives a float the fewest digits that its width needs. */
  declare readonly shorten: ((value: number) => number) | undefined;
  /** What a container holds, a reference points to, or a custom kind is written as. Lazy, so kinds can recur. */
  declare readonly inner: (() => ElementKind) | undefined;
  declare readonly fields: readonly StructField[];
  /** How `kind.bytes` is written. */
  declare readonly format: BytesFormat | undefined;
  /** The length of an array. */
  declare readonly length: number | undefined;
  /** The kind of a map's keys, unless they are strings. */
  declare readonly key: ElementKind | undefined;
  declare readonly converter: Converter | undefined;
  declare readonly isByte: boolean;
  /** What every nil slice of this kind points to, made on first use. */
  nilStore: object | undefined;

  constructor(traits: Traits<T>) {
    this.family = traits.family;
    this.name = traits.name;
    this.size = traits.size;
    this.alignment = traits.alignment ?? Math.min(traits.size, 8);
    this.zero = traits.zero;
    this.isInferred = traits.isInferred ?? false;
    this.typedArray = traits.typedArray;
    this.wrap = traits.wrap;
    this.shorten = traits.shorten;
    this.inner = traits.inner;
    this.fields = traits.fields ?? [];
    this.format = traits.format;
    this.length = traits.length;
    this.key = traits.key;
    this.converter = traits.converter;
    this.isByte = traits.name === "uint8";
  }

  get [KIND_BRAND](): true {
    return true;
  }
}

export function isKind(value: unknown): value is ElementKind {
  return (value as { [KIND_BRAND]?: true } | null | undefined)?.[KIND_BRAND] === true;
}

/** Whether the zero value may be a mutable object, so that each element needs its own. */
export function needsOwnZero({ family }: ElementKind): boolean {
  return family === "struct" || family === "array" || family === "custom";
}

export function requireKind(operation: string, value: unknown): ElementKind {
  if (isKind(value)) return value;
  const hint = typeof value === "function" ? ". Call it, as in kind.ref() or kind.slice(kind.int)" : "";
  throw new TypeError(`${operation}: expected a kind such as kind.int, got ${describe(value)}${hint}`);
}

export function optionalKind(operation: string, value: unknown): ElementKind {
  return value === undefined ? UNTYPED : requireKind(operation, value);
}

function inferred(
  family: Family,
  size: number,
  zero: unknown,
  typedArray?: TypedArrayClass,
  name = "any",
): ElementKind {
  return new ElementKind({ family, name, size, zero: () => zero, isInferred: true, typedArray });
}

export const UNTYPED = inferred("untyped", 8, null);
const ANY_NUMBER = inferred("float", 8, 0, Float64Array);
const ANY_STRING = inferred("string", 16, "");
const ANY_BOOLEAN = inferred("bool", 1, false);
const ANY_REFERENCE = inferred("ref", 8, null);
/** The objects that `map` returned. The name tells `marshal` to write each struct among them by its own kind. */
export const MAPPED = inferred("ref", 8, null, undefined, "mapped");

/** The kind that a slice made without one takes from its first element. */
export function inferKind(first: unknown): ElementKind {
  if (typeof first === "number") return ANY_NUMBER;
  if (typeof first === "string") return ANY_STRING;
  if (typeof first === "boolean") return ANY_BOOLEAN;
  return isSlice(first) ? rowKind(first as unknown as Row) : ANY_REFERENCE;
}

interface Row {
  kind: ElementKind;
  toNil(): unknown;
}

const rowKinds = new WeakMap<ElementKind, ElementKind>();

function rowKind(row: Row): ElementKind {
  if (!rowKinds.has(row.kind)) rowKinds.set(row.kind, inferred("slice", 24, row.toNil()));
  return rowKinds.get(row.kind)!;
}
