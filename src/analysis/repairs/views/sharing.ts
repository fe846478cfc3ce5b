// When a view may be given memory of its own: nothing may rely on a write showing through it.
import { isSamePlace } from "../../flow/bindings.js";
import { follows } from "../../flow/conventions.js";
import { mentionsOf } from "../../flow/evidence.js";
import { constantOf } from "../../flow/numbers.js";
import { canFollow, functionOf } from "../../flow/order.js";
import type { Step } from "../../flow/questions.js";
import { happensAfter, isBeside, leadsTo } from "../../flow/timing.js";
import { treeOf, wrapped } from "../../flow/tree.js";
import { BUFFER, lineOf, rootOf } from "../../flow/values.js";
import { isDropped, methodCall } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { contains, dottedName, unwrap } from "../../ir/syntax.js";
import {
  type Access,
  accessesIn,
  calleeName,
  followRoot,
  isCall,
  isRead,
  isWrite,
  passesThrough,
} from "../../views/accesses.js";
import { placeOf } from "../../views/hazard.js";
import { unless } from "../repair.js";
import { enclosingClass } from "../tree.js";
import { copyingSlice, copyOfView } from "./copies.js";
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
function accessesOfOriginal({ flow }: Site, view: Node): Access[] {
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
const isPartOf = (read: Access, write: Access): boolean =>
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
function isWindowForWatching(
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

/** A view that is kept, or handed out, becomes a copy. */
export function repairKeptView(site: Site, view: Node): Outcome {
  const copy = copyOfView(site, view);
  if ("reason" in copy) return copy;
  const { flow } = site;
  const fate = fateOf(site, view);
  const cuts = flow.valuesOf(view).flatMap((it) =>
    lineOf(it)
      .filter(({ base }) => base)
      .map(({ node }) => node),
  );
  const others = accessesOfOriginal(site, view).filter((it) => !cuts.some((cut) => passesThrough(it.step, cut)));
  return unless(
    copy,
    isWrittenForOriginal(site, fate, others) ??
      isOfCallersBytes(site, view) ??
      isChosenOverCopy(site, view) ??
      isLentToBeFilled(site, fate, others) ??
      isLiveState(view) ??
      isCompared(site, fate) ??
      isWindowForWatching(site, view, fate, others) ??
      isRoomToFill(site, view, others),
  );
}

/** A write through the view may go to a copy only if the view reads it, and nothing else does. */
function isWrittenForOriginal({ flow }: Site, { accesses }: Fate, others: readonly Access[]): string | undefined {
  const isReadBy = (write: Access, readers: readonly Access[]): boolean =>
    readers.some((it) => isRead(it) && !isPartOf(it, write) && happensAfter(flow, write, it));
  const sweeping = others.filter(({ at, frame }) => !at || constantOf(flow, at, frame) === undefined);
  const write = accesses.filter(isWrite).find((it) => !isReadBy(it, accesses) || isReadBy(it, sweeping));
  return write && `it is written through ${placeOf(flow.main, write.node)}, and a copy would lose that`;
}

const isOfCallersBytes = ({ flow }: Site, view: Node): string | undefined =>
  flow.valuesOf(view).some((it) => rootOf(it).origin === "caller")
    ? "it may be a view of the caller's own bytes, which the caller may expect to share"
    : undefined;

/** `copies ? bytes.slice(a, b) : bytes.subarray(a, b)` */
function isChosenOverCopy({ flow }: Site, view: Node): string | undefined {
  const { parent } = wrapped(view);
  const other =
    parent?.type !== "ConditionalExpression"
      ? undefined
      : parent.consequent === wrapped(view)
        ? parent.alternate
        : parent.consequent;
  const isCopy = other && (methodCall(other, "slice") ?? dottedName(other)?.endsWith("slice.call"));
  return isCopy && !flow.valuesOf(other).some(({ kinds }) => kinds === BUFFER)
    ? "the code chooses between a copy and a view here"
    : undefined;
}

/** Nothing in sight writes the buffer, and yet it is read once unseen code has had the view. */
function isLentToBeFilled({ flow }: Site, { accesses }: Fate, others: readonly Access[]): string | undefined {
  const reads = others.some(isWrite) ? [] : others.filter(isRead);
  const isKept = ({ node }: Access): boolean => isCall(node) && follows("keeps", calleeName(node));
  const lent = accesses.find(
    (it) =>
      it.step.fate === "passed" &&
      !isKept(it) &&
      !reads.some((read) => read.step.fate === "passed" && happensAfter(flow, read, it)) &&
      reads.some((read) => happensAfter(flow, it, read)),
  );
  return lent && `the call ${placeOf(flow.main, lent.node)} may fill it`;
}

/** A getter gives the same array, so callers know it as the object's own. */
function isLiveState(view: Node): string | undefined {
  const place = unwrap(view);
  if (place.type !== "MemberExpression" || place.parent.type !== "ReturnStatement") return undefined;
  const isShown = mentionsOf(place).some(
    (it) => it !== place && it.parent?.type === "ReturnStatement" && functionOf(it) !== functionOf(place),
  );
  return isShown
    ? "another method returns the same array, so it is the object's state, which callers may follow"
    : undefined;
}

function isCompared({ flow }: Site, { steps }: Fate): string | undefined {
  const compared = steps.find(({ node, path }) => {
    const { parent } = wrapped(node);
    const isEquality = parent?.type === "BinaryExpression" && ["===", "!=="].includes(parent.operator);
    return (
      path.length === 0 &&
      isEquality &&
      [parent.left, parent.right].every((it) => it.type !== "Literal" && dottedName(it) !== "undefined")
    );
  });
  return compared && `it is compared by identity ${placeOf(flow.main, compared.node)}`;
}

/** A function that hands out a part which nothing has written, of a buffer that is later used whole, lends it to be filled. */
function isRoomToFill({ flow }: Site, view: Node, others: readonly Access[]): string | undefined {
  const fn = functionOf(view);
  if (!fn || wrapped(view).parent?.type !== "ReturnStatement") return undefined;
  const isFilledHere = others.some(
    (it) => (isWrite(it) || it.step.fate === "passed") && leadsTo(flow, it).some((lead) => functionOf(lead) === fn),
  );
  const movesItsEnd = advancedBounds(view).some((cursor) => isWriteCursor(cursor, others));
  return !isFilledHere && movesItsEnd
    ? "it is cut where the next write would go, so the caller may be meant to fill it"
    : undefined;
}

/** The fields that the function around a view moves forward. */
function advancedBounds(view: Node): Node[] {
  const fn = functionOf(view)!;
  return [...treeOf(view).assigned.values()]
    .flat()
    .filter((it) => contains(fn, it) && it.parent.type === "AssignmentExpression" && it.parent.operator === "+=");
}

const isWriteCursor = (cursor: Node, accesses: readonly Access[]): boolean =>
  accesses.some(({ at, does }) => {
    const position = at?.type === "UpdateExpression" ? at.argument : at;
    return position !== undefined && (does === "set" || does === "bulk") && isSamePlace(position, cursor);
  });
