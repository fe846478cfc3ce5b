import { isSlice } from "./brand.js";

/** Names an error class, and makes `instanceof` accept its twin from another copy of the runtime. */
export function shareAcrossCopies(errorClass: abstract new (...parts: never[]) => Error, name: string): void {
  const brand = Symbol.for(`slicecheck.${name}`);
  Object.defineProperties(errorClass.prototype, {
    name: { value: name, writable: true, configurable: true },
    [brand]: { value: true },
  });
  Object.defineProperty(errorClass, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      if (this !== errorClass) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === "object" && value !== null && brand in value;
    },
  });
}

/** Thrown where Go panics: a bad index, bound, length or capacity. The message names the values. */
export class SliceError extends RangeError {}
shareAcrossCopies(SliceError, "SliceError");

/** A short description of any value, for an error message. */
export function describe(value: unknown): string {
  switch (typeof value) {
    case "string":
      return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
    case "bigint":
      return `${value}n`;
    case "function":
      return "a function";
    case "object":
      if (value === null) return "null";
      if (isSlice(value)) return "a slice";
      if (Array.isArray(value)) return "an array";
      return ArrayBuffer.isView(value) ? `a view of an ArrayBuffer (${tagOf(value)})` : "an object";
    default:
      return String(value);
  }
}

/** The built-in class of a value, such as `Map`. Unlike `instanceof`, it holds across realms. */
export function tagOf(value: object): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function indexError(index: unknown, length: number): SliceError {
  const cause = Number.isInteger(index) ? "" : ": an index must be an integer";
  return new SliceError(`index out of range [${describe(index)}] with length ${length}${cause}`);
}

export function boundsError(bounds: unknown[], length: number, capacity: number): SliceError {
  const [low, high, max] = bounds.map((bound) => (bound === undefined ? "" : describe(bound)));
  const written = max ? `${low}:${high}:${max}` : `${low}:${high}`;
  const areIntegers = bounds.every((bound) => bound === undefined || Number.isInteger(bound));
  const cause = areIntegers ? "" : ": a bound must be an integer";
  return new SliceError(
    `slice bounds out of range [${written}] with length ${length} and capacity ${capacity}${cause}`,
  );
}

export function notASliceError(operation: string, value: unknown): TypeError {
  let hint = "";
  if (value === null || value === undefined) hint = ". A nil slice is nil()";
  else if (Array.isArray(value) || ArrayBuffer.isView(value)) hint = ". Share it with view() or copy it with from()";
  return new TypeError(`${operation}: expected a slice, got ${describe(value)}${hint}`);
}

export function requireCount(operation: string, name: string, value: number, least = 0): void {
  if (Number.isInteger(value) && value >= least) return;
  throw new SliceError(
    `${operation}: ${name} ${describe(value)} out of range: it must be an integer, ${least} or more`,
  );
}

export function requireFunction(operation: string, value: unknown): void {
  if (typeof value !== "function") throw new TypeError(`${operation}: expected a function, got ${describe(value)}`);
}

export function requireOneOf(operation: string, value: unknown, known: readonly string[]): void {
  if (known.includes(value as string)) return;
  throw new TypeError(`${operation}: expected one of ${known.map(describe).join(", ")}, got ${describe(value)}`);
}
