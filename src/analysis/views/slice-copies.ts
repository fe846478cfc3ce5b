// no-buffer-slice-mutation: a `.slice()` that may share was written, or was relied on while its original was.
import { bindingOf, isSamePlace } from "../flow/bindings.js";
import { isConstructor } from "../flow/classes.js";
import { mentionsOf, shownByMember } from "../flow/evidence.js";
import { constantOf, sumOf } from "../flow/numbers.js";
import { canFollow, functionOf, within } from "../flow/order.js";
import type { Flow, Step } from "../flow/questions.js";
import { happensAfter, isBeside, isInside, leadsTo } from "../flow/timing.js";
import { isTarget, nameOf, treeOf, wrapped, type Call, type Identifier } from "../flow/tree.js";
import { isCarriedOver, trailOf } from "../flow/uses.js";
import {
  ARRAY,
  ARRAY_BUFFER,
  BUFFER,
  isOnly,
  isSame,
  lineOf,
  NARROW,
  PLAIN_BYTES,
  rootOf,
  STRING,
  TYPED,
  WIDE,
  type Frame,
  type Value,
} from "../flow/values.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { contains, dottedName, unwrap } from "../ir/syntax.js";
import {
  accessesIn,
  followRoot,
  followView,
  isCall,
  isRead,
  isWrite,
  passesThrough,
  WRITING_METHODS,
  type Access,
} from "./accesses.js";
import { blameFor, placeOf, relatedAt, tellingOf, textOf, type Hazard } from "./hazard.js";
import { isTransferList } from "./transfer-calls.js";

/** A call of `.slice()` on what may be a `Buffer`, and what becomes of its result. */
interface Cut {
  readonly call: Call;
  readonly frame?: Frame;
  readonly receiver: Node;
  readonly originals: readonly Value[];
  /** It is a `Buffer` on every path. */
  readonly isBuffer: boolean;
  /** Nothing says that it may be a plain `Uint8Array`, so its author has no reason to expect a copy of a part. */
  readonly isKnownToShare: boolean;
  readonly isWhole: boolean;
  readonly steps: readonly Step[];
  readonly accesses: readonly Access[];
}

export function judgeSliceCopies(flow: Flow, written: readonly Value[]): Hazard[] {
  const imported = written.flatMap(lineOf).filter(({ by, node }) => by === "slice" && treeOf(node) !== flow.main);
  const calls = [...flow.main.callsOf("slice").map((node) => ({ node, frame: undefined })), ...imported];
  return calls.flatMap(({ node, frame }) => {
    const cut = isCall(node) ? cutAt(flow, node, frame) : undefined;
    if (!cut) return [];
    return (
      writtenCopy(flow, cut) ??
      changedOriginal(flow, cut) ??
      transferredCopy(flow, cut) ??
      returnedCopy(flow, cut) ??
      []
    );
  });
}

function cutAt(flow: Flow, call: Call, frame: Frame | undefined): Cut | undefined {
  const { receiver, args } = methodCall(call)!;
  if (args.length > 2 || isReadAtOnce(call)) return undefined;
  const shown = shownByResult(flow, call);
  if (shown & (ARRAY | STRING)) return undefined;
  const mayBeBuffer = (it: Value): boolean =>
    it.shown === 0
      ? (it.kinds & shown & BUFFER) !== 0 && it.origin !== "named"
      : (it.shown & BUFFER) !== 0 &&
        !(it.shape && it.shown & WIDE) &&
        !(it.isGuessed && it.shown & (ARRAY | STRING | ARRAY_BUFFER));
  const values = flow.checkedValuesOf(receiver, frame);
  // What unseen code gives is a `Buffer` only where something says so.
  const isStated = (it: Value): boolean =>
    it.origin !== "unseen" || isOnly(it, BUFFER) || it.shape !== undefined || shown === BUFFER;
  const originals = tellingOf(values, call).filter((it) => mayBeBuffer(it) && isStated(it));
  const isUntyped = originals.every(({ shown, isGuessed }) => shown === 0 || isGuessed);
  // Uses that fit any typed array say less than the arrays of numbers that are seen to arrive.
  const isOtherArray =
    originals.every(({ shown }) => shown & WIDE) && values.some((it) => !it.isGuessed && isOnly(it, WIDE | NARROW));
  if (originals.length === 0 || (isUntyped && (isOtherArray || isTwinField(flow, receiver)))) return undefined;
  const [from, to] = args;
  const isToEnd =
    !to ||
    (to.type === "MemberExpression" && isSamePlace(to.object, receiver) && /[lL]ength$/.test(dottedName(to) ?? ""));
  const steps = followView(flow, call, frame);
  if (steps.some(showsArrayBuffer)) return undefined;
  return {
    call,
    frame,
    receiver,
    originals,
    isBuffer: values.every((it) => isOnly(it, BUFFER) || (it.shown === 0 && shown === BUFFER)),
    isKnownToShare: originals.every((it) => !((it.shown || shown) & PLAIN_BYTES)),
    isWhole: isToEnd && (!from || (from.type === "Literal" && from.value === 0)),
    steps,
    accesses: accessesIn(flow, steps),
  };
}

/** An untyped field of the caller's object, which this file's class has too and only ever makes another kind of array. */
function isTwinField(flow: Flow, receiver: Node): boolean {
  const name = receiver.type === "MemberExpression" ? nameOf(receiver) : undefined;
  const isCopyOfTwin = ({ parent }: Node): boolean =>
    parent?.type === "AssignmentExpression" && dottedName(parent.right)?.endsWith(`.${name}.slice`) === true;
  const made = (flow.main.assigned.get(name ?? "") ?? [])
    .filter((it) => it.object.type === "ThisExpression" && !isCopyOfTwin(it))
    .flatMap((it) => flow.valuesGiven(it));
  return made.length > 0 && made.every(({ origin, kinds }) => origin === "own" && !(kinds & BUFFER));
}

/** The result itself is given to a `DataView`, which takes no view. */
const showsArrayBuffer = (step: Step): boolean =>
  step.site?.type === "NewExpression" &&
  dottedName(step.site.callee) === "DataView" &&
  step.site.arguments[0] === step.node &&
  trailOf(step)
    .slice(1)
    .every(({ fate }) => !fate);

function isReadAtOnce(result: Node): boolean {
  const { parent } = wrapped(result);
  if (parent?.type !== "MemberExpression")
    return /^(BinaryExpression|TemplateLiteral|SpreadElement|ExpressionStatement)$/.test(parent?.type ?? "");
  const name = nameOf(parent);
  return name === undefined
    ? !isTarget(parent)
    : !WRITING_METHODS.test(name) && !/^(subarray|slice|buffer|forEach)$/.test(name);
}

/** What is done with the result shows what was sliced. */
function shownByResult(flow: Flow, call: Call): number {
  const { parent } = wrapped(call);
  if (parent?.type === "MemberExpression")
    return shownByMember(parent) || (isCall(parent.parent) ? shownByResult(flow, parent.parent) & BUFFER : 0);
  const holder =
    parent?.type === "VariableDeclarator"
      ? parent.id
      : parent?.type === "AssignmentExpression"
        ? parent.left
        : undefined;
  return holder?.type === "Identifier" || holder?.type === "MemberExpression" ? flow.evidenceFor(holder) : 0;
}

function hazard(flow: Flow, cut: Cut, messageId: string, node: Node, use: Node): Hazard {
  const isHere = treeOf(cut.call) === flow.main;
  const isCertain = cut.originals.some((it) => isOnly(it, BUFFER));
  return {
    rule: "no-buffer-slice-mutation",
    messageId,
    certainty: isCertain ? "certain" : "possible",
    node,
    data: {
      original: textOf(isHere ? cut.receiver : (cut.frame?.args[0]?.node ?? cut.receiver)),
      is: cut.isBuffer ? "is" : "may be",
      changes: isCertain ? "also changes" : "may also change",
      made: placeOf(flow.main, cut.call),
      cure: cut.isBuffer ? "Buffer.from" : "Uint8Array.prototype.slice.call",
    },
    related: node === cut.call ? [] : [relatedAt(flow.main, cut.call, "this does not copy a Buffer")],
    cause: cut.call,
    use,
    values: cut.originals,
  };
}

function writtenCopy(flow: Flow, cut: Cut): Hazard | undefined {
  const writes = cut.accesses.filter((it) => isWrite(it) && stillShares(flow, cut, it));
  if (writes.length === 0 || isCopiedBack(cut)) return undefined;
  // A write from the old contents is a better witness than one that replaces them.
  for (const write of writes.toSorted((a, b) => Number(a.does === "bulk") - Number(b.does === "bulk"))) {
    if (!isMeantAsCopy(flow, cut, write) || !cut.originals.some((it) => isMissed(flow, cut, it, write))) continue;
    const node = blameFor(flow.main, write.step, write.node);
    if (node) return hazard(flow, cut, "writesOriginal", node, write.node);
  }
  return undefined;
}

/** No test on the way to the write has ruled out a `Buffer`, and no flag has told the slice from a later, fresh array. */
function stillShares(flow: Flow, cut: Cut, { step }: Access): boolean {
  const values = flow.valuesOf(step.node, step.frame);
  const isRegrown = values.some(
    (it) =>
      it.origin === "own" &&
      !it.base &&
      isBeside(it.node, step.node) &&
      accessesIn(flow, followView(flow, it.node)).some(
        (copy) => copy.does === "bulk" && cut.steps.some(({ site }) => site === copy.node),
      ),
  );
  return !isRegrown && (values.length === 0 || values.some((it) => lineOf(it).some(({ kinds }) => kinds & BUFFER)));
}

function isCopiedBack({ accesses, receiver }: Cut): boolean {
  return accesses.some(({ node, step }) => {
    const method = methodCall(node);
    const target =
      method?.name === "copy" && step.fate === "member"
        ? method.args[0]
        : method?.name === "set" && step.fate === "passed"
          ? method.receiver
          : undefined;
    return target !== undefined && isSamePlace(target, receiver);
  });
}

const isStored = ({ steps }: Cut): boolean => steps.some(({ fate, path }) => fate === "stored" || path.length > 0);

/** A slice that is only written is a window on purpose: as a copy it would be of no use. */
function isMeantAsCopy(flow: Flow, cut: Cut, write: Access): boolean {
  // What is only shown to be some typed array, and is computed with, holds numbers and not bytes.
  const { parent } = write.node;
  const isArithmetic = parent?.type === "AssignmentExpression" && /^[-+*/]=$/.test(parent.operator);
  if (isArithmetic && cut.originals.every(({ shown }) => shown & WIDE)) return false;
  if (cut.isWhole) return true;
  const reads = cut.accesses.filter(isRead);
  const isElsewhere = !leadsTo(flow, write).some((it) => isBeside(it, cut.call));
  if (!cut.isKnownToShare) return isStored(cut) || reads.length > 0;
  if (isElsewhere) return false;
  // A secret is wiped once it has been used.
  if (
    write.does === "fill" &&
    methodCall(write.node)?.args.length === 1 &&
    reads.some((it) => happensAfter(flow, it, write))
  )
    return true;
  const isLoopedWith = (read: Access): boolean =>
    read.does === "item" && read.frame === write.frame && canFollow(read.node, write.node);
  return write.does !== "bulk" && reads.some((it) => happensAfter(flow, write, it) && !isLoopedWith(it));
}

const isBlank = ({ origin, node }: Value): boolean =>
  origin === "own" && isCall(node) && /(^|\.)(alloc\w*|Buffer)$/.test(dottedName(node.callee) ?? "");

/** Somebody has the original, and will find it changed. */
function isMissed(flow: Flow, cut: Cut, original: Value, write: Access): boolean {
  const root = rootOf(original);
  if (root.origin === "caller") return true;
  if (root.origin === "named") return cut.isWhole;
  const others = accessesOfOriginal(flow, cut, root);
  const isInput =
    !isBeside(root.node, cut.call) &&
    others.some((it) => isWrite(it) && !isBeside(it.node, cut.call) && happensAfter(flow, it, { node: cut.call }));
  if (isBlank(root) && !cut.isWhole && !(isInput && isParameter(flow, cut.receiver))) return false;
  return (
    outlivesCall(flow, cut, root) ||
    others.some((it) => it.does !== "measure" && !isWrite(it) && happensAfter(flow, write, it))
  );
}

const isParameter = (flow: Flow, receiver: Node): boolean =>
  unwrap(receiver).type === "Identifier" &&
  flow.valuesOf(receiver).some((it) => !isBeside(it.node, receiver) && functionOf(it.node) !== undefined);

const accessesOfOriginal = (flow: Flow, cut: Cut, root: Value): Access[] =>
  accessesIn(flow, followRoot(flow, root, functionOf(cut.call) ?? treeOf(cut.call).module.ast)).filter(
    (it) => it.node !== cut.call && !passesThrough(it.step, cut.call),
  );

/** The original is in a field, a collection or an outer variable, where the next call will see it again. */
function outlivesCall(flow: Flow, { call }: Cut, root: Value): boolean {
  const fn = functionOf(call);
  if (!fn) return false;
  const isOuter = (node: Node): boolean =>
    node.type === "Identifier" && functionOf(node) !== undefined && !contains(functionOf(node)!, bindingOf(node).scope);
  const isShelved = followRoot(flow, root, fn).some(
    (it) =>
      it.path.length === 0 &&
      !passesThrough(it, call) &&
      (it.fate === "stored"
        ? it.holders!.some(({ node }) => !isInside(fn, node))
        : isOuter(it.node) && !isInside(fn, bindingOf(it.node as Identifier).scope)),
  );
  const calls = flow.callersOf(fn);
  return (
    isShelved &&
    (calls.isOpen ||
      happensAfter(flow, { node: call }, { node: call }) ||
      calls.invocations.some(({ gives }) => gives !== "result") ||
      leadsTo(flow, { node: call }).some((it) => functionOf(it) && flow.callersOf(functionOf(it)!).isOpen))
  );
}

/** The original is written while the slice is still to be read. */
function changedOriginal(flow: Flow, cut: Cut): Hazard | undefined {
  const reads = cut.accesses.filter(isRead);
  if (treeOf(cut.call) !== flow.main || (cut.accesses.some(isWrite) && !cut.isWhole)) return undefined;
  const isKept = cut.steps.some(({ fate }) => fate === "stored" || fate === "returned");
  if (reads.length === 0 && !isKept) return undefined;
  const place = unwrap(cut.receiver);
  if (place.type !== "Identifier" && place.type !== "MemberExpression") return undefined;
  const writes = mentionsOf(place)
    .filter(
      (it) =>
        it !== place &&
        flow.valuesOf(it).some((value) => cut.originals.some((original) => original.node === value.node)),
    )
    .flatMap((it) => accessesIn(flow, followView(flow, it)))
    .filter((it) => isWrite(it) && !passesThrough(it.step, cut.call));
  for (const write of writes) {
    const lead = leadsTo(flow, write).find((it) => isBeside(it, cut.call));
    const isLater = lead !== undefined && canFollow(cut.call, lead);
    const isSeen = isLater && (isKept || reads.some((it) => isReadAfter(flow, cut, write, it)));
    const isLasting =
      cut.isWhole &&
      isKept &&
      place.type === "MemberExpression" &&
      !lead &&
      !isConstructor(functionOf(write.node)) &&
      cut.originals.some((it) => isOnly(it, BUFFER));
    const isWiped = write.does === "fill" && !write.at && !cut.originals.some((it) => isBlank(rootOf(it)));
    const node =
      isLasting || (isSeen && (cut.isWhole || isWiped || (!cut.isKnownToShare && overlaps(flow, cut, write))))
        ? blameFor(flow.main, write.step, write.node)
        : undefined;
    if (node) return hazard(flow, cut, "changesCopy", node, write.node);
  }
  return undefined;
}

/** The read follows the write, and not only by way of a new slice in the next turn of a loop. */
function isReadAfter(flow: Flow, cut: Cut, write: Access, read: Access): boolean {
  const [written, seen] = [write, read].map((it) => leadsTo(flow, it).find((node) => isBeside(node, cut.call)));
  const isCarried = isCarriedOver(trailOf(read.step));
  return (
    written !== undefined &&
    seen !== undefined &&
    (written.range[1] <= seen.range[0] || isCarried) &&
    canFollow(written, seen)
  );
}

/** The write is to all of the original, or starts from the same number as the slice does. */
function overlaps(flow: Flow, { call }: Cut, { at, frame, does, step }: Access): boolean {
  const [from, to] = call.arguments;
  if (!at) return does === "reorder" && trailOf(step).every(({ node }) => !isCall(node));
  const [start, position] = [sumOf(flow, from!), sumOf(flow, at, frame)];
  if (start.parts.length > 0)
    return start.parts.every(
      (part) => position.parts.some((it) => isSamePlace(it.node, part.node)) && !isMovedBetween(part.node, at),
    );
  const end = to ? constantOf(flow, to) : Infinity;
  return position.parts.length === 0 && position.constant >= start.constant && position.constant < (end ?? 0);
}

const isMovedBetween = (cursor: Node, later: Node): boolean =>
  cursor.type === "Identifier" &&
  isBeside(cursor, later) &&
  within(bindingOf(cursor).writes, { range: [cursor.range[1], later.range[0]] }).length > 0;

/** All of the caller's view is sliced so that the copy can be given away. */
function transferredCopy(flow: Flow, cut: Cut): Hazard | undefined {
  if (!cut.isWhole || treeOf(cut.call) !== flow.main || !cut.originals.some((it) => rootOf(it).origin === "caller"))
    return undefined;
  const transfer = cut.steps.find(
    ({ fate, site, node }) =>
      fate === "passed" && isCall(site) && treeOf(site) === flow.main && isTransferList(site, node),
  );
  return transfer && hazard(flow, cut, "writesOriginal", transfer.site!, transfer.site!);
}

/** A function that does nothing with its argument but give a `.slice()` of all of it is there to copy. */
function returnedCopy(flow: Flow, cut: Cut): Hazard | undefined {
  const fn = functionOf(cut.call);
  if (!cut.isWhole || !fn || treeOf(fn) !== flow.main || unwrap(cut.receiver).type !== "Identifier") return undefined;
  const results = (flow.main.returns.get(fn) ?? []).flatMap((it) => flow.valuesOf(it));
  const sharesAnyway = results.some(
    (it) => isOnly(it, TYPED) && cut.originals.some((original) => isSame(it, original)),
  );
  const isResult = !sharesAnyway && results.some(({ node }) => node === cut.call);
  const isArgument = cut.originals.some(
    ({ origin, node, path }) => origin === "caller" && !isCall(node) && path === "",
  );
  const leaves = cut.steps.some(({ fate }) => fate === "returned");
  // All of what a test has just found to be a `Buffer` is sliced for no reason but to copy it.
  const isCloning = cut.originals.every((it) => it.isTested === true && isOnly(it, BUFFER));
  return isResult && (isCloning || (isArgument && leaves))
    ? hazard(flow, cut, "noCopy", cut.call, cut.call)
    : undefined;
}
