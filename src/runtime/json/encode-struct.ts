import type { ElementKind } from "../storage/element-kind.js";
import { readField } from "../support/records.js";
import { isEmptyInGo, isZero } from "./emptiness.js";
import { type Entry, entriesOf, requireMap, writeEntries } from "./encode-containers.js";
import { encodeRaw, quotedEncoder, readRaw } from "./encode-scalars.js";
import { type Encode, type Encoder, type EncoderOf, mismatch } from "./encoder.js";
import { Fault, repeatedName } from "./error.js";
import { CLOSE_OBJECT, OPEN_OBJECT } from "./lexis.js";
import { type Member, membersOf, pointee } from "./members.js";
import { type Packed, pack } from "./output.js";
import { hasCustomJson, isRecord } from "./values.js";

type Struct = Record<string, unknown>;

interface WrittenMember extends Member {
  /** The name with its quotes and colon, if no option changes how it is written. */
  readonly packedName: Packed | undefined;
  /** Whether `struct[key]` reads it. */
  readonly isDirect: boolean;
  readonly mayBeOmitted: boolean;
  readonly nilAsEmpty: boolean | undefined;
  readonly encode: Encode;
}

/** The value of a member that lies behind an inlined reference which is nil. */
const ABSENT = Symbol("absent");

export function structEncoder(kind: ElementKind, encoderOf: EncoderOf): Encode {
  const { named, rest } = membersOf(kind);
  const names = new Set(named.map(({ name }) => name));
  const members = named.map(({ key, kind, tag, name, via, keys }): WrittenMember => {
    const packedName = /^[\w $#%()*+,./:;=?@-]*$/.test(name) ? pack(`"${name}":`) : undefined;
    const isDirect = via.length === 0 && !(key in Object.prototype);
    const mayBeOmitted = tag.omitEmpty || tag.omitZero || !isDirect;
    const encode = tag.isQuoted ? quotedEncoder(kind, encoderOf(kind)) : encoderOf(kind);
    return { key, kind, tag, name, via, keys, packedName, isDirect, mayBeOmitted, nilAsEmpty: tag.nilAsEmpty, encode };
  });

  function isOmitted(encoder: Encoder, { kind, tag }: Member, value: unknown): boolean {
    if (value === ABSENT || ((tag.omitZero || encoder.omitsZero) && isZero(value, kind, encoderOf))) return true;
    if (!tag.omitEmpty) return false;
    if (!encoder.omitsByJson) return isEmptyInGo(value, kind);
    // The tag `string` would make an empty string look full. Any other value is judged once it is written.
    return tag.isQuoted && pointee(kind).family === "string" && (value === undefined ? kind.zero() : value) === "";
  }

  return (encoder, given = kind.zero()) => {
    if (!isRecord(given)) throw mismatch("a struct", given);
    let struct = given;
    if (hasCustomJson(given)) {
      // It stands for Go's `MarshalJSON`, whose result owes nothing to the fields.
      const result = given.toJSON(encoder.key);
      if (result !== given) return encoderOf(undefined)(encoder, { toJSON: () => result });
      struct = result as Struct;
    }

    const { steps, depth, omitsZero, omitsByJson } = encoder;
    encoder.enter(struct, OPEN_OBJECT);
    let isEmpty = true;
    for (let index = 0; index < members.length; index++) {
      const member = members[index]!;
      steps[depth] = member;
      const value = member.isDirect ? struct[member.key] : valueOf(struct, member);
      if ((member.mayBeOmitted || omitsZero) && isOmitted(encoder, member, value)) continue;

      const start = encoder.length;
      if (member.packedName) encoder.packedMember(isEmpty, member.packedName);
      else writeName(encoder, isEmpty, member.name);
      const valueStart = encoder.length;
      member.encode(encoder, value, member.nilAsEmpty);
      if (omitsByJson && member.tag.omitEmpty && encoder.isEmptyFrom(valueStart)) encoder.takeBack(start);
      else isEmpty = false;
    }
    if (rest && writeRest(encoder, struct, rest, names, isEmpty, encoderOf)) isEmpty = false;
    encoder.close(CLOSE_OBJECT, isEmpty);
  };
}

function writeName(encoder: Encoder, isFirst: boolean, name: string): void {
  encoder.item(isFirst);
  encoder.string(name);
  encoder.colon();
}

function valueOf(struct: Struct, { via, key }: Member): unknown {
  let holder = struct;
  for (const inlined of via) {
    const value = readField(holder, inlined.key);
    const inner = value === undefined ? inlined.kind.zero() : value;
    if (inner === null && inlined.kind.family === "ref") return ABSENT;
    if (!isRecord(inner)) throw mismatch(`a struct in ${inlined.key}`, inner);
    holder = inner;
  }
  return readField(holder, key);
}

/** Writes the members that an inlined map or raw value holds. False if there are none. */
function writeRest(
  encoder: Encoder,
  struct: Struct,
  rest: Member,
  names: Set<string>,
  areFirst: boolean,
  encoderOf: EncoderOf,
): boolean {
  encoder.steps[encoder.depth - 1] = rest;
  const kind = pointee(rest.kind);
  const value = valueOf(struct, rest);
  if (value === ABSENT || value === null || value === undefined) return false;
  if (kind.family === "map") requireMap(value, kind);
  const entries = kind.family === "map" ? entriesOf(encoder, value, undefined, true) : rawEntries(encoder, value);
  // A reader would take the later one, so an entry could overrule a field.
  const clash = entries.find(([name]) => names.has(name));
  if (clash) {
    encoder.steps[encoder.depth - 1] = clash[0];
    throw repeatedName(clash[0]);
  }
  writeEntries(encoder, entries, kind.family === "map" ? encoderOf(kind.inner!()) : encodeRaw, areFirst);
  return entries.length > 0;
}

function rawEntries(encoder: Encoder, raw: unknown): Entry[] {
  const entries: Entry[] = [];
  readRaw(encoder, raw, (tokenizer) => {
    const first = tokenizer.next();
    if (first !== "{" && first !== "null") throw new Fault("type", "an inlined raw value must be an object");
    let start = 0;
    for (let type = tokenizer.next(); type !== "end"; type = tokenizer.next()) {
      if (tokenizer.depth !== 1 || type === "name") continue;
      if (type !== "}" && type !== "]") start = tokenizer.start;
      if (type === "{" || type === "[") continue;
      entries.push([String(tokenizer.steps[0]), { rawJSON: tokenizer.text.slice(start, tokenizer.position) }]);
    }
  });
  return entries;
}
