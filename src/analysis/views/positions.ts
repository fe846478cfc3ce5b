// no-wrong-view-bounds, for the cuts of a view and the positions in it.
import { isSamePlace, soleValueOf } from "../flow/bindings.js";
import { ingredientsOf, offsetOwnersIn, sumOf } from "../flow/numbers.js";
import type { Flow } from "../flow/questions.js";
import { isBeside } from "../flow/timing.js";
import { nameOf, wrapped, type Call } from "../flow/tree.js";
import {
  ARRAY_BUFFER,
  BUFFER,
  isOnly,
  isSame,
  lineOf,
  MEMORY,
  rootOf,
  sharesMemory,
  TYPED,
  VIEW,
  WIDE,
  type Value,
} from "../flow/values.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { dottedName, unwrap } from "../ir/syntax.js";
import { accessesIn, calleeName, followView, isCall, type Access } from "./accesses.js";
import type { Construction } from "./bounds.js";
import type { Hazard } from "./hazard.js";
import { isLengthFrom } from "./roles.js";
import {
  allocationsOf,
  boundsHazard,
  heapsIn,
  isAddress,
  isAskedOfAllocator,
  isWideBytes,
  mayBeWide,
  measures,
  ownersOf,
  partOf,
} from "./units.js";

export function judgePositions(flow: Flow, constructions: readonly Construction[]): Hazard[] {
  return [
    ...lengthsAsEnds(flow),
    ...cutsInWrongUnit(flow),
    ...bytesAsIndexes(flow),
    ...doubledOffsets(flow),
    ...constructions.flatMap((it) => indexedFromStart(flow, it)),
  ];
}

/** The methods that take a start and then an end: the position of the start, and the kinds that have the method. */
const RANGES = {
  subarray: [0, TYPED],
  slice: [0, TYPED | ARRAY_BUFFER],
  fill: [1, TYPED],
  toString: [1, BUFFER],
  copy: [2, BUFFER],
} as const;

function lengthsAsEnds(flow: Flow): Hazard[] {
  return Object.entries(RANGES).flatMap(([name, [at, kinds]]) =>
    flow.main.callsOf(name).flatMap((call) => {
      const [start, end] = call.arguments.slice(at);
      if (!start || !end || start.type === "Literal") return [];
      const { receiver } = methodCall(call)!;
      if (end.type === "MemberExpression" && isSamePlace(end.object, receiver)) return [];
      const views = isSizeOfAllocation(flow, end, start) || isLengthFrom(end, start) ? flow.valuesOf(receiver) : [];
      return views.some((it) => isOnly(it, kinds)) ? boundsHazard("lengthAsEnd", call, end, views, false) : [];
    }),
  );
}

/** `start` is an address, and `size` was asked for when it was allocated. */
function isSizeOfAllocation(flow: Flow, size: Node, start: Node): boolean {
  const isAsked = ({ arguments: [asked] }: Call): boolean => asked !== undefined && isSamePlace(asked, size);
  return isAskedOfAllocator(size) && allocationsOf(flow, { factor: 1, node: start }).some(isAsked);
}

/** `wide.buffer.slice(start, start + wide.length)`, and `wide.subarray(0, wide.byteLength)`. */
function cutsInWrongUnit(flow: Flow): Hazard[] {
  return [...flow.main.callsOf("slice"), ...flow.main.callsOf("subarray")].flatMap((call) => {
    const { receiver, args } = methodCall(call)!;
    const [, end] = args;
    if (!end) return [];
    const size = flow.main.members.has("byteLength") ? partOf(sumOf(flow, end), "byteLength") : undefined;
    const views = size?.factor === 1 && size.of!.every((it) => it.shown & WIDE) ? flow.valuesOf(receiver) : [];
    if (views.length > 0 && views.every((it) => isOnly(it, WIDE)))
      return boundsHazard("bytesAsItems", call, end, views);
    if (receiver.type !== "MemberExpression" || !dottedName(receiver)?.endsWith(".buffer")) return [];
    const owners = ownersOf(flow, receiver).filter(mayBeWide);
    const isInItems = sumOf(flow, end).parts.some(
      (it) => it.factor === 1 && it.measure === "length" && measures(it, owners),
    );
    const isCertain = owners.every((it) => isOnly(it, WIDE));
    return isInItems ? boundsHazard("itemsAsBytes", call, end, owners, isCertain) : [];
  });
}

/** Only additions make the number, so what goes into it keeps its unit. */
const isPlainSum = (ingredients: readonly Value[]): boolean =>
  ingredients.every(({ node }) => !("operator" in node) || node.operator.startsWith("+"));

/** `HEAPF32[address]`, and `samples.set(part, at)` with `at += part.byteLength`. */
function bytesAsIndexes(flow: Flow): Hazard[] {
  const { members } = flow.main;
  const addressed = heapsIn(flow).flatMap((heap) => {
    const views = heap.type === "Property" ? [] : flow.valuesOf(heap);
    if (!views.some((it) => isOnly(it, WIDE) && rootOf(it).shown === MEMORY)) return [];
    const { node, at } = positionIn(heap) ?? {};
    const isInBytes = at && sumOf(flow, at).parts.some((it) => it.factor === 1 && isAddress(flow, it));
    return isInBytes ? boundsHazard("bytesAsIndex", node!, at, views) : [];
  });
  const appended = (members.has("byteLength") ? flow.main.callsOf("set") : []).flatMap((call) => {
    const { receiver, args } = methodCall(call)!;
    const views = args.length === 2 && args[1]!.type !== "Literal" ? flow.valuesOf(receiver) : [];
    if (views.length === 0 || !views.every((it) => isOnly(it, WIDE))) return [];
    const ingredients = ingredientsOf(flow, args[1]!);
    const isInBytes = ingredients.some(
      ({ by, base, node }) => by === "byteLength" && isWideBytes({ factor: 1, node, measure: by, of: [base!] }),
    );
    return isInBytes && isPlainSum(ingredients) ? boundsHazard("bytesAsIndex", call, args[1]!, views) : [];
  });
  return [...addressed, ...appended];
}

/** The index, or the start of a cut or a copy, that follows a view. */
function positionIn(view: Node): { node: Node; at: Node | undefined } | undefined {
  const { parent: member } = wrapped(view);
  if (member?.type !== "MemberExpression" || member.object !== wrapped(view)) return undefined;
  const name = nameOf(member);
  if (name === undefined) return { node: member, at: member.property };
  const call = member.parent;
  return isCall(call) && /^(set|subarray|slice)$/.test(name)
    ? { node: call, at: call.arguments[name === "set" ? 1 : 0] }
    : undefined;
}

/** An index into a view counts from the view's own start, so its `byteOffset` has no place there. */
function doubledOffsets(flow: Flow): Hazard[] {
  const offsets = flow.main.members.get("byteOffset") ?? [];
  const hazards: Hazard[] = [];
  const judge = (node: Node, receiver: Node, at: Node | undefined): void => {
    const part = at && partOf(sumOf(flow, at), "byteOffset");
    const ingredients = at && !part && at.type !== "Literal" ? ingredientsOf(flow, at) : [];
    const starts =
      part && part.factor > 0
        ? part.of!
        : isPlainSum(ingredients)
          ? ingredients.flatMap(({ by, base }) => (by === "byteOffset" ? base! : []))
          : [];
    if (starts.length === 0) return;
    const views = flow.valuesOf(receiver);
    const isPlaced = (view: Value): boolean =>
      (view.shown & VIEW) !== 0 && starts.some((owner) => startsAt(flow, view, owner));
    if (views.length > 0 && views.every(isPlaced)) hazards.push(boundsHazard("offsetTwice", node, at!, views, false));
  };
  for (const [name, members] of offsets.length > 0 ? flow.main.members : []) {
    if (!/^(subarray|slice|(get|set|read|write)(Big)?(U?[Ii]nt|Float|Double)\w*)$/.test(name)) continue;
    for (const member of members) {
      const call = member.parent;
      if (member.type === "MemberExpression" && isCall(call) && call.callee === member)
        judge(call, member.object, call.arguments[name.startsWith("write") ? 1 : 0]);
    }
  }
  for (const offset of offsets) {
    let sum: Node = offset;
    while (sum.parent?.type === "BinaryExpression" && sum.parent.operator === "+") sum = sum.parent;
    const user = sum.parent;
    if (user.type === "MemberExpression" && user.property === sum) judge(user, user.object, sum);
    const view = isCall(user) ? viewPlacedBy(flow, user, sum) : undefined;
    if (view) judge(user, view, sum);
  }
  return hazards;
}

/** The view in which an argument of one of the platform's calls is a position. */
function viewPlacedBy(flow: Flow, call: Call, position: Node): Node | undefined {
  const index = call.arguments.findIndex((it) => it === position);
  const name = calleeName(call);
  const receiver = methodCall(call)?.receiver;
  if (name === "set") return index === 1 ? receiver : undefined;
  if (name === "copy") return index === 1 ? call.arguments[0] : index === 2 ? receiver : undefined;
  const isOfFiles = flow.calleesOf(call).others.some(({ api }) => /^(graceful-)?fs\b/.test(api ?? ""));
  return /^(read|write)(Sync)?$/.test(name) && isOfFiles ? call.arguments[index - 1] : undefined;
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
    .map(({ node, at }) => boundsHazard("offsetTwice", node, at!, []));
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
