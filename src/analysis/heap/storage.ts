import type { Guard } from "../logic/guards.js";
import { add, same, type Term } from "../logic/terms.js";
import type { Shape } from "../types/shapes.js";
import type { ElementKind, Frame, Origin, Site, Table, Thing, Value } from "./values.js";

/**
 * What a window is to the program.
 * - `slice`: the runtime's.
 * - `bytes`: a `Buffer` or a typed array, which matters only as the storage of a slice.
 * - `unsure`: an unknown value that was sliced. It may be a string or an array, until it is used as a slice.
 */
export type Flavour = "slice" | "bytes" | "unsure";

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
  /** It was allocated by its size, so it starts without contents. */
  readonly blank?: boolean;
  /** The paths on which the caller's slice is nil. */
  isNil?: Guard;
  /** The paths on which `Array.isArray` holds for it, so that it is no slice after all. */
  isArray?: Guard;
  /** A slice has been made of it, or an `unsure` value has turned out to be one. */
  isSliced?: boolean;
  /** The unknown value that it stands for. */
  readonly source?: Thing;
  /** It was found in a collection, which still has it. */
  stored?: boolean;
  /** It stands for whatever earlier calls may have left in a field or a variable. */
  assumed?: boolean;
  /** It was found, not seen to be put, in a slice that is popped, as a pool of buffers is. */
  pooled?: boolean;
  /** What was put in it, whether or not that is tracked. */
  holds?: "structs" | "objects";
  shares?: readonly Share[];
  /** Makes an item as `unmarshal` may have left it. */
  decode?: () => Value;
  /** Code that cannot be seen had it, and may have written to it. */
  exposed?: boolean;
  /** The unseen function that is taken to fill it, by name. */
  filler?: string;
  /** The stores that a self-assigned append certainly moved it from and to. */
  moves?: { readonly other: Store; readonly offset: Term; readonly move: Move }[];
}

/** Two slices hold the same structs, because one was copied from the other where Go would have copied the structs too. */
export interface Share {
  /** The copy, if this is the original's side, or else the original. */
  readonly other: Window;
  readonly isCopy: boolean;
  readonly site: Site;
}

export interface NilCause {
  readonly by: "nil" | "struct" | "make" | "unmarshal" | "sorted";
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
  /** How many items each append to it added. */
  appended?: Term[];
  /** An item was read by index, so its zero may be meant. */
  inspected: boolean;
}

/** A slice header, or a typed array on the same storage. */
export interface Window {
  readonly kind: "window";
  readonly store: Store;
  readonly flavour: Flavour;
  readonly start: Term;
  readonly length: Term;
  readonly capacity: Term;
  /** Ends that it does not pass, whatever its own bounds turn out to be. */
  readonly limits: readonly Term[];
  readonly born: number;
  /** The paths on which it exists. */
  readonly since: Guard;
  readonly step?: Step;
  readonly likeness?: Likeness;
  /** The latest append on the way to it that may have moved it. */
  readonly move?: Move;
  /** How many of the store's writes `damage` accounts for. */
  seen: number;
  damage: readonly Damage[];
  /** The first variable or field that held it. */
  name?: string;
  /** The first place that held on to it, and the latest other one. */
  kept?: Keep;
  keptAgain?: Keep;
  /** The latest loop over it. */
  iteratedAt?: Site;
  /** It was found under a key that only may equal the one asked for. */
  guessed?: "index" | "key";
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
  readonly by: "alias" | "field" | "slice" | "window" | "spread" | "clone" | "repeat";
  readonly original: Window;
  readonly site: Site;
  /** It covers all of the original. */
  readonly whole: boolean;
  /** The field that a spread shared. */
  field?: string;
  /** The field was `null` or `undefined` on other paths. */
  mayBeMissing?: boolean;
  firstWrite?: Write;
  firstAppend?: Write;
  /** When it was last read as a whole or handed on, and where an item was last read. */
  wholeRead: number;
  itemRead?: Site;
}

export interface Write {
  /** `shift` is what `remove` and `compact` do. `missed` went to the store that this one was moved from or to. */
  readonly by: "append" | "shift" | "item" | "bulk" | "reorder" | "missed";
  readonly through: Window;
  readonly from: Term;
  readonly to: Term;
  readonly site: Site;
  readonly move?: Move;
  guard: Guard;
  /** The paths that came by it, whether it wrote or not. */
  readonly path: Guard;
  /** The machine was past its budget. */
  readonly isCoarse: boolean;
  /** Where in the same store the items came from. */
  movedFrom?: Term;
  /** The call that moved or sorted the items for its own ends. Only older windows are surprised. */
  readonly byHand?: Frame;
  /** It is a write to an item that this store shares with another. */
  readonly share?: Share;
  /** When the story that it is part of was taken back. */
  undone?: number;
  /** What the append returned. */
  result?: Window;
}

/** A write that changed what `victim` holds, in a way that its holder does not expect. */
export interface Damage {
  readonly harm: "spill" | "shift" | "copy" | "snapshot" | "twin" | "refill" | "struct" | "reorder";
  readonly write: Write;
  readonly victim: Window;
  readonly guard: Guard;
  /** Where it lies in the store of the window that carries it. */
  readonly from: Term;
  readonly to: Term;
  readonly likeness?: Likeness;
  readonly move?: Move;
  /** When it was copied into another slice. */
  readonly carriedAt?: number;
}

export const positionOf = (window: Window, index: Term): Term => add(window.start, index);
export const endOf = (window: Window): Term => positionOf(window, window.length);

export const hasSameBounds = (a: Window, b: Window): boolean => same(a.start, b.start) && same(a.length, b.length);

export const flavourOf = (window: Window): Flavour =>
  window.flavour === "unsure" && window.store.isSliced ? "slice" : window.flavour;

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
