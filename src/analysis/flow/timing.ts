// Which code can run after which, across the calls between functions.
import type { FunctionNode, Node } from "../ir/ops.js";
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
const known = new WeakMap<Flow, Map<Node, readonly Node[]>>();

/** A node, then the calls that lead to it. A callback for unseen code is led to by the place where it is written. It goes no further out than `upTo`. */
export function leadsTo(flow: Flow, { node, frame }: Moment, upTo?: FunctionNode): readonly Node[] {
  const fn = functionOf(node);
  if (!fn || fn === upTo) return [node];
  return [
    node,
    ...(frame?.fn === fn
      ? leadsTo(flow, { node: frame.call, frame: frame.caller }, upTo)
      : callsLeadingTo(flow, fn, upTo)),
  ];
}

function callsLeadingTo(flow: Flow, start: FunctionNode, upTo: FunctionNode | undefined): readonly Node[] {
  const table = known.get(flow) ?? new Map<Node, readonly Node[]>();
  known.set(flow, table);
  if (!upTo && table.has(start)) return table.get(start)!;
  const leads = new Set<Node>();
  const functions = new Set([start]);
  for (const fn of functions) {
    const calls = flow.callersOf(fn).invocations.map(({ call }) => call);
    const isCallback =
      calls.length === 0 && (fn.parent.type === "CallExpression" || fn.parent.type === "NewExpression");
    for (const lead of isCallback ? [fn] : calls) {
      const outer = functionOf(lead);
      leads.add(lead);
      if (outer && outer !== upTo && leads.size < MAX_LEADS) functions.add(outer);
    }
  }
  if (!upTo) table.set(start, [...leads]);
  return [...leads];
}

export const isInside = (outer: Node, inner: Node): boolean =>
  contains(outer, inner) && treeOf(outer) === treeOf(inner);

export const isBeside = (a: Node, b: Node): boolean => {
  const fn = functionOf(a);
  return fn === functionOf(b) && (fn !== undefined || treeOf(a) === treeOf(b));
};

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
