import { ElementKind, requireKind } from "../storage/element-kind.js";
import { type Header, nilHeader } from "../storage/header.js";
import { describe, requireCount, requireOneOf } from "../support/errors.js";
import type { BytesFormat, Kind, Slice } from "../types.js";
import { wireOf } from "./custom.js";
import { string, uint8 } from "./scalars.js";

/** A kind, or a function that returns one later, for a struct that contains itself. */
type Inner<T> = Kind<T> | (() => Kind<T>);

/** A pointer: zero is `null`. Give `target` to have JSON check and tag what it points to. */
export function ref<T>(target?: Inner<T>): Kind<T | null> {
  const inner = target === undefined ? undefined : resolver("kind.ref", target);
  const name = target === undefined ? "any" : `*${nameOf(target)}`;
  return new ElementKind({ family: "ref", name, size: 8, zero: () => null, inner });
}

/** A slice of `element`: zero is nil. */
export function slice<T>(element: Inner<T>): Kind<Slice<T>> {
  return sliceKind(element, undefined);
}

function sliceKind<T>(element: Inner<T>, format: BytesFormat | undefined): Kind<Slice<T>> {
  const inner = resolver("kind.slice", element);
  let nilRow: Header<T> | undefined;
  const zero = () => (nilRow ??= nilHeader(inner()));
  return new ElementKind({ family: "slice", name: `[]${nameOf(element)}`, size: 24, zero, inner, format });
}

/** A slice of bytes that JSON writes in `format`. Without one, the same as `kind.slice(kind.byte)`. */
export function bytes(format?: BytesFormat): Kind<Slice<number>> {
  if (format !== undefined) requireOneOf("kind.bytes", format, ["base64", "base64url", "hex", "array"]);
  return sliceKind(uint8, format);
}

/** Go's `[length]T`, as a plain array: zero has every element zero. */
export function array<T>(element: Kind<T>, length: number): Kind<T[]> {
  const inner = requireKind("kind.array", element);
  requireCount("kind.array", "length", length);
  return new ElementKind({
    family: "array",
    name: `[${length}]${inner.name}`,
    size: inner.size * length,
    alignment: inner.alignment,
    zero: () => Array.from({ length }, () => element.zero()),
    inner: () => inner,
    length,
  });
}

/** A `Map` to `value`: zero is `null`, Go's nil map. Its keys are strings, or of the kind `key`. */
export function map<T, Key = string>(value: Inner<T>, key?: Kind<Key>): Kind<Map<Key, T> | null> {
  const inner = resolver("kind.map", value);
  // As a callback of an array's `map`, it is given an index.
  const keyKind = requireKind("kind.map", key === undefined || typeof key === "number" ? string : key);
  const { family } = wireOf(keyKind);
  if (family !== "string" && family !== "int" && family !== "bigint") {
    throw new TypeError(
      `kind.map: a key must be written as a string or an integer, and ${describe(keyKind.name)} is not`,
    );
  }
  const name = `map[${keyKind.name}]${nameOf(value)}`;
  const specialKey = keyKind.family === "string" ? undefined : keyKind;
  return new ElementKind({ family: "map", name, size: 8, zero: () => null, inner, key: specialKey });
}

function resolver(operation: string, inner: Inner<unknown>): () => ElementKind {
  if (typeof inner !== "function") {
    const known = requireKind(operation, inner);
    return () => known;
  }
  let resolved: ElementKind | undefined;
  return () => (resolved ??= requireKind(operation, inner()));
}

function nameOf(inner: Inner<unknown>): string {
  return typeof inner === "function" ? "..." : inner.name;
}
