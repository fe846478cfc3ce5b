// The views that constructors and methods make of other views and buffers.
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { parametersOf, unwrap } from "../ir/syntax.js";
import { widthOf } from "../types/shapes.js";
import { bindingOf, isSamePlace, soleValueOf } from "./bindings.js";
import { conditionsAt } from "./conditions.js";
import { mentionsOf } from "./evidence.js";
import type { Flow } from "./questions.js";
import { nameOf, wrapped, type Call, type Identifier } from "./tree.js";
import {
  ARRAY,
  ARRAY_BUFFER,
  BUFFER,
  DATA_VIEW,
  isOnly,
  kindsOfClass,
  NUMBER,
  own,
  PLAIN_BYTES,
  SLICE,
  STRING,
  TYPED,
  VIEW,
  WIDE,
  type Frame,
  type Kinds,
  type Value,
} from "./values.js";

/** The class of views that a call constructs. */
export interface ViewClass {
  readonly kinds: Kinds;
  /** Undefined where the class is a variable that may be any typed array. */
  readonly width: number | undefined;
}

/** Methods that change a view and give it back. */
export const CHAINS = /^(fill|reverse|sort|copyWithin|swap(16|32|64))$/;
/** The class behind `Buffer`, whose constructor is that of `Uint8Array`. */
const BUFFER_CLASS = "Buffer.@@species";
const COPIES = /^(map|filter|toReversed|toSorted|with)$/;

export function viewClassOf(call: Call, callee: Value): ViewClass | undefined {
  if (callee.api === "Buffer" || callee.api === "Buffer.from") return { kinds: BUFFER, width: 1 };
  if (call.type !== "NewExpression") return undefined;
  if (callee.api === BUFFER_CLASS) return { kinds: BUFFER, width: 1 };
  const kinds = callee.api === "Uint8Array" ? PLAIN_BYTES : (kindsOfClass(callee.api ?? "") ?? 0);
  if (kinds & VIEW) return { kinds, width: widthOf(callee.api!) ?? 1 };
  const isMeasured = (it: Node): boolean => {
    const { parent } = wrapped(it);
    return parent?.type === "MemberExpression" && nameOf(parent) === "BYTES_PER_ELEMENT";
  };
  const [buffer, offset] = call.arguments;
  const isGivenBounds =
    callee.api === undefined &&
    call.arguments.length === 3 &&
    nameOfMember(buffer!) === "buffer" &&
    nameOfMember(offset!) === "byteOffset";
  const isTypedArray =
    callee.origin !== "own" &&
    (isGivenBounds || isOfOwnersClass(call) || mentionsOf(unwrap(call.callee)).some(isMeasured));
  return isTypedArray ? { kinds: WIDE, width: undefined } : undefined;
}

/** `new view.constructor(view.buffer, offset)` */
export function isOfOwnersClass({ callee, arguments: [buffer, offset] }: Call): boolean {
  const type = unwrap(callee);
  return (
    type.type === "MemberExpression" &&
    nameOf(type) === "constructor" &&
    offset !== undefined &&
    buffer?.type === "MemberExpression" &&
    nameOf(buffer) === "buffer" &&
    isSamePlace(type.object, buffer.object)
  );
}

export const viewClassesOf = (flow: Flow, call: Call, frame?: Frame): ViewClass[] =>
  flow.calleesOf(call, frame).others.flatMap((it) => viewClassOf(call, it) ?? []);

/** A constructor that is given this shares its memory. It copies anything else. */
export function isSharedBy(call: Call, { kinds }: ViewClass, source: Value): boolean {
  if (kinds === DATA_VIEW || isOnly(source, ARRAY_BUFFER)) return true;
  const hasBounds = call.arguments.length > (kinds === BUFFER ? 2 : 1);
  return (source.kinds & ARRAY_BUFFER) !== 0 && (hasBounds || source.by === "buffer");
}

export function constructedViews(flow: Flow, call: Call, callee: Value, frame: Frame | undefined): Value[] | undefined {
  const type = viewClassOf(call, callee);
  if (!type) return undefined;
  const { kinds, width } = type;
  const [first, offset, length] = call.arguments;
  const sources = first ? flow.valuesOf(first, frame) : [];
  const fresh = (source?: Value): Value => {
    // `Buffer.from` shares an `ArrayBuffer` whole, and `new Buffer(size)` is `Buffer.alloc`.
    const isSize = callee.api === BUFFER_CLASS || (callee.api === "Buffer" && (!source || source.kinds & NUMBER));
    const isPooled = kinds === BUFFER && !isSize && !(source && source.shown & ARRAY_BUFFER);
    const isGuessed = isPooled && source !== undefined && source.shown === 0 && !offset;
    return own(call, frame, kinds, { width, extent: isPooled ? "pooled" : "whole", isGuessed });
  };
  if (sources.length === 0) return [fresh()];
  const isLeftOut = (bound: Node | undefined): boolean => {
    const parameter = bound?.type === "Identifier" && frame ? soleParameter(bound, frame) : undefined;
    return (
      !bound || (parameter !== undefined && parameter >= frame!.args.length && !frame!.call.arguments.some(isSpread))
    );
  };
  return sources.map((base) => {
    if (!isSharedBy(call, type, base)) return fresh(base);
    const isAtStart = isZero(offset) || isLeftOut(offset);
    const isLike =
      base.by === "buffer" && base.base?.extent === "whole" && offset && nameOfMember(offset) === "byteOffset";
    const extent = isLike ? "whole" : !isAtStart ? "part" : isLeftOut(length) ? "whole" : "front";
    return own(call, frame, kinds, { origin: base.origin, width, base, by: "constructor", extent });
  });
}

const isSpread = ({ type }: Node): boolean => type === "SpreadElement";

/** The position of the parameter that a name stands for, if it is never assigned. */
function soleParameter(name: Identifier, { fn }: Frame): number | undefined {
  const { writes } = bindingOf(name);
  const index = writes.length === 1 ? parametersOf(fn).findIndex((it) => it === writes[0]) : -1;
  return index < 0 ? undefined : index;
}

/** The cut is in the branch for an end that equals the length: `n !== all.length ? copy : all.subarray(0, n)`. */
function isTestedAsFull(call: Call, end: Node): boolean {
  const receiver = methodCall(call)?.receiver;
  const isLength = (node: Node): boolean =>
    node.type === "MemberExpression" && nameOf(node) === "length" && isSamePlace(node.object, receiver ?? call);
  const findsEqual = (test: Node, holds: boolean): boolean => {
    if (test.type === "LogicalExpression") return [test.left, test.right].some((it) => findsEqual(it, holds));
    if (test.type !== "BinaryExpression" || !test.operator.startsWith(holds ? "==" : "!=")) return false;
    const sides = [test.left, test.right];
    return sides.some(isLength) && sides.some((it) => isSamePlace(it, end));
  };
  const condition = conditionsAt(call);
  return condition !== undefined && findsEqual(condition.test, condition.holds);
}

/** Left out, or written out as zero. */
function isZero(bound: Node | undefined): boolean {
  const node = bound?.type === "Identifier" ? (soleValueOf(bound) ?? bound) : bound;
  return !node || (node.type === "Literal" && node.value === 0);
}

function nameOfMember(node: Node): string | undefined {
  return node.type === "MemberExpression" ? nameOf(node) : undefined;
}

/** The result of a method of what may be a view or a buffer. Undefined where it is no such method. */
export function viewMethodResult(call: Call, view: Value, name: string, frame: Frame | undefined): Value | undefined {
  const copy = (kinds: Kinds): Value => own(call, frame, kinds, { extent: "whole", width: view.width });
  if (view.origin === "own" ? !(view.kinds & (TYPED | ARRAY_BUFFER)) : isOnly(view, ~(TYPED | ARRAY_BUFFER | SLICE)))
    return undefined;
  if (CHAINS.test(name)) return view;
  if (COPIES.test(name)) return isOnly(view, TYPED) ? copy(view.shown) : undefined;
  if (name !== "subarray" && name !== "slice") return undefined;
  const mayShare =
    name === "subarray" || (view.kinds & (BUFFER | SLICE) && !isOnly(view, ARRAY_BUFFER | ARRAY | STRING));
  if (!mayShare) return copy(view.shown || view.kinds);
  const [from, to] = call.arguments;
  const isAtStart = isZero(from);
  const isFront = isAtStart && (view.extent === "whole" || view.extent === "front");
  const extent = isAtStart && (!to || isTestedAsFull(call, to)) ? view.extent : isFront ? "front" : "part";
  const kinds =
    name === "subarray" ? { kinds: view.kinds & TYPED, shown: view.shown & TYPED || view.kinds & TYPED } : {};
  return {
    ...view,
    ...kinds,
    node: call,
    frame,
    path: "",
    api: undefined,
    base: view,
    by: name,
    extent,
    alignedTo: isAtStart ? view.alignedTo : undefined,
  };
}
