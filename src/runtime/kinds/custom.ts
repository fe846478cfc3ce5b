import { type Converter, ElementKind, requireKind } from "../storage/element-kind.js";
import { describe, requireFunction } from "../support/errors.js";
import type { Conversion, Kind } from "../types.js";

/** Values of any type, which JSON writes and reads as `wire`: Go's `Marshaler` and `Unmarshaler`. */
export function custom<T, Wire>(wire: Kind<Wire>, conversion: Conversion<T, Wire>): Kind<T> {
  const inner = requireKind("kind.custom", wire);
  if (typeof conversion !== "object" || conversion === null) {
    throw new TypeError(`kind.custom: expected { encode, decode, zero }, got ${describe(conversion)}`);
  }
  const { encode, decode, zero, isZero } = conversion;
  requireFunction("kind.custom: encode", encode);
  requireFunction("kind.custom: decode", decode);
  if (isZero !== undefined) requireFunction("kind.custom: isZero", isZero);
  if (!("zero" in conversion)) throw new TypeError("kind.custom: give zero, a value or a function that makes one");

  const { name, size, alignment } = inner;
  const makeZero = typeof zero === "function" ? () => (zero as () => T).call(conversion) : () => zero;
  const converter: Converter = {
    encode: (value) => encode.call(conversion, value as T),
    decode: (value) => decode.call(conversion, value as Wire),
    isZero: isZero && ((value) => isZero.call(conversion, value as T)),
    isBuiltIn: false,
  };
  return new ElementKind({ family: "custom", name, size, alignment, zero: makeZero, inner: () => inner, converter });
}

/** The kind that is written in the end. */
export function wireOf(kind: ElementKind): ElementKind {
  return kind.family === "custom" ? wireOf(kind.inner!()) : kind;
}
