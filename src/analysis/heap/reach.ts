import { hasSlice } from "../types/shapes.js";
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
      if (atom.kind === "thing" && atom.path === undefined) {
        if (atom.window) next.push(just(atom.window));
        for (const cell of atom.fields?.values() ?? []) next.push(cell.value);
      }
      const items = atom.kind === "window" ? atom.store.items : atom.kind === "thing" ? atom.items : undefined;
      for (const { cell } of items?.all ?? []) next.push(cell.value);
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
