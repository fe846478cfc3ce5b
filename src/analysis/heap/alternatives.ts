import { ALWAYS, NEVER, not, type Guard } from "../logic/guards.js";
import { add, same, subtract } from "../logic/terms.js";
import { damageOf } from "./damage.js";
import { derive, foreignWindow, wholeOf } from "./headers.js";
import type { State } from "./state.js";
import { hasSameBounds, type Window } from "./storage.js";
import { newThing, resolved } from "./unknowns.js";
import { just, NOTHING, type Alternative, type Atom, type Value } from "./values.js";

/** A value with more alternatives than this forgets the oldest. */
const MAX_ALTERNATIVES = 10;
const MAX_COARSE_ALTERNATIVES = 5;
const MAX_OPEN_OUTCOMES = 4;
const MAX_UNION_NODES = 2000;

/** Adds the alternatives of `value` to `into`, for the paths of `guard` alone. */
export function gather(state: State, into: Alternative[], value: Value, guard: Guard): void {
  for (const alternative of value) {
    const narrowed = state.guards.and(alternative.guard, guard);
    if (narrowed !== NEVER) into.push({ guard: narrowed, atom: alternative.atom });
  }
}

/** The alternatives that the paths being run can meet. */
export function feasible(state: State, value: Value): Value {
  if (value.length <= 1) return value;
  const left = value.filter(({ guard }) => state.may(guard));
  return left.length === 1 ? just(left[0]!.atom) : left;
}

/** Runs `work` for each atom on that atom's own paths, and gathers the results. */
export function each(state: State, value: Value, work: (atom: Atom) => Value | void): Value {
  const run = (atom: Atom): Value => {
    const result = work(resolved(atom));
    return Array.isArray(result) ? (result as Value) : NOTHING;
  };
  if (value.length === 1) return run(value[0]!.atom);
  const before = state.path;
  const results: Alternative[] = [];
  let ended = NEVER;
  for (const { guard, atom } of value) {
    const entry = (state.path = state.guards.and(before, guard));
    if (entry === NEVER) continue;
    gather(state, results, run(atom), guard);
    if (state.path !== entry) ended = state.guards.or(ended, state.guards.and(entry, not(state.path)));
  }
  state.path = state.guards.and(before, not(ended));
  return simplify(state, results);
}

/** One value where `guard` holds and another where it does not. */
export function split(state: State, guard: Guard, then: () => Value, otherwise: () => Value): Value {
  if (state.must(guard)) return then();
  if (!state.may(guard)) return otherwise();
  const results: Alternative[] = [];
  gather(state, results, state.under(guard, then) ?? NOTHING, guard);
  gather(state, results, state.under(not(guard), otherwise) ?? NOTHING, not(guard));
  return simplify(state, results);
}

/** The paths on which an atom of the value passes `test`. */
export function guardOf(state: State, value: Value, test: (atom: Atom) => Guard): Guard {
  if (value.length === 1) return test(value[0]!.atom);
  const { guards } = state;
  let outcomes = value.map(({ atom }) => test(atom));
  // Choosing among new conditions by older ones doubles the formula with each, so many are taken as one.
  const open = new Set(outcomes.filter((it) => it !== ALWAYS && it !== NEVER));
  if (open.size > (state.hurried ? 2 : MAX_OPEN_OUTCOMES)) {
    const any = guards.fresh();
    outcomes = outcomes.map((it) => (open.has(it) ? any : it));
  }
  // Naming the few that fail gives a smaller formula than naming the many that pass.
  const flip = Number(outcomes.filter((it) => it === ALWAYS).length > outcomes.filter((it) => it === NEVER).length);
  return (
    value.reduce((result, { guard }, at) => guards.or(result, guards.and(guard, outcomes[at]! ^ flip)), NEVER) ^ flip
  );
}

export function simplify(state: State, alternatives: Value): Value {
  if (alternatives.length <= 1) return alternatives[0] ? just(alternatives[0].atom) : NOTHING;
  const limit = state.hurried ? MAX_COARSE_ALTERNATIVES : MAX_ALTERNATIVES;
  let merged = combine(state, alternatives, isSame);
  if (merged && merged.length > limit) merged = combine(state, merged, isAlike);
  if (merged && merged.length > limit) merged = combine(state, merged, isJoinable);
  if (merged && merged.length > limit) merged = forgetOldest(state, merged, limit);
  merged ??= loosened(state, [...alternatives.slice(0, 1), ...alternatives.slice(1).slice(1 - limit)]);
  return merged.length === 1 ? just(merged[0]!.atom) : merged;
}

/** The same atoms, with no memory of which paths lead to each. */
export function loosened(state: State, value: Value): Value {
  const { guards } = state;
  let rest = ALWAYS;
  return value.map(({ guard: exact, atom }, at) => {
    const guard = at === value.length - 1 ? rest : guards.and(rest, guards.fresh());
    rest = guards.and(rest, not(guard));
    if (atom.kind === "thing") atom.blurred = true;
    return { guard, atom: settled(state, atom, exact) };
  });
}

/** Writes on the paths that a window could not be on must not come to count against it, once `paths` is forgotten. */
export function settled(state: State, given: Atom, paths: Guard): Atom {
  const atom = resolved(given);
  const site = atom.kind === "window" && (atom.step ?? atom.store.writes.at(-1))?.site;
  const joined = site && state.under(paths, () => derive(state, atom, "join", site, { name: atom.name }));
  return joined ? { ...joined, step: { ...joined.step!, blurs: true }, since: ALWAYS, kept: atom.kept } : given;
}

function isSame(a: Atom, b: Atom): boolean {
  if (a === b) return true;
  if (a.kind === "number") return b.kind === "number" && same(a.term, b.term);
  if (a.kind === "string") return b.kind === "string" && a.text === b.text;
  return a.kind === "boolean" && b.kind === "boolean";
}

function isJoinable(a: Atom, b: Atom): boolean {
  if (a.kind === "window")
    return b.kind === "window" && a.store === b.store && a.flavour === b.flavour && a.likeness === b.likeness;
  return a.kind === "number" && b.kind === "number";
}

/** Joining these loses the least. */
const isAlike = (a: Atom, b: Atom): boolean =>
  a.kind === "window" && b.kind === "window" && isJoinable(a, b) && hasSameBounds(a, b);

function combine(state: State, alternatives: Value, belongTogether: (a: Atom, b: Atom) => boolean): Value | undefined {
  const groups: Alternative[][] = [];
  for (const alternative of alternatives) {
    const group = groups.find(([first]) => belongTogether(first!.atom, alternative.atom));
    if (group) group.push(alternative);
    else groups.push([alternative]);
  }
  if (groups.length === alternatives.length) return alternatives;
  const combined: Alternative[] = [];
  for (const group of groups) {
    const guard = union(state, group);
    if (guard === undefined) return undefined;
    combined.push(group.length === 1 ? group[0]! : { guard, atom: join(state, group) });
  }
  return combined;
}

/** Undefined where the formula would grow out of bounds, as that of the arms of a long `switch` does. */
function union({ guards }: State, group: Value): Guard | undefined {
  let all = NEVER;
  for (const [at, { guard }] of group.entries()) {
    if (at > 1 && !guards.isSmall(all, MAX_UNION_NODES)) return undefined;
    all = guards.or(all, guard);
  }
  return all;
}

function join(state: State, group: Value): Atom {
  const last = group.at(-1)!.atom;
  if (group.every(({ atom }) => atom === last)) return last;
  if (last.kind === "boolean") {
    return { kind: "boolean", holds: guardOf(state, group, (atom) => (atom.kind === "boolean" ? atom.holds : ALWAYS)) };
  }
  if (last.kind === "number") {
    return {
      kind: "number",
      term: state.math.choice(group.map(({ guard, atom }) => ({ guard, term: (atom as typeof last).term }))),
    };
  }
  return last.kind === "window" ? joinWindows(state, group as readonly { guard: Guard; atom: Window }[]) : last;
}

function joinWindows(state: State, group: readonly { guard: Guard; atom: Window }[]): Window {
  const newest = group.reduce((a, b) => (a.atom.born > b.atom.born ? a : b)).atom;
  const choose = (part: (window: Window) => Window["length"]) =>
    state.math.choice(group.map(({ guard, atom }) => ({ guard, term: part(atom) })));
  const length = state.math.folded(choose((window) => window.length));
  const damage = group.flatMap(({ guard, atom }) =>
    damageOf(state, atom).map((it) => ({ ...it, guard: state.guards.and(it.guard, guard) })),
  );
  const spare = choose((window) => subtract(window.capacity, window.length));
  const oneCapacity = group.every(({ atom }) => same(atom.capacity, newest.capacity));
  const joined = wholeOf(state, newest.store, newest.flavour, length, {
    ...newest,
    start: choose((window) => window.start),
    capacity: oneCapacity ? newest.capacity : add(length, spare),
    limits: [],
    damage: damage.filter(({ guard }) => guard !== NEVER),
    step: newest.step && { by: "join", from: newest, site: newest.step.site, blurs: true },
  });
  return { ...joined, since: ALWAYS };
}

function forgetOldest(state: State, alternatives: Value, limit: number): Value | undefined {
  const isSpecial = ({ atom }: Alternative): boolean =>
    atom.kind === "window" ? atom.store.nil !== undefined : /^(absent|undefined|null)$/.test(atom.kind);
  const special = alternatives.filter(isSpecial).slice(-Math.floor(limit * 0.4));
  const others = alternatives.filter((it) => !special.includes(it));
  const forgotten = others.splice(0, alternatives.length - limit + 2);
  const { atom } = forgotten[0]!;
  const standIn =
    atom.kind === "window" ? foreignWindow(state, atom.flavour, "unseen") : newThing(state, "unknown", "unseen");
  const guard = union(state, forgotten);
  return guard === undefined ? undefined : [...special, { guard, atom: standIn }, ...others];
}
