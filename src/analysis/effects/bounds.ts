import type { BoundsCheck } from "../heap/observations.js";
import type { State } from "../heap/state.js";
import type { Window } from "../heap/storage.js";
import type { Site } from "../heap/values.js";
import { argumentsOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { isFunction, someIn } from "../ir/syntax.js";
import { NEVER, type Guard } from "../logic/guards.js";
import { constantOf, driftOf, ZERO, type Term } from "../logic/terms.js";

/** Notes whether an operation fails on all of the paths being run. */
export function checkBounds(
  state: State,
  what: BoundsCheck["what"],
  failure: Guard,
  site: Site,
  window?: Window,
  details: Pick<BoundsCheck, "overrun" | "fillsCapacity" | "fitsCapacity"> = {},
): void {
  const { path, frame, turn } = state;
  const unconditional =
    path === frame.entry ||
    (turn?.frame === frame &&
      turn.outer?.frame !== frame &&
      path === turn.guard &&
      path === state.guards.and(frame.entry, turn.passes));
  // Past the budget, a path that fails may be one that no run takes.
  const fails = (details.overrun !== undefined || state.must(failure)) && (unconditional || !state.hurried);
  state.log.boundsChecks.push({
    what,
    site,
    window,
    fails,
    unconditional,
    ...details,
    empty: window !== undefined && constantOf(window.length) === 0,
  });
}

/** The paths on which the terms are not in ascending order from zero. */
export function outOfOrder(state: State, terms: readonly Term[]): Guard {
  return terms.reduce(
    (failure, term, at) => state.guards.or(failure, state.math.below(term, terms[at - 1] ?? ZERO)),
    NEVER,
  );
}

export function checkIndex(state: State, window: Window, index: Term, site: Site): void {
  const negative = state.math.below(index, ZERO);
  // Below an empty slice's length there are only negative numbers, which nobody said that an unknown index may be.
  const isAssumed = state.must(negative) && index.parts.some(({ unknown }) => !unknown.natural);
  const failure = isAssumed ? NEVER : state.guards.or(negative, state.math.atMost(window.length, index));
  checkBounds(state, "index", failure, site, window, { overrun: overrunningTest(state, window, index, site) });
}

/** `i <= len(s)`: the loop goes on until the index is the length, and every turn makes this access. */
function overrunningTest(state: State, window: Window, index: Term, site: Site): BoundsCheck["overrun"] {
  const { turn, math } = state;
  if (turn?.loop.type !== "ForStatement" || turn.frame !== state.frame || turn.guard !== state.path) return undefined;
  if (driftOf(index)?.factor !== 1 || !turn.loop.test) return undefined;
  const { test, update, body } = turn.loop;
  const goesFurther = (it: Node): boolean => it.type === "BinaryExpression" && ["<=", ">=", "+"].includes(it.operator);
  // Only a loop that is written to go one further does so, and only in steps of one is it sure to land there.
  if (![test, ...argumentsOf(site.node).slice(0, 1)].some((it) => someIn(it, goesFurther))) return undefined;
  if (!update || !someIn(update, isStepOfOne)) return undefined;
  const reachesLength = state.must(math.atMost(index, window.length)) && state.may(math.atMost(window.length, index));
  const leaves = ({ type }: Node): boolean => /^(Break|Return|Throw)Statement$/.test(type);
  return reachesLength && !someIn(body, leaves, isFunction) ? test : undefined;
}

const isStepOfOne = (node: Node): boolean =>
  node.type === "UpdateExpression"
    ? node.operator === "++"
    : node.type === "AssignmentExpression" &&
      node.operator === "+=" &&
      node.right.type === "Literal" &&
      node.right.value === 1;
