import { ElementKind, type Family, type TypedArrayClass } from "../storage/element-kind.js";
import { shortestFloat32 } from "../support/float32.js";
import type { Kind } from "../types.js";

function numeric(
  family: Family,
  name: string,
  size: number,
  typedArray: TypedArrayClass,
  wrap?: (value: number) => number,
  shorten?: (value: number) => number,
): Kind<number> {
  return new ElementKind({ family, name, size, typedArray, wrap, shorten, zero: () => 0 });
}

function wide(name: string, typedArray: TypedArrayClass, wrap: (value: bigint) => bigint): Kind<bigint> {
  return new ElementKind({ family: "bigint", name, size: 8, typedArray, wrap, zero: () => 0n });
}

function plain<T>(family: Family, size: number, zero: T): Kind<T> {
  return new ElementKind({ family, name: family, size, zero: () => zero });
}

// The marks let a bundler drop the kinds that a program does not use.
export const int = /* @__PURE__ */ numeric("int", "int", 8, Float64Array);
export const int8 = /* @__PURE__ */ numeric("int", "int8", 1, Int8Array, (value) => (value << 24) >> 24);
export const int16 = /* @__PURE__ */ numeric("int", "int16", 2, Int16Array, (value) => (value << 16) >> 16);
export const int32 = /* @__PURE__ */ numeric("int", "int32", 4, Int32Array, (value) => value | 0);
export const int64 = /* @__PURE__ */ wide("int64", BigInt64Array, (value) => BigInt.asIntN(64, BigInt(value)));
export const uint8 = /* @__PURE__ */ numeric("int", "uint8", 1, Uint8Array, (value) => value & 0xff);
export const uint16 = /* @__PURE__ */ numeric("int", "uint16", 2, Uint16Array, (value) => value & 0xffff);
export const uint32 = /* @__PURE__ */ numeric("int", "uint32", 4, Uint32Array, (value) => value >>> 0);
export const uint64 = /* @__PURE__ */ wide("uint64", BigUint64Array, (value) => BigInt.asUintN(64, BigInt(value)));
export const float32 = /* @__PURE__ */ numeric("float", "float32", 4, Float32Array, Math.fround, shortestFloat32);
export const float64 = /* @__PURE__ */ numeric("float", "float64", 8, Float64Array);
export const string = /* @__PURE__ */ plain<string>("string", 16, "");
export const bool = /* @__PURE__ */ plain<boolean>("bool", 1, false);
