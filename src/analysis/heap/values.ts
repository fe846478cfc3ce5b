import type { ClassNode, FunctionNode, Node } from "../ir/ops.js";
import { ALWAYS, type Guard } from "../logic/guards.js";
import type { Term } from "../logic/terms.js";
import type { Module } from "../modules/module.js";
import type { Shape } from "../types/shapes.js";
import type { Window, Write } from "./storage.js";

/** What an expression may be: one atom for each set of paths. The guards do not overlap. */
export type Value = readonly Alternative[];

export interface Alternative {
  readonly guard: Guard;
  readonly atom: Atom;
}

export type Atom =
  | { readonly kind: "number"; readonly term: Term }
  | { readonly kind: "boolean"; readonly holds: Guard }
  | { readonly kind: "string"; readonly text: string }
  /** `absent`: a field or an item that was never set. */
  | { readonly kind: "null" | "undefined" | "absent" }
  | Window
  | Thing
  | Closure
  | Class
  | ElementKind
  | Cursor;

/** A variable, a field or an item. */
export interface Cell {
  value: Value;
  /** The paths on which the cell exists. */
  readonly since: Guard;
  readonly born: number;
  readonly owner?: Thing;

  /** What it was found to hold on some paths, when `of` was too tangled to read. */
  loose?: { readonly of: Value; readonly path: Guard; readonly value: Value };
}

export interface Scope {
  readonly cells: Map<string, Cell>;
  readonly parent?: Scope;
  readonly module: Module;
}

/** Who made a value: the code that was analysed, the caller of a root function, or code that cannot be seen. */
export type Origin = "own" | "caller" | "unseen";

/** An object, an array, a map or a set, or a value of which nothing is known yet. */
export interface Thing {
  readonly kind: "thing";
  readonly id: number;
  readonly born: number;
  readonly origin: Origin;
  /** The paths on which it exists. */
  readonly since: Guard;
  form: "object" | "array" | "map" | "set" | "unknown";
  /** It may hold more than was seen. */
  open: boolean;
  fields?: Map<string, Cell>;
  items?: Table;
  /** The number of items and, for an array, the position of the first. */
  size?: Cell;
  head?: Cell;
  shape?: Shape;
  class?: Class;
  prototype?: Thing;

  /** The global or the package export that it is: `JSON.stringify`, `fs.readSync`, `runtime.append`. */
  path?: string;
  /** An export of one of the project's files (its namespace, for `*`), loaded only when it matters. */
  link?: Link;
  /** The open object that it was spread from, which has the fields that it lacks. */
  spreadFrom?: { readonly source: Thing; readonly site: Site };
  /** The first variable or field that held it, for messages. */
  name?: string;
  /** The spread that gave it its fields. */
  copiedAt?: Site;
  /** What an unknown value is when it is used as a slice, as a number, or in a test. */
  window?: Window;
  term?: Term;
  tests?: Map<string, Guard>;
  /** It is a promise's `resolve`, which puts the value here. */
  settles?: Cell;
  /** The global or the package export whose call gave it. */
  madeBy?: string;
  /** The framework that it came from. */
  framework?: Framework;
  /** The type that a tRPC builder gives to the `ctx` of its handlers. */
  context?: Shape;
  /** It is the setter of a React state that holds this. */
  setsState?: Cell;
  /** It is an item of a slice, or a field of an item of any collection. */
  isListed?: boolean;
  /** As for a store. */
  pooled?: boolean;
  /** Says whether it was put in a slice, and changed since. */
  listing?: Cell;
  /** A struct kind made it. */
  isStruct?: boolean;
  /** A variable or an entry forgot on which paths it holds this object, so a store into it may seem to miss it. */
  blurred?: boolean;
  /** It was found in a collection, which still has it. */
  stored?: boolean;
}

export type Framework = "fastify" | "trpc";

export interface Link {
  readonly from: Module;
  readonly specifier: string;
  readonly name: string;
}

/** The items of an array, a map or a store, by key. */
export interface Table {
  readonly byKey: Map<string, Slot>;
  readonly all: Slot[];
  /** The slots whose keys are not known, and so may equal any other. */
  readonly loose: Slot[];
}

export interface Slot {
  readonly key: Atom;
  readonly cell: Cell;
}

export interface Closure {
  readonly kind: "function";
  readonly node: FunctionNode;
  readonly scope: Scope;
  /** The paths on which it was made. */
  readonly guard: Guard;
  /** The class that it is a method of. */
  readonly owner?: Class;
  /** The object that it was written in or bound to. */
  readonly self?: Value;
  readonly getter?: boolean;
  /** The call in which it was made. */
  readonly madeIn?: Site;
  properties?: Thing;
}

export interface Class {
  readonly kind: "class";
  readonly node: ClassNode;
  readonly scope: Scope;
  readonly guard: Guard;
  readonly parent?: Atom;
  /** A setter stands under `set name`. */
  readonly methods: Map<string, Closure>;
  readonly properties: Thing;
}

/** A value of the runtime's `kind`. */
export interface ElementKind {
  readonly kind: "element";
  readonly of: "byte" | "scalar" | "ref" | "slice" | "map" | "struct" | "opaque";
  readonly site: Site;
  readonly inner?: ElementKind;
  readonly fields?: ReadonlyMap<string, ElementKind>;
  /** Its zero is the number 0. */
  readonly numeric?: boolean;
  /** It is given by a function, so its tags are not known. */
  readonly hidden?: boolean;
  /** The name and the options of a struct tag. */
  readonly tag?: readonly string[];
}

/** An iterator. It runs when it is consumed, and hands over each item as it is made. */
export interface Cursor {
  readonly kind: "cursor";
  readonly run: (visit: (item: Value) => void) => void;
}

/** One run of a function, or of a module's top level. */
export interface Frame {
  readonly module: Module;
  readonly fn?: FunctionNode;
  readonly closure?: Closure;
  /** Absent for a root. */
  readonly call?: Site;
  readonly args: readonly Value[];
  readonly argNodes: readonly (Node | undefined)[];
  readonly self?: Value;
  readonly constructs?: boolean;
  readonly depth: number;
  /** It lies within a call that a function made of itself. */
  readonly isRecursive?: boolean;
  readonly entry: Guard;
  readonly start: number;
  end?: number;
  result?: Value;
  /** The call that made the function. */
  readonly madeIn?: Site;
  /** It is a root that unseen code calls. */
  readonly isOpen?: boolean;
  /** Its appends into the spare capacity of a slice that outlives it and does not take the result. */
  forks?: Write[];
  /** The slices that it has cut short after moving their items. */
  compacted?: Write[];
  /** Its sorts and reversals, and those of the helpers that did nothing else with the slice. */
  reordered?: Write[];
}

/** The turn of a loop that is being run. */
export interface Turn {
  readonly loop: Node;
  readonly frame: Frame;
  readonly guard: Guard;
  /** The test of the loop, for this turn. */
  readonly passes: Guard;
  /** How many turns the loop takes, where that is known. */
  readonly trips?: Term;
  readonly outer?: Turn;
  readonly depth: number;
}

/** One execution of a piece of source. */
export interface Site {
  readonly node: Node;
  readonly frame: Frame;
  readonly turn?: Turn;
  readonly time: number;
  /** The call goes through an interface, and is taken to reach the implementation of this name. */
  readonly implementation?: string;
  /** A framework writes what this call returns as JSON. */
  readonly sendsResult?: boolean;
}

export const just = (atom: Atom): Value => [{ guard: ALWAYS, atom }];
export const numberOf = (term: Term): Value => just({ kind: "number", term });
export const booleanOf = (holds: Guard): Value => just({ kind: "boolean", holds });

export const NOTHING: Value = [];
export const UNDEFINED = just({ kind: "undefined" });
export const NULL = just({ kind: "null" });
export const ABSENT = just({ kind: "absent" });

/** The atom of a value that has only one. */
export const only = (value: Value | undefined): Atom | undefined => (value?.length === 1 ? value[0]!.atom : undefined);

export function windowsIn(value: Value | undefined): Window[] {
  const windows: Window[] = [];
  for (const { atom } of value ?? NOTHING) {
    const window = atom.kind === "thing" ? atom.window : atom;
    if (window?.kind === "window") windows.push(window);
  }
  return windows;
}

export const isReference = (atom: Atom): boolean =>
  atom.kind === "window" || atom.kind === "thing" || atom.kind === "function" || atom.kind === "class";

export function isWithin(inner: Frame, outer: Frame): boolean {
  for (let frame: Frame | undefined = inner; frame; frame = frame.call?.frame) if (frame === outer) return true;
  return false;
}

/** A site, then the calls that led to it. */
export function callChain(site: Site): Site[] {
  const chain = [site];
  for (let at = site.frame.call; at; at = at.frame.call) chain.push(at);
  return chain;
}

/** The run that a site is part of: a call by unseen code, or a module's top level. */
export const rootOf = (site: Site): Frame => callChain(site).at(-1)!.frame;
