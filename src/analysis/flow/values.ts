import type { FunctionNode, Node } from "../ir/ops.js";
import { widthOf, type Shape } from "../types/shapes.js";
import type { Call } from "./tree.js";

/** A set of the classes that a value may have, as bits. */
export type Kinds = number;

export const BUFFER: Kinds = 1;
/** A `Uint8Array` that is no `Buffer`. */
export const PLAIN_BYTES: Kinds = 2;
/** The other typed arrays whose items are single bytes. */
export const NARROW: Kinds = 4;
export const WIDE: Kinds = 8;
export const DATA_VIEW: Kinds = 16;
export const ARRAY_BUFFER: Kinds = 32;
export const ARRAY: Kinds = 64;
export const STRING: Kinds = 128;
export const NUMBER: Kinds = 256;
export const OBJECT: Kinds = 512;
/** A `WebAssembly.Memory`. */
export const MEMORY: Kinds = 1024;
/** One of the runtime's slices. */
export const SLICE: Kinds = 2048;

export const BYTES: Kinds = BUFFER | PLAIN_BYTES;
export const TYPED: Kinds = BYTES | NARROW | WIDE;
export const VIEW: Kinds = TYPED | DATA_VIEW;
export const ANY: Kinds = 4095;

export type Measure = "byteOffset" | "byteLength" | "length" | "BYTES_PER_ELEMENT";

/** One thing that an expression may evaluate to, named by where it comes from. */
export interface Value {
  /**
   * - `own`: `node` makes it.
   * - `caller`: it is the parameter `node` of a function that unseen code may call, or is at `path` in that.
   * - `unseen`: code that is not followed gives it at `node`.
   * - `named`: it is the global, or the export of a package, that `api` names.
   */
  readonly origin: "own" | "caller" | "unseen" | "named";
  readonly node: Node;
  readonly frame?: Frame;
  readonly path: string;
  /** How the platform or a package names it: `fs.readFileSync`, or `TextEncoder().encode` for a result's member. */
  readonly api?: string;
  readonly kinds: Kinds;
  /** Those of its kinds that a type, a test or a use points to. The others are merely not ruled out. */
  readonly shown: Kinds;
  /** Only its uses say what it is. */
  readonly isGuessed?: boolean;
  /** A test has found its kinds, so it fails a later test for others. */
  readonly isTested?: boolean;
  /** Its length is read, or it is indexed, and it is used as no other kind of object. */
  readonly isSized?: boolean;
  readonly shape?: Shape;
  /** It is an instance of the class or constructor `node`. */
  readonly isInstance?: boolean;
  /** The view or buffer that `node` cut it from, or whose `.buffer` or measure it is. */
  readonly base?: Value;
  /** How it follows from `base`. A `slice` shares only where `base` is a `Buffer`. */
  readonly by?: "subarray" | "slice" | "constructor" | "buffer" | Measure;
  /** How much of its `ArrayBuffer` a view covers, where that is known. */
  readonly extent?: "whole" | "front" | "part" | "pooled";
  /** Bytes per item, where that is known. */
  readonly width?: number;
  /** A test has looked at the remainder of its offset by this number. */
  readonly alignedTo?: number;
}

/** What a function is given at one place: an expression, or an item of one. */
export interface Argument {
  readonly node: Node;
  readonly isItem?: boolean;
}

/** A place that calls a function. */
export interface Invocation {
  readonly call: Call;
  readonly args: readonly (Argument | undefined)[];
  readonly self?: Node;
  /** What the call gives for the function's result: that itself, an array of them, or nothing. */
  readonly gives: "result" | "items" | "nothing";
}

/** One call of a function, which keeps its callers apart: `id(a)` gives `a` and not also the `b` of `id(b)`. */
export interface Frame extends Invocation {
  readonly fn: FunctionNode;
  readonly caller?: Frame;
  /** The frame in which the function was made. */
  readonly closure?: Frame;
  readonly depth: number;
}

export const own = (node: Node, frame: Frame | undefined, kinds: Kinds, details?: Partial<Value>): Value => ({
  origin: "own",
  node,
  frame,
  path: "",
  kinds,
  shown: kinds,
  ...details,
});

export const unknown = (origin: Value["origin"], node: Node, path = ""): Value => ({
  origin,
  node,
  path,
  kinds: ANY,
  shown: 0,
});

/** Stands for whatever lies past a limit of the analysis. Like what a package returns, it causes no report. */
export const vague = (node: Node): Value => ({ ...unknown("unseen", node), api: "?" });

export const named = (node: Node, api: string): Value => ({ ...unknown("named", node), api });

export const instanceOf = (type: Node, frame?: Frame): Value => own(type, frame, OBJECT, { isInstance: true });

/** The innermost of a frame and those of its closures that runs a node. */
export function frameAround(node: Node, frame: Frame | undefined): Frame | undefined {
  for (let candidate = frame; candidate; candidate = candidate.closure) {
    for (let at: Node | undefined = node; at; at = at.parent) if (at === candidate.fn) return candidate;
  }
  return undefined;
}

/** Past this many values, only one of a new sort is added. */
const MAX_VALUES = 24;

export function distinct(values: readonly Value[]): readonly Value[] {
  if (values.length < 2) return values;
  const kept: Value[] = [];
  for (const value of values) {
    const isLike = (it: Value): boolean =>
      it.origin === value.origin && it.kinds === value.kinds && it.shown === value.shown && it.extent === value.extent;
    const isEqual = (it: Value): boolean =>
      isLike(it) &&
      isSame(it, value) &&
      it.frame === value.frame &&
      it.api === value.api &&
      sharesMemory(it, value) &&
      it.alignedTo === value.alignedTo;
    if (!kept.some(kept.length < MAX_VALUES ? isEqual : isLike)) kept.push(value);
  }
  return kept;
}

/** The allocation, parameter or unseen result whose memory a value shares. */
export function rootOf(value: Value): Value {
  let root = value;
  while (root.base) root = root.base;
  return root;
}

/** A value, then what it was cut from. */
export function lineOf(value: Value): Value[] {
  const line = [value];
  for (let at = value.base; at; at = at.base) line.push(at);
  return line;
}

export const isSame = (a: Value, b: Value): boolean =>
  a.path === b.path && a.isInstance === b.isInstance && (a.origin === "named" ? a.api === b.api : a.node === b.node);

export const sharesMemory = (a: Value, b: Value): boolean => isSame(rootOf(a), rootOf(b));

/** It is shown to be one of `kinds`, and nothing shows that it may be anything else. */
export const isOnly = ({ shown }: Value, kinds: Kinds): boolean => shown !== 0 && (shown & ~kinds) === 0;

/** The kinds of an instance of one of the platform's classes, subclasses included. */
export function kindsOfClass(name: string): Kinds | undefined {
  if (name === "Buffer") return BUFFER;
  if (name === "Uint8Array") return BYTES;
  if (name === "DataView") return DATA_VIEW;
  if (name === "Array") return ARRAY;
  if (name === "String") return STRING;
  if (name === "WebAssembly.Memory") return MEMORY;
  if (/^(Shared)?ArrayBuffer$/.test(name)) return ARRAY_BUFFER;
  const width = widthOf(name);
  return width === undefined ? undefined : width === 1 ? NARROW : WIDE;
}

function kindsOfShape(shape: Shape): Kinds {
  if (shape.is === "array") return ARRAY;
  if (shape.is === "string") return STRING;
  if (shape.is === "number" || shape.is === "boolean") return NUMBER;
  if (shape.is !== "window") return shape.name === "Memory" ? MEMORY : OBJECT;
  if (shape.flavour === "slice") return SLICE;
  return kindsOfClass(shape.flavour) ?? kindsOfClass(shape.name ?? "") ?? VIEW;
}

/** Gives a value of which nothing is known the type that the source declares for it. */
export function typed(value: Value, shape: Shape | undefined): Value {
  const isKnown = value.origin === "own" || value.shape || (value.shown !== 0 && !value.isGuessed);
  if (!shape || shape.is === "other" || isKnown || value.origin === "named") return value;
  const shown = kindsOfShape(shape) | (shape.mixed ? ARRAY | STRING : 0);
  // A union keeps only its riskiest member, and an imported name may stand for anything.
  const isVague = shown === OBJECT && !shape.field;
  const width = shape.is === "window" ? widthOf(shape.name ?? "") : undefined;
  return isVague ? { ...value, shape } : { ...value, shape, kinds: shown, shown, width, isGuessed: false };
}
