import { ALWAYS, NEVER, not, type Guard } from "../logic/guards.js";
import { constantOf, keyOf, type Term } from "../logic/terms.js";
import { gather, guardOf, simplify } from "./alternatives.js";
import { load, oldCell, save } from "./cells.js";
import { holdsSlice, reaches } from "./reach.js";
import type { State } from "./state.js";
import { testOf, unknown } from "./unknowns.js";
import {
  ABSENT,
  just,
  windowsIn,
  type Alternative,
  type Atom,
  type Cell,
  type Slot,
  type Table,
  type Value,
} from "./values.js";

/** How many of the latest keys an unknown key is compared with. */
const MAX_RIVALS = 8;
const MAX_COARSE_RIVALS = 3;
const MAX_FORMULA_NODES = 24;
const MAX_KEY_ALTERNATIVES = 2;

/** Set under another key that equals this one. */
const REPLACED: Atom = { kind: "absent" };

export const newTable = (): Table => ({ byKey: new Map(), all: [], loose: [] });

export const indexKey = (term: Term): Atom => ({ kind: "number", term });

function nameOf(key: Atom): string {
  if (key.kind === "number") return keyOf(key.term);
  if (key.kind === "string") return `"${key.text}`;
  return key.kind === "thing" ? `#${key.id}` : key.kind;
}

const isFixed = (key: Atom): boolean =>
  key.kind === "number" ? constantOf(key.term) !== undefined : key.kind !== "thing" || key.form !== "unknown";

/** The paths on which two keys are equal. */
function equalKeys(state: State, a: Atom, b: Atom): Guard {
  if (a.kind === "number" && b.kind === "number") return state.math.equal(a.term, b.term);
  const [first, second] = nameOf(a) > nameOf(b) ? [a, b] : [b, a];
  if (first.kind === "thing" && !isFixed(first)) return testOf(state, first, `is ${nameOf(second)}`);
  return second.kind === "thing" && !isFixed(second) ? testOf(state, second, `is ${nameOf(first)}`) : NEVER;
}

function cellFor(state: State, table: Table, key: Atom, born: number): Cell {
  const name = nameOf(key);
  let slot = table.byKey.get(name);
  if (!slot) {
    table.byKey.set(name, (slot = { key, cell: oldCell(ABSENT, born) }));
    table.all.push(slot);
    if (isFixed(key)) return slot.cell;
    table.loose.push(slot);
    for (const journal of state.journals) if (born < journal.start) journal.slots.push({ table, name });
  }
  return slot.cell;
}

const presence = (state: State, value: Value): Guard =>
  guardOf(state, value, (atom) => (atom.kind === "absent" ? NEVER : ALWAYS));

/** The paths on which something was stored under this very key. */
export function isSet(state: State, table: Table | undefined, key: Atom): Guard {
  const cell = table?.byKey.get(nameOf(key))?.cell;
  return cell
    ? guardOf(state, cell.value, (atom) => (atom.kind === "absent" && atom !== REPLACED ? NEVER : ALWAYS))
    : NEVER;
}

/**
 * @param born When the table's owner was made.
 * @param depth How deep in an entry under an equal key a slice may lie, for that entry to be replaced.
 */
export function put(state: State, table: Table, key: Atom, value: Value, born: number, depth = 0): void {
  const cell = cellFor(state, table, key, born);
  // A slice under a key that equals this one is replaced, and nobody can read it any more.
  for (const rival of rivalsOf(table, key, cell)) {
    if (reaches([rival.cell.value], (atom) => atom.kind === "window" && atom.flavour === "slice", depth)) {
      state.under(equalKeys(state, key, rival.key), () => save(state, rival.cell, just(REPLACED)));
    }
  }
  save(state, cell, value);
}

/** The latest other keys that may equal this one, newest first. */
function rivalsOf(table: Table, key: Atom, own: Cell | undefined): Slot[] {
  const latest = isFixed(key) ? table.loose : table.all;
  return latest
    .slice(-MAX_RIVALS - 1)
    .filter(({ cell }) => cell !== own)
    .slice(-MAX_RIVALS)
    .reverse();
}

/** What is stored under `key` or under a key that may equal it. The result is absent where neither is. */
export function lookUp(state: State, table: Table, key: Atom): Value {
  const own = table.byKey.get(nameOf(key));
  const direct = own ? load(state, own.cell) : ABSENT;
  if (!direct.some(({ atom }) => atom.kind === "absent")) return direct;
  const results: Alternative[] = [];
  let missing = ALWAYS;
  const take = (value: Value, equal: Guard): void => {
    const { guards } = state;
    const applies = guards.within(guards.and(equal, presence(state, value)), state.path);
    const exact = guards.and(missing, applies);
    if (!state.may(exact)) return;
    if (guards.isSmall(exact, MAX_FORMULA_NODES)) {
      gather(state, results, value, exact);
      if (equal !== ALWAYS)
        for (const window of windowsIn(value)) window.guessed = key.kind === "number" ? "index" : "key";
      missing = guards.and(missing, not(exact));
    }
  };
  take(direct, ALWAYS);
  for (const rival of rivalsOf(table, key, own?.cell).slice(0, state.hurried ? MAX_COARSE_RIVALS : MAX_RIVALS))
    take(rival.cell.value, equalKeys(state, key, rival.key));
  if (state.may(missing)) gather(state, results, ABSENT, missing);
  return simplify(state, results);
}

/** Looks a key up, and where nothing is found takes `initial` to have been there all along. */
export function lookUpOr(state: State, table: Table, key: Atom, born: number, initial: () => Value): Value {
  const found = lookUp(state, table, key);
  const gap = found.find(({ atom }) => atom.kind === "absent");
  if (!gap) return found;
  const first = initial();
  markAssumed(state, first, born);
  const cell = cellFor(state, table, key, born);
  const fill = (value: Value, guard: Guard): Value => {
    const alternatives: Alternative[] = [];
    gather(state, alternatives, value, not(guard));
    gather(state, alternatives, first, guard);
    return simplify(state, alternatives);
  };
  cell.value = fill(cell.value, state.guards.and(state.where(gap.guard), not(presence(state, cell.value))));
  return fill(found, gap.guard);
}

/** Takes `value` to have been there all along, under a key that is new. */
export function assumeEntry(state: State, table: Table, key: Atom, born: number, value: Value): void {
  markAssumed(state, value, born);
  const alternatives: Alternative[] = [];
  gather(state, alternatives, ABSENT, not(state.path));
  gather(state, alternatives, value, state.path);
  cellFor(state, table, key, born).value = simplify(state, alternatives);
}

function markAssumed(state: State, value: Value, born: number): void {
  if (holdsSlice([value])) for (const journal of state.journals) if (born < journal.start) journal.usedWindows = true;
  for (const { atom } of value) {
    if (atom.kind === "window") atom.store.stored = true;
    if (atom.kind === "thing") atom.stored = true;
  }
}

export function clearTable(state: State, table: Table | undefined): void {
  for (const { cell } of table?.all ?? []) save(state, cell, ABSENT);
}

/** A key that may be any of many unknown ones is taken as one more, the same each time. Each would multiply the cases. */
export function asKey(state: State, key: Value): Value {
  if (key.length <= MAX_KEY_ALTERNATIVES || key.every(({ atom }) => isFixed(atom))) return key;
  return standIn(
    state,
    key.toSorted((a, b) => (nameOf(a.atom) < nameOf(b.atom) ? -1 : 1)),
    "any",
  );
}

/** The unknown result of an operation that gives equal results for equal operands. */
export function standIn(state: State, operand: Value, operation: string): Value {
  const name = `${operation} of ${operand.map(({ atom }) => nameOf(atom)).join()}`;
  if (!state.standIns.has(name)) state.standIns.set(name, unknown(state));
  return state.standIns.get(name)!;
}
