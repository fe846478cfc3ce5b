import { encodeBase64 } from "../support/base64.js";
import type { Span } from "./span.js";

/** What the built-in `JSON.stringify` is given for a slice. */
export function toJsonValue(slice: Span): unknown {
  if (slice.store.isNil) return null;
  const { kind } = slice;
  if (kind.isByte) return encodeBase64(slice.toBytes());
  const elements = slice.toArray();
  if (kind.shorten) return (elements as number[]).map(kind.shorten);
  return kind.family === "bigint" ? (elements as bigint[]).map(exactNumber) : elements;
}

function exactNumber(value: bigint): number {
  if (Number.isSafeInteger(Number(value))) return Number(value);
  throw new TypeError(`JSON.stringify cannot write ${value} exactly. Use marshal`);
}
