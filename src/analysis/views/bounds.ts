// no-wrong-view-bounds: a bound is in the wrong unit, in the wrong place, or has the offset in it twice.
import { bindingOf, isSamePlace, soleValueOf } from "../flow/bindings.js";
import { conditionsAt, listed } from "../flow/conditions.js";
import { follows } from "../flow/conventions.js";
import { ingredientsOf, offsetOwnersIn, sumOf, type Part, type Sum } from "../flow/numbers.js";
import { functionOf } from "../flow/order.js";
import type { Flow } from "../flow/questions.js";
import { isBeside } from "../flow/timing.js";
import type { Call } from "../flow/tree.js";
import {
  ARRAY_BUFFER,
  BYTES,
  DATA_VIEW,
  isOnly,
  isSame,
  lineOf,
  NARROW,
  sharesMemory,
  TYPED,
  VIEW,
  WIDE,
  type Frame,
  type Measure,
  type Value,
} from "../flow/values.js";
import { viewClassesOf, type ViewClass } from "../flow/view-values.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { dottedName, unwrap } from "../ir/syntax.js";
import { accessesIn, calleeName, followView, isCall, type Access } from "./accesses.js";
import { textOf, type Hazard } from "./hazard.js";
import { isEndAfter, isLengthFrom } from "./roles.js";

/** A constructor of a view that is given bounds. */
export interface Construction {
  readonly call: Call;
  readonly classes: readonly ViewClass[];
  /** The views whose `.buffer` it is given. */
  readonly owners: readonly Value[];
}

export function constructionsIn(flow: Flow): Construction[] {
  return flow.main.calls.flatMap((call) => {
    const [buffer, offset] = call.arguments;
    const classes = buffer && offset && mayConstructView(call) ? viewClassesOf(flow, call) : [];
    return classes.length > 0 ? [{ call, classes, owners: ownersOf(flow, buffer!) }] : [];
  });
}

/** The classes that the project declares or imports are its own, but for `Buffer`. */
function mayConstructView(call: Call): boolean {
  if (/(^|\.)Buffer(\.from)?$/.test(dottedName(call.callee) ?? "")) return true;
  const [declared] = call.callee.type === "Identifier" ? bindingOf(call.callee).writes : [];
  return call.type === "NewExpression" && !/^(Import|Class)/.test(declared?.parent.type ?? "");
}

function ownersOf(flow: Flow, buffer: Node): readonly Value[] {
  const direct = buffer.type === "MemberExpression" && dottedName(buffer)?.endsWith(".buffer");
  return direct
    ? flow.checkedValuesOf(buffer.object).filter(({ kinds }) => kinds & VIEW)
    : flow.valuesOf(buffer).flatMap(({ by, base }) => (by === "buffer" ? [base!] : []));
}

export function judgeBounds(flow: Flow, constructions: readonly Construction[]): Hazard[] {
  return [
    ...constructions.flatMap((it) => wrongConstruction(flow, it)),
    ...wrongSlices(flow),
    ...doubledOffsets(flow),
    ...constructions.flatMap((it) => indexedFromStart(flow, it)),
  ];
}

function hazard(messageId: string, node: Node, bound: Node, values: readonly Value[], isCertain = true): Hazard {
  const certainty = isCertain ? "certain" : "possible";
  return {
    rule: "no-wrong-view-bounds",
    messageId,
    certainty,
    node,
    data: { bound: textOf(bound), is: isCertain ? "is" : "may be" },
    related: [],
    cause: node,
    use: bound,
    values,
  };
}

const SIZES = ["byteLength", "length"] as const;
const MAX_CALLERS = 20;

const partOf = ({ parts }: Sum, measure: Measure): Part | undefined => parts.find((it) => it.measure === measure);
const isJust = (sum: Sum, measure: Measure): boolean => sum.parts.length === 1 && partOf(sum, measure)?.factor === 1;
const measures = (part: Part | undefined, owners: readonly Value[]): boolean =>
  part?.of?.some((it) => owners.some((owner) => isSame(it, owner))) === true;

/** A type that names all typed arrays, or a union with a wide one, allows items of several bytes. */
const mayBeWide = ({ shown, isGuessed }: Value): boolean => (shown & WIDE) !== 0 && !isGuessed;

/** A helper that only passes on its parameters is judged at each call. */
function wrongConstruction(flow: Flow, construction: Construction): Hazard[] {
  const { call } = construction;
  const fn = functionOf(call);
  const isGiven = (bound: Node): boolean =>
    bound.type === "BinaryExpression"
      ? isGiven(bound.left) || isGiven(bound.right)
      : bound.type === "Identifier" && bindingOf(bound).writes.every(({ parent }) => parent === fn);
  const own = wrongBounds(flow, construction, undefined, call);
  const invocations = fn && call.arguments.slice(1).some(isGiven) ? flow.callersOf(fn).invocations : [];
  const judged = invocations.slice(0, MAX_CALLERS).map((invocation) => {
    const frame = flow.frameFor(flow.valuesOf(fn!)[0]!, invocation, undefined);
    const owners = flow.valuesOf(call.arguments[0]!, frame).flatMap(({ by, base }) => (by === "buffer" ? [base!] : []));
    return wrongBounds(
      flow,
      { ...construction, owners, classes: viewClassesOf(flow, call, frame) },
      frame,
      invocation.call,
    );
  });
  const isCallersFault = judged.some(Boolean) && (!own || isGiven(own.use));
  return (isCallersFault ? judged : [own]).filter((it) => it !== undefined);
}

function wrongBounds(flow: Flow, construction: Construction, frame: Frame | undefined, node: Node): Hazard | undefined {
  const { call, owners } = construction;
  const [, first, second] = call.arguments;
  const report = (messageId: string, bound: Node, isCertain = true): Hazard => ({
    ...hazard(messageId, node, bound, owners, isCertain),
    cause: call,
  });
  const offset = sumOf(flow, first!, frame);
  if ((partOf(offset, "byteOffset")?.factor ?? 0) > 1) return report("offsetTwice", first!);
  const isSize = SIZES.some(
    (it) => isJust(offset, it) && offset.constant === 0 && measures(partOf(offset, it), owners),
  );
  if (!second)
    return isSize && owners.every(({ origin }) => origin !== "own") ? report("sizeAsOffset", first!) : undefined;
  const count = sumOf(flow, second, frame);
  if (isSize && isJust(count, "byteOffset")) return report("swapped", first!);
  const offsets = count.parts.reduce((sum, it) => sum + (it.measure === "byteOffset" ? it.factor : 0), 0);
  if (offsets > 0 && partOf(offset, "byteOffset")) return report("endAsLength", second);
  if (!frame && offset.parts.some((it) => it.factor === 1 && isEndAfter(second, it.node)))
    return report("endGiven", second, false);
  const unit = isClassTested(call) ? undefined : wrongUnit(flow, construction, count, frame);
  return unit && report(unit.messageId, second, unit.isCertain);
}

function wrongUnit(
  flow: Flow,
  { call, classes, owners }: Construction,
  count: Sum,
  frame: Frame | undefined,
): { messageId: string; isCertain: boolean } | undefined {
  const whole = count.parts.filter(({ factor }) => factor === 1);
  const lengths = whole.filter((it) => it.measure === "length" && measures(it, owners));
  if (classes.every(({ width }) => width === 1)) {
    const isInItems = lengths.some((it) => measures(it, owners.filter(mayBeWide)));
    return isInItems ? { messageId: "itemsAsBytes", isCertain: owners.every((it) => isOnly(it, WIDE)) } : undefined;
  }
  const buffers = flow.valuesOf(call.arguments[0]!, frame);
  const isInBytes =
    whole.some(
      (it) =>
        it.measure === "byteLength" &&
        (measures(it, [...owners, ...buffers]) || it.of!.some(({ shown }) => shown & WIDE)),
    ) ||
    lengths.some((it) => it.of!.every((view) => isOnly(view, BYTES | NARROW))) ||
    isSizeInBytes(flow, call.arguments[2]!, frame);
  if (isInBytes) return { messageId: "bytesAsItems", isCertain: classes.every(({ width }) => (width ?? 1) > 1) };
  const isOtherWidth = ({ width }: Value): boolean =>
    width !== undefined && classes.every((it) => it.width && it.width !== width);
  return lengths.some((it) => it.of!.every(isOtherWidth)) ? { messageId: "otherItems", isCertain: true } : undefined;
}

/** A product with `BYTES_PER_ELEMENT` in it, or the size that was asked of an allocator. */
function isSizeInBytes(flow: Flow, count: Node, frame: Frame | undefined): boolean {
  const isAllocated = ({ parent }: Node): boolean =>
    isCall(parent) && follows("allocates", calleeName(parent)) && parent.arguments.length === 1;
  if (count.type === "Identifier" && soleValueOf(count) && bindingOf(count).reads.some(isAllocated)) return true;
  const hasWidth = (node: Node, context: Frame | undefined, depth: number): boolean => {
    const [value, ...others] = flow.valuesOf(node, context);
    if (value?.by === "BYTES_PER_ELEMENT") return depth > 0;
    const product =
      others.length === 0 && value?.node.type === "BinaryExpression" && value.node.operator === "*"
        ? value.node
        : undefined;
    return (
      product !== undefined &&
      depth < 4 &&
      [product.left, product.right].some((it) => hasWidth(it, value!.frame, depth + 1))
    );
  };
  return hasWidth(count, frame, 0);
}

/** A test has said which class a variable constructor is. */
const isClassTested = ({ callee }: Call): boolean =>
  [...listed(conditionsAt(callee))].some(
    ({ test, holds }) =>
      holds && test.type === "BinaryExpression" && test.operator.startsWith("=") && isSamePlace(test.left, callee),
  );

/** `wide.buffer.slice(start, start + wide.length)`, and `wide.subarray(0, wide.byteLength)`. */
function wrongSlices(flow: Flow): Hazard[] {
  return [...flow.main.callsOf("slice"), ...flow.main.callsOf("subarray")].flatMap((call) => {
    const { receiver, args } = methodCall(call)!;
    const cut = args[1] && isLengthFrom(args[1], args[0]!) ? flow.valuesOf(receiver) : [];
    if (cut.some((it) => isOnly(it, TYPED | ARRAY_BUFFER))) return [hazard("lengthAsEnd", call, args[1]!, cut, false)];
    const size =
      args[1] && flow.main.members.has("byteLength") ? partOf(sumOf(flow, args[1]), "byteLength") : undefined;
    const views = size?.factor === 1 && size.of!.every((it) => it.shown & WIDE) ? flow.valuesOf(receiver) : [];
    if (views.length > 0 && views.every((it) => isOnly(it, WIDE)))
      return [hazard("bytesAsItems", call, args[1]!, views)];
    if (!args[1] || receiver.type !== "MemberExpression" || !dottedName(receiver)?.endsWith(".buffer")) return [];
    const owners = ownersOf(flow, receiver).filter(mayBeWide);
    const end = sumOf(flow, args[1]);
    const inItems = end.parts.find((it) => it.factor === 1 && it.measure === "length" && measures(it, owners));
    return inItems
      ? [
          hazard(
            "itemsAsBytes",
            call,
            args[1],
            owners,
            owners.every((it) => isOnly(it, WIDE)),
          ),
        ]
      : [];
  });
}

/** An index into a view counts from the view's own start, so its `byteOffset` has no place there. */
function doubledOffsets(flow: Flow): Hazard[] {
  if (!flow.main.members.has("byteOffset")) return [];
  const placed = flow.main.members
    .get("byteOffset")!
    .flatMap((it) => (it.type === "MemberExpression" ? flow.valuesOf(it.object) : flow.valuesGiven(it.parent)));
  const hazards: Hazard[] = [];
  const judge = (node: Node, receiver: Node, at: Node | undefined): void => {
    const part = at && partOf(sumOf(flow, at), "byteOffset");
    const ingredients = at && !part && at.type !== "Literal" ? ingredientsOf(flow, at) : [];
    const isSum = ingredients.every(({ node }) => !("operator" in node) || node.operator.startsWith("+"));
    const starts =
      part && part.factor > 0
        ? part.of!
        : isSum
          ? ingredients.flatMap(({ by, base }) => (by === "byteOffset" ? base! : []))
          : [];
    if (starts.length === 0) return;
    const views = flow.valuesOf(receiver);
    const isPlaced = (view: Value): boolean =>
      (view.shown & (TYPED | DATA_VIEW)) !== 0 && starts.some((owner) => startsAt(flow, view, owner));
    if (views.length > 0 && views.every(isPlaced)) hazards.push(hazard("offsetTwice", node, at!, views, false));
  };
  for (const [name, members] of placed.length > 0 ? flow.main.members : []) {
    if (!/^(subarray|slice|(get|set|read|write)(Big)?(U?[Ii]nt|Float|Double)\w*)$/.test(name)) continue;
    for (const member of members) {
      const call = member.parent;
      if (member.type === "MemberExpression" && isCall(call) && call.callee === member)
        judge(call, member.object, call.arguments[name.startsWith("write") ? 1 : 0]);
    }
  }
  return hazards;
}

/** `new Uint8Array(buffer, start)[start + i]` */
function indexedFromStart(flow: Flow, { call }: Construction): Hazard[] {
  const start = unwrap(call.arguments[1]!);
  if (start.type !== "Identifier" || soleValueOf(start)?.type === "Literal") return [];
  const given = flow.valuesOf(start);
  const isStart = (node: Node): boolean =>
    node.type === "BinaryExpression"
      ? node.operator === "+" && (isStart(node.left) || isStart(node.right))
      : isSamePlace(node, start) &&
        flow.valuesOf(node).length === given.length &&
        flow.valuesOf(node).every((it, at) => isSame(it, given[at]!));
  const isOwn = ({ step }: Access): boolean =>
    isBeside(step.node, call) && flow.valuesOf(step.node).every(({ node }) => node === call);
  return accessesIn(flow, followView(flow, call))
    .filter((it) => it.at && isStart(it.at) && isOwn(it))
    .map(({ node, at }) => hazard("offsetTwice", node, at!, []));
}

/** The view is `owner`, or was made at the offset of `owner`. */
function startsAt(flow: Flow, view: Value, owner: Value): boolean {
  if (isSame(view, owner)) return view.extent !== "whole";
  const made = lineOf(view).find(({ by }) => by === "constructor");
  return (
    made !== undefined &&
    isCall(made.node) &&
    sharesMemory(view, owner) &&
    offsetOwnersIn(flow, made.node.arguments[1], made.frame).some((it) => isSame(it, owner))
  );
}
