import { ElementKind, requireKind } from "../storage/element-kind.js";
import { describe, requireFunction } from "../support/errors.js";
import type { Conversion, Kind } from "../types.js";

/** A kind of the family `custom`. Its `inner` is the kind that it is written as. */
export interface CustomKind extends ElementKind {
  readonly encode: (value: unknown) => unknown;
  readonly decode: (wire: unknown, isStrict: boolean) => unknown;
  readonly isZero: ((value: unknown) => boolean) | undefined;
  /** Whether the functions are the runtime's own, and so have no effects. */
  readonly isBuiltIn: boolean;
}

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
  const made = new ElementKind({ family: "custom", name, size, alignment, zero: makeZero, inner: () => inner });
  return Object.assign(made, {
    encode: encode.bind(conversion),
    decode: (value: Wire) => decode.call(conversion, value),
    isZero: isZero?.bind(conversion),
    isBuiltIn: false,
  });
}

/** The kind that is written in the end. */
export function wireOf(kind: ElementKind): ElementKind {
  return kind.family === "custom" ? wireOf(kind.inner!()) : kind;
}
