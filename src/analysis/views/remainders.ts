// Whether an offset is a multiple of a width.
import { isSamePlace } from "../flow/bindings.js";
import { sumOf, type Part } from "../flow/numbers.js";
import { functionOf } from "../flow/order.js";
import type { Flow } from "../flow/questions.js";
import { nameOf, treeOf } from "../flow/tree.js";
import {
  BUFFER,
  BYTES,
  isOnly,
  MEMORY,
  NARROW,
  NUMBER,
  rootOf,
  STRING,
  WIDE,
  type Frame,
  type Value,
} from "../flow/values.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { isCall } from "./accesses.js";

/** Why an offset may not be a multiple: the code shows it at `node`, or a caller may choose it. */
export interface Doubt {
  readonly node: Node;
  readonly isShown: boolean;
  /** The view whose own offset is in doubt. */
  readonly view?: Value;
}

/** Undefined for a number that is not understood, which may be the very padding that makes up the difference. */
type Doubts = readonly Doubt[] | undefined;

const all = (doubts: readonly Doubts[]): Doubts =>
  doubts.includes(undefined) ? undefined : doubts.flatMap((it) => it!);
const shownAt = (node: Node): Doubts => [{ node, isShown: true }];
const commonDivisor = (a: number, b: number): number => (b === 0 ? Math.abs(a) : commonDivisor(b, a % b));

/** A field that the file moves on. */
const isCursor = (node: Node): boolean =>
  node.type === "MemberExpression" &&
  (treeOf(node).assigned.get(nameOf(node) ?? "") ?? []).some(
    (it) => isSamePlace(it, node) && "operator" in it.parent && it.parent.operator.startsWith("+"),
  );

export class Remainders {
  private readonly seen = new Set<Node>();

  constructor(private readonly flow: Flow) {}

  ofNumber(node: Node, frame: Frame | undefined, width: number): Doubts {
    const { constant, parts } = sumOf(this.flow, node, frame);
    if (parts.some(({ isRounded }) => isRounded)) return undefined;
    const loose = parts.filter(({ factor }) => factor % width !== 0);
    const doubts = loose.map((it) => this.ofPart(it, width / commonDivisor(it.factor, width)));
    // A cursor counts from the start of its view, and does not make up for where that is.
    const ofStart = doubts.find((it, at) => loose[at]!.measure === "byteOffset" && it?.length);
    if (ofStart && loose.every((it, at) => doubts[at] ?? isCursor(it.node)) && doubts.includes(undefined))
      return ofStart;
    return all([constant % width === 0 ? [] : shownAt(node), ...doubts]);
  }

  private ofPart({ measure, of, node, frame }: Part, width: number): Doubts {
    if (measure === "byteOffset") return of!.flatMap((it) => this.ofView(it, width) ?? []);
    if (measure) return all(of!.map((it) => this.ofSize(it, measure === "byteLength", node, width)));
    if (/^(last)?[iI]ndexOf$/.test(methodCall(node)?.name ?? "")) return shownAt(node);
    const steps = this.flow.valuesOf(node, frame);
    return steps.length > 1 || steps[0]?.node !== node ? this.ofCursor(steps, width) : undefined;
  }

  /** Text and runs of bytes are of any length. */
  private ofSize(owner: Value, isInBytes: boolean, node: Node, width: number): Doubts {
    if (isInBytes && (owner.width ?? 1) % width === 0) return [];
    const isText =
      owner.origin === "own" && isCall(owner.node) && /^(encode|from)$/.test(methodCall(owner.node)?.name ?? "");
    return isOnly(owner, STRING) || isText || (owner.origin === "caller" && isOnly(owner, BYTES | NARROW))
      ? shownAt(node)
      : undefined;
  }

  /** Fixed steps count by their sum in each function, as four steps of one byte make a word. */
  private ofCursor(values: readonly Value[], width: number): Doubts {
    const strides = new Map<Node | undefined, { readonly node: Node; readonly size: number }>();
    const doubts: Doubts[] = [];
    const steps = [...values];
    for (const { node, frame, kinds, by, base } of steps) {
      if (kinds !== NUMBER || node.type === "CallExpression" || node.type === "Identifier") return undefined;
      if (this.seen.has(node)) continue;
      this.seen.add(node);
      if (by) doubts.push(by === "byteOffset" ? this.ofView(base!, width) : undefined);
      else if (node.type === "AssignmentExpression" || node.type === "UpdateExpression") {
        const move =
          node.type === "UpdateExpression" ? { constant: 1, parts: [] } : sumOf(this.flow, node.right, frame);
        if (node.operator !== "+=" && node.operator !== "++") return undefined;
        const size = (strides.get(functionOf(node))?.size ?? 0) + move.constant;
        if (move.parts.length === 0) strides.set(functionOf(node), { node, size });
        else if (node.type === "AssignmentExpression") doubts.push(this.ofNumber(node.right, frame, width));
        steps.push(...this.flow.valuesOf(node.type === "UpdateExpression" ? node.argument : node.left, frame));
      } else doubts.push(this.ofNumber(node, frame, width));
    }
    return all([
      ...doubts,
      ...[...strides.values()].map(({ node, size }) => (size % width === 0 ? [] : shownAt(node))),
    ]);
  }

  private ofView(view: Value, width: number): Doubts {
    const { base, node, frame, by, origin, shown } = view;
    const [start] = isCall(node) ? node.arguments.slice(by === "constructor" ? 1 : 0) : [];
    // A `Buffer`'s `.slice()` under a test of the remainder was meant to move it, and does not.
    if (by === "slice" && !start && isOnly(view, BUFFER) && base?.alignedTo) return [{ node, isShown: true }];
    const isWideEnough = shown & WIDE && !view.isGuessed && (view.width ?? width) >= width;
    const isSafe = (view.alignedTo ?? 1) >= width || view.extent === "whole" || rootOf(view).shown === MEMORY;
    if (isSafe || isWideEnough || this.seen.has(node)) return [];
    if (!base) return origin === "caller" && shown !== 0 && !isCall(node) ? [{ node, isShown: false, view }] : [];
    this.seen.add(node);
    const own = start ? this.ofNumber(start, frame, width) : [];
    const inherited = by === "constructor" ? [] : (this.ofView(base, width) ?? []);
    return [...(own ?? []).map((it) => ({ ...it, view })), ...inherited];
  }
}
