import { ALWAYS, NEVER, not, type Guard } from "../logic/guards.js";
import { ZERO, type Term } from "../logic/terms.js";
import type { Shape } from "../types/shapes.js";
import { foreignWindow } from "./headers.js";
import type { State } from "./state.js";
import type { Flavour, Window } from "./storage.js";
import {
  booleanOf,
  just,
  numberOf,
  only,
  UNDEFINED,
  type Atom,
  type Origin,
  type Thing,
  type Value,
} from "./values.js";

export function newThing(state: State, form: Thing["form"], origin: Origin = "own"): Thing {
  const born = state.tick();
  // The common fields are all there from the start, so that the engine sees one layout.
  return {
    kind: "thing",
    id: born,
    born,
    origin,
    since: origin === "own" ? state.path : ALWAYS,
    form,
    open: origin !== "own",
    fields: undefined,
    items: undefined,
    size: undefined,
    shape: undefined,
    class: undefined,
    path: undefined,
    link: undefined,
    window: undefined,
    term: undefined,
    tests: undefined,
  };
}

export const unknown = (state: State, origin: Origin = "unseen"): Value => just(newThing(state, "unknown", origin));

export function named(state: State, path: string): Thing {
  const thing = newThing(state, "unknown", "unseen");
  thing.path = path;
  return thing;
}

/** Any value of a type. */
export function anyOf(state: State, shape: Shape | undefined, origin: Origin): Value {
  const value = presentOf(state, shape, origin);
  return shape?.optional && shape.is !== "object" && shape.is !== "function"
    ? either(state.guards.fresh(), value, UNDEFINED)
    : value;
}

function presentOf(state: State, shape: Shape | undefined, origin: Origin): Value {
  if (shape?.is === "number") return numberOf(state.math.integer());
  if (shape?.is === "boolean") return booleanOf(state.guards.fresh());
  if (shape?.is === "window")
    return just(
      foreignWindow(state, shape.flavour === "slice" ? "slice" : "bytes", origin, { itemShape: shape.item?.() }),
    );
  const thing = newThing(state, "unknown", origin);
  if (shape && shape.is !== "other") describe(thing, shape);
  return just(thing);
}

/** Learns what an unknown value is from a type that the source gives it. */
export function refine(state: State, thing: Thing, shape: Shape): void {
  if (shape.is === "window" && shape.flavour === "slice")
    asWindow(state, thing, "slice").store.itemShape ??= shape.item?.();
  else if (!thing.shape && shape.is !== "other" && shape.is !== "window") describe(thing, shape);
}

function describe(thing: Thing, shape: Shape): void {
  thing.shape = shape;
  if (shape.is === "array" || shape.is === "map" || shape.is === "set") thing.form = shape.is;
}

/** One of two values that each have a single atom. */
const either = (guard: Guard, a: Value, b: Value): Value => [
  { guard, atom: a[0]!.atom },
  { guard: not(guard), atom: b[0]!.atom },
];

/** An atom that the program uses as a slice. Doing what only a slice allows shows that it is one. */
export function asWindow(state: State, atom: Atom, flavour: Flavour): Window {
  let window: Window;
  if (atom.kind === "window") window = atom;
  else if (atom.kind !== "thing" || atom.form !== "unknown") return foreignWindow(state, flavour, "unseen");
  else
    window = atom.window ??= foreignWindow(
      state,
      "unsure",
      atom.origin,
      { source: atom, born: atom.born },
      atom.size && asTerm(state, atom.size.value),
    );
  if (window.flavour !== "unsure" || flavour !== "slice") return window;
  window.store.isSliced = true;
  return Object.assign(window, { flavour });
}

/** The window that an unknown value has turned out to be, or the atom itself. */
export const resolved = (atom: Atom): Atom =>
  atom.kind === "thing" && atom.form === "unknown" && atom.window?.store.isSliced ? atom.window : atom;

/** A value that the program uses as a number. */
export function asTerm(state: State, value: Value): Term {
  const termIn = (atom: Atom): Term => {
    if (atom.kind === "number") return atom.term;
    return atom.kind === "thing" ? (atom.term ??= state.math.integer()) : state.math.integer();
  };
  if (value.length <= 1) return value[0] ? termIn(value[0].atom) : ZERO;
  const cases = value.filter(({ guard }) => state.may(guard)).map(({ guard, atom }) => ({ guard, term: termIn(atom) }));
  return cases.length === 0 ? ZERO : state.math.choice(cases);
}

/** The outcome of a test on an unknown value: anything, but the same each time. */
export function testOf(state: State, thing: Thing, test: string, make = (): Guard => state.guards.fresh()): Guard {
  thing.tests ??= new Map();
  let guard = thing.tests.get(test);
  if (guard === undefined) thing.tests.set(test, (guard = make()));
  return guard;
}

/** An unknown value that passes an `if`: what `new` gives, a caught error, or text that is not empty. */
export function truthy(value: Value): Value {
  const thing = only(value);
  if (thing?.kind === "thing" && thing.form === "unknown")
    thing.tests ??= new Map([
      ["nullish", NEVER],
      ["truthy", ALWAYS],
    ]);
  return value;
}
