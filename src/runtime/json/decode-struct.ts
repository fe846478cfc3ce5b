import { rawJson } from "../kinds/raw.js";
import { isRemembered } from "../kinds/struct.js";
import type { ElementKind } from "../storage/element-kind.js";
import { makers } from "../storage/makers.js";
import { describe } from "../support/errors.js";
import { readField, setOwn } from "../support/records.js";
import type { RawJson } from "../types.js";
import { type DecoderOf, asMap, readEntry } from "./decode-containers.js";
import { quotedDecoder, readSource } from "./decode-scalars.js";
import { Fault, repeatedName } from "./error.js";
import { CLOSE_OBJECT, OPEN_OBJECT } from "./lexis.js";
import { MemberIndex } from "./member-index.js";
import { type Member, membersOf, pointee } from "./members.js";
import type { Decode, Reader } from "./reader.js";

type Struct = Record<string, unknown>;

interface ReadMember extends Member {
  /** Its place among the members, from 1. */
  readonly number: number;
  /** The index of its field in the outer struct, or -1 if plain assignment cannot set it there. */
  readonly slot: number;
  readonly decode: Decode;
}

export function structDecoder(kind: ElementKind, decoderOf: DecoderOf): Decode {
  const { fields } = kind;
  const { named, rest } = membersOf(kind);
  const members = named.map(({ key, kind, tag, name, via, keys }, index): ReadMember => {
    const decode = tag.isQuoted ? quotedDecoder(kind, decoderOf(kind)) : decoderOf(kind);
    const slot = via.length > 0 || key === "__proto__" ? -1 : fields.findIndex((field) => field.key === key);
    return { key, kind, tag, name, via, keys, number: index + 1, slot, decode };
  });
  // One for each way of matching names.
  const indexes: (MemberIndex<ReadMember> | undefined)[] = [undefined, undefined, undefined, undefined];
  const remembered = isRemembered(kind) ? makers() : undefined;

  function fillZeros(struct: Struct, start: number, end: number): number {
    for (let slot = start; slot < end; slot++) setOwn(struct, fields[slot]!.key, fields[slot]!.kind.zero());
    return end;
  }

  return (reader, current) => {
    if (reader.peek() !== OPEN_OBJECT) return reader.readNullFor(kind, current);
    const { isCaseSensitive, isStrict } = reader;
    const index = (indexes[(isCaseSensitive ? 1 : 0) + (isStrict ? 2 : 0)] ??= new MemberIndex(
      members,
      isCaseSensitive,
      isStrict,
    ));
    const isNew = typeof current !== "object" || current === null;
    const struct = isNew ? {} : completed(current as Struct, kind);
    // A new struct gets its fields in order, each set once if the members come in that order too.
    let filled = isNew ? 0 : fields.length;
    // The tokenizer has refused repeated names, but two names can mean one member.
    const seen = isStrict ? new Set<Member>() : undefined;
    let others: string[] | undefined;
    let previous = 0;

    for (let more = reader.enter(CLOSE_OBJECT); more; more = reader.proceed(CLOSE_OBJECT)) {
      reader.peek();
      const { position } = reader;
      const member = index.read(reader, previous);
      if (member) {
        if (seen?.has(member)) throw repeatedName(member.name, position);
        seen?.add(member);
        previous = member.number;
        if (member.slot >= filled) {
          if (member.slot > filled) fillZeros(struct, filled, member.slot);
          struct[member.key] = member.decode(reader, undefined);
          filled = member.slot + 1;
        } else {
          if (member.slot < 0) filled = fillZeros(struct, filled, fields.length);
          const holder = holderOf(struct, member);
          setOwn(holder, member.key, member.decode(reader, readField(holder, member.key)));
        }
      } else if (rest && pointee(rest.kind).family === "map") {
        filled = fillZeros(struct, filled, fields.length);
        readOther(reader, index.name, holderOf(struct, rest), rest, decoderOf);
      } else if (rest) (others ??= []).push(`${JSON.stringify(index.name)}:${readSource(reader)}`);
      else if (reader.rejectsUnknown)
        throw new Fault("unknown-name", `unknown field ${describe(index.name)}`, position);
      else reader.skipValue();
    }

    if (filled < fields.length) fillZeros(struct, filled, fields.length);
    if (others) addRawMembers(holderOf(struct, rest!), rest!.key, others);
    if (isNew) remembered?.set(struct, kind);
    return struct;
  };
}

/** Gives a struct that is read into the fields that it lacks. */
function completed(struct: Struct, { fields }: ElementKind): Struct {
  for (const { key, kind } of fields) if (readField(struct, key) === undefined) setOwn(struct, key, kind.zero());
  return struct;
}

/** The struct that holds a member's field. An inlined reference that is nil gets a struct to point to. */
function holderOf(struct: Struct, { via }: Member): Struct {
  let holder = struct;
  for (const { key, kind } of via) {
    if (!readField(holder, key)) setOwn(holder, key, pointee(kind).zero());
    holder = holder[key] as Struct;
  }
  return holder;
}

function readOther(reader: Reader, name: string, holder: Struct, { key, kind }: Member, decoderOf: DecoderOf): void {
  const mapKind = pointee(kind);
  const map = asMap(readField(holder, key));
  setOwn(holder, key, map);
  readEntry(reader, map, name, mapKind, decoderOf(mapKind.inner!()));
}

function addRawMembers(holder: Struct, key: string, members: string[]): void {
  const old = (readField(holder, key) as RawJson | null | undefined)?.rawJSON.trim() ?? "";
  const kept = old.startsWith("{") ? old.slice(1, -1).trim() : "";
  setOwn(holder, key, rawJson(`{${kept && `${kept},`}${members.join(",")}}`));
}
