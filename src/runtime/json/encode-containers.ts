import type { ElementKind } from "../storage/element-kind.js";
import { isHeader } from "../storage/header.js";
import { makers } from "../storage/makers.js";
import { describe, tagOf } from "../support/errors.js";
import { compareStrings } from "../support/text.js";
import { writeBytes } from "./bytes.js";
import { checkedInteger } from "./encode-scalars.js";
import { type Encode, type Encoder, type EncoderOf, NULL, mismatch } from "./encoder.js";
import { Fault, refusal, repeatedName } from "./error.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT } from "./lexis.js";
import { integerText, parseKey } from "./numbers.js";
import { hasCustomJson, isData, isList, isRecord, lengthOf } from "./values.js";

export type Entry = [name: string, value: unknown];

export function refEncoder(kind: ElementKind, encoderOf: EncoderOf): Encode {
  let encode: Encode | undefined;
  return (encoder, value, nilAsEmpty) => {
    if (value === null || value === undefined) encoder.packed(NULL);
    else (encode ??= encoderOf(kind.inner?.()))(encoder, value, nilAsEmpty);
  };
}

export function sliceEncoder(kind: ElementKind, encoderOf: EncoderOf): Encode {
  const element = kind.inner!();
  const encoding = element.isByte && kind.format !== "array" ? (kind.format ?? "base64") : undefined;
  let encodeElement: Encode | undefined;
  return (encoder, value, nilAsEmpty) => {
    const isSlice = isHeader(value);
    if (isSlice ? value.store.isNil : value === null || value === undefined) {
      return writeNil(encoder, nilAsEmpty, encoding ? '""' : "[]");
    }
    if (!isSlice && !isList(value)) throw mismatch(`[]${element.name}`, value);
    if (encoding) writeBytes(encoder, bytesOfList(encoder, value, element), encoding);
    else writeList(encoder, value, (encodeElement ??= encoderOf(element)));
  };
}

export function writeNil(encoder: Encoder, nilAsEmpty: boolean | undefined, empty: string): void {
  if (nilAsEmpty ?? encoder.nilAsEmpty) encoder.ascii(empty);
  else encoder.packed(NULL);
}

export function arrayEncoder(kind: ElementKind, encoderOf: EncoderOf): Encode {
  const element = kind.inner!();
  const encode = encoderOf(element);
  return (encoder, value = kind.zero()) => {
    if (!isList(value)) throw mismatch(kind.name, value);
    const length = lengthOf(value);
    if (length !== kind.length) throw new Fault("type", `expected ${kind.length} elements, got ${length}`);
    if (encoder.isStrict && element.isByte) writeBytes(encoder, bytesOfList(encoder, value, element), "base64");
    else writeList(encoder, value, encode);
  };
}

function bytesOfList(encoder: Encoder, list: Iterable<unknown> & object, byte: ElementKind): Uint8Array {
  if (isHeader(list) && list.kind.isByte) return list.toBytes();
  if (tagOf(list) === "Uint8Array") return list as Uint8Array;
  const level = encoder.depth++;
  const bytes = Uint8Array.from(list, (item = 0, index) => {
    encoder.steps[level] = index;
    return checkedInteger(item, byte) as number;
  });
  encoder.depth--;
  return bytes;
}

export function writeList(encoder: Encoder, list: Iterable<unknown> & object, encode: Encode): void {
  const { steps, depth } = encoder;
  encoder.enter(list, OPEN_ARRAY);
  const slice = isHeader(list) ? list : undefined;
  const array = slice ? undefined : Array.isArray(list) ? list : Array.from(list);
  const count = slice ? slice.count : array!.length;
  for (let index = 0; index < count; index++) {
    steps[depth] = index;
    encoder.item(index === 0);
    encoder.spill();
    encode(encoder, slice ? slice.get(index) : array![index]);
  }
  encoder.close(CLOSE_ARRAY, count === 0);
}

export function mapEncoder(kind: ElementKind, encoderOf: EncoderOf): Encode {
  let encodeValue: Encode | undefined;
  return (encoder, value, nilAsEmpty) => {
    if (value === null || value === undefined) return writeNil(encoder, nilAsEmpty, "{}");
    requireMap(value, kind);
    if (hasCustomJson(value)) return encoderOf(undefined)(encoder, value, nilAsEmpty);
    const entries = entriesOf(encoder, value, kind.key, true);
    writeObject(encoder, value, entries, (encodeValue ??= encoderOf(kind.inner!())));
  };
}

export function requireMap(value: unknown, kind: ElementKind): asserts value is object {
  if (tagOf(value as object) !== "Map" && !isRecord(value)) throw mismatch(kind.name, value);
}

/** The members of a `Map` or an object. `isSorted` is what holds unless the option `deterministic` says otherwise. */
export function entriesOf(encoder: Encoder, holder: object, key: ElementKind | undefined, isSorted: boolean): Entry[] {
  let entries: Entry[];
  if (tagOf(holder) === "Map") {
    entries = [];
    for (const [item, value] of holder as Map<unknown, unknown>) entries.push([nameOf(item, key), value]);
    // Two keys can have one name, as 1 and "1" do.
    if (encoder.isStrict) rejectRepeats(entries);
  } else {
    // A field that its struct's kind hides may be a secret, so it stays hidden wherever the struct goes.
    const hidden = makers()
      .get(holder)
      ?.fields.filter(({ tag }) => tag.isSkipped);
    entries = Object.entries(holder).filter(([name, value]) => isData(value) && !hidden?.some((it) => it.key === name));
    if (key?.typedArray) for (const entry of entries) entry[0] = nameOf(parseKey(entry[0], key, false, 0), key);
  }
  return (encoder.deterministic ?? isSorted) ? entries.sort((a, b) => compareStrings(a[0], b[0])) : entries;
}

function rejectRepeats(entries: Entry[]): void {
  const names = new Set<string>();
  const repeated = entries.find(([name]) => names.size === names.add(name).size);
  if (repeated) throw repeatedName(repeated[0]);
}

function nameOf(key: unknown, kind: ElementKind | undefined): string {
  if (kind?.family === "custom") return nameOf(toWire(kind, key), kind.inner!());
  if (kind?.typedArray) return integerText(checkedInteger(key, kind));
  if (typeof key === "string") return key;
  if (typeof key === "bigint" || Number.isInteger(key)) return integerText(key as number | bigint);
  if (typeof key === "number") return String(key);
  throw new Fault("type", `the key of a map must be a string or a number, got ${describe(key)}`);
}

export function writeObject(encoder: Encoder, holder: object, entries: Entry[], encode: Encode): void {
  encoder.enter(holder, OPEN_OBJECT);
  writeEntries(encoder, entries, encode, true);
  encoder.close(CLOSE_OBJECT, entries.length === 0);
}

export function writeEntries(encoder: Encoder, entries: Entry[], encode: Encode, areFirst: boolean): void {
  const level = encoder.depth - 1;
  for (let index = 0; index < entries.length; index++) {
    const entry = entries[index]!;
    encoder.steps[level] = entry[0];
    encoder.item(areFirst && index === 0);
    encoder.spill();
    encoder.string(entry[0]);
    encoder.colon();
    encode(encoder, entry[1]);
  }
}

export function customEncoder(kind: ElementKind, encoderOf: EncoderOf): Encode {
  const encode = encoderOf(kind.inner!());
  return (encoder, value = kind.zero(), nilAsEmpty) => encode(encoder, toWire(kind, value), nilAsEmpty);
}

export function toWire(kind: ElementKind, value: unknown): unknown {
  try {
    return kind.converter!.encode(value);
  } catch (error) {
    throw refusal(error);
  }
}
