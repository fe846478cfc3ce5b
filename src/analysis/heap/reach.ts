import { hasSlice } from "../types/shapes.js";
import type { State } from "./state.js";
import type { Store } from "./storage.js";
import { isReference, just, type Atom, type Value } from "./values.js";

/** Whether `test` holds for anything within a few steps of the values, on any path. */
export function reaches(values: readonly Value[], test: (atom: Atom) => boolean, depth = 4): boolean {
  if (!values.some((value) => value.some(({ atom }) => isReference(atom)))) return false;
  const seen = new Set<Atom>();
  let level = values.flat().map(({ atom }) => atom);
  for (; depth >= 0 && level.length > 0; depth--) {
    const next: Value[] = [];
    for (const atom of level) {
      if (seen.has(atom) || !isReference(atom)) continue;
      seen.add(atom);
      if (test(atom)) return true;
      for (const part of partsOf(atom)) next.push(part);
    }
    level = next.flat().map(({ atom }) => atom);
  }
  return false;
}

/** A slice is among the values or within a few steps of them, by what was seen or by their types. */
export const holdsSlice = (values: readonly Value[]): boolean =>
  reaches(values, (atom) =>
    atom.kind === "window" ? atom.flavour === "slice" : atom.kind === "thing" && hasSlice(atom.shape),
  );

/** Whether the values, or what they hold, have a window on the store on one of the paths being run. */
export function stillHolds(state: State, values: readonly Value[], store: Store, depth = 4): boolean {
  const atoms = new Set(
    values.flat().flatMap(({ guard, atom }) => (isReference(atom) && state.may(guard) ? atom : [])),
  );
  const next: Value[] = [];
  for (const atom of atoms) {
    if (atom.kind === "window" && atom.store === store) return true;
    for (const part of partsOf(atom)) next.push(part);
  }
  return depth > 0 && next.length > 0 && stillHolds(state, next, store, depth - 1);
}

function partsOf(atom: Atom): Value[] {
  const parts: Value[] = [];
  if (atom.kind === "thing" && atom.path === undefined) {
    if (atom.window) parts.push(just(atom.window));
    for (const cell of atom.fields?.values() ?? []) parts.push(cell.value);
  }
  const items = atom.kind === "window" ? atom.store.items : atom.kind === "thing" ? atom.items : undefined;
  for (const { cell } of items?.all ?? []) parts.push(cell.value);
  return parts;
}
