import type { ElementKind } from "../storage/element-kind.js";
import { isHeader } from "../storage/header.js";
import { tagOf } from "../support/errors.js";
import { readField } from "../support/records.js";
import { Encoder, type EncoderOf } from "./encoder.js";
import { TextSink } from "./output.js";
import { hasCustomJson, isList, isRecord, lengthOf } from "./values.js";

/** What `omitzero` omits: the zero value of the kind. An empty slice or map is not zero. */
export function isZero(value: unknown, kind: ElementKind, encoderOf: EncoderOf): boolean {
  if (value === undefined) return true;
  if (kind.family === "custom") return isCustomZero(value, kind, encoderOf);
  if (value === null) return true;
  switch (kind.family) {
    case "struct":
      if (!isRecord(value)) return false;
      // One that writes itself may hold its contents anywhere.
      if (hasCustomJson(value) && !kind.fields.some(({ key }) => key in value)) return false;
      return kind.fields.every((field) => isZero(readField(value, field.key), field.kind, encoderOf));
    case "array": {
      const items = isList(value) ? Array.from(value) : undefined;
      return (
        items !== undefined && items.length === kind.length && items.every((it) => isZero(it, kind.inner!(), encoderOf))
      );
    }
    case "slice":
      return isHeader(value) && value.store.isNil;
    default:
      return value === kind.zero() || (kind.family === "bigint" && value === 0);
  }
}

function isCustomZero(value: unknown, kind: ElementKind, encoderOf: EncoderOf): boolean {
  if (kind.converter!.isZero) return kind.converter!.isZero(value);
  const zero = kind.zero();
  if (typeof value !== "object" || typeof zero !== "object" || value === null || zero === null) return value === zero;
  // An object may keep its state out of sight, so only its JSON can tell whether leaving it out loses anything.
  const textOf = (item: unknown) => {
    const sink = new TextSink();
    const encoder = new Encoder(sink.take, {});
    encoderOf(kind)(encoder, item);
    encoder.flush();
    encoder.release();
    return sink.text;
  };
  return textOf(value) === textOf(zero);
}

/** What `omitempty` omits in `encoding/json`: false, 0, nil and what has no length, but never a struct. */
export function isEmptyInGo(value: unknown, kind: ElementKind): boolean {
  if (kind.family === "struct") return false;
  if (kind.family === "array") return kind.length === 0;
  const given = value === undefined ? kind.zero() : value;
  if (given === null) return true;
  switch (kind.family) {
    case "slice":
      return isEmptyList(given);
    case "map":
      return isEmptyMap(given) || (isRecord(given) && !hasCustomJson(given) && Object.keys(given).length === 0);
    // Go judges a type with its own marshaler by what it is made of.
    case "custom":
      return given === false || given === 0 || given === 0n || given === "" || isEmptyList(given) || isEmptyMap(given);
    default:
      return given === kind.zero() || (kind.family === "bigint" && given === 0);
  }
}

function isEmptyList(value: unknown): boolean {
  return isList(value) && lengthOf(value) === 0;
}

function isEmptyMap(value: unknown): boolean {
  return tagOf(value as object) === "Map" && (value as Map<unknown, unknown>).size === 0;
}
