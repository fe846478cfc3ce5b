// no-view-buffer-leak: the whole buffer behind a view is used as if it were the view.
import { isSamePlace, soleValueOf } from "../flow/bindings.js";
import { isInternal } from "../flow/callers.js";
import { conditionsAt, listed } from "../flow/conditions.js";
import { follows } from "../flow/conventions.js";
import { definitionsOfVariable } from "../flow/definitions.js";
import { mentionsOf } from "../flow/evidence.js";
import { narrowingOf, type Narrowing } from "../flow/narrowing.js";
import { constantOf, ingredientsOf, sumOf } from "../flow/numbers.js";
import { functionOf, within } from "../flow/order.js";
import type { Flow, Step } from "../flow/questions.js";
import { happensAfter, isBeside } from "../flow/timing.js";
import { callOf, nameOf, treeOf, type Call, type Member } from "../flow/tree.js";
import { follow, trailOf } from "../flow/uses.js";
import {
  ARRAY_BUFFER,
  BUFFER,
  DATA_VIEW,
  isOnly,
  lineOf,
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
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { contains, dottedName, unwrap } from "../ir/syntax.js";
import { accessesIn, calleeName, followView, isCall, passesThrough, type Access } from "./accesses.js";
import type { Construction } from "./bounds.js";
import { relatedAt, tellingOf, textOf, type Hazard } from "./hazard.js";
import { isSerialisedWithBounds } from "./serialisers.js";
import { isTransferList } from "./transfer-calls.js";

type Fault = "wholeBuffer" | "wholeSize" | "noLength" | "lengthAsEnd" | "transfersAll";

/** A read of `.buffer`, and the views that it may be read from. */
interface Read {
  readonly member: Member;
  readonly views: readonly Value[];
  readonly frame?: Frame;
}

export function judgeLeaks(flow: Flow, constructions: readonly Construction[]): Hazard[] {
  const imported = constructions
    .flatMap(({ call }) => flow.valuesOf(call.arguments[0]!))
    .filter(
      ({ by, node, base }) =>
        by === "buffer" &&
        treeOf(node) !== flow.main &&
        mayBePart(base!) &&
        rootOf(base!).node.parent &&
        treeOf(rootOf(base!).node) === flow.main,
    )
    .flatMap(({ node, base, frame }) => leaksOf(flow, { member: node as Member, views: [base!], frame }));
  const own = (flow.main.members.get("buffer") ?? []).flatMap((member) => {
    const owners = member.type === "Property" ? flow.valuesGiven(member.parent) : flow.checkedValuesOf(member.object);
    const views = tellingOf(owners, member).filter((it) => mayBePart(it) && !isAlwaysFresh(flow, member, it));
    const isMeant = views.length === 0 || isHolder(flow, member, views) || isSerialisedWithBounds(flow, member);
    return isMeant ? [] : leaksOf(flow, { member, views });
  });
  return [...own, ...imported.filter(({ node }) => treeOf(node) === flow.main)];
}

/** What unseen code returns is trusted to be whole, unless it is a `Buffer` or has been cut. */
function mayBePart(view: Value): boolean {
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
function isHolder(flow: Flow, member: Member, views: readonly Value[]): boolean {
  const getter = functionOf(member)?.parent;
  if (getter && "kind" in getter && getter.kind === "get" && dottedName(getter.key) === "buffer") return true;
  const owner = member.type === "MemberExpression" ? unwrap(member.object) : undefined;
  const isPlace = owner?.type === "Identifier" || owner?.type === "MemberExpression";
  return (
    isPlace &&
    views.every(({ origin, isTested }) => origin !== "own" && !isTested) &&
    flow.evidenceFor(owner) === OBJECT
  );
}

/** The view is a field of the caller's object, to which this file's class only ever gives whole arrays. */
function isAlwaysFresh(flow: Flow, member: Member, view: Value): boolean {
  const field = member.type === "MemberExpression" ? unwrap(member.object) : undefined;
  if (field?.type !== "MemberExpression" || view.base || view.path === "") return false;
  const targets = flow.main.assigned.get(nameOf(field) ?? "") ?? [];
  return (
    targets.some(({ object }) => object.type === "ThisExpression") &&
    targets.every((it) => flow.valuesGiven(it).every(({ extent }) => extent === "whole"))
  );
}

function leaksOf(flow: Flow, read: Read): Hazard[] {
  const { member } = read;
  const hazards: Hazard[] = [];
  const steps = follow(flow, member.type === "Property" ? member.value : member, { frame: read.frame });
  if (read.views.every(({ isGuessed, shown }) => isGuessed === true || shown === 0) && steps.some(isIndex)) return [];
  // A helper that is given the buffer alone may hand it back, to be used with the offset.
  const isHandedBack = ({ frame }: Step): boolean =>
    steps.some((it) => frame && it.node === frame.call && hasOffsetBeside(flow, read, it));
  for (const step of steps) {
    const fault = step.fate || isSentAlone(step) ? faultAt(flow, read, step, steps) : undefined;
    if (!fault || isGuarded(flow, read, step) || isRuledOut(flow, step) || isHandedBack(step)) continue;
    const use =
      step.fate === "member" ? (callOf(step.site!) ?? step.site!) : step.fate === "passed" ? step.site! : step.node;
    const isApart =
      step.fate !== "returned" &&
      !isThroughCall(step) &&
      isBeside(use, member) &&
      !contains(use, member) &&
      trailOf(step).every((it) => isBeside(it.node, member) && it.path.length === 0);
    const isDestructured =
      member.type === "Property" && treeOf(use) === flow.main && step.path.length === 0 && !step.frame;
    const node =
      isApart ||
      isDestructured ||
      treeOf(member) !== flow.main ||
      (fault !== "wholeBuffer" && !contains(use, member) && treeOf(use) === flow.main)
        ? use
        : member;
    const views = read.views.filter((it) => isView(flow, it, step));
    const isCertain = views.some(
      (it) =>
        it.extent !== undefined &&
        !it.isGuessed &&
        !(it.extent === "front" && !it.base && it.origin !== "own") &&
        (it.by !== "slice" || isOnly(it, BUFFER)),
    );
    const other =
      node === use
        ? relatedAt(flow.main, member, "this is the whole buffer")
        : relatedAt(flow.main, use, "it is used here");
    hazards.push({
      rule: "no-view-buffer-leak",
      messageId: fault,
      certainty: isCertain ? "certain" : "possible",
      node,
      data: { view: nameOfView(member), is: isCertain ? "is" : "may be" },
      related: contains(use, member) ? [] : [other],
      cause: member,
      use,
      values: views,
    });
  }
  return hazards;
}

/** A `buffer` that is used as an index or a key is the number of one, in a record that describes a view. */
const isIndex = ({ node, path }: Step): boolean =>
  path.length === 0 && node.parent?.type === "MemberExpression" && node.parent.property === node;

/** The way leads into a call, so a use in the same function is in another run of it. */
const isThroughCall = (step: Step): boolean =>
  trailOf(step).some(({ node, previous }) => isCall(previous?.node.parent) && !previous.fate && !isCall(node));

function nameOfView(member: Member): string {
  if (member.type === "MemberExpression") return textOf(member.object);
  const holder = member.parent.parent;
  return holder.type === "VariableDeclarator" && holder.init ? textOf(holder.init) : "the argument";
}

/** On the way is a branch for what is no `ArrayBuffer`. */
const isRuledOut = (flow: Flow, step: Step): boolean =>
  trailOf(step).some(
    ({ node, path }) =>
      node.type === "Identifier" &&
      path.length === 0 &&
      !(narrowingOf(flow, node, conditionsAt(node)).kinds & ARRAY_BUFFER),
  );

/** Between the read and the use, a test has found that the view spans its buffer. */
function isGuarded(flow: Flow, read: Read, step: Step): boolean {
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
function isView(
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

function faultAt(flow: Flow, read: Read, step: Step, steps: readonly Step[]): Fault | undefined {
  const views = read.views.filter((it) => isView(flow, it, step));
  const { fate, site, path, node, frame } = step;
  if (views.length === 0) return undefined;
  const owned = { ...read, views };
  if (fate === "member") {
    const name = nameOf(site as Member);
    const call = callOf(site!);
    if (call && name === "slice") return faultOfSlice(flow, owned, call, step);
    // A helper that is given the buffer alone takes its size for the view's.
    const isOnlySize = name === "byteLength" && frame?.args.length === 1 && site!.parent?.type === "ReturnStatement";
    if (name === "byteLength" && !frame && isTakenForOwnSize(read.member, step)) return "wholeSize";
    return isOnlySize && !hasOffsetBeside(flow, owned, step) ? "wholeBuffer" : undefined;
  }
  if (
    fate === "passed" &&
    isCall(site) &&
    path.length === 0 &&
    site.arguments[0] === node &&
    viewClassesOf(flow, site, frame).length > 0
  )
    return faultOfConstructor(flow, owned, site, step);
  if (hasOffsetBeside(flow, owned, step)) return undefined;
  if (fate === "returned" || fate === "yielded")
    return isListOfBuffers(step) && !isAmongViews(flow, step) ? undefined : "wholeBuffer";
  if (!fate || isLeftForOthers(flow, step, steps)) return "wholeBuffer";
  if (fate !== "passed" || !isCall(site)) return undefined;
  if (path.length > 0 && isListOfBuffers(step) && site.arguments.findIndex((it) => it === node) > 1) return undefined;
  if (isTransferList(site, node))
    return !isSentItself(flow, read, site) && views.some((it) => takesNeighbours(flow, it, site))
      ? "transfersAll"
      : undefined;
  // What the call gives for the buffer may be used with the offset instead.
  if (operandsAround(site).some((it) => hasOffset(flow, read, it, step))) return undefined;
  const name = calleeName(site);
  // What gives a number to add an offset to is asked for the buffer's address.
  const isSure = views.some(({ isGuessed }) => !isGuessed) && !isAddedTo(site);
  return follows("consumes", name) || (isSure && path.length === 0 && !follows("inspects", name))
    ? "wholeBuffer"
    : undefined;
}

/** The function works with the view's items, and the size of its buffer is the only size of it that it asks for. */
function isTakenForOwnSize(member: Member, { node }: Step): boolean {
  if (node !== member || member.type !== "MemberExpression") return false;
  const others = mentionsOf(unwrap(member.object)).filter((it) => it !== unwrap(member.object) && isBeside(it, member));
  const nameAfter = ({ parent }: Node): string | undefined =>
    parent?.type === "MemberExpression" ? (nameOf(parent) ?? "[]") : isCall(parent) ? calleeName(parent) : undefined;
  const names = others.map(nameAfter);
  return (
    !names.some((it) => /^(buffer|byteOffset|byteLength|length)$/.test(it ?? "")) &&
    names.some((it) => /^(\[\]|slice|subarray|set)$/.test(it ?? "") || follows("consumes", it))
  );
}

/** The buffer alone is put in a field that nothing in sight reads, of an object that unseen code has. */
export function isLeftForOthers(flow: Flow, step: Step, steps: readonly Step[]): boolean {
  const { fate, site, path, holders, frame } = step;
  if (fate !== "stored" || frame || path.length > 0 || site?.type !== "MemberExpression" || site.computed) return false;
  const isOthers = (it: Value): boolean => (it.isInstance ? flow.isExposed(it) : it.origin === "caller");
  return (
    !isInternal(site) &&
    holders!.some(isOthers) &&
    !steps.some(({ previous, node }) => previous === step && node !== site.parent)
  );
}

const isAddedTo = ({ parent }: Node): boolean =>
  parent?.type === "BinaryExpression"
    ? parent.operator === "+" && ![parent.left, parent.right].some((it) => it.type === "Literal")
    : parent !== undefined && /^(Logical|Assignment)Expression$/.test(parent.type) && isAddedTo(parent);

/** The numbers that a result is added to, and the arguments that it is passed with. */
function operandsAround({ parent }: Node): Node[] {
  if (parent?.type === "BinaryExpression") return [parent.left, parent.right];
  if (isCall(parent)) return parent.arguments;
  return parent && /^(Logical|Assignment|Conditional)Expression$/.test(parent.type) ? operandsAround(parent) : [];
}

/** A method of the project's own that has such a name, and is told nothing else, means all of the buffer too. */
function isSentAlone({ node, path }: Step): boolean {
  const call = node.parent && methodCall(node.parent);
  return (
    path.length === 0 &&
    call?.args.length === 1 &&
    call.args[0] === node &&
    follows("consumes", call.name) &&
    call.name !== "resolve"
  );
}

/** The message holds the buffer too, which is the one mistake. */
const isSentItself = (flow: Flow, { member }: Read, { arguments: [message] }: Call): boolean =>
  message !== undefined && within(flow.main.members.get("buffer") ?? [], message).some((it) => isSamePlace(it, member));

/** The view was cut from a larger one that somebody still has, and that loses its bytes too. */
function takesNeighbours(flow: Flow, view: Value, transfer: Call): boolean {
  const root = rootOf(view);
  if (view.by !== "subarray" || root.origin === "caller") return view.by === "subarray";
  const isOther = (it: Access): boolean => !isBeside(it.node, transfer) && !passesThrough(it.step, view.node);
  return accessesIn(flow, followView(flow, root.node)).some(
    (it) => isOther(it) && happensAfter(flow, { node: transfer }, it),
  );
}

/** Buffers that are gathered one by one are a list of what to transfer. */
const isListOfBuffers = (step: Step): boolean =>
  trailOf(step).some(
    ({ node, fate, site, path }) =>
      path.length === 0 && (node.parent?.type === "ArrayExpression" || (fate === "stored" && isCall(site))),
  );

/** A list that holds views too is one of contents, since a view cannot be transferred. */
const isAmongViews = (flow: Flow, step: Step): boolean =>
  trailOf(step).some(({ holders, node }) =>
    holders?.some((list) =>
      flow.itemsOf(list, node).some((it) => it.by !== "buffer" && !it.isGuessed && isOnly(it, VIEW)),
    ),
  );

/** The number has the view's own offset in it. That of a view made from this very buffer says nothing. */
function hasOffset(flow: Flow, { member, views }: Read, node: Node | undefined, step: Pick<Step, "frame">): boolean {
  const offsets = node ? ingredientsOf(flow, node, step.frame).filter(({ by }) => by === "byteOffset") : [];
  const isOfNewView = ({ base }: Value): boolean => lineOf(base!).some((it) => it.node === member);
  // An offset of unknown origin may be the view's, unless the same expression also gives one that is not.
  const isAnothers = (offset: Value): boolean =>
    offsets.some((it) => it.node === offset.node && (isOfNewView(it) || it.base!.shown & OBJECT));
  return offsets.some((offset) =>
    views.some((it) => sharesMemory(it, offset)) ? !isOfNewView(offset) : !isAnothers(offset),
  );
}

/** The offset goes along with the buffer: in the same call, or in the same object. */
function hasOffsetBeside(flow: Flow, read: Read, step: Step): boolean {
  return trailOf(step).some((at) => {
    const { parent } = at.node;
    const siblings = isCall(parent)
      ? parent.arguments
      : parent?.type === "ArrayExpression"
        ? parent.elements
        : parent?.type === "Property"
          ? parent.parent.properties.map((it) => ("value" in it ? it.value : null))
          : [];
    const stored =
      at.fate === "stored"
        ? within(treeOf(at.node).members.get("byteOffset") ?? [], functionOf(at.node) ?? at.node)
        : [];
    return [...siblings, ...stored].some(
      (it) => it && it !== at.node && it.type !== "Property" && hasOffset(flow, read, it, at),
    );
  });
}

const startsAtZero = ({ views }: Read): boolean => views.every(({ extent }) => extent === "front");

function faultOfSlice(flow: Flow, read: Read, call: Call, step: Step): Fault | undefined {
  const [from, to] = call.arguments;
  // A copy of all of it keeps the offsets as they were.
  if (
    !to &&
    (!from || constantOf(flow, from) === 0) &&
    flow.stepsFrom(call).some((it) => hasOffsetBeside(flow, read, it))
  )
    return undefined;
  if (!hasOffset(flow, read, from, step))
    return to &&
      (startsAtZero(read) || (hasOffset(flow, read, to, step) && constantOf(flow, from!, step.frame) === undefined))
      ? undefined
      : "wholeBuffer";
  if (!to) return "noLength";
  const isFromEnd = sumOf(flow, to, step.frame).parts.some(({ of }) => of?.some(({ by }) => by === "buffer"));
  return hasOffset(flow, read, to, step) || isFromEnd ? undefined : "lengthAsEnd";
}

function faultOfConstructor(flow: Flow, read: Read, call: Call, step: Step): Fault | undefined {
  const [, offset, length] = call.arguments;
  if (offset?.type === "SpreadElement" || (length && (startsAtZero(read) || hasOffset(flow, read, length, step))))
    return undefined;
  // A buffer that is taken from a list, and given new bounds, is being recycled.
  if (length && isListOfBuffers(step) && constantOf(flow, offset!, step.frame) === 0) return undefined;
  const isPlaced = hasOffset(flow, read, offset, step) || startsAtZero(read);
  if (isPlaced && length) return undefined;
  const steps = followView(flow, call, step.frame).filter((it) => !isCut(it, call));
  const accesses = accessesIn(flow, steps);
  const isDataView = viewClassesOf(flow, call, step.frame).every(({ kinds }) => kinds === DATA_VIEW);
  const cuts = steps.flatMap((it) =>
    it.fate === "member" && /^(subarray|slice)$/.test(nameOf(it.site as Member) ?? "")
      ? [{ ...it, args: callOf(it.site!)?.arguments ?? [] }]
      : [],
  );
  if (isPlaced) {
    const isBounded = (node: Node): boolean =>
      methodCall(node, "slice")?.args.length === 2 || methodCall(node, "copy")?.args.length === 4;
    const usesEnd = accesses.some(({ does, node, step: { site } }) =>
      does === "measure"
        ? nameOf(site as Member) !== "byteOffset"
        : !isDataView && /^(all|reorder|fill)$/.test(does) && !isBounded(node),
    );
    const isKept =
      !isDataView &&
      steps.some(({ fate, holders }) => fate === "stored" && holders!.some(({ origin }) => origin !== "own"));
    return usesEnd || isKept ? (hasOffset(flow, read, offset, step) ? "noLength" : "wholeBuffer") : undefined;
  }
  // The offset may be added where the new view is used instead.
  const positions = [
    ...accesses.filter(({ at }) => at).map(({ at, frame }) => ({ at, frame })),
    ...cuts.map(({ args, frame }) => ({ at: args[0], frame })),
  ];
  const placed = positions.filter((it) => hasOffset(flow, read, it.at, it));
  const isFixed = positions.some(({ at, frame }) => at && constantOf(flow, at, frame) !== undefined);
  const isHandedOn = steps.some(
    (it) =>
      it.frame === step.frame && (it.fate === "passed" || it.fate === "returned") && hasOffsetBeside(flow, read, it),
  );
  return (placed.length > 0 && !isFixed) || isHandedOn || isSharedWindow(read, call) ? undefined : "wholeBuffer";
}

/** The step is in a view that was cut from the one that `call` makes, and has bounds of its own. */
const isCut = (step: Step, call: Call): boolean =>
  trailOf(step).some(
    ({ node, previous }) =>
      node !== call &&
      previous?.fate !== undefined &&
      isCall(node) &&
      node.arguments.length > 1 &&
      (methodCall(node, "subarray") !== undefined ||
        methodCall(node, "slice") !== undefined ||
        previous.site === node) &&
      !previous.frame === !step.frame,
  );

/** `x = new Uint8Array(x.buffer, …)` under a test of `x.buffer` means to reach past `x`. */
function isSharedWindow({ member }: Read, call: Call): boolean {
  const length = call.arguments[2];
  const size = length && unwrap(length);
  return size?.type === "MemberExpression" && nameOf(size) === "byteLength" && isSamePlace(size.object, member);
}
