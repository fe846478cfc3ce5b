import { isGiven } from "../heap/arguments.js";
import { stillHolds } from "../heap/reach.js";
import { lineage, type Window } from "../heap/storage.js";
import { callChain, only, type Frame, type Site, type Value } from "../heap/values.js";
import { methodCall } from "../ir/idioms.js";
import { enclosing, isFunction, isLoop, outermost, unwrap, variablesIn } from "../ir/syntax.js";
import type { Call } from "./call.js";

/** The slice is one that another object's method, or another module's function, returned and still holds. */
export function noteBorrowed({ state, site }: Call, slice: Window): void {
  const line = lineage(slice);
  const given = state.log.crossings.findLast(({ by, window }) => by === "result" && line.includes(window));
  const { frame } = given?.site ?? {};
  if (!frame?.call || isGiven(frame, slice.store) || state.hurried || state.provenance.has(given!.window)) return;
  const maker = frame.closure?.madeIn;
  const callers = callChain(site).map((it) => it.frame);
  const isOwn = callers.some(
    ({ self, closure, call }) =>
      (frame.self && only(self) === only(frame.self)) || (maker && (call === maker || closure?.madeIn === maker)),
  );
  if (isOwn || isSpent(frame, frame.call, slice)) return;
  const isForeign = callers.every(({ module }) => module !== frame.module);
  if (stillHolds(state, stateOf(frame, isForeign), slice.store))
    state.log.borrowedReorders.push({ site, given: given!.site, store: slice.store });
}

/** What outlasts a call: its object, what it holds of the factory that made it, and its module's variables. */
function stateOf({ self, closure }: Frame, withModule: boolean): Value[] {
  const held = self ? [self] : [];
  for (let scope = closure?.scope; scope; scope = scope.parent)
    if (scope.parent ? closure?.madeIn : withModule) for (const { value } of scope.cells.values()) held.push(value);
  return held;
}

/** The caller made the lender and its slice, as it does a builder, and nobody can ask that lender again. */
function isSpent({ self, closure }: Frame, { node, frame }: Site, { store }: Window): boolean {
  const lender = only(self);
  const born = closure?.madeIn?.time ?? (lender?.kind === "thing" && lender.class ? lender.born : -Infinity);
  const receiver = methodCall(node)?.receiver;
  if (!frame.fn || !receiver || born < frame.start || store.born < born) return false;
  const name = unwrap(receiver);
  if (name.type !== "Identifier") return name.type === "NewExpression";
  const [declared, ...uses] = variablesIn(frame.fn)
    .filter((it) => it.name === name.name)
    .sort((a, b) => a.range[0] - b.range[0]);
  const isMadeHere =
    declared?.parent.type === "VariableDeclarator" &&
    declared.parent.init !== null &&
    unwrap(declared.parent.init).type !== "MemberExpression" &&
    enclosing(declared, isLoop) === enclosing(node, isLoop);
  return (
    isMadeHere &&
    uses.every(
      (it) =>
        it.range[0] <= name.range[0] &&
        methodCall(outermost(it).parent?.parent ?? it)?.receiver === outermost(it) &&
        enclosing(it, isFunction) === frame.fn,
    )
  );
}
