// A view that is kept may become a copy only if nothing relies on the sharing, and somebody needs the copy.
import { isSamePlace } from "../../flow/bindings.js";
import { follows } from "../../flow/conventions.js";
import { mentionsOf } from "../../flow/evidence.js";
import { constantOf } from "../../flow/numbers.js";
import { canFollow, functionOf } from "../../flow/order.js";
import { happensAfter, leadsTo } from "../../flow/timing.js";
import { treeOf, wrapped } from "../../flow/tree.js";
import { BUFFER, lineOf, rootOf } from "../../flow/values.js";
import { methodCall, placeOf } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { contains, declaredName, dottedName, unwrap } from "../../ir/syntax.js";
import { type Access, calleeName, isCall, isRead, isWrite, passesThrough } from "../../views/accesses.js";
import { placeOf as whereIs } from "../../views/hazard.js";
import { unless } from "../repair.js";
import { copyOfView } from "./copies.js";
import { type Fate, fateOf, type Outcome, type Site } from "./site.js";
import { docCommentOf } from "../../types/jsdoc.js";
import { isTransferList } from "../../views/transfer-calls.js";
import { accessesOfOriginal, isPartOf, isWindowForWatching } from "./slices.js";

/** A name or a doc comment that tells callers not to keep the result. */
const SAYS_SHARED =
  /shar(ed|es|ing)|scratch|re-?use[sd]|zero.?copy|(no|not|without)( a)? ?cop(y|ied)|borrow|unsafe|valid (only )?until|peek/i;

/** @param isSeenKept The code that holds the view while its buffer is filled again is in sight. */
export function repairKeptView(site: Site, view: Node, isSeenKept: boolean): Outcome {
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
      isFresh(site, view) ??
      isTransferred(fate) ??
      isOfCallersBytes(site, view) ??
      isChosenOverCopy(site, view) ??
      (isSeenKept ? undefined : isLentOnPurpose(site, view, fate)) ??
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
  return write && `it is written through ${whereIs(flow.main, write.node)}, and a copy would lose that`;
}

function isFresh({ flow }: Site, view: Node): string | undefined {
  const isMadeHere = flow.valuesOf(view).every((it) => functionOf(rootOf(it).node) === functionOf(view));
  return isMadeHere && wrapped(view).parent?.type === "ReturnStatement"
    ? "each call makes its own buffer, which needs no copy"
    : undefined;
}

const isTransferred = ({ steps }: Fate): string | undefined =>
  steps.some(({ node, site }) => isCall(site) && isTransferList(site, node))
    ? "its buffer is transferred, and a copy would not be"
    : undefined;

const isOfCallersBytes = ({ flow }: Site, view: Node): string | undefined =>
  flow.valuesOf(view).some((it) => rootOf(it).origin === "caller")
    ? "it may be a view of the caller's own bytes, which the caller may expect to share"
    : undefined;

/** The same bytes are copied by another branch or another method, for the callers that ask for a copy. */
function isChosenOverCopy({ flow, source }: Site, view: Node): string | undefined {
  const cut = methodCall(view, "subarray");
  const spelling = (args: readonly Node[]): string => args.map((it) => placeOf(it) ?? source.getText(it)).join();
  const copy =
    cut &&
    flow.main.callsOf("slice").find((call) => {
      const { receiver, args } = methodCall(call)!;
      const isResult = ["ReturnStatement", "ConditionalExpression"].includes(wrapped(call).parent!.type);
      const copies = !flow.valuesOf(receiver).some(({ kinds }) => kinds === BUFFER);
      return isResult && copies && isSamePlace(receiver, cut.receiver) && spelling(args) === spelling(cut.args);
    });
  return copy && `the code offers a copy ${whereIs(flow.main, copy)}, so this is for callers that want none`;
}

/** With no holder in sight, a copy at each call is made only where nothing suggests that callers know better. */
function isLentOnPurpose({ flow }: Site, view: Node, { steps, accesses }: Fate): string | undefined {
  const fn = functionOf(view);
  if (!fn) return undefined;
  if (SAYS_SHARED.test(`${declaredName(fn)} ${docCommentOf(flow.main.module.text, fn)}`))
    return "its function says that the view is shared";
  const isReturned = wrapped(view).parent?.type === "ReturnStatement";
  const calls = isReturned ? flow.callersOf(fn).invocations.map(({ call }) => call) : [];
  const outlastsCall = (read: Access): boolean =>
    calls.some(
      (first) =>
        passesThrough(read.step, first) &&
        calls.some((next) => next !== first && canFollow(first, next) && happensAfter(flow, { node: next }, read)),
    );
  if (steps.some(({ fate, path }) => fate === "stored" || path.length > 0) || accesses.some(outlastsCall))
    return undefined;
  const isWhole = flow.valuesOf(view).every(({ base }) => !base);
  if (isReturned && isWhole) return "it is all of a buffer that is lent, and no caller is seen to keep it";
  const goesFurther = ({ fate, node, site: taker, frame }: Fate["steps"][number]): boolean =>
    fate === "returned"
      ? functionOf(node) !== fn
      : fate === "passed" &&
        isCall(taker) &&
        flow.calleesOf(taker, frame).others.some(({ origin }) => origin === "caller");
  const isUsedAtOnce = calls.length > 0 && !steps.some(goesFurther);
  return isUsedAtOnce ? "its callers in sight are done with it before the next call, and need no copy" : undefined;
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
  return lent && `the call ${whereIs(flow.main, lent.node)} may fill it`;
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
  return compared && `it is compared by identity ${whereIs(flow.main, compared.node)}`;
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
