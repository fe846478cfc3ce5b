import { add, constantOf, ONE, shift, ZERO, type Term } from "../logic/terms.js";
import { each, split } from "./alternatives.js";
import { load, newCell, oldCell, save } from "./cells.js";
import type { State } from "./state.js";
import { clearTable, indexKey, lookUp, lookUpOr, newTable, put } from "./tables.js";
import { anyOf, asTerm, newThing, unknown } from "./unknowns.js";
import {
  ABSENT,
  just,
  numberOf,
  UNDEFINED,
  type Atom,
  type Cell,
  type Table,
  type Thing,
  type Value,
} from "./values.js";

export function newCollection(state: State, form: "array" | "map" | "set"): Thing {
  const thing = newThing(state, form);
  thing.size = newCell(state, numberOf(ZERO), thing);
  return thing;
}

export function arrayOf(state: State, items: readonly Value[]): Thing {
  const array = newCollection(state, "array");
  for (const item of items) push(state, array, item);
  return array;
}

/** What `split` gives: at least one string. */
export function arrayOfSome(state: State): Thing {
  const array = newCollection(state, "array");
  resize(state, array, shift(state.math.natural(), 1));
  return array;
}

export const tableOf = (thing: Thing): Table => (thing.items ??= newTable());

function sizeCell(state: State, thing: Thing): Cell {
  return (thing.size ??= oldCell(numberOf(thing.window?.length ?? state.math.natural()), thing.born, thing));
}

export const sizeOf = (state: State, thing: Thing): Term => asTerm(state, load(state, sizeCell(state, thing)));

export function resize(state: State, thing: Thing, size: Term): void {
  save(state, sizeCell(state, thing), numberOf(size));
}

export function clearCollection(state: State, thing: Thing): void {
  clearTable(state, thing.items);
  resize(state, thing, ZERO);
}

function slotOf(state: State, array: Thing, index: Term): Atom {
  return indexKey(array.head ? add(index, asTerm(state, load(state, array.head))) : index);
}

export function itemAt(state: State, array: Thing, index: Term): Value {
  const origin = array.origin === "own" ? "unseen" : array.origin;
  return lookUpOr(state, tableOf(array), slotOf(state, array, index), array.born, () =>
    anyOf(state, array.shape?.elements?.()[constantOf(index) ?? -1] ?? array.shape?.item?.(), origin),
  );
}

export function setItemAt(state: State, array: Thing, index: Term, value: Value): void {
  put(state, tableOf(array), slotOf(state, array, index), value, array.born);
}

export function push(state: State, array: Thing, value: Value): void {
  const size = sizeOf(state, array);
  setItemAt(state, array, size, value);
  resize(state, array, shift(size, 1));
}

/** `pop` and `shift` */
export function takeEnd(state: State, array: Thing, end: "first" | "last"): Value {
  const size = sizeOf(state, array);
  const take = (): Value => {
    const index = end === "first" ? ZERO : shift(size, -1);
    const item = itemAt(state, array, index);
    setItemAt(state, array, index, ABSENT);
    resize(state, array, shift(size, -1));
    if (end === "first") {
      array.head ??= oldCell(numberOf(ZERO), array.born, array);
      save(state, array.head, numberOf(add(asTerm(state, load(state, array.head)), ONE)));
    }
    return item;
  };
  return split(state, state.math.below(ZERO, size), take, () => UNDEFINED);
}

/** The entry of a map, or of an object used as one. */
export function entryOf(state: State, map: Thing, key: Atom): Value {
  if (!map.open)
    return each(state, lookUp(state, tableOf(map), key), (atom) => (atom.kind === "absent" ? UNDEFINED : just(atom)));
  const origin = map.origin === "own" ? "unseen" : map.origin;
  const shape = map.shape?.item?.();
  return lookUpOr(state, tableOf(map), key, map.born, () =>
    shape ? anyOf(state, { ...shape, optional: true }, origin) : unknown(state, origin),
  );
}

export function setEntry(state: State, map: Thing, key: Atom, value: Value): void {
  put(state, tableOf(map), key, value, map.born);
  if (map.form === "map") resize(state, map, shift(state.math.natural(), 1));
}
