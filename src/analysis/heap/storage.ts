import type { Guard } from "../logic/guards.js";
import { add, same, type Term } from "../logic/terms.js";
import type { Flavour, Shape } from "../types/shapes.js";
import type { ElementKind, Origin, Site, Table, Thing } from "./values.js";

export type { Flavour };

/** A backing array. */
export interface Store {
  readonly born: number;
  origin: Origin;
  /** Where it was allocated. */
  readonly site?: Site;
  readonly writes: Write[];
  /** Its items, where they are references. */
  items?: Table;
  itemShape?: Shape;
  element?: ElementKind;
  /** It is the empty store of a nil slice, for this reason. */
  readonly nil?: NilCause;
  /** Its items are the zero values of `make`, until they are set. */
  zeroed?: Zeroed;
  /** The array that `view` was given. */
  readonly array?: Thing;
  /** Its size in bytes, where the whole `ArrayBuffer` is known. */
  size?: Term;
  /** Where it starts in its `ArrayBuffer`, where that is not known. */
  offset?: Term;
  /** It was allocated by its size, so it starts without contents. */
  readonly blank?: boolean;
  /** The paths on which the caller's view is a `Buffer`, or its slice is nil. */
  isBuffer?: Guard;
  isNil?: Guard;
  /** Its type also allows a string or an array, and the paths on which a test found it to be one. */
  mixed?: boolean;
  isOther?: Guard;
  /** What an `unsure` value turned out to be. */
  evidence?: Flavour;
  /** The unknown value that it stands for. */
  readonly source?: Thing;
  /** It was found in a collection, which still has it. */
  stored?: boolean;
  /** Code that cannot be seen had it, and may have written to it. */
  exposed?: boolean;
  /** The unseen function that is taken to fill it, by name. */
  filler?: string;
  /** The stores that a self-assigned append certainly moved it from and to. */
  moves?: { readonly other: Store; readonly offset: Term; readonly move: Move }[];
}

export interface NilCause {
  readonly by: "nil" | "struct" | "make" | "unmarshal";
  readonly site: Site;
  /** The struct field that was left out, and its kind. */
  readonly field?: string;
  readonly element?: ElementKind;
}

export interface Zeroed {
  readonly length: Term;
  readonly capacity?: Term;
  /** The paths on which it was made. */
  readonly since: Guard;
  /** Every item has been set. */
  filled: boolean;
  /** An item was read by index, so its zero may be meant. */
  inspected: boolean;
}

/** A slice header or a view. Positions count items in a slice's store and bytes in a view's. */
export interface Window {
  readonly kind: "window";
  readonly store: Store;
  readonly flavour: Flavour;
  readonly start: Term;
  readonly length: Term;
  readonly capacity: Term;
  /** Positions per item. */
  readonly width: number;
  /** Ends that it does not pass, whatever its own bounds turn out to be. */
  readonly limits: readonly Term[];
  readonly born: number;
  /** The paths on which it exists. */
  readonly since: Guard;
  readonly step?: Step;
  readonly likeness?: Likeness;
  /** The latest append on the way to it that may have moved it. */
  readonly move?: Move;
  /** A constructor gave it its class, so it is no `Buffer` in disguise. */
  readonly retyped?: boolean;
  /** The view whose `.buffer` it is. */
  readonly bufferOf?: Window;
  /** How many of the store's writes `damage` accounts for. */
  seen: number;
  damage: readonly Damage[];
  /** The first variable or field that held it. */
  name?: string;
  /** The first place that held on to it, and the latest other one. */
  kept?: Keep;
  keptAgain?: Keep;
  /** It was found under a key that only may equal the one asked for. */
  guessed?: boolean;
}

/** How a window was made from another. */
export interface Step {
  readonly by: "append" | "shrink" | "reslice" | "retype" | "alias" | "keep" | "join";
  readonly from: Window;
  readonly site: Site;
  /** Which paths have which header was forgotten here. */
  readonly blurs?: boolean;
}

export interface Keep {
  readonly as: "item" | "field" | "result";
  /** Its node is the expression that gave the window. */
  readonly site: Site;
}

export interface Move {
  readonly site: Site;
  readonly base: Window;
  readonly earlier?: Move;
}

/** Marks a window that looks like a copy of `original`, and the windows made from it. */
export interface Likeness {
  readonly by: "alias" | "field" | "slice" | "window" | "spread" | "clone" | "repeat" | "buffer-slice";
  readonly original: Window;
  readonly site: Site;
  /** It covers all of the original. */
  readonly whole: boolean;
  readonly guard: Guard;
  /** The field that a spread shared. */
  field?: string;
  firstWrite?: Write;
  /** When it was last read as a whole or handed on, and where an item was last read. */
  wholeRead: number;
  /** It was stored in an object or a collection. */
  handedOn?: boolean;
  /** Its contents were copied back over the original, so that is meant to change. */
  copiedBack?: boolean;
  itemRead?: Site;
}

export interface Write {
  /** `shift` is what `remove` and `compact` do. `missed` went to the store that this one was moved from or to. */
  readonly by: "append" | "shift" | "item" | "bulk" | "reorder" | "compact" | "missed";
  readonly through: Window;
  readonly from: Term;
  readonly to: Term;
  readonly site: Site;
  readonly move?: Move;
  guard: Guard;
  /** When the story that it is part of was taken back. */
  undone?: number;
  /** What the append returned. */
  result?: Window;
}

/** A write that changed what `victim` holds, in a way that its holder does not expect. */
export interface Damage {
  readonly harm: "spill" | "shift" | "copy" | "snapshot" | "twin" | "refill";
  readonly write: Write;
  readonly victim: Window;
  readonly guard: Guard;
  /** Where it lies in the store of the window that carries it. */
  readonly from: Term;
  readonly to: Term;
  readonly likeness?: Likeness;
  readonly move?: Move;
}

export const positionOf = (window: Window, index: Term): Term => add(window.start, index, window.width);
export const endOf = (window: Window): Term => positionOf(window, window.length);

export const hasSameBounds = (a: Window, b: Window): boolean => same(a.start, b.start) && same(a.length, b.length);

export const flavourOf = (window: Window): Flavour =>
  window.flavour === "unsure" ? (window.store.evidence ?? "unsure") : window.flavour;

/** Longer lines of descent are not followed, which keeps a long function linear. */
const MAX_ANCESTORS = 200;

/** A window, then the windows that it was made from. */
export function lineage(window: Window): Window[] {
  const line = [window];
  for (let at = window.step; at && line.length < MAX_ANCESTORS; at = at.from.step) line.push(at.from);
  return line;
}

export function descendsFrom(window: Window, ancestor: Window): boolean {
  let at: Window | undefined = window;
  while (at && at.born > ancestor.born) at = at.step?.from;
  return at === ancestor;
}

export function likenessesOf(window: Window): Likeness[] {
  const chain: Likeness[] = [];
  for (let at = window.likeness; at && chain.length < 8; at = at.original.likeness) chain.push(at);
  return chain;
}
