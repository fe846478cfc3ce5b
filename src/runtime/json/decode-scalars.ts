import { rawJson } from "../kinds/raw.js";
import type { ElementKind } from "../storage/element-kind.js";
import { describe } from "../support/errors.js";
import { detached } from "../support/text.js";
import { decodeUtf8, encodeUtf8 } from "../support/utf8.js";
import { Fault, faultOf } from "./error.js";
import { QUOTE, isSpace, startsNumber } from "./lexis.js";
import { notQuotable, quotedType } from "./members.js";
import { parseNumber, parseQuoted } from "./numbers.js";
import { type Decode, Reader } from "./reader.js";

export function stringDecoder(kind: ElementKind): Decode {
  return (reader, current) => (reader.peek() === QUOTE ? reader.readString() : reader.readNullFor(kind, current));
}

export function booleanDecoder(kind: ElementKind): Decode {
  return (reader, current) => reader.readBoolean() ?? reader.readNullFor(kind, current);
}

export function numberDecoder(kind: ElementKind): Decode {
  const { family, wrap } = kind;
  const isFloat = family === "float";
  const mayBeShort = isFloat ? !wrap : family === "int";
  return (reader, current) => {
    const code = reader.peek();
    if (reader.quoting !== "none") return readQuotedNumber(reader, kind, current);
    if (!startsNumber(code)) return reader.readNullFor(kind, current);
    const { position } = reader;
    if (mayBeShort) {
      const value = reader.readShortNumber(isFloat);
      if (wrap ? wrap(value as never) === value : !Number.isNaN(value)) return value;
      reader.position = position;
    }
    return parseNumber(reader.readNumberText(), kind, position);
  };
}

function readQuotedNumber(reader: Reader, kind: ElementKind, current: unknown): unknown {
  const { position } = reader;
  if (reader.peek() === QUOTE) return parseQuoted(reader.readString(), kind, reader.quoting === "lax", position);
  if (!reader.takeNull()) throw reader.mismatch(`${kind.name} inside a string`);
  reader.position = position;
  return reader.readNullFor(kind, current);
}

/** The text of the next value, as it is written. */
export function readSource(reader: Reader): string {
  reader.peek();
  const { text, position } = reader;
  reader.skipValue();
  const source = detached(text, position, reader.position);
  return /\p{Surrogate}/u.test(source) ? decodeUtf8(encodeUtf8(source)) : source;
}

export const decodeRaw: Decode = (reader) => rawJson(readSource(reader));

/** A field with the tag `string`. */
export function quotedDecoder(kind: ElementKind, decode: Decode): Decode {
  const type = quotedType(kind);
  return (reader, current) => {
    const code = reader.peek();
    const { position, quoting, isStrict } = reader;
    if (isStrict && type !== "number") throw new Fault("type", notQuotable(kind), position);
    if (!type) return decode(reader, current);
    // `encoding/json` takes a `null` that is inside the string too.
    const isNull = !isStrict && reader.text.startsWith('"null"', position);
    if (type === "number" && !isNull) {
      reader.quoting = isStrict ? "json" : "lax";
      const value = decode(reader, current);
      reader.quoting = quoting;
      return value;
    }
    if (code === QUOTE) return readNested(reader.readString(), kind, decode, current, position);
    if (!reader.takeNull()) throw reader.mismatch(`${kind.name} inside a string`);
    return readNested("null", kind, decode, current, position);
  };
}

/** Reads the JSON that a string holds, which may have no white space around it. */
function readNested(text: string, kind: ElementKind, decode: Decode, current: unknown, position: number): unknown {
  const reader = new Reader({});
  reader.reset(text, 0, 0);
  try {
    const value = decode(reader, current);
    if (reader.position === text.length && !isSpace(text.charCodeAt(0))) return value;
  } catch (error) {
    faultOf(error);
  }
  throw new Fault("type", `expected ${kind.name} inside the string, got ${describe(text)}`, position);
}
