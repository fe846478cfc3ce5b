// A `.slice()` may become a copy only if nothing relies on a write showing through it.
import { isSamePlace } from "../../flow/bindings.js";
import { canFollow, functionOf } from "../../flow/order.js";
import type { Step } from "../../flow/questions.js";
import { happensAfter, isBeside, leadsTo } from "../../flow/timing.js";
import { treeOf, wrapped } from "../../flow/tree.js";
import { BUFFER, rootOf } from "../../flow/values.js";
import { isDropped, methodCall } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { contains, dottedName, unwrap } from "../../ir/syntax.js";
import { type Access, accessesIn, followRoot, isCall, isRead, isWrite, passesThrough } from "../../views/accesses.js";
import { placeOf } from "../../views/hazard.js";
import { unless } from "../repair.js";
import { enclosingClass } from "../tree.js";
import { copyingSlice } from "./copies.js";
import { areSurely, type Fate, fateOf, type Outcome, type Site } from "./site.js";

/** `.slice()` becomes the copy that it was taken for. */
export function repairSliceCopy(site: Site, call: Node): Outcome {
  const copy = copyingSlice(site, call);
  if ("reason" in copy) return copy;
  const { receiver } = methodCall(call)!;
  // A plain typed array's `slice` copies already, so no caller that passes one relies on sharing.
  if (!site.flow.checkedValuesOf(receiver).some(({ kinds }) => kinds & BUFFER)) return copy;
  const fate = fateOf(site, call);
  const others = accessesOfOriginal(site, call);
  return unless(copy, isWindowForWriting(site, call, fate, others) ?? isWindowForWatching(site, call, fate, others));
}

/** What is done to the memory of a view by other ways than that view. */
export function accessesOfOriginal({ flow }: Site, view: Node): Access[] {
  const scope = functionOf(view) ?? flow.main.module.ast;
  const roots = new Map(flow.valuesOf(view).map((it) => [rootOf(it).node, rootOf(it)]));
  return [...roots.values()]
    .filter(({ origin }) => origin !== "named")
    .flatMap((root) => accessesIn(flow, followRoot(flow, root, scope)))
    .filter((it) => it.node !== view && !passesThrough(it.step, view));
}

const leaves = ({ fate, path }: Step): boolean =>
  fate === "stored" || fate === "returned" || fate === "yielded" || path.length > 0;

/** Writes through the slice are meant for the original if the slice is not used after them, or if it is filled as a part. */
function isWindowForWriting(
  site: Site,
  call: Node,
  { steps, accesses }: Fate,
  others: readonly Access[],
): string | undefined {
  const { flow } = site;
  const writes = accesses.filter(isWrite);
  const [first] = writes;
  if (!first) return undefined;
  const reads = accesses.filter(
    (it) => isRead(it) && !(it.step.fate === "passed" && isDropped(it.node) && isFiller(it)),
  );
  const isWipe = (it: Access): boolean => it.does === "fill" && reads.some((read) => happensAfter(flow, read, it));
  const isUsed = (it: Access): boolean =>
    isWipe(it) || reads.some((read) => happensAfter(flow, it, read) && !isPartOf(read, it));
  const where = placeOf(flow.main, first.node);
  if (!steps.some(leaves) && !writes.some(isUsed))
    return `what is written ${where} is never read through the slice, so it is meant for the original`;

  const { receiver, args } = methodCall(call)!;
  const isPart = args.length > 0 && !isWholeSlice(call);
  if (!isPart || !areSurely(flow.checkedValuesOf(receiver), BUFFER)) return undefined;
  const isBlank = flow.valuesOf(receiver).some((it) => isAllocation(rootOf(it).node) && isNear(rootOf(it).node, call));
  const isReturnedAfter = others.some(
    ({ step }) => step.fate === "returned" && isBeside(step.node, call) && canFollow(call, step.node),
  );
  const fills = writes.some(({ does }) => does === "set" || does === "bulk" || does === "fill");
  const isSetBefore = others.some((it) => isWrite(it) && happensAfter(flow, it, { node: call }));
  return isReturnedAfter || (isBlank && fills && !isSetBefore) || isKeptBesideIt(call)
    ? `what is written ${where} may be meant to show in the \`Buffer\` that it is a part of`
    : undefined;
}

/** Unseen code that is handed a view, and whose result is not wanted, may be there to fill it. */
const isFiller = ({ node }: Access): boolean => isCall(node) && /fill|Into$/i.test(dottedName(node) ?? "");

/** The read is an operand of the write, or of one like it in the same loop. */
export const isPartOf = (read: Access, write: Access): boolean =>
  read.does === "item" && isBeside(read.node, write.node) && contains(write.node.parent!, read.node);

function isWholeSlice(call: Node): boolean {
  const {
    receiver,
    args: [from, to],
  } = methodCall(call)!;
  const isToEnd = !to || (to.type === "MemberExpression" && isSamePlace(to.object, receiver));
  return isToEnd && (!from || (from.type === "Literal" && from.value === 0));
}

const isAllocation = (node: Node): boolean =>
  isCall(node) &&
  (node.type === "NewExpression"
    ? node.arguments[0]?.type !== "ArrayExpression"
    : /\.alloc\w*$/.test(dottedName(node) ?? ""));

/** In one function, or in one class. */
function isNear(a: Node, b: Node): boolean {
  const body = enclosingClass(a);
  return isBeside(a, b) || (body !== undefined && treeOf(a) === treeOf(b) && contains(body, b));
}

/** `this.header = this.bytes.slice(0, 4)` names a part. */
function isKeptBesideIt(call: Node): boolean {
  const { parent } = wrapped(call);
  const isField = (node: Node): boolean => node.type === "MemberExpression" && node.object.type === "ThisExpression";
  return parent?.type === "AssignmentExpression" && isField(parent.left) && isField(unwrap(methodCall(call)!.receiver));
}

/** A view that is made before its memory holds anything is there to show what comes. */
export function isWindowForWatching(
  { flow }: Site,
  view: Node,
  { steps, accesses }: Fate,
  others: readonly Access[],
): string | undefined {
  const writes = others.filter(isWrite);
  const isBlank = flow.valuesOf(view).some((it) => rootOf(it).origin === "own" && isAllocation(rootOf(it).node));
  const isFilled = (it: Access): boolean =>
    happensAfter(flow, it, { node: view }) || !leadsTo(flow, it).some((lead) => isBeside(lead, view));
  const isGivenAway = others.some((it) => it.step.fate === "passed" && happensAfter(flow, it, { node: view }));
  const later = writes.find((it) => happensAfter(flow, { node: view }, it));
  const isWatched = later && (steps.some(leaves) || accesses.some((it) => isRead(it) && happensAfter(flow, later, it)));
  return isBlank && isWatched && !writes.some(isFilled) && !isGivenAway
    ? `it is made before ${placeOf(flow.main, later.node).replace(/^\w+ /, "")} fills its buffer, so it is meant to show that`
    : undefined;
}
