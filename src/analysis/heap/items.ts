import { ALWAYS, NEVER, not, type Guard } from "../logic/guards.js";
import { add, constant, constantOf, driftOf, subtract, ZERO, type Term } from "../logic/terms.js";
import { each } from "./alternatives.js";
import { fieldCell, load } from "./cells.js";
import { emptyingOf } from "./damage.js";
import { lookalike, nilSlice } from "./headers.js";
import { reaches } from "./reach.js";
import type { State } from "./state.js";
import { endOf, positionOf, type NilCause, type Window } from "./storage.js";
import { noteRoute } from "./structs.js";
import { indexKey, isSet, lookUpOr, newTable, put } from "./tables.js";
import { anyOf, newThing, unknown } from "./unknowns.js";
import {
  isReference,
  just,
  NULL,
  numberOf,
  only,
  type Alternative,
  type Atom,
  type ElementKind,
  type Site,
  type Thing,
  type Value,
} from "./values.js";

/** The length up to which the items of a `make` are told apart. */
const MAX_COUNTED_ZEROS = 16;
const MAX_HURRIED_ITEMS = 8;

/** Numbers, strings, and records of nothing but those are not tracked. */
function isWorthTracking(value: Value): boolean {
  const isRecord = ({ form, class: type, fields, items }: Thing): boolean =>
    form === "object" && !type && !items && fields !== undefined;
  const matters = (atom: Atom): boolean => atom.kind !== "thing" || (atom.form !== "unknown" && !isRecord(atom));
  return reaches([value], matters, 2);
}

export function zeroOf(state: State, element: ElementKind | undefined, cause: NilCause): Value {
  if (element?.of === "slice") return just(nilSlice(state, { ...cause, element }, element.inner));
  if (element?.of === "ref" || element?.of === "map") return NULL;
  return element?.of === "struct" ? just(structOf(state, element, cause, () => undefined)) : unknown(state);
}

/** A struct whose fields are what `given` says, or else zero. */
export function structOf(
  state: State,
  kind: ElementKind,
  cause: NilCause,
  given: (name: string, zero: () => Value) => Value | undefined,
): Thing {
  const struct = newThing(state, "object");
  struct.isStruct = true;
  for (const [field, element] of kind.fields ?? []) {
    const zero = (): Value =>
      zeroOf(state, element, { ...cause, field: cause.field ? `${cause.field}.${field}` : field });
    fieldCell(struct, field, () => given(field, zero) ?? zero());
  }
  return struct;
}

export function getItem(state: State, window: Window, index: Term): Value {
  const found = findItem(state, window, index);
  const isStale = ({ atom }: Alternative): boolean => isLeftOver(state, window, atom);
  const item = found.some(isStale)
    ? found.map((it) => (isStale(it) ? { ...it, atom: only(unknown(state))! } : it))
    : found;
  for (const { atom } of item) if (atom.kind === "thing") atom.isListed = true;
  noteRoute(state, window.store, item);
  if (window.flavour === "slice")
    for (const { atom } of item)
      state.provenance.set(atom, { store: window.store, position: positionOf(window, index) });
  return item;
}

/** It was put in the store before the slice was emptied, so the turns of a loop that were skipped have replaced it. */
function isLeftOver({ listedAt }: State, window: Window, item: Atom): boolean {
  const time = listedAt.get(item);
  return time !== undefined && time < window.born && time < (emptyingOf(window)?.born ?? -Infinity);
}

function findItem(state: State, window: Window, index: Term): Value {
  const { store } = window;
  if (window.flavour !== "slice") return window.flavour === "unsure" ? unknown(state) : numberOf(state.math.natural());
  const { element, itemShape, zeroed } = store;
  const scalar = element
    ? element.of === "scalar" || element.of === "byte"
    : /^(number|boolean|string)$/.test(itemShape?.is ?? "");
  if (scalar || (!store.items && !element && store.origin === "own")) return anyOf(state, itemShape, "unseen");
  const key = positionOf(window, index);
  const item = lookUpOr(state, (store.items ??= newTable()), indexKey(key), store.born, () =>
    zeroed && !zeroed.filled && store.site && element?.of !== "ref" && element?.of !== "map"
      ? zeroOf(state, element, { by: "make", site: store.site })
      : (store.decode?.() ?? anyOf(state, itemShape, store.origin === "own" ? "unseen" : store.origin)),
  );
  if (element?.of === "struct") noteCoverage(state, window, key);
  return item;
}

export function setItem(state: State, window: Window, position: Term, value: Value): void {
  const { store } = window;
  for (const { atom } of value) {
    if (atom.kind !== "thing" || atom.form !== "object") continue;
    store.holds = atom.isStruct ? "structs" : (store.holds ?? "objects");
  }
  if (!store.zeroed && !isWorthTracking(value) && isSet(state, store.items, indexKey(position)) === NEVER) return;
  if (store.element?.of === "scalar" || store.element?.of === "byte") return;
  put(state, (store.items ??= newTable()), indexKey(position), value, store.born, 1);
  for (const { atom } of value) if (isReference(atom)) state.listedAt.set(atom, state.clock);
  noteCoverage(state, window, position);
}

/** A loop that sets the item at its counter on every turn leaves no zero behind. */
function noteCoverage(state: State, window: Window, position: Term): void {
  const { store } = window;
  if (!store.zeroed) return;
  const isLast = constantOf(position) !== undefined && constantOf(subtract(store.zeroed.length, position)) === 1;
  if (
    isLast &&
    state.guards.implies(
      store.zeroed.since,
      not(holdsZero(state, { ...window, start: ZERO, length: store.zeroed.length })),
    )
  )
    store.zeroed.filled = true;
  if (!driftOf(position)) return;
  const set = isSet(state, store.items, indexKey(position));
  const { length } = store.zeroed;
  for (let turn = state.turn; turn; turn = turn.outer) {
    // A loop up to some other number may stop short of a length that is fixed.
    const mayStopShort =
      constantOf(length) !== undefined &&
      driftOf(position)!.factor > 0 &&
      !state.guards.implies(state.math.below(position, length), turn.passes);
    if (state.guards.implies(turn.guard, set) && !mayStopShort) store.zeroed.filled = true;
  }
}

/** Visits the tracked items that lie inside a window, each on the paths where it does. */
export function forItems(state: State, window: Window, visit: (item: Atom, position: Term) => void): void {
  if (state.rushed) return;
  for (const { key, cell } of (window.store.items?.all ?? []).slice(state.hurried ? -MAX_HURRIED_ITEMS : 0)) {
    if (key.kind !== "number") continue;
    const inside = state.guards.and(
      state.math.atMost(window.start, key.term, "layout"),
      state.math.below(key.term, endOf(window), "layout"),
    );
    state.under(inside, () =>
      each(state, load(state, cell), (item) =>
        item.kind === "absent" || isLeftOver(state, window, item) ? undefined : visit(item, key.term),
      ),
    );
  }
}

/** The paths on which a window still holds a zero that `make` put there. */
export function holdsZero(state: State, window: Window): Guard {
  const { zeroed, items, exposed } = window.store;
  if (!zeroed || zeroed.filled || exposed) return NEVER;
  const { guards, math } = state;
  const inside = (position: Term): Guard =>
    guards.and(math.below(position, zeroed.length), math.below(position, endOf(window)));
  const count = constantOf(zeroed.length);
  if (count === undefined || count > MAX_COUNTED_ZEROS)
    return guards.and(inside(window.start), not(isSet(state, items, indexKey(window.start))));
  let all = ALWAYS;
  for (let at = constantOf(window.start) ?? 0; at < count; at++) {
    all = guards.and(all, guards.or(not(inside(constant(at))), isSet(state, items, indexKey(constant(at)))));
  }
  return not(all);
}

/** Copies the tracked items of `source` to `position` in the store of `target`. `clone` marks inner slices as shared. */
export function copyItems(state: State, source: Window, target: Window, position: Term, clone?: Site): void {
  target.store.itemShape ??= source.store.itemShape;
  target.store.holds ??= source.store.holds;
  const copies: [Guard, Term, Atom][] = [];
  forItems(state, source, (item, at) => copies.push([state.path, add(position, subtract(at, source.start)), item]));
  for (const [guard, at, item] of copies) {
    state.under(guard, () =>
      setItem(state, target, at, just(clone && item.kind === "window" ? lookalike(state, item, "clone", clone) : item)),
    );
  }
}
