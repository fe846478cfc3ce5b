import { wireOf } from "../kinds/custom.js";
import { inlineError } from "../kinds/struct.js";
import type { ElementKind, StructField } from "../storage/element-kind.js";
import { describe } from "../support/errors.js";

/** A field that JSON sees, of the struct itself or of one that is inlined in it. */
export interface Member extends StructField {
  readonly name: string;
  /** The inlined fields that lead to the struct which holds it. */
  readonly via: readonly StructField[];
  /** The keys from the outer struct to it. */
  readonly keys: readonly string[];
}

export interface Members {
  /** In the order that they are written. */
  readonly named: readonly Member[];
  /** The inlined map or raw value, which holds all other names. */
  readonly rest: Member | undefined;
}

/** The members of a struct, by Go's rules for embedding. */
export function membersOf(struct: ElementKind): Members {
  const named: Member[] = [];
  const rests: Member[] = [];

  function visit(holder: ElementKind, via: StructField[], enclosing: ElementKind[]): void {
    for (const field of holder.fields) {
      const { key, kind, tag } = field;
      const member = { ...field, name: tag.name, via, keys: [...via.map((outer) => outer.key), key] };
      const target = tag.isInline ? pointee(kind) : kind;
      if (tag.isSkipped) continue;
      if (!tag.isInline) named.push(member);
      else if (target.family === "raw" || (target.family === "map" && !target.key)) rests.push(member);
      else if (target.family !== "struct") throw inlineError(kind.name);
      else if (!enclosing.includes(target)) visit(target, [...via, field], [...enclosing, target]);
    }
  }
  visit(struct, [], [struct]);

  const rivals = new Map<string, Member[]>();
  for (const member of named) rivals.set(member.name, [...(rivals.get(member.name) ?? []), member]);
  return { named: named.filter((member) => dominant(rivals.get(member.name)!) === member), rest: dominant(rests) };
}

/** The shallowest, or of several the only one that its tag names. Otherwise they all give way. */
function dominant(rivals: Member[]): Member | undefined {
  const depth = Math.min(...rivals.map(({ via }) => via.length));
  const shallowest = rivals.filter(({ via }) => via.length === depth);
  const winners = shallowest.length > 1 ? shallowest.filter(({ tag }) => tag.isNamed) : shallowest;
  return winners.length === 1 ? winners[0] : undefined;
}

/** What a reference points to, or else the kind itself. */
export function pointee(kind: ElementKind): ElementKind {
  return (kind.family === "ref" && kind.inner?.()) || kind;
}

/** What the tag `string` puts inside a string. Undefined for a kind on which `encoding/json` ignores it. */
export function quotedType(kind: ElementKind): "number" | "bool" | "string" | undefined {
  const target = pointee(kind);
  if (target.family === "bool" || target.family === "string") return target.family;
  return wireOf(target).typedArray ? "number" : undefined;
}

export function notQuotable({ name }: ElementKind): string {
  return `under strict the tag "string" is only for numbers, and ${describe(name)} is not one`;
}
