import type { Node } from "../ir/ops.js";
import type { Term } from "../logic/terms.js";
import type { Module } from "../modules/module.js";
import type { Damage, Likeness, Share, Store, Window, Write } from "./storage.js";
import type { Atom, Frame, Site, Thing } from "./values.js";

/** Damage that was read. Without a `read`, the reader is whoever called the root. */
export interface Sighting {
  readonly damage: Damage;
  readonly read?: Site;
  /** The item that was read lies in the damage, whatever the unknown numbers are. */
  readonly isCertain?: boolean;
}

/** A call whose result stands in for one of its arguments, or for its receiver. */
export interface Replacement {
  readonly site: Site;
  /** The expression that the result belongs in. */
  readonly target?: Node;
  readonly base?: Window;
  /** Only the capacity changes. */
  readonly growsOnly?: boolean;
}

export interface NilLeak {
  readonly store: Store;
  readonly window: Window;
  readonly sink: Site;
  /** The property names from the serialised value to the slice; `[]` stands for an item. */
  readonly path: readonly string[];
  readonly serialised?: Node;
  /** The store of the `make` whose zero it is. */
  readonly holder?: Store;
}

/** One evaluation of an operation that may be out of bounds. */
export interface BoundsCheck {
  readonly what: "index" | "bounds" | "make" | "copy";
  readonly site: Site;
  readonly window?: Window;
  readonly fails: boolean;
  /** It fails on every path through its function. */
  readonly unconditional: boolean;
  /** The destination of the copy, or the indexed slice, has no items at all. */
  readonly empty: boolean;
  /** The test of the loop that lets the index reach the length. */
  readonly overrun?: Node;
  /** The source of the copy is as long as the destination's capacity, or no longer. */
  readonly fillsCapacity?: boolean;
  readonly fitsCapacity?: boolean;
}

export interface ZeroAppend {
  /** Unseen code had been given the store before the append. */
  readonly isExposed: boolean;
  readonly base: Window;
  readonly count: Term;
  readonly site: Site;
}

/** A slice crossed the boundary of an object: it was returned by a method, or put in a field. */
export interface Crossing {
  readonly by: "result" | "field";
  readonly window: Window;
  readonly site: Site;
  /** Absent for a result that no field holds. */
  readonly field?: string;
}

/** A window at a moment. */
export interface Moment {
  readonly window: Window;
  readonly time: number;
}

/** What the machine saw. It judges nothing: `hazards/` turns this into findings. */
export class Observations {
  readonly sightings: Sighting[] = [];
  /** From this time on, the roots were those of the files that use the linted one. */
  witnessedFrom = Infinity;
  /** Whether linting `module` shows what a run of `root` does in it. */
  sees: (module: Module, root: Module) => boolean = (module, root) => module === root;
  readonly likenesses: Likeness[] = [];
  /** The windows that each expression gave, and each read of a window's items. The conditions of repairs ask these. */
  readonly values: Map<Node, (Moment & { readonly frame: Frame })[]> = new Map();
  /** The expressions that gave `null` or `undefined` in some run, and those that gave anything else that is no window. */
  readonly missing: Set<Node> = new Set();
  readonly others: Set<Node> = new Set();
  /** The calls that give a promise, which the machine takes to be its value. */
  readonly promises: Set<Node> = new Set();
  readonly reads: (Moment & { readonly isWhole: boolean })[] = [];
  readonly replacements: Map<Node, Replacement> = new Map();
  readonly nilLeaks: NilLeak[] = [];
  readonly serialised = new Set<Atom>();
  /** The slices that stand for what earlier calls left in a field or a variable. */
  readonly leftovers: Window[] = [];
  /** The stores of a caller, or of earlier calls, whose items were read as they had been left. */
  readonly readStores = new Set<Store>();
  readonly boundsChecks: BoundsCheck[] = [];
  /** Copies into a new slice whose length has nothing to do with that of their source. */
  readonly unsizedCopies: { readonly target: Window; readonly site: Site }[] = [];
  /** Sorts and reversals of a slice that another object handed out at `given`, and still holds. */
  readonly borrowedReorders: { readonly site: Site; readonly given: Site; readonly store: Store }[] = [];
  readonly zeroAppends: ZeroAppend[] = [];
  /** The calls of `make` whose zeros were written over. */
  readonly filledMakes: Set<Node> = new Set();
  /** The writes to slices that were there before the function that made them was called. */
  readonly writes: Write[] = [];
  /** Writes to a struct that two slices share. */
  readonly structWrites: { readonly share: Share; readonly site: Site; readonly isNested: boolean }[] = [];
  /** An object was appended, changed, and appended again. */
  readonly repeatedObjects: { readonly first: Site; readonly change: Site; readonly again: Site }[] = [];
  /** The slices that a spread took out of an object, and the appends that were assigned to a field. */
  readonly spreads: { readonly source: Thing; readonly target: Thing; readonly field: string; readonly site: Site }[] =
    [];
  readonly growths: { readonly owner: Thing; readonly field: string; readonly window: Window; readonly site: Site }[] =
    [];
  /** The functions that code in sight has called. */
  readonly called: Set<Node> = new Set();
  /** The generators that have a consumer in sight which keeps what it is given. */
  readonly keptYields: Set<Node> = new Set();
  readonly crossings: Crossing[] = [];
  /** The runtime function that each call reached. */
  readonly runtimeCalls: Map<Node, string> = new Map();
  /** Where a loop replaces the nil slices of a collection, and in which field of its items. */
  readonly mends: { readonly site: Site; readonly field?: string }[] = [];
  /** The causes of nil slices that `isNil` was asked about. */
  readonly testedNils: Set<Node> = new Set();
  /** How an entry is stored in what each of these expressions lists the entries of. */
  readonly entryStyles: Map<Node, "set" | "index"> = new Map();
  readonly comparisons: Set<Node> = new Set();
  /** The sources of `for...of` loops whose length is known before they start. */
  readonly sizedLoops: Set<Node> = new Set();
}
