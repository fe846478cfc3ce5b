import { variablesIn } from "../ir/syntax.js";
import { NEVER, not, type Guard } from "../logic/guards.js";
import { each } from "./alternatives.js";
import { load } from "./cells.js";
import { readAll } from "./damage.js";
import { forItems } from "./items.js";
import type { State } from "./state.js";
import {
  isReference,
  windowsIn,
  type Atom,
  type Cell,
  type Closure,
  type Site,
  type Thing,
  type Value,
} from "./values.js";

export interface Sweep {
  /** Absent when the reader is whoever called the root. */
  readonly read?: Site;
  /** The reader may also call the functions that it finds, or those and the methods of classes. */
  readonly escapes?: "functions" | "all";
  /** An object that the reader has, but does not look into. */
  readonly except?: Atom;
  /** The slice that it starts from is not read, but what its items hold is. */
  readonly itemsOnly?: boolean;
  /** A function that it finds reads the variables that it names. */
  readonly captures?: boolean;
}

/** Reads everything that can be reached from a value. */
export function sweep(state: State, value: Value, how: Sweep): void {
  if (!value.some(({ atom }) => isReference(atom))) return;
  const visited = new Map<Atom, Guard>();
  const visit = (atom: Atom): void => {
    if (!isReference(atom) || atom === how.except) return;
    const before = visited.get(atom) ?? NEVER;
    if (!state.may(not(before))) return;
    visited.set(atom, state.guards.or(before, state.path));
    state.charge();
    if (atom.kind === "window") {
      if (!how.itemsOnly || !windowsIn(value).includes(atom)) readAll(state, atom, how.read);
      forItems(state, atom, visit);
    } else if (atom.kind === "thing") {
      visitThing(atom);
    } else if (atom.kind === "function" && how.captures) {
      for (const cell of capturedBy(atom)) each(state, load(state, cell), visit);
    } else if ((atom.kind === "function" && how.escapes) || (atom.kind === "class" && how.escapes === "all")) {
      state.escapes.push({ atom, guard: state.path });
    }
  };
  const visitThing = (thing: Thing): void => {
    if (thing.path !== undefined) return;
    if (thing.window) visit(thing.window);
    if (thing.class) visit(thing.class);
    for (const cell of [...(thing.fields?.values() ?? [])]) each(state, load(state, cell), visit);
    for (const { cell } of [...(thing.items?.all ?? [])]) each(state, load(state, cell), visit);
  };
  each(state, value, visit);
}

/** The variables of other functions that a closure names. */
export function capturedBy({ node, scope }: Closure): Cell[] {
  const names = new Set(variablesIn(node.body).map(({ name }) => name));
  const cells: Cell[] = [];
  for (let at = scope; at.parent; at = at.parent) {
    for (const [name, cell] of at.cells)
      if (name !== "this" && name !== "class" && names.delete(name)) cells.push(cell);
  }
  return cells;
}
