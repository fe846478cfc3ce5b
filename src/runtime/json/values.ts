// What JavaScript's own values are to JSON.
import { isHeader } from "../storage/header.js";
import { describe, tagOf } from "../support/errors.js";

export function isList(value: unknown): value is Iterable<unknown> & object {
  if (typeof value !== "object" || value === null) return false;
  if (isHeader(value) || Array.isArray(value)) return true;
  return ArrayBuffer.isView(value) ? Symbol.iterator in value : tagOf(value) === "Set";
}

export function lengthOf(list: Iterable<unknown>): number {
  return (list as { length?: number }).length ?? (list as Set<unknown>).size;
}

/** Built-in objects whose contents are not in their properties. */
const OPAQUE =
  /^(?:Date|Promise|RegExp|(?:Weak)?(?:Map|Set|Ref)|(?:Shared)?ArrayBuffer|DataView|Number|String|Boolean|BigInt|Symbol|.*(?:Generator|Iterator))$/;

/** Whether its properties can stand for the fields of a struct or the entries of a map. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  if (Object.getPrototypeOf(value) === Object.prototype) return true;
  return !isList(value) && !OPAQUE.test(tagOf(value)) && !isThenable(value);
}

export function isThenable(value: object): boolean {
  return typeof (value as { then?: unknown }).then === "function";
}

/** As with `JSON.stringify`, an object's other properties are left out. */
export function isData(value: unknown): boolean {
  return value !== undefined && typeof value !== "function" && typeof value !== "symbol";
}

/** The `toJSON` of a slice or a Buffer is passed over: it knows nothing of the options. */
export function hasCustomJson(value: object): value is { toJSON(key: string): unknown } {
  return typeof (value as { toJSON?: unknown }).toJSON === "function" && !isHeader(value) && !ArrayBuffer.isView(value);
}

/** `describe`, naming the class of a built-in object. */
export function describeValue(value: unknown): string {
  const description = describe(value);
  if (description !== "an object") return description;
  if (isThenable(value as object)) return "a promise. Await it first";
  const tag = tagOf(value as object);
  return tag === "Object" ? description : `${/^[AEIO]/.test(tag) ? "an" : "a"} ${tag}`;
}
