// no-wrong-view-bounds, for constructors: a bound is in the wrong unit or place, or has the offset in it twice.
import { bindingOf, isSamePlace, soleValueOf } from "../flow/bindings.js";
import { conditionsAt, listed } from "../flow/conditions.js";
import { sumOf, type Part, type Sum } from "../flow/numbers.js";
import { functionOf } from "../flow/order.js";
import type { Flow } from "../flow/questions.js";
import type { Call } from "../flow/tree.js";
import { BYTES, isOnly, isSame, NARROW, WIDE, type Frame, type Value } from "../flow/values.js";
import { viewClassesOf, type ViewClass } from "../flow/view-values.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { dottedName } from "../ir/syntax.js";
import { widthOf } from "../types/shapes.js";
import { accessesIn, followView, type Access } from "./accesses.js";
import type { Hazard } from "./hazard.js";
import { isEndAfter } from "./roles.js";
import {
  boundsHazard,
  isAddress,
  isAskedOfAllocator,
  isJust,
  isWideBytes,
  mayBeWide,
  measures,
  ownersOf,
  partOf,
} from "./units.js";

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

export function judgeBounds(flow: Flow, constructions: readonly Construction[]): Hazard[] {
  return [...constructions.flatMap((it) => wrongConstruction(flow, it)), ...oversized(flow)];
}

const SIZES = ["byteLength", "length"] as const;
const MAX_CALLERS = 20;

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
    ...boundsHazard(messageId, node, bound, owners, isCertain),
    cause: call,
  });
  const offset = sumOf(flow, first!, frame);
  if ((partOf(offset, "byteOffset")?.factor ?? 0) > 1) return report("offsetTwice", first!);
  if (offset.parts.some((it) => isDividedOffset(flow, it, owners))) return report("offsetInItems", first!);
  const isSize = SIZES.some(
    (it) => isJust(offset, it) && offset.constant === 0 && measures(partOf(offset, it), owners),
  );
  if (!second)
    return isSize && owners.every(({ origin }) => origin !== "own") ? report("sizeAsOffset", first!) : undefined;
  const count = sumOf(flow, second, frame);
  if (isSize && isJust(count, "byteOffset")) return report("swapped", first!);
  const offsets = count.parts.reduce((sum, it) => sum + (it.measure === "byteOffset" ? it.factor : 0), 0);
  if (offsets > 0 && partOf(offset, "byteOffset")) return report("endAsLength", second);
  if (overruns(construction, offset, count)) return report("overruns", second, offset.constant > 0);
  if (!frame && offset.parts.some((it) => it.factor === 1 && isEndAfter(second, it.node)))
    return report("endGiven", second, false);
  const unit = isClassTested(call) ? undefined : wrongUnit(flow, construction, count, frame);
  return unit && report(unit.messageId, second, unit.isCertain);
}

/** `new Float32Array(b.buffer, b.byteOffset / 4)`, or the same of an address. */
const isDividedOffset = (flow: Flow, part: Part, owners: readonly Value[]): boolean =>
  part.factor > 0 &&
  part.factor < 1 &&
  ((part.measure === "byteOffset" && measures(part, owners)) || isAddress(flow, part));

/** The view starts inside its owner, and is as long as all of that. */
function overruns({ classes, owners }: Construction, offset: Sum, count: Sum): boolean {
  const start = partOf(offset, "byteOffset");
  const skipped = offset.parts.filter((it) => it !== start);
  const isOwnSize = SIZES.some((it) => isJust(count, it) && measures(partOf(count, it), owners));
  return (
    classes.every(({ width }) => width === 1) &&
    measures(start, owners) &&
    isOwnSize &&
    count.constant === 0 &&
    offset.constant >= 0 &&
    (offset.constant > 0 || skipped.length > 0) &&
    skipped.every(({ factor, of }) => factor > 0 && !of?.some((it) => owners.some((owner) => isSame(it, owner))))
  );
}

/** `new Int16Array(samples.byteLength)`, where `samples` has items of that width and is then copied in. */
function oversized(flow: Flow): Hazard[] {
  if (!flow.main.members.has("byteLength")) return [];
  return flow.main.calls.flatMap((call) => {
    const [size, other] = call.arguments;
    const width = call.type === "NewExpression" && size && !other ? widthOf(dottedName(call.callee) ?? "") : undefined;
    const sources = (width ?? 1) > 1 ? sumOf(flow, size!).parts.filter((it) => isWideBytes(it, width)) : [];
    const isCopiedIn = ({ node, frame }: Access): boolean => {
      const source = methodCall(node, "set")?.args[0];
      return source !== undefined && sources.some((it) => measures(it, flow.valuesOf(source, frame)));
    };
    return sources.length > 0 && accessesIn(flow, followView(flow, call)).some(isCopiedIn)
      ? boundsHazard("bytesAsItems", call, size!, sources[0]!.of!)
      : [];
  });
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
  if (count.type === "Identifier" && soleValueOf(count) && isAskedOfAllocator(count)) return true;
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
