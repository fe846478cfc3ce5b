import type { NoRepair, Repair } from "../../src/analysis/findings.js";
import type { Flow } from "../../src/analysis/flow/questions.js";
import { keepResult } from "../../src/analysis/hazards/dropped-results.js";
import { lossOf } from "../../src/analysis/hazards/lost.js";
import { Verdicts } from "../../src/analysis/hazards/verdicts.js";
import { argumentsOf, isDropped, methodCall } from "../../src/analysis/ir/idioms.js";
import type { Node } from "../../src/analysis/ir/ops.js";
import { isFunction, outermost } from "../../src/analysis/ir/syntax.js";
import type { Facts } from "../../src/analysis/repairs/conditions/index.js";
import { assignCopy, capacityToLength, lengthToCapacity } from "../../src/analysis/repairs/make.js";
import { emptyAtCause } from "../../src/analysis/repairs/nil.js";
import { clipped, cloned, makeRealCopy } from "../../src/analysis/repairs/sharing.js";
import { variableOf } from "../../src/analysis/repairs/source.js";
import { nodesIn } from "../../src/analysis/repairs/tree.js";
import { viewPlaces } from "./view-places.js";

/** The repair that a finding at this place would be given, had there been one. */
export interface Forced {
  kind: string;
  node: Node;
  repair: Repair;
}

export type Proposal = [kind: string, node: Node, repair: Repair | NoRepair | undefined];

/** Every place in a file that has the shape of a finding. */
export function forcedIn(facts: Facts & { flow: Flow }): Forced[] {
  return [...slicePlaces(facts), ...viewPlaces(facts.source, facts.flow)].flatMap(([kind, node, repair]) =>
    repair && "edits" in repair ? [{ kind, node, repair }] : [],
  );
}

function* slicePlaces({ source, main, state }: Facts): Generator<Proposal> {
  if (!state) return;
  const { log } = state;
  const verdicts = new Verdicts(source, main, log);
  for (const node of nodesIn(main.ast)) {
    const window = log.values.get(node)?.[0]?.window;
    const callee = log.runtimeCalls.get(node);
    const isSlice = window?.flavour === "slice" && !isFunction(node) && (!window.store.array || window.step);
    if (isSlice && (!callee || callee === "append") && isSharedAt(verdicts, node)) {
      yield ["clip", node, clipped(source, node)];
      yield ["clone", node, cloned(source, node)];
    }
    if (callee === "make" && window) {
      yield ["length to capacity", node, lengthToCapacity(main, log, window.store)];
      yield ["capacity to length", node, capacityToLength(main, log, window.store)];
    }
    if (callee === "nil" && window?.store.nil)
      yield ["nil to empty", node, emptyAtCause(source, main, log, window.store.nil)];
    const destination = callee === "copy" ? log.values.get(argumentsOf(node)[0]!)?.[0]?.window : undefined;
    if (destination) yield ["copy to assignment", node, assignCopy(source, node, destination.store, false)];

    const replacement = log.replacements.get(node);
    if (replacement && isDropped(node))
      yield ["assign", node, keepResult(source, node, replacement.target, replacement.base !== undefined)];
    const { parent } = outermost(node);
    const name =
      parent?.type === "AssignmentExpression" ? parent.left : parent?.type === "VariableDeclarator" && parent.id;
    const variable = replacement?.base && name && name.type === "Identifier" ? variableOf(source, name) : undefined;
    if (variable) yield ["store back", node, lossOf(verdicts, variable, parent!, replacement!)?.repair];
  }
  const spreads = new Map(log.likenesses.filter(({ by }) => by === "spread").map((it) => [it.site.node, it]));
  for (const [node, likeness] of spreads) yield ["clone", node, makeRealCopy(source, main, likeness)];
}

/** The slice is cut here, given another name, stored, or handed to a call that may change or keep it. */
function isSharedAt({ log }: Verdicts, node: Node): boolean {
  const parent = node.parent!;
  if (methodCall(node, "slice") && node.type === "CallExpression") return true;
  if (parent.type === "VariableDeclarator") return parent.init === node && node.type !== "CallExpression";
  if (parent.type === "AssignmentExpression") return parent.right === node && node.type !== "CallExpression";
  if (parent.type === "Property") return parent.value === node && parent.parent.type === "ObjectExpression";
  if (!argumentsOf(parent).includes(node)) return false;
  return log.replacements.get(parent)?.target === node || !log.runtimeCalls.has(parent);
}
