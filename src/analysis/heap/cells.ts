import { ALWAYS, not } from "../logic/guards.js";
import { feasible, gather, loosened, settled, simplify } from "./alternatives.js";
import type { State } from "./state.js";
import { unknown } from "./unknowns.js";
import { ABSENT, isReference, just, numberOf, type Alternative, type Cell, type Thing, type Value } from "./values.js";

const MAX_COARSE_NUMBERS = 3;
const MAX_NODES = 30;
const MAX_COARSE_NODES = 12;
const MAX_RUSHED_NODES = 300;

/** A cell that exists from now on, on the paths being run. */
export function newCell(state: State, value: Value, owner?: Thing): Cell {
  return { value, since: state.path, born: state.clock, owner };
}

/** A cell that was there all along, but had not been looked at. */
export function oldCell(value: Value, born: number, owner?: Thing): Cell {
  return { value, since: ALWAYS, born, owner };
}

export function load(state: State, cell: Cell): Value {
  const value = cell.value.length > 1 ? untangle(state, cell) : cell.value;
  if (value.some(({ atom }) => atom.kind === "window")) {
    for (const journal of state.journals) if (cell.born < journal.start) journal.usedWindows = true;
  }
  return value;
}

/**
 * Guards that are built from guards grow without bound. Where they have grown too far, the cell keeps its atoms
 * and forgets which paths lead to each.
 */
function untangle(state: State, cell: Cell): Value {
  const { guards, path } = state;
  if (state.rushed && !cell.value.every(({ guard }) => guards.isSmall(guard, MAX_RUSHED_NODES)))
    return (cell.value = unknown(state));
  // Two reads with no store between them have to agree.
  if (cell.loose?.of === cell.value && state.must(cell.loose.path)) return feasible(state, cell.loose.value);
  const value = feasible(state, cell.value);
  if (value.length <= 1) return value;
  if (state.rushed) return choose(state, cell, value);
  const limit = state.hurried ? MAX_COARSE_NODES : MAX_NODES;
  if (value.every(({ guard }) => guards.isSmall(guard, MAX_COARSE_NODES / 2))) return value;
  const local = value.map(({ guard, atom }) => ({
    guard: guards.isSmall(guard, 2) ? guard : guards.within(guard, path),
    atom,
  }));
  if (local.every(({ guard }) => guards.isSmall(guard, limit))) return local;
  const loose = loosened(state, value);
  overwrite(state, cell, loose);
  cell.loose = { of: cell.value, path, value: loose };
  return loose;
}

/** Keeps the latest alternative that is no hazard by itself. */
function choose(state: State, cell: Cell, value: Value): Value {
  const { guard, atom } =
    value.findLast(({ atom: it }) => (it.kind === "window" ? !it.store.nil : isReference(it))) ?? value.at(-1)!;
  const isPlain = atom.kind === "number" || atom.kind === "boolean" || (atom.kind === "window" && atom.store.nil);
  const chosen = isPlain ? unknown(state) : just(settled(state, atom, guard));
  overwrite(state, cell, chosen);
  return chosen;
}

export function save(state: State, cell: Cell, value: Value): void {
  if (value.length === 0) return;
  for (const journal of state.journals) {
    if (cell.born < journal.start && !journal.cells.has(cell)) journal.cells.set(cell, cell.value);
  }
  overwrite(state, cell, value);
}

function overwrite(state: State, cell: Cell, value: Value): void {
  if (state.path === cell.since) {
    cell.value = value;
    return;
  }
  const alternatives: Alternative[] = [];
  // A cursor that every arm of a parser moves is not worth telling apart.
  const isCursor =
    state.hurried && cell.value.length > MAX_COARSE_NUMBERS && cell.value.every(({ atom }) => atom.kind === "number");
  gather(
    state,
    alternatives,
    isCursor ? numberOf(state.math.integer()) : cell.value,
    state.guards.and(cell.since, not(state.path)),
  );
  gather(state, alternatives, value, state.path);
  cell.value = simplify(state, alternatives);
}

/** The cell of a field. On the paths where nothing was stored it holds `initial`, or is absent. */
export function fieldCell(thing: Thing, name: string, initial?: () => Value): Cell {
  thing.fields ??= new Map();
  let cell = thing.fields.get(name);
  if (!cell)
    thing.fields.set(
      name,
      (cell = { value: initial?.() ?? ABSENT, since: thing.since, born: thing.born, owner: thing }),
    );
  return cell;
}
