// Which code can run after which, read off the nesting of statements.
import type { FunctionNode, Node } from "../ir/ops.js";
import { contains, isFunction } from "../ir/syntax.js";

/** The function that runs a node. Undefined at the top level. */
export function functionOf(node: Node): FunctionNode | undefined {
  let at = node.parent;
  while (at && !isFunction(at)) at = at.parent;
  return at ?? undefined;
}

export function statementsOf(node: Node): readonly Node[] | undefined {
  if (node.type === "SwitchCase") return node.consequent;
  const isList =
    node.type === "BlockStatement" ||
    node.type === "Program" ||
    node.type === "StaticBlock" ||
    node.type === "TSModuleBlock";
  return isList ? node.body : undefined;
}

/** Control never reaches the end of the statement. With `forGood`, it leaves the function. */
export function leaves(node: Node | null | undefined, forGood = false): boolean {
  switch (node?.type) {
    case "ReturnStatement":
    case "ThrowStatement":
      return true;
    case "BreakStatement":
    case "ContinueStatement":
      return !forGood;
    case "BlockStatement":
      return leaves(node.body.at(-1), forGood);
    case "SwitchCase":
      return leaves(node.consequent.at(-1), forGood);
    case "IfStatement":
      return leaves(node.consequent, forGood) && leaves(node.alternate, forGood);
    case "TryStatement":
      return leaves(node.block, forGood) && (!node.handler || leaves(node.handler.body, forGood));
    default:
      return false;
  }
}

/** The loop runs this child of it more than once. */
export function repeats(loop: Node, child: Node): boolean {
  if (loop.type === "ForStatement") return loop.init !== child;
  if (loop.type === "ForOfStatement" || loop.type === "ForInStatement") return loop.right !== child;
  return loop.type === "WhileStatement" || loop.type === "DoWhileStatement";
}

/** The loops of its own function that can run a node again, innermost first. */
export function loopsAround(node: Node): Node[] {
  const loops: Node[] = [];
  for (let at = node; at.parent && !isFunction(at.parent); at = at.parent) {
    if (repeats(at.parent, at)) loops.push(at.parent);
    else if (leaves(at, true)) break;
  }
  return loops;
}

/** In one run of a function, and with no loop starting over, `later` can run once `earlier` has. */
export function comesAfter(earlier: Node, later: Node): boolean {
  if (contains(later, earlier)) return later !== earlier;
  if (later.range[0] < earlier.range[1]) return false;
  let hasLeft = false;
  let at = earlier;
  for (; at.parent && !contains(at.parent, later); at = at.parent) hasLeft ||= leaves(at, true);
  const fork = at.parent;
  if (fork?.type === "TryStatement" && fork.finalizer && contains(fork.finalizer, later)) return true;
  if ((fork?.type === "IfStatement" || fork?.type === "ConditionalExpression") && fork.consequent === at) return false;
  return !hasLeft && !leaves(at) && !jumpsPast(earlier, at, later);
}

/** A `break` or `continue` after `earlier` skips the rest of the loop or `switch` that `later` is in. */
function jumpsPast(earlier: Node, outer: Node, later: Node): boolean {
  for (let at = earlier; at !== outer && at.parent; at = at.parent) {
    if (at.type !== "BlockStatement" || !leaves(at)) continue;
    let target: Node = at;
    while (target.parent && target.parent.type !== "SwitchStatement" && !repeats(target.parent, target))
      target = target.parent;
    if (target.parent && contains(target.parent, later)) return true;
  }
  return false;
}

export const canFollow = (earlier: Node, later: Node): boolean =>
  comesAfter(earlier, later) || loopsAround(earlier).some((loop) => contains(loop, later));

/** Whenever `outer` runs to its end, so has `inner`. */
export function alwaysRuns(inner: Node, outer: Node): boolean {
  for (let at = inner; at !== outer; at = at.parent) {
    if (!at.parent || isOptional(at, at.parent)) return false;
  }
  return true;
}

function isOptional(child: Node, parent: Node): boolean {
  if (parent.type === "IfStatement" || parent.type === "ConditionalExpression") return parent.test !== child;
  if (parent.type === "LogicalExpression" || parent.type === "AssignmentPattern") return parent.right === child;
  if (parent.type === "AssignmentExpression") return /^(\|\||&&|\?\?)=$/.test(parent.operator);
  if (parent.type === "WhileStatement" || parent.type === "ForStatement")
    return parent.body === child || ("update" in parent && parent.update === child);
  return parent.type === "SwitchCase" || parent.type === "CatchClause" || repeats(parent, child) || isFunction(parent);
}

/** The position of the first node in a sorted list that starts at or after an offset. */
export function firstFrom(sorted: readonly Node[], offset: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]!.range[0] < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const within = <T extends Node>(sorted: readonly T[], { range }: Pick<Node, "range">): T[] =>
  sorted.slice(firstFrom(sorted, range[0]), firstFrom(sorted, range[1]));
