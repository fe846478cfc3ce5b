import { isHeader } from "../storage/header.js";
import { toJsonValue } from "../storage/to-json.js";

/** A replacer for `JSON.stringify` that writes every nil slice as an empty one. It changes nothing in the value. */
export function nilAsEmpty(this: unknown, key: string, value: unknown): unknown {
  // One that a `toJSON` method returned is still a slice.
  if (isHeader(value)) return toJsonValue(value) ?? (value.kind.isByte ? "" : []);
  if (value !== null) return value;
  // `toJSON` has turned nil into null by now, so the slice is found on its holder.
  const original = (this as Record<string, unknown> | undefined)?.[key];
  if (!isHeader(original)) return null;
  return original.kind.isByte ? "" : [];
}
