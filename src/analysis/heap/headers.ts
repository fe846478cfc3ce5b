import { ALWAYS, NEVER, type Guard } from "../logic/guards.js";
import { add, ZERO, type Term } from "../logic/terms.js";
import { damageOf } from "./damage.js";
import type { State } from "./state.js";
import {
  likenessesOf,
  lineage,
  type Flavour,
  type Likeness,
  type NilCause,
  type Step,
  type Store,
  type Window,
  type Write,
} from "./storage.js";
import { noteSharedWrite } from "./structs.js";
import type { ElementKind, Origin, Site } from "./values.js";

const NONE: readonly never[] = [];

export function newStore(state: State, details: Partial<Store>): Store {
  const {
    born = state.tick(),
    origin = "own",
    site,
    items,
    itemShape,
    element,
    nil,
    zeroed,
    array,
    blank,
    source,
    exposed,
  } = details;
  return {
    born,
    origin,
    site,
    writes: [],
    items,
    itemShape,
    element,
    nil,
    zeroed,
    array,
    blank,
    source,
    exposed,
    moves: undefined,
  };
}

export function wholeOf(
  state: State,
  store: Store,
  flavour: Flavour,
  length: Term,
  details: Partial<Window> = {},
): Window {
  return {
    kind: "window",
    store,
    flavour,
    start: details.start ?? ZERO,
    length,
    capacity: details.capacity ?? length,
    limits: details.limits ?? NONE,
    born: state.tick(),
    since: state.path,
    step: details.step,
    likeness: details.likeness,
    move: details.move,
    seen: store.writes.length,
    damage: details.damage ?? NONE,
    name: details.name,
    kept: undefined,
    keptAgain: undefined,
    guessed: undefined,
  };
}

export function nilSlice(state: State, nil: NilCause, element?: ElementKind): Window {
  return wholeOf(state, newStore(state, { nil, site: nil.site, element }), "slice", ZERO);
}

/** A slice or a typed array that came from outside: nothing is known of its length or its spare capacity. */
export function foreignWindow(
  state: State,
  flavour: Flavour,
  origin: Origin,
  details: Partial<Store> = {},
  length = state.math.natural(),
): Window {
  const capacity = flavour === "slice" || flavour === "unsure" ? add(length, state.math.natural()) : length;
  return wholeOf(state, newStore(state, { origin, ...details }), flavour, length, { capacity });
}

/** A slice like this one, with any length and spare capacity, as earlier calls may have left it. */
export function leftByEarlierCalls(state: State, { store: { element, itemShape }, name }: Window): Window {
  const window = foreignWindow(state, "slice", "own", { element, itemShape });
  window.store.assumed = true;
  state.log.leftovers.push(window);
  return Object.assign(window, { name });
}

/** Another header on the same store. It starts with the damage that `from` has by now. */
export function derive(state: State, from: Window, by: Step["by"], site: Site, changes: Partial<Window> = {}): Window {
  const inherited = changes.damage ?? damageOf(state, from);
  const damage = inherited.length === 0 ? inherited : inherited.filter(({ guard }) => state.may(guard));
  return {
    kind: "window",
    store: from.store,
    flavour: changes.flavour ?? from.flavour,
    start: changes.start ?? from.start,
    length: changes.length ?? from.length,
    capacity: changes.capacity ?? from.capacity,
    limits: changes.limits ?? from.limits,
    born: state.tick(),
    since: state.path,
    step: { by, from, site },
    likeness: changes.likeness ?? from.likeness,
    move: changes.move ?? from.move,
    seen: from.store.writes.length,
    damage,
    name: changes.name,
    kept: undefined,
    keptAgain: undefined,
    guessed: undefined,
  };
}

export function newLikeness(state: State, by: Likeness["by"], original: Window, site: Site, whole = true): Likeness {
  const likeness = { by, original, site, whole, wholeRead: 0 };
  const mayHarmCaller = by === "alias" && original.store.origin === "caller";
  if (by === "slice" || by === "spread" || mayHarmCaller) state.log.likenesses.push(likeness);
  return likeness;
}

/** The same window under a name that suggests a copy. */
export function lookalike(state: State, original: Window, by: Likeness["by"], site: Site, field?: string): Window {
  if (original.flavour !== "slice" || original.store.nil) return original;
  const likeness = Object.assign(newLikeness(state, by, original, site), { field });
  return derive(state, original, "alias", site, { likeness });
}

export function write(
  state: State,
  through: Window,
  by: Write["by"],
  from: Term,
  to: Term,
  site: Site,
  when: Guard = ALWAYS,
  details?: Pick<Write, "movedFrom" | "byHand" | "share">,
): void {
  const guard = state.where(when);
  if (guard === NEVER) return;
  const entry: Write = { by, through, from, to, site, guard, path: state.path, isCoarse: state.hurried, ...details };
  const log = (store: Store, it: Write): void => {
    store.writes.push(it);
    // An entry that was first looked at just now has been there all along.
    const born = (store.stored ?? store.source?.stored) ? -Infinity : store.born;
    for (const journal of state.journals) if (born < journal.start) journal.writes.push(it);
  };
  log(through.store, entry);
  if (by !== "missed" && through.store.born < state.frame.start) state.log.writes.push(entry);
  if (by === "append") for (const likeness of likenessesOf(through)) likeness.firstAppend ??= entry;
  if (by === "append" || by === "missed") return;
  if (!entry.byHand) noteSharedWrite(state, through.store, site);
  if (by === "shift") return;
  if (by === "reorder" && through.flavour === "slice") (state.frame.reordered ??= []).push(entry);
  if (by !== "reorder" && state.log.runtimeCalls.get(site.node) !== "clear") noteFilled(state, through);
  for (const likeness of likenessesOf(through)) likeness.firstWrite ??= entry;
  for (const { other, offset, move } of through.store.moves ?? NONE) {
    log(other, { ...entry, by: "missed", from: add(from, offset), to: add(to, offset), move });
  }
}

/** A write into a slice that began as a `make` shows that its length was meant, even after an append moved it. */
function noteFilled(state: State, window: Window): void {
  if (window.flavour !== "slice") return;
  const { store } = window.store.zeroed ? window : lineage(window).at(-1)!;
  if (store.zeroed && store.site) state.log.filledMakes.add(store.site.node);
}
