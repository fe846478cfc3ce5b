import type { Node } from "../ir/ops.js";
import type { Module } from "../modules/module.js";

/**
 * What a window is to the program.
 * - `slice`: the runtime's.
 * - `Buffer`, `Uint8Array`, `typed` (any other typed array), `DataView`, `ArrayBuffer`: JavaScript's.
 * - `unsure`: an unknown value that was sliced. It may be a string or an array, until `Store.evidence` says more.
 */
export type Flavour = "slice" | "Buffer" | "Uint8Array" | "typed" | "DataView" | "ArrayBuffer" | "unsure";

/** As much of a type as matters here. Its parts are worked out when they are asked for. */
export type Shape = Parts &
  (
    | { readonly is: "window"; readonly flavour: Flavour }
    | { readonly is: "number" | "boolean" | "string" | "array" | "map" | "set" | "object" | "function" | "other" }
  );

interface Parts {
  readonly optional?: boolean;
  /** A union that has other members than views. */
  readonly mixed?: boolean;
  readonly name?: string;
  /** The type of an item, or of a map's value. */
  readonly item?: () => Shape | undefined;
  readonly field?: (name: string) => Shape | undefined;
  /** The names of its own fields. */
  readonly names?: () => readonly string[];
  /** The members of a tuple. */
  readonly elements?: () => readonly (Shape | undefined)[];
  /** What a function returns. */
  readonly result?: () => Shape | undefined;
  /** What `new` makes of a class. */
  readonly instance?: () => Shape | undefined;
  /** It is worked out from a value, whose functions need not state their results. */
  readonly isInferred?: boolean;
  /** It is a function that returns a promise. */
  readonly isAsync?: boolean;
  /** The module whose top-level class `name` it is. */
  readonly classIn?: Module;
  /** The interface, alias or class of the project's that it is, or the top-level value that it is inferred from. */
  readonly declared?: Declared;
  /** The package that it is imported from. */
  readonly package?: string;
  /** It is the `Infer` of a `kind.struct`: a value that Go would copy. */
  readonly struct?: boolean;
}

export interface Declared {
  readonly module: Module;
  readonly node: Node;
  /** The type is that of what the function at `node` returns. */
  readonly isResult?: boolean;
}

const TYPED_ARRAY = /^(?:(?:Big)?(?:Int|Uint)(8|16|32|64)|Uint(8)Clamped|Float(16|32|64))Array$/;

/** The bytes per item of a typed array's class, or undefined for any other name. */
export function widthOf(name: string): number | undefined {
  const match = TYPED_ARRAY.exec(name);
  return match ? Number(match[1] ?? match[2] ?? match[3]) / 8 : undefined;
}

export function flavourNamed(name: string): Flavour | undefined {
  if (name === "Buffer" || name === "Uint8Array" || name === "DataView") return name;
  if (/^(Shared)?ArrayBuffer(Like)?$/.test(name)) return "ArrayBuffer";
  return widthOf(name) !== undefined || /^(ArrayBufferView|TypedArray|BufferSource)$/.test(name) ? "typed" : undefined;
}

/** The shape of one of the language's or the platform's own types. */
export function builtinShape(name: string, argument: (index: number) => Shape | undefined): Shape | undefined {
  const flavour = flavourNamed(name);
  if (flavour) return { is: "window", flavour, name };
  if (name === "number" || name === "boolean" || name === "string") return { is: name };
  if (/^(Readonly)?Array$/.test(name)) return { is: "array", item: () => argument(0) };
  if (/^(Readonly|Weak)?Map$/.test(name)) return { is: "map", item: () => argument(1) };
  if (/^((Readonly)?Set|(Async)?(Iterable|Generator|IterableIterator)|ReadableStream(DefaultReader)?)$/.test(name))
    return { is: "set", item: () => argument(0) };
  if (name === "ReturnType") return argument(0)?.result?.();
  if (name === "InstanceType") return argument(0)?.instance?.();
  if (name === "Memory") return { is: "object", name };
  if (name === "Record") return { is: "object", item: () => argument(1), field: () => argument(1) };
  return /^(Readonly|Required|Partial|Promise|Awaited|NonNullable|Pick|Omit)$/.test(name) ? argument(0) : undefined;
}

/** A union is its riskiest member: what may be a `Buffer` has a `Buffer`'s hazards. */
export function unionOf(members: readonly (Shape | undefined)[], optional: boolean): Shape | undefined {
  const order: readonly Flavour[] = ["slice", "Uint8Array", "Buffer", "typed", "DataView"];
  const window = order
    .map((flavour) => members.find((it) => it?.is === "window" && it.flavour === flavour))
    .find(Boolean);
  const [first] = members;
  const uniform = members.length === 1 || (first?.is !== "object" && members.every((it) => it?.is === first?.is));
  const mixed = window && members.some((it) => it?.is === "string" || it?.is === "array");
  const shape = mixed ? { ...window, mixed } : (window ?? (uniform ? first : undefined));
  return shape && optional ? { ...shape, optional } : shape;
}

/** Reads a type from JSDoc, or as the type checker prints it. */
export function shapeFromText(written: string, named?: (name: string) => Shape | undefined): Shape | undefined {
  const text = written
    .trim()
    .replace(/^import\([^)]*\)\./, "")
    .replace(/^readonly |^!/, "");
  const members = splitOutside(text.replace(/^\((.*)\)$/, "$1"), "|");
  const present = members.filter((it) => it !== "null" && it !== "undefined");
  if (members.length > 1)
    return unionOf(
      present.map((it) => shapeFromText(it, named)),
      present.length < members.length,
    );
  if (/^\?|[=?]$/.test(text)) return unionOf([shapeFromText(text.replace(/^\?|[=?]$/g, ""), named)], true);
  if (text.endsWith("[]")) return { is: "array", item: () => shapeFromText(text.slice(0, -2), named) };
  if (text.startsWith("{")) {
    const fields = splitOutside(text.slice(1, -1).replaceAll(";", ","), ",").map((it) =>
      /^(\w+)\??\s*:(.*)$/s.exec(it),
    );
    return { is: "object", field: (name) => shapeFromText(fields.find((it) => it?.[1] === name)?.[2] ?? "", named) };
  }
  const [, name, list = ""] = /^(?:[\w$]+\.)*([\w$]+)(?:\.?<(.*)>)?$/s.exec(text) ?? [];
  if (name === undefined) return undefined;
  return named?.(name) ?? builtinShape(name, (index) => shapeFromText(splitOutside(list, ",")[index] ?? "", named));
}

function splitOutside(text: string, separator: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const char of text) {
    if ("<({[".includes(char)) depth++;
    if (">)}]".includes(char)) depth--;
    if (char === separator && depth === 0) parts.push("");
    else parts[parts.length - 1] += char;
  }
  return parts.map((part) => part.trim());
}

/** A value of this type is a slice, or has one within a few steps. */
export function hasSlice(shape: Shape | undefined, depth = 3): boolean {
  if (shape?.is === "window") return shape.flavour === "slice";
  if (!shape || depth === 0) return false;
  const fields = shape.names?.().map((name) => shape.field?.(name)) ?? [];
  return [shape.item?.(), ...(shape.elements?.() ?? []), ...fields].some((it) => hasSlice(it, depth - 1));
}
