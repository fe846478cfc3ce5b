import type { ElementKind } from "../storage/element-kind.js";
import { describe } from "../support/errors.js";
import { shortestFloat32 } from "../support/float32.js";
import type { RawJson } from "../types.js";
import { type Encode, type Encoder, NULL, mismatch } from "./encoder.js";
import { Fault, JsonError } from "./error.js";
import { copyTokens } from "./layout.js";
import { notQuotable, quotedType } from "./members.js";
import { fits, integerText } from "./numbers.js";
import { Output, TextSink, pack } from "./output.js";
import { Tokenizer } from "./tokenizer.js";

const TRUE = /* @__PURE__ */ pack("true");
const FALSE = /* @__PURE__ */ pack("false");

// Under a kind, `undefined` stands for the zero value.

export const encodeString: Encode = (encoder, value = "") => {
  if (typeof value !== "string") throw mismatch("string", value);
  encoder.string(value);
};

export const encodeBoolean: Encode = (encoder, value = false) => {
  if (typeof value !== "boolean") throw mismatch("bool", value);
  encoder.packed(value ? TRUE : FALSE);
};

export function floatEncoder({ name, wrap }: ElementKind): Encode {
  return (encoder, value = 0) => {
    if (typeof value !== "number") throw mismatch(name, value);
    encoder.float(wrap ? shortestFloat32(value) : value);
  };
}

export function integerEncoder(kind: ElementKind): Encode {
  const isPlain = !kind.wrap;
  return (encoder, value = 0) => {
    const isSmall = typeof value === "number" && (value | 0) === value && (isPlain || fits(value, kind));
    if (isSmall) encoder.float(value | 0);
    else encoder.integer(integerText(checkedInteger(value, kind)));
  };
}

export function checkedInteger(value: unknown, kind: ElementKind): number | bigint {
  const isWide = kind.family === "bigint";
  const isWhole = isWide ? typeof value === "bigint" || Number.isSafeInteger(value) : Number.isInteger(value);
  if (!isWhole) throw mismatch(kind.name, value);
  if (fits(value as number | bigint, kind)) return value as number | bigint;
  throw new Fault("range", `expected ${kind.name}, got ${describe(value)}, which does not fit`);
}

export const encodeRaw: Encode = (encoder, value) => {
  if (value === null || value === undefined) encoder.packed(NULL);
  else readRaw(encoder, value, (tokenizer) => copyTokens(tokenizer, encoder));
};

/** Gives `use` the tokens of a raw value, and reports a fault in them as being at that value. */
export function readRaw(encoder: Encoder, value: unknown, use: (tokenizer: Tokenizer) => void): void {
  const { rawJSON } = value as Partial<RawJson>;
  if (typeof rawJSON !== "string") throw mismatch("{ rawJSON: string }", value);
  const { depth, maxDepth, isStrict } = encoder;
  try {
    use(Tokenizer.over("in the raw JSON", rawJSON, { strict: isStrict, maxDepth: maxDepth - depth }));
  } catch (error) {
    encoder.depth = depth;
    throw error instanceof JsonError ? new Fault(error.code, error.message) : error;
  }
}

/** A field with the tag `string`. */
export function quotedEncoder(kind: ElementKind, encode: Encode): Encode {
  const type = quotedType(kind);
  const isRef = kind.family === "ref";
  return (encoder, value, nilAsEmpty) => {
    if (encoder.isStrict && type !== "number") throw new Fault("type", notQuotable(kind));
    if (type === "number") {
      const { quotesNumbers } = encoder;
      encoder.quotesNumbers = true;
      encode(encoder, value);
      encoder.quotesNumbers = quotesNumbers;
    } else if (!type || (isRef && (value === null || value === undefined))) encode(encoder, value, nilAsEmpty);
    else encoder.string(scalarText(value === undefined ? kind.zero() : value, type, encoder.escapesHtml));
  };
}

function scalarText(value: unknown, type: "bool" | "string", escapesHtml: boolean): string {
  if (type === "bool" && typeof value === "boolean") return String(value);
  if (type === "bool" || typeof value !== "string") throw mismatch(type, value);
  const sink = new TextSink();
  const output = new Output(sink.take, {}, escapesHtml);
  output.string(value);
  output.flush();
  output.release();
  return sink.text;
}
