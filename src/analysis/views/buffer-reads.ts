// Which reads of `.buffer` are of a view that may be only a part of it.
import { soleValueOf } from "../flow/bindings.js";
import { conditionsAt, listed } from "../flow/conditions.js";
import { definitionsOfVariable } from "../flow/definitions.js";
import { shownByMember } from "../flow/evidence.js";
import { narrowingOf, type Narrowing } from "../flow/narrowing.js";
import { functionOf } from "../flow/order.js";
import type { Flow, Step } from "../flow/questions.js";
import { isBeside } from "../flow/timing.js";
import { nameOf, type Member } from "../flow/tree.js";
import { trailOf } from "../flow/uses.js";
import {
  ARRAY_BUFFER,
  BUFFER,
  DATA_VIEW,
  isOnly,
  MEMORY,
  OBJECT,
  rootOf,
  sharesMemory,
  TYPED,
  VIEW,
  WIDE,
  type Frame,
  type Value,
} from "../flow/values.js";
import { viewClassesOf } from "../flow/view-values.js";
import type { Node } from "../ir/ops.js";
import { contains, dottedName, unwrap } from "../ir/syntax.js";
import { isCall } from "./accesses.js";

/** A read of `.buffer`, and the views that it may be read from. */
export interface Read {
  readonly member: Member;
  readonly views: readonly Value[];
  readonly frame?: Frame;
}

/** What unseen code returns is trusted to be whole, unless it is a `Buffer` or has been cut. */
export function mayBePart(view: Value): boolean {
  const { origin, extent, kinds, shown, node, api, isGuessed } = view;
  if (!(kinds & VIEW) || (shown !== 0 && !(shown & VIEW)) || view.shape?.field) return false;
  if (view.by === "slice" && shown !== 0 && (!(shown & BUFFER) || shown & WIDE)) return false;
  if (rootOf(view).shown === MEMORY) return extent === "part";
  if (extent !== undefined) return extent !== "whole";
  if (origin !== "unseen") return origin === "caller";
  return (
    shown !== 0 && !isGuessed && (isOnly(view, BUFFER) || isOneOfMany(view) || ((api ?? "?") === "?" && !isCall(node)))
  );
}

/** Code that has to ask whether it is any kind of view has it from anywhere. */
const isOneOfMany = ({ isTested, shown }: Value): boolean => isTested === true && (shown & TYPED) === TYPED;

/** Whatever its declared type is called, the value is used as no view is. Or it is wrapped in an object that poses as one. */
export function isHolder(flow: Flow, member: Member, views: readonly Value[]): boolean {
  const getter = functionOf(member)?.parent;
  if (getter && "kind" in getter && getter.kind === "get" && dottedName(getter.key) === "buffer") return true;
  if (member.type === "Property") {
    const shown = member.parent.properties.map((it) => (it.type === "Property" ? shownByMember(it) : 0));
    return views.every((it) => it.shown === 0) && shown.includes(OBJECT) && !shown.some((it) => it & VIEW);
  }
  const owner = unwrap(member.object);
  const isPlace = owner.type === "Identifier" || owner.type === "MemberExpression";
  return (
    isPlace &&
    views.every(({ origin, isTested }) => origin !== "own" && !isTested) &&
    flow.evidenceFor(owner) === OBJECT
  );
}

/** The view is a field of the caller's object, to which this file's class only ever gives whole arrays. */
export function isAlwaysFresh(flow: Flow, member: Member, view: Value): boolean {
  const field = member.type === "MemberExpression" ? unwrap(member.object) : undefined;
  if (field?.type !== "MemberExpression" || view.base || view.path === "") return false;
  const targets = flow.main.assigned.get(nameOf(field) ?? "") ?? [];
  return (
    targets.some(({ object }) => object.type === "ThisExpression") &&
    targets.every((it) => flow.valuesGiven(it).every(({ extent }) => extent === "whole"))
  );
}

/** A `buffer` that is used as an index or a key is the number of one, in a record that describes a view. */
export const isIndex = ({ node, path }: Step): boolean =>
  path.length === 0 && node.parent?.type === "MemberExpression" && node.parent.property === node;

/** On the way is a branch for what is no `ArrayBuffer`. */
export const isRuledOut = (flow: Flow, step: Step): boolean =>
  trailOf(step).some(
    ({ node, path }) =>
      node.type === "Identifier" &&
      path.length === 0 &&
      !(narrowingOf(flow, node, conditionsAt(node)).kinds & ARRAY_BUFFER),
  );

/** Between the read and the use, a test has found that the view spans its buffer. */
export function isGuarded(flow: Flow, read: Read, step: Step): boolean {
  const { member } = read;
  const isThisBuffer = (it: Value): boolean => it.by === "buffer" && read.views.some((view) => sharesMemory(view, it));
  const findsSize = (test: Node, depth: number): boolean => {
    if (test.type === "LogicalExpression")
      return test.operator === "&&" && [test.left, test.right].some((it) => findsSize(it, depth));
    const value = test.type === "Identifier" && depth < 2 ? soleValueOf(test) : undefined;
    if (value) return findsSize(value, depth + 1);
    const sides = test.type === "BinaryExpression" && test.operator.startsWith("==") ? [test.left, test.right] : [];
    return sides.some((it) => flow.valuesOf(it).some(({ by, base }) => by === "byteLength" && isThisBuffer(base!)));
  };
  const holder = member.type === "Property" ? member.parent.parent : undefined;
  const place =
    member.type === "MemberExpression"
      ? member.object
      : holder?.type === "VariableDeclarator"
        ? holder.init
        : undefined;
  return trailOf(step).some(({ node, previous }) => {
    if (!place || !isBeside(node, member)) return false;
    const definitions = node.type === "Identifier" ? definitionsOfVariable(node) : [];
    const own = definitions.find(({ target }) => previous && target!.parent && contains(target!.parent, previous.node));
    const isMeasured = [...listed(conditionsAt(node))].some(({ test, holds }) => holds && findsSize(test, 0));
    const isEnough = ({ isWhole, isAtStart }: Narrowing): boolean =>
      isWhole === true || (isAtStart === true && isCall(step.site) && viewClassesOf(flow, step.site).length > 0);
    return isMeasured || [conditionsAt(node), own?.skipped].some((it) => isEnough(narrowingOf(flow, place, it)));
  });
}

/** A value of which nothing is known is a view if its `.buffer` goes straight to what only takes an `ArrayBuffer`. */
export function isView(
  flow: Flow,
  { shown, isGuessed, node: source, by, origin }: Value,
  { site, frame, node }: Step,
): boolean {
  if (shown & VIEW) return !(isGuessed && shown & OBJECT && (shown & VIEW) === VIEW);
  const classes = isCall(site) && site.arguments[0] === node ? viewClassesOf(flow, site, frame) : [];
  // A `.slice()` is a copy unless it is of a `Buffer`, which only what is read as bytes is likely to be.
  if (by === "slice") return origin === "caller" && classes.some(({ kinds }) => kinds === DATA_VIEW);
  return !isCall(source) && classes.some(({ kinds }) => kinds !== BUFFER);
}
