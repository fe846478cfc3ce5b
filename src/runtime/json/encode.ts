import { isRawJson } from "../kinds/raw.js";
import { type ElementKind, MAPPED } from "../storage/element-kind.js";
import { type Header, isHeader } from "../storage/header.js";
import { makers } from "../storage/makers.js";
import { describe, tagOf } from "../support/errors.js";
import { writeBytes } from "./bytes.js";
import {
  arrayEncoder,
  customEncoder,
  entriesOf,
  mapEncoder,
  refEncoder,
  sliceEncoder,
  writeList,
  writeNil,
  writeObject,
} from "./encode-containers.js";
import { encodeBoolean, encodeRaw, encodeString, floatEncoder, integerEncoder } from "./encode-scalars.js";
import { structEncoder } from "./encode-struct.js";
import { type Encode, type Encoder, NULL } from "./encoder.js";
import { Fault } from "./error.js";
import { hasCustomJson, isList } from "./values.js";

const encoders = new WeakMap<ElementKind, Encode>();

/** The function that writes a kind. It is put together once, from closures, so it needs no `eval`. */
export function encoderOf(kind: ElementKind | undefined): Encode {
  if (!kind || kind.isInferred) return encodeAny;
  let encode = encoders.get(kind);
  if (!encode) encoders.set(kind, (encode = build(kind)));
  return encode;
}

function build(kind: ElementKind): Encode {
  switch (kind.family) {
    case "int":
    case "bigint":
      return integerEncoder(kind);
    case "float":
      return floatEncoder(kind);
    case "string":
      return encodeString;
    case "bool":
      return encodeBoolean;
    case "raw":
      return encodeRaw;
    case "ref":
    case "untyped":
      return refEncoder(kind, encoderOf);
    case "slice":
      return sliceEncoder(kind, encoderOf);
    case "array":
      return arrayEncoder(kind, encoderOf);
    case "map":
      return mapEncoder(kind, encoderOf);
    case "struct":
      return structEncoder(kind, encoderOf);
    case "custom":
      return customEncoder(kind, encoderOf);
  }
}

const encodeAny: Encode = (encoder, given, nilAsEmpty) => {
  const value = typeof given === "object" && given !== null && hasCustomJson(given) ? given.toJSON(encoder.key) : given;
  if (typeof value === "string") return encoder.string(value);
  if (typeof value === "number") return encoder.float(value);
  if (typeof value === "boolean") return encodeBoolean(encoder, value);
  if (typeof value === "bigint") return encoder.integer(String(value));
  if (value === null || value === undefined) return encoder.packed(NULL);
  if (typeof value !== "object") throw new Fault("type", `JSON cannot hold ${describe(value)}`);
  if (Array.isArray(value)) return writeList(encoder, value, encodeAny);
  if (isHeader(value)) return writeSlice(encoder, value, nilAsEmpty);

  switch (tagOf(value)) {
    case "Uint8Array":
      return writeBytes(encoder, value as Uint8Array, "base64");
    case "Map":
      return writeObject(encoder, value, entriesOf(encoder, value, undefined, true), encodeAny);
    case "Number":
    case "String":
    case "Boolean":
      return encodeAny(encoder, value.valueOf());
    case "Promise":
      throw new Fault("type", "JSON cannot hold a promise. Await it first");
  }
  if (isList(value)) return writeList(encoder, value, encodeAny);
  if (isRawJson(value)) return encodeRaw(encoder, value);
  const maker = encoder.followsMakers && !hasCustomJson(value) ? makers().get(value) : undefined;
  if (maker) encoderOf(maker)(encoder, value);
  else writeObject(encoder, value, entriesOf(encoder, value, undefined, false), encodeAny);
};

function writeSlice(encoder: Encoder, slice: Header<unknown>, nilAsEmpty: boolean | undefined): void {
  const { kind } = slice;
  if (slice.store.isNil) return writeNil(encoder, nilAsEmpty, kind.isByte ? '""' : "[]");
  if (kind.isByte) return writeBytes(encoder, slice.toBytes(), "base64");
  const { followsMakers } = encoder;
  encoder.followsMakers ||= isMapped(kind);
  writeList(encoder, slice, encoderOf(kind));
  encoder.followsMakers = followsMakers;
}

/** Whether a slice of this kind came from `map`, in this or another copy of the runtime. */
export function isMapped(kind: ElementKind): boolean {
  return kind.name === MAPPED.name;
}
