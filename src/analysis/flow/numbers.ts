// What a number is made of: constants, and the offsets and lengths of views.
import type { Node } from "../ir/ops.js";
import { dottedName, unwrap } from "../ir/syntax.js";
import { widthOf } from "../types/shapes.js";
import { isSamePlace } from "./bindings.js";
import type { Flow } from "./questions.js";
import { NUMBER, sharesMemory, type Frame, type Measure, type Value } from "./values.js";

/** One unknown of a sum: a measure of some values, or any other expression. */
export interface Part {
  readonly factor: number;
  readonly node: Node;
  readonly frame?: Frame;
  /** It was divided, so its factor is right only up to rounding. */
  readonly isRounded?: boolean;
  readonly measure?: Measure;
  readonly of?: readonly Value[];
}

export interface Sum {
  readonly constant: number;
  readonly parts: readonly Part[];
}

const MAX_DEPTH = 10;
const MAX_INGREDIENTS = 200;

export const scaled = ({ constant, parts }: Sum, by: number): Sum => ({
  constant: constant * by,
  parts: by === 0 ? [] : parts.map((it) => ({ ...it, factor: it.factor * by })),
});

const divided = ({ constant, parts }: Sum, by: number): Sum =>
  scaled({ constant, parts: parts.map((it) => ({ ...it, isRounded: true })) }, 1 / by);

const isSamePart = (a: Part, b: Part): boolean =>
  a.node === b.node ||
  isSamePlace(a.node, b.node) ||
  (a.measure !== undefined &&
    a.measure === b.measure &&
    a.of!.length === 1 &&
    b.of!.length === 1 &&
    a.of![0]!.node === b.of![0]!.node &&
    sharesMemory(a.of![0]!, b.of![0]!));

export function added(a: Sum, b: Sum): Sum {
  const parts = [...a.parts];
  for (const part of b.parts) {
    const at = parts.findIndex((it) => isSamePart(it, part));
    if (at < 0) parts.push(part);
    else parts[at] = { ...part, factor: part.factor + parts[at]!.factor };
  }
  return { constant: a.constant + b.constant, parts: parts.filter(({ factor }) => factor !== 0) };
}

/** An expression as a linear sum. */
export function sumOf(flow: Flow, wrapped: Node, frame?: Frame, depth = 0): Sum {
  const node = unwrap(wrapped);
  const opaque: Sum = { constant: 0, parts: [{ factor: 1, node, frame }] };
  const of = (inner: Node, context = frame): Sum => sumOf(flow, inner, context, depth + 1);
  if (node.type === "Literal") return typeof node.value === "number" ? { constant: node.value, parts: [] } : opaque;
  if (depth > MAX_DEPTH) return opaque;
  if (node.type === "UnaryExpression") return node.operator === "-" ? scaled(of(node.argument), -1) : opaque;
  if (node.type === "BinaryExpression") return combined(node.operator, of(node.left), of(node.right)) ?? opaque;
  if (node.type === "CallExpression" && node.arguments[0] && /^Math\.(floor|ceil|trunc)$/.test(dottedName(node) ?? ""))
    return of(node.arguments[0]);
  const all = flow.valuesOf(node, frame);
  // Of `x.byteLength`, only the cases in which `x` can have one count.
  const measures = all.filter((it) => it.node === node && it.base);
  const values = measures.length > 0 ? measures : all;
  const [first] = values;
  if (first?.kinds !== NUMBER) return opaque;
  if (first.base && values.every(({ by }) => by === first.by)) {
    const owners = values.map(({ base }) => base!);
    const widths = new Set(owners.map(({ api, width }) => widthOf(api ?? "") ?? width));
    const [width] = first.by === "BYTES_PER_ELEMENT" && widths.size === 1 ? widths : [];
    return width
      ? { constant: width, parts: [] }
      : { constant: 0, parts: [{ factor: 1, node, frame, measure: first.by as Measure, of: owners }] };
  }
  const isWrittenOut = /^(Literal|BinaryExpression|UnaryExpression|CallExpression)$/.test(first.node.type);
  return values.length === 1 && isWrittenOut && first.node !== node
    ? sumOf(flow, first.node, first.frame, depth + 1)
    : opaque;
}

function combined(operator: string, left: Sum, right: Sum): Sum | undefined {
  const [a, b] = [left, right].map(({ constant, parts }) => (parts.length === 0 ? constant : undefined));
  if (operator === "+" || operator === "-") return added(left, scaled(right, operator === "+" ? 1 : -1));
  if (operator === "*") return b !== undefined ? scaled(left, b) : a !== undefined ? scaled(right, a) : undefined;
  if (b === undefined) return undefined;
  if (operator === "|" && b === 0) return left;
  if (operator === "/" && b !== 0) return divided(left, b);
  if (operator === "<<") return scaled(left, 2 ** b);
  return operator === ">>" || operator === ">>>" ? divided(left, 2 ** b) : undefined;
}

export function constantOf(flow: Flow, node: Node, frame?: Frame): number | undefined {
  const { constant, parts } = sumOf(flow, node, frame);
  return parts.length === 0 ? constant : undefined;
}

function operandsOf(node: Node): readonly Node[] {
  if (node.type === "BinaryExpression" || node.type === "AssignmentExpression") return [node.left, node.right];
  if (node.type === "UnaryExpression" || node.type === "UpdateExpression") return [node.argument];
  return node.type === "CallExpression" ? node.arguments : [];
}

/** Every value that goes into a number on any path, through any arithmetic. */
export function ingredientsOf(flow: Flow, node: Node, frame?: Frame): Value[] {
  const found = [...flow.valuesOf(node, frame)];
  const opened = new Set<Node>();
  for (const value of found) {
    if (value.base || opened.has(value.node) || found.length > MAX_INGREDIENTS) continue;
    opened.add(value.node);
    if (value.kinds === NUMBER) found.push(...operandsOf(value.node).flatMap((it) => flow.valuesOf(it, value.frame)));
  }
  return found;
}

/** The values whose `byteOffset` goes into a number. */
export const offsetOwnersIn = (flow: Flow, node: Node | undefined, frame?: Frame): Value[] =>
  node ? ingredientsOf(flow, node, frame).flatMap(({ by, base }) => (by === "byteOffset" ? [base!] : [])) : [];
