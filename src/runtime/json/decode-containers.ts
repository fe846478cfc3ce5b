import { wireOf } from "../kinds/custom.js";
import type { ElementKind } from "../storage/element-kind.js";
import { Header, isHeader } from "../storage/header.js";
import { allocate, allocateFrom, borrow } from "../storage/store.js";
import { describe, tagOf } from "../support/errors.js";
import { readField, setOwn } from "../support/records.js";
import { type BytesEncoding, decodeBytes } from "./bytes.js";
import { Fault, refusal, repeatedName } from "./error.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "./lexis.js";
import { parseKey } from "./numbers.js";
import type { Decode, Reader } from "./reader.js";

/** Gives the decoder of an inner kind. It is called on first use, since a kind may contain itself. */
export type DecoderOf = (kind: ElementKind) => Decode;

export function refDecoder(kind: ElementKind, decoderOf: DecoderOf): Decode {
  if (!kind.inner) return (reader) => reader.readAny();
  let decode: Decode | undefined;
  return (reader, current) =>
    reader.takeNull() ? null : (decode ??= decoderOf(kind.inner!()))(reader, current ?? undefined);
}

export function sliceDecoder(kind: ElementKind, decoderOf: DecoderOf): Decode {
  const element = kind.inner!();
  const encoding = element.isByte && kind.format !== "array" ? (kind.format ?? "base64") : undefined;
  let decodeElement: Decode | undefined;
  // With no cells there is nothing to share, so all empty slices can have the one store.
  const emptyStore = allocate(element, 0);

  return (reader, current) => {
    const code = reader.peek();
    const old = current !== undefined && isHeader(current) && current.capacity > 0 ? current : undefined;
    if (code === QUOTE && encoding) {
      const bytes = readBytes(reader, encoding);
      const fresh = new Header(borrow(bytes, element), 0, bytes.length, bytes.length);
      return old && reader.isStrict ? refill(old, fresh) : fresh;
    }
    if (code !== OPEN_ARRAY || (encoding && (kind.format || reader.isStrict))) {
      if (reader.takeNull()) return kind.zero();
      throw reader.mismatch(code === OPEN_ARRAY ? `${encoding} in a string` : `[]${element.name}`);
    }

    const decode = (decodeElement ??= decoderOf(element));
    // `encoding/json` reads into whatever the storage holds, even past the length.
    const reusable = old && !reader.isStrict ? old.capacity : 0;
    const { stack, stackSize: first } = reader;
    let count = 0;
    for (let more = reader.enter(CLOSE_ARRAY); more; more = reader.proceed(CLOSE_ARRAY)) {
      const value = decode(
        reader,
        count < reusable ? copyOf(old!.store.read(old!.offset + count), element) : undefined,
      );
      stack[first + count++] = value;
      reader.stackSize = first + count;
    }
    reader.stackSize = first;
    const store = count === 0 ? emptyStore : allocateFrom(element, stack, first, count);
    const fresh = new Header(store, 0, count, count);
    return old && (count > 0 || reader.isStrict) ? refill(old, fresh) : fresh;
  };
}

/** As Go's appending to `old[:0]` does: what fits is written to the old storage, even if the result then moves. */
function refill(old: Header<unknown>, fresh: Header<unknown>): Header<unknown> {
  const reused = old.window(0, Math.min(fresh.length, old.capacity), old.capacity);
  reused.copyFrom(0, fresh, reused.length);
  return fresh.length > old.capacity ? fresh : reused;
}

/** What Go holds by value in an element. Here a clone of the slice, or another element, may hold the same object. */
function copyOf(value: unknown, kind: ElementKind): unknown {
  if (typeof value !== "object" || value === null) return value ?? undefined;
  if (kind.family === "array" && Array.isArray(value)) return value.map((item) => copyOf(item, kind.inner!()));
  if (kind.family !== "struct") return value;
  const copy = kind.zero() as Record<string, unknown>;
  for (const field of kind.fields) {
    const held = copyOf(readField(value, field.key), field.kind);
    if (held !== undefined) setOwn(copy, field.key, held);
  }
  return copy;
}

function readBytes(reader: Reader, encoding: BytesEncoding): Uint8Array {
  const { position } = reader;
  const text = reader.readString();
  const bytes = decodeBytes(text, encoding, reader.isStrict);
  if (bytes) return bytes;
  throw new Fault("type", `${describe(text)} is not valid ${encoding}`, position);
}

export function arrayDecoder(kind: ElementKind, decoderOf: DecoderOf): Decode {
  const length = kind.length!;
  const element = kind.inner!();
  const decode = decoderOf(element);

  return (reader, current) => {
    const code = reader.peek();
    const { position, isStrict } = reader;
    const isText = isStrict && element.isByte;
    if (code !== (isText ? QUOTE : OPEN_ARRAY)) return reader.readNullFor(kind, current);
    const array: unknown[] = Array.isArray(current) ? current : [];
    let count = 0;
    if (isText) {
      for (const byte of readBytes(reader, "base64")) if (count++ < length) array[count - 1] = byte;
    } else {
      for (let more = reader.enter(CLOSE_ARRAY); more; more = reader.proceed(CLOSE_ARRAY), count++) {
        if (count >= length) reader.skipValue();
        else array[count] = decode(reader, isStrict ? undefined : copyOf(array[count], element));
      }
    }
    if (isStrict && count !== length) throw new Fault("type", `expected ${length} elements, got ${count}`, position);
    for (; count < length; count++) array[count] = element.zero();
    array.length = length;
    return array;
  };
}

export function mapDecoder(kind: ElementKind, decoderOf: DecoderOf): Decode {
  let decodeValue: Decode | undefined;
  return (reader, current) => {
    if (reader.peek() !== OPEN_OBJECT) {
      if (reader.takeNull()) return null;
      throw reader.mismatch(kind.name);
    }
    const decode = (decodeValue ??= decoderOf(kind.inner!()));
    const map = asMap(current);
    // The tokenizer has refused repeated names, but two names can be one key.
    const seen = reader.isStrict && kind.key ? new Set<unknown>() : undefined;
    for (let more = reader.enter(CLOSE_OBJECT); more; more = reader.proceed(CLOSE_OBJECT)) {
      reader.peek();
      const { position } = reader;
      const name = reader.readName();
      const key = kind.key ? keyFrom(name, kind.key, reader.isStrict, position) : name;
      if (seen?.has(key)) throw repeatedName(name, position);
      seen?.add(key);
      readEntry(reader, map, key, kind, decode);
    }
    return map;
  };
}

export function asMap(current: unknown): Map<unknown, unknown> {
  return current && tagOf(current) === "Map" ? (current as Map<unknown, unknown>) : new Map();
}

/** json/v2 merges into an entry that is there, and `encoding/json` replaces it. */
export function readEntry(
  reader: Reader,
  map: Map<unknown, unknown>,
  key: unknown,
  kind: ElementKind,
  decode: Decode,
): void {
  map.set(key, decode(reader, reader.isStrict ? copyOf(map.get(key), kind.inner!()) : undefined));
}

function keyFrom(name: string, kind: ElementKind, isStrict: boolean, position: number): unknown {
  if (kind.family === "string") return name;
  if (kind.family !== "custom") return parseKey(name, kind, !isStrict, position);
  return convert(kind, keyFrom(name, kind.inner!(), isStrict, position), isStrict, position);
}

export function customDecoder(kind: ElementKind, decoderOf: DecoderOf): Decode {
  const decode = decoderOf(kind.inner!());
  const wireHasNull = ["raw", "ref", "slice", "map"].includes(wireOf(kind).family);
  return (reader, current) => {
    reader.peek();
    const { position } = reader;
    if (wireHasNull || !reader.takeNull()) return convert(kind, decode(reader, undefined), reader.isStrict, position);
    return current === undefined || reader.isStrict ? kind.zero() : current;
  };
}

function convert(kind: ElementKind, wire: unknown, isStrict: boolean, position: number): unknown {
  try {
    return kind.converter!.decode(wire, isStrict);
  } catch (error) {
    throw refusal(error, position);
  }
}
