import { rawJson } from "../kinds/raw.js";
import { isRemembered } from "../kinds/struct.js";
import type { ElementKind, StructField } from "../storage/element-kind.js";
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
import { StructBuilder } from "./struct-builder.js";

type Struct = Record<string, unknown>;

interface ReadMember extends Member {
  /** Its place among the members, from 1. */
  readonly number: number;
  /** The index of the field of the outer struct that is it, or holds it. */
  readonly slot: number;
  readonly decode: Decode;
}

export function structDecoder(kind: ElementKind, decoderOf: DecoderOf): Decode {
  const { fields } = kind;
  const { named, rest } = membersOf(kind);
  const slots = new Map(fields.map(({ key }, slot) => [key, slot]));
  const restSlot = rest ? slots.get(rest.keys[0]!)! : -1;
  const builder = new StructBuilder([...slots.keys()]);
  const members = named.map(({ key, kind, tag, name, via, keys }, index): ReadMember => {
    const decode = tag.isQuoted ? quotedDecoder(kind, decoderOf(kind)) : decoderOf(kind);
    const slot = slots.get(keys[0]!)!;
    return { key, kind, tag, name, via, keys, number: index + 1, slot, decode };
  });
  // One for each way of matching names.
  const indexes: (MemberIndex<ReadMember> | undefined)[] = [undefined, undefined, undefined, undefined];
  const remembered = isRemembered(kind) ? makers() : undefined;

  return (reader, current) => {
    if (reader.peek() !== OPEN_OBJECT) return reader.readNullFor(kind, current);
    const { isCaseSensitive, isStrict } = reader;
    const index = (indexes[(isCaseSensitive ? 1 : 0) + (isStrict ? 2 : 0)] ??= new MemberIndex(
      members,
      isCaseSensitive,
      isStrict,
    ));
    // The fields are gathered on the reader's stack, and the struct is built or changed once they are all read.
    const old = typeof current === "object" && current !== null ? (current as Struct) : undefined;
    const { stack, stackSize: first } = reader;
    for (let slot = 0; slot < fields.length; slot++) stack[first + slot] = old && readField(old, fields[slot]!.key);
    reader.stackSize = first + fields.length;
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
        const at = first + member.slot;
        if (member.via.length === 0) stack[at] = member.decode(reader, stack[at]);
        else stack[at] = readInlined(reader, stack[at], member);
      } else if (rest && pointee(rest.kind).family === "map") {
        stack[first + restSlot] = readOther(reader, index.name, stack[first + restSlot], rest, decoderOf);
      } else if (rest) (others ??= []).push(`${JSON.stringify(index.name)}:${readSource(reader)}`);
      else if (reader.rejectsUnknown)
        throw new Fault("unknown-name", `unknown field ${describe(index.name)}`, position);
      else reader.skipValue();
    }

    if (others) stack[first + restSlot] = addRawMembers(stack[first + restSlot], rest!, others);
    for (let slot = 0; slot < fields.length; slot++) {
      if (stack[first + slot] === undefined) stack[first + slot] = fields[slot]!.kind.zero();
    }
    reader.stackSize = first;
    if (old) return assign(old, fields, stack, first);
    const struct = builder.build(stack, first);
    remembered?.set(struct, kind);
    return struct;
  };
}

function assign(struct: Struct, fields: readonly StructField[], values: unknown[], first: number): Struct {
  for (const [slot, { key }] of fields.entries()) {
    if (!Object.is(readField(struct, key), values[first + slot])) setOwn(struct, key, values[first + slot]);
  }
  return struct;
}

/**
 * Changes the value of a member inside `held`, which is the value of the field at `level` of the way to it, and returns
 * that field's new value. An inlined reference that is nil gets a struct to point to.
 */
function update(held: unknown, member: Member, level: number, change: (value: unknown) => unknown): unknown {
  const inlined = member.via[level];
  if (!inlined) return change(held);
  const holder = (held ?? pointee(inlined.kind).zero()) as Struct;
  const key = member.keys[level + 1]!;
  setOwn(holder, key, update(readField(holder, key), member, level + 1, change));
  return holder;
}

/** Apart from the loop that calls it, where a closure would cost an allocation for every member. */
function readInlined(reader: Reader, held: unknown, member: ReadMember): unknown {
  return update(held, member, 0, (value) => member.decode(reader, value));
}

function readOther(reader: Reader, name: string, held: unknown, rest: Member, decoderOf: DecoderOf): unknown {
  const kind = pointee(rest.kind);
  return update(held, rest, 0, (value) => {
    const map = asMap(value);
    readEntry(reader, map, name, kind, decoderOf(kind.inner!()));
    return map;
  });
}

function addRawMembers(held: unknown, rest: Member, members: string[]): unknown {
  return update(held, rest, 0, (value) => {
    const old = (value as RawJson | null | undefined)?.rawJSON.trim() ?? "";
    const kept = old.startsWith("{") ? old.slice(1, -1).trim() : "";
    return rawJson(`{${kept && `${kept},`}${members.join(",")}}`);
  });
}
