// Which code can run after which, across the calls between functions.
import type { Node } from "../ir/ops.js";
import { contains, isFunction } from "../ir/syntax.js";
import { canFollow, functionOf, loopsAround } from "./order.js";
import type { Flow } from "./questions.js";
import { treeOf } from "./tree.js";
import type { Frame } from "./values.js";

/** A node, as one call of its function runs it or, without a frame, as any does. */
export interface Moment {
  readonly node: Node;
  readonly frame?: Frame;
}

const MAX_LEADS = 60;

/** A node, then the calls that lead to it. A callback for unseen code is led to by the place where it is written. */
export function leadsTo(flow: Flow, start: Moment): Node[] {
  const moments = [start];
  for (const { node, frame } of moments) {
    const fn = functionOf(node);
    if (!fn || moments.length > MAX_LEADS) continue;
    const calls = frame?.fn === fn ? [frame.call] : flow.callersOf(fn).invocations.map(({ call }) => call);
    const isCallback =
      calls.length === 0 && (fn.parent.type === "CallExpression" || fn.parent.type === "NewExpression");
    for (const call of isCallback ? [fn] : calls) {
      if (!moments.some((it) => it.node === call))
        moments.push({ node: call, frame: frame?.fn === fn ? frame.caller : frame });
    }
  }
  return moments.map(({ node }) => node);
}

export const isInside = (outer: Node, inner: Node): boolean =>
  contains(outer, inner) && treeOf(outer) === treeOf(inner);

export const isBeside = (a: Node, b: Node): boolean => functionOf(a) === functionOf(b) && treeOf(a) === treeOf(b);

/** Some function runs, or calls code that runs, `earlier` and then `later`. */
export function happensAfter(flow: Flow, earlier: Moment, later: Moment): boolean {
  const laters = leadsTo(flow, later);
  return leadsTo(flow, earlier).some((a) =>
    laters.some(
      (b) =>
        isBeside(a, b) && (a === b ? loopsAround(a).length > 0 : canFollow(a, b) || (isFunction(b) && !contains(b, a))),
    ),
  );
}
