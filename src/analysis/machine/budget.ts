import { OverBudget } from "../heap/state.js";
import type { Node } from "../ir/ops.js";
import { declaredName, isFunction, nodesIn, perNode } from "../ir/syntax.js";
import type { Module } from "../modules/module.js";
import type { Machine } from "./machine.js";

/** Steps for one function: a fixed allowance, and more for each node of its syntax tree. */
const THOROUGH = { base: 100_000, perNode: 200 };
const AT_MOST = { base: 2_000_000, perNode: 2_500 };

const nodeCount = perNode((node) => [...nodesIn(node)].length);

/** Runs `work` within the budget of `node`. Where it cannot finish, that is recorded, and nothing is thrown. */
export function withBudget(m: Machine, node: Node, module: Module, work: () => void): void {
  if (m.spent > m.spentAtMost) return;
  const { steps, stepLimit, hurryAfter } = m;
  // Next to nothing counts past the first budget, so a run that the file's own code does not need ends there.
  const isExtra = m.root !== m.main || m.isRetelling;
  const allowance = (rate: typeof AT_MOST): number => rate.base + rate.perNode * nodeCount(node);
  [m.steps, m.stepLimit, m.hurryAfter] = [0, allowance(isExtra ? THOROUGH : AT_MOST), allowance(THOROUGH)];
  try {
    work();
  } catch (error) {
    const name = nameOf(node);
    const isNew = module === m.main && !isExtra && !m.skipped.some(({ loc }) => loc === node.loc);
    if (isNew) m.skipped.push({ name, loc: node.loc, reason: reasonFor(error, m.stepLimit) });
  } finally {
    m.spent += m.steps;
    [m.steps, m.stepLimit, m.hurryAfter] = [steps, stepLimit, hurryAfter];
  }
}

export function reasonFor(error: unknown, limit?: number): string {
  if (error instanceof OverBudget) return `it needs more than ${limit} steps, the limit for its size`;
  if (error instanceof RangeError && /call stack/.test(error.message)) return "it is nested too deeply";
  return `slicecheck failed on it, which is a bug in slicecheck: ${error instanceof Error ? error.message : String(error)}`;
}

function nameOf(node: Node): string {
  return declaredName(node) ?? (isFunction(node) ? "(anonymous)" : "(top level)");
}
