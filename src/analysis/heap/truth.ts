import { ALWAYS, NEVER, not, type Guard } from "../logic/guards.js";
import { ZERO } from "../logic/terms.js";
import { guardOf } from "./alternatives.js";
import type { State } from "./state.js";
import type { Store } from "./storage.js";
import { asTerm, resolved, testOf } from "./unknowns.js";
import { just, type Atom, type Thing, type Value } from "./values.js";

const MAX_TEST_NODES = 150;
const MAX_COARSE_TEST_NODES = 40;
const MAX_PATH_NODES = 600;
const MAX_COARSE_PATH_NODES = 80;

/** The unknown value behind an atom, which a test may find to be anything. */
function unknownBehind(atom: Atom): Thing | undefined {
  if (atom.kind === "window") return atom.step ? undefined : atom.store.source;
  return atom.kind === "thing" && (atom.form === "unknown" || atom.shape?.optional) ? atom : undefined;
}

export function nullishOf(state: State, atom: Atom): Guard {
  if (atom.kind === "null" || atom.kind === "undefined" || atom.kind === "absent") return ALWAYS;
  const thing = unknownBehind(atom);
  return !thing || (thing.shape && !thing.shape.optional) || thing.path?.startsWith("runtime")
    ? NEVER
    : testOf(state, thing, "nullish");
}

/** The paths on which a value passes an `if`. */
export function truthOf(state: State, value: Value): Guard {
  return guardOf(state, value, (atom) => {
    if (atom.kind === "boolean") return atom.holds;
    if (atom.kind === "number") return not(state.math.equal(atom.term, ZERO));
    if (atom.kind === "string") return atom.text === "" ? NEVER : ALWAYS;
    const present = not(nullishOf(state, atom));
    const mayBePrimitive =
      atom.kind === "thing" && atom.form === "unknown" && atom.shape?.is !== "object" && resolved(atom) === atom;
    return mayBePrimitive ? state.guards.and(present, testOf(state, atom, "truthy")) : present;
  });
}

/** The paths on which two atoms are `===`, or `==` if `loosely`. */
export function equalityOf(state: State, a: Atom, b: Atom, loosely: boolean): Guard {
  if (a === b) return ALWAYS;
  if (a.kind === "null" || a.kind === "undefined") [a, b] = [b, a];
  if (b.kind === "null" || b.kind === "undefined") {
    return !loosely && (a.kind === "null" || a.kind === "undefined") && a.kind !== b.kind && a.kind === "null"
      ? NEVER
      : nullishOf(state, a);
  }
  if (a.kind === "string" && b.kind === "string") return a.text === b.text ? ALWAYS : NEVER;
  if (a.kind === "boolean" && b.kind === "boolean")
    return state.guards.or(state.guards.and(a.holds, b.holds), state.guards.and(not(a.holds), not(b.holds)));
  if (unknownBehind(b)) [a, b] = [b, a];
  const thing = unknownBehind(a);
  if (b.kind === "number" && (a.kind === "number" || a.kind === "thing"))
    return state.math.equal(asTerm(state, just(a)), b.term);
  if (thing && b.kind === "string") return isText(state, thing, b.text);
  if (thing && b.kind === "thing") return testOf(state, thing.id > b.id ? thing : b, `is #${Math.min(thing.id, b.id)}`);
  const areOwn = [a, b].every((atom) => atom.kind === "thing" && atom.origin === "own" && atom.form !== "unknown");
  return areOwn ? NEVER : state.guards.fresh();
}

/** A value is at most one string. */
function isText(state: State, thing: Thing, text: string): Guard {
  return testOf(state, thing, `is "${text}`, () => {
    const taken = thing.tests?.get("some text") ?? NEVER;
    const guard = state.guards.and(state.guards.fresh(), not(taken));
    thing.tests?.set("some text", state.guards.or(taken, guard));
    return guard;
  });
}

/** The guard of a branch or a loop. A test that is too tangled to follow may go either way. */
export function testFor(state: State, value: Value): Guard {
  const { guards } = state;
  const test = truthOf(state, value);
  if (test === ALWAYS || test === NEVER) return test;
  // A new condition adds one node to the paths, where an old one may multiply them.
  if (state.rushed || !guards.isSmall(state.path, state.hurried ? MAX_COARSE_PATH_NODES : MAX_PATH_NODES))
    return guards.fresh();
  const limit = state.hurried ? MAX_COARSE_TEST_NODES : MAX_TEST_NODES;
  if (guards.isSmall(test, limit)) return test;
  if (state.must(test) || !state.may(test)) return state.may(test) ? ALWAYS : NEVER;
  const local = guards.within(test, state.path);
  return guards.isSmall(local, limit) ? local : guards.fresh();
}

/** `typeof value === "string"`, `Array.isArray(value)` and `value instanceof Own`, which no slice that was seen made passes. */
export const isNoSlice = (state: State, value: Value): Guard =>
  guardOf(state, value, (atom) =>
    atom.kind === "window" && atom.store.origin === "own" ? NEVER : state.guards.fresh(),
  );

/** `Array.isArray(value)`, which gives the same answer each time. */
export const isArray = (state: State, value: Value): Guard =>
  guardOf(state, value, (atom) => {
    const thing = atom.kind === "window" ? atom.store.source : atom;
    if (thing?.kind === "thing") return testOf(state, thing, "array");
    return atom.kind === "window" && atom.store.origin !== "own"
      ? (atom.store.isArray ??= state.guards.fresh())
      : isNoSlice(state, just(atom));
  });

/** The paths on which a store has passed `Array.isArray`, if the program has asked. */
export const arrayTestOf = (store: Store): Guard | undefined => store.isArray ?? store.source?.tests?.get("array");
