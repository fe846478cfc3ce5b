import { tagOf } from "../support/errors.js";
import { compareStrings } from "../support/text.js";
import type { ElementKind } from "./element-kind.js";
import { isSpan } from "./span.js";

/** Formats a value as Go's `%v` does. */
export function sprint(value: unknown, kind?: ElementKind, ancestors: object[] = []): string {
  if (value === null || value === undefined) return kind?.family === "map" ? "map[]" : "<nil>";
  if (typeof value === "number") return sprintNumber(value, kind);
  if (typeof value === "function") return "<func>";
  if (typeof value !== "object") return (value as string | boolean | bigint | symbol).toString();
  if (ancestors.includes(value)) return "<cycle>";
  return sprintObject(value, kind, [...ancestors, value]);
}

function sprintObject(value: object, kind: ElementKind | undefined, ancestors: object[]): string {
  const list = (items: unknown[], itemKind?: ElementKind) =>
    items.map((item) => sprint(item, itemKind, ancestors)).join(" ");

  if (isSpan(value)) return `[${list(value.toArray(), value.kind)}]`;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return `[${list(Array.from(value as unknown[]))}]`;
  if (tagOf(value) === "Map") {
    const entries = [...(value as Map<unknown, unknown>)].sort(([a], [b]) =>
      typeof a === "number" && typeof b === "number" ? a - b : compareStrings(String(a), String(b)),
    );
    return `map[${entries.map(([key, item]) => `${list([key])}:${list([item], kind?.inner?.())}`).join(" ")}]`;
  }
  if (kind?.family === "struct") {
    const struct = value as Record<string, unknown>;
    return `{${kind.fields.map((field) => list([struct[field.key]], field.kind)).join(" ")}}`;
  }
  // A `toString` of its own plays the part of Go's `String` method.
  const text = typeof value.toString === "function" ? (value as { toString(): string }).toString() : "[object Object]";
  return text === "[object Object]" ? `{${list(Object.values(value))}}` : text;
}

function sprintNumber(value: number, kind: ElementKind | undefined): string {
  const isDeclaredFloat = kind?.family === "float" && !kind.isInferred;
  if (!isDeclaredFloat && Number.isSafeInteger(value)) return String(value);
  if (kind?.family === "int" && Number.isInteger(value)) return String(BigInt(value));
  if (Number.isNaN(value)) return "NaN";
  if (!Number.isFinite(value)) return value > 0 ? "+Inf" : "-Inf";
  if (Object.is(value, -0)) return "-0";

  const shortest = kind?.shorten?.(value) ?? value;
  const [digits, exponent] = shortest.toExponential().split("e") as [string, string];
  if (Number(exponent) >= -4 && Number(exponent) < 6) return String(shortest);
  return `${digits}e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
}
