// Whether a view's own offset and length reach a use of its buffer.
import type { TSESTree } from "@typescript-eslint/utils";
import { isSamePlace } from "../flow/bindings.js";
import { constantOf, ingredientsOf, sumOf } from "../flow/numbers.js";
import { functionOf, within } from "../flow/order.js";
import type { Flow, Step } from "../flow/questions.js";
import { callOf, nameOf, treeOf, type Call, type Member } from "../flow/tree.js";
import { trailOf } from "../flow/uses.js";
import { DATA_VIEW, lineOf, OBJECT, sharesMemory, type Value } from "../flow/values.js";
import { viewClassesOf } from "../flow/view-values.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { unwrap } from "../ir/syntax.js";
import { accessesIn, followView, isCall } from "./accesses.js";
import { type Read } from "./buffer-reads.js";

export type Fault = "wholeBuffer" | "wholeSize" | "noLength" | "lengthAsEnd" | "transfersAll";

/** Buffers that are gathered one by one are a list of what to transfer. */
export const isListOfBuffers = (step: Step): boolean =>
  trailOf(step).some(
    ({ node, fate, site, path }) =>
      path.length === 0 && (node.parent?.type === "ArrayExpression" || (fate === "stored" && isCall(site))),
  );

/** The number has the view's own offset in it. That of a view made from this very buffer says nothing. */
export function hasOffset(
  flow: Flow,
  { member, views }: Read,
  node: Node | undefined,
  step: Pick<Step, "frame">,
): boolean {
  const offsets = node ? ingredientsOf(flow, node, step.frame).filter(({ by }) => by === "byteOffset") : [];
  const isOfNewView = ({ base }: Value): boolean => lineOf(base!).some((it) => it.node === member);
  // An offset of unknown origin may be the view's, unless the same expression also gives one that is not.
  const isAnothers = (offset: Value): boolean =>
    offsets.some((it) => it.node === offset.node && (isOfNewView(it) || it.base!.shown & OBJECT));
  return offsets.some((offset) =>
    views.some((it) => sharesMemory(it, offset)) ? !isOfNewView(offset) : !isAnothers(offset),
  );
}

const valuesIn = ({ properties }: TSESTree.ObjectExpression | TSESTree.ObjectPattern): Node[] =>
  properties.flatMap((it) => (it.type === "Property" ? it.value : []));

/** The offset goes along with the buffer: in the same call, or in the same object. */
export function hasOffsetBeside(flow: Flow, read: Read, step: Step): boolean {
  return trailOf(step).some((at) => {
    const { parent } = at.node;
    const siblings = isCall(parent)
      ? parent.arguments.flatMap((it) => (it.type === "ObjectExpression" && it !== at.node ? valuesIn(it) : [it]))
      : parent?.type === "ArrayExpression"
        ? parent.elements
        : parent?.type === "Property"
          ? valuesIn(parent.parent)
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

export function faultOfSlice(flow: Flow, read: Read, call: Call, step: Step): Fault | undefined {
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

export function faultOfConstructor(flow: Flow, read: Read, call: Call, step: Step): Fault | undefined {
  const [, offset, length] = call.arguments;
  if (offset?.type === "SpreadElement" || (length && (startsAtZero(read) || hasOffset(flow, read, length, step))))
    return undefined;
  // A buffer that is taken from a list, and given new bounds, is being recycled.
  if (length && isListOfBuffers(step) && constantOf(flow, offset!, step.frame) === 0) return undefined;
  if (offset && startsAtZero(read) && isAtOwnEnd(flow, read, offset, step)) return undefined;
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

/** The new view starts from the old one's size, so it is of the room behind that. */
const isAtOwnEnd = (flow: Flow, { views }: Read, offset: Node, { frame }: Step): boolean =>
  ingredientsOf(flow, offset, frame).some(
    (it) => (it.by === "byteLength" || it.by === "length") && views.some((view) => sharesMemory(view, it)),
  );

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
