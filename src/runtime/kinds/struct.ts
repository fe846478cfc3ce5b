import { ElementKind, type StructField, isKind, requireKind } from "../storage/element-kind.js";
import { makers } from "../storage/makers.js";
import { describe } from "../support/errors.js";
import { readField, setOwn } from "../support/records.js";
import type { Field, Infer, Kind, StructKind } from "../types.js";
import { parseTag } from "./tag.js";

type Shape = Record<string, Kind<unknown> | Field<unknown>>;

/** A struct field with a Go `json` tag, such as `"labels,omitempty"`. Throws on a tag it does not know. */
export function field<T>(kind: Kind<T>, tag: string): Field<T> {
  const { family, name, key } = requireKind("field", kind);
  const canInline = family === "struct" || family === "ref" || family === "raw" || (family === "map" && !key);
  if (parseTag(tag, "").isInline && !canInline) throw inlineError(name);
  return Object.freeze({ kind, tag });
}

export function inlineError(name: string): TypeError {
  return new TypeError(
    `field: only a struct, a ref to one, a map with string keys or kind.raw can be inlined, not ${name}`,
  );
}

/** Whether a struct's kind may write it otherwise than a plain object is written, so that it must remember its kind. */
export function isRemembered({ fields }: ElementKind): boolean {
  return fields.some(({ key, kind, tag }) => {
    const isTagged = tag.name !== key || tag.isSkipped || tag.omitEmpty || tag.omitZero || tag.isQuoted;
    return isTagged || kind.shorten || !["int", "bigint", "float", "string", "bool"].includes(kind.family);
  });
}

export function struct<S extends Shape>(shape: S): StructKind<{ -readonly [Key in keyof S]: Infer<S[Key]> }> {
  if (typeof shape !== "object" || shape === null || Array.isArray(shape) || isKind(shape)) {
    throw new TypeError(`kind.struct: expected an object of kinds, got ${describe(shape)}`);
  }
  const fields = Object.entries(shape).map(([key, declared]) => structField(key, declared));
  rejectSharedNames(fields);
  const keys = new Set(Object.keys(shape));

  function of(values: object = {}): never {
    if (typeof values !== "object" || values === null) {
      throw new TypeError(`of: expected an object of field values, got ${describe(values)}`);
    }
    const stranger = Object.keys(values).find((key) => !keys.has(key));
    if (stranger !== undefined) {
      throw new TypeError(`of: unknown field ${describe(stranger)}. The fields are ${[...keys].join(", ")}`);
    }
    const made: Record<string, unknown> = {};
    for (const { key, kind } of fields) {
      const value = readField(values, key);
      setOwn(made, key, value === undefined ? kind.zero() : kind.wrap ? kind.wrap(value as never) : value);
    }
    return finished(made);
  }

  function zero(): never {
    const made: Record<string, unknown> = {};
    for (const { key, kind } of fields) setOwn(made, key, kind.zero());
    return finished(made);
  }

  function finished(made: object): never {
    if (mustRemember) makers().set(made, self);
    return made as never;
  }

  const self = new ElementKind({ family: "struct", name: "struct", ...layOut(fields), zero, fields });
  const mustRemember = isRemembered(self);
  return Object.assign(self, { of });
}

function structField(key: string, declared: Shape[string]): StructField {
  const isTagged = typeof declared === "object" && declared !== null && "tag" in declared;
  const { kind, tag } = isTagged ? declared : { kind: declared, tag: "" };
  return { key, kind: requireKind(`kind.struct: field ${describe(key)}`, kind), tag: parseTag(tag, key) };
}

function rejectSharedNames(fields: StructField[]): void {
  const keyByName = new Map<string, string>();
  for (const { key, tag } of fields.filter(({ tag }) => !tag.isSkipped && !tag.isInline)) {
    const other = keyByName.get(tag.name);
    if (other !== undefined) {
      throw new TypeError(`kind.struct: fields ${other} and ${key} both have the JSON name ${describe(tag.name)}`);
    }
    keyByName.set(tag.name, key);
  }
}

/** Go's layout: fields in order, each aligned, and the whole padded to its widest alignment. */
function layOut(fields: StructField[]): { size: number; alignment: number } {
  const alignUp = (size: number, alignment: number) => Math.ceil(size / alignment) * alignment;
  let size = 0;
  let alignment = 1;
  for (const { kind } of fields) {
    size = alignUp(size, kind.alignment) + kind.size;
    alignment = Math.max(alignment, kind.alignment);
  }
  // Go pads a last field of no size, so that its address stays inside the struct.
  if (size > 0 && fields.at(-1)?.kind.size === 0) size++;
  return { size: alignUp(size, alignment), alignment };
}
