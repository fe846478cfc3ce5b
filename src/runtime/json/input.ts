import { isHeader } from "../storage/header.js";
import { describe, tagOf } from "../support/errors.js";
import { decodeUtf8 } from "../support/utf8.js";
import type { ReadonlySlice } from "../types.js";
import { errorAt, faultOf } from "./error.js";

/** JSON as text, or as UTF-8 in a `Uint8Array` or a slice of `kind.byte`. */
export type JsonInput = string | Uint8Array | ReadonlySlice<number>;

/** The bytes of a `Uint8Array` or a byte slice, shared. Undefined for anything else. */
export function bytesIn(input: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(input)) return tagOf(input) === "Uint8Array" ? (input as Uint8Array) : undefined;
  const isBytes = isHeader(input) && (input.kind.isByte || (input.kind.family === "untyped" && input.length === 0));
  return isBytes ? input.toBytes() : undefined;
}

export function textOf(operation: string, input: JsonInput): string {
  if (typeof input === "string") return input;
  const bytes = bytesIn(input);
  if (!bytes) {
    throw new TypeError(
      `${operation}: expected JSON as a string, a Uint8Array or a byte slice, got ${describe(input)}`,
    );
  }
  try {
    return decodeUtf8(bytes);
  } catch (error) {
    throw errorAt(operation, { path: [], offset: 0 }, faultOf(error));
  }
}
