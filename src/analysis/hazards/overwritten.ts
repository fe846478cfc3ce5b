import { isAssigned } from "../ir/assignments.js";
import { argumentsOf, isDropped, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { boundNames, enclosing, isLoop, nodesIn, outermost, someIn, variablesIn } from "../ir/syntax.js";
import { repairBy } from "../repairs/repair.js";
import { replace } from "../repairs/source.js";
import type { Verdicts } from "./verdicts.js";

/** `all = append(other, item)` in a loop: each turn throws away what the turn before put there. */
export function judgeOverwritten(verdicts: Verdicts): void {
  for (const [call, { site, target }] of verdicts.log.replacements) {
    const assignment = outermost(call).parent;
    if (!verdicts.isHere(site) || !target || !/^append(All)?$/.test(verdicts.log.runtimeCalls.get(call) ?? ""))
      continue;
    if (assignment?.type !== "AssignmentExpression" || !isDropped(assignment)) continue;
    const place = placeOf(assignment.left);
    const loop = enclosing(call, isLoop);
    if (!loop || place === undefined || !isInvariant(assignment.left, loop)) continue;
    const owner = place.split(".")[0];
    // Anything else in the loop that names the place, or hands its owner on, may take the value.
    const mayRead = (node: Node): boolean =>
      !isAssigned(node) &&
      (placeOf(node) === place ||
        (place !== owner &&
          placeOf(node) === owner &&
          (node.parent?.type !== "MemberExpression" ||
            (node.parent.parent.type === "CallExpression" && node.parent.parent.callee === node.parent))));
    const isPlace = (node: Node): boolean => /^(Identifier|MemberExpression|ThisExpression)$/.test(node.type);
    if (
      someIn(loop, (it) => isPlace(it) && mayRead(it)) ||
      isLast(assignment, loop) ||
      !addsEachTurn(call, target, loop)
    )
      continue;
    const name = verdicts.text(assignment.left);
    const edit = replace(target, verdicts.source.getText(assignment.left));
    const repair = repairBy("assign-append")(`Append to \`${name}\`.`, [edit]);
    verdicts.report("no-lost-append", "overwritten", call, { name, earlier: "in the turn before" }, repair);
  }
}

/** The names that a loop declares or assigns. */
function changedIn(loop: Node): Set<string> {
  const declared = [...nodesIn(loop)].flatMap((it) => (it.type === "VariableDeclarator" ? boundNames(it.id) : []));
  return new Set([
    ...declared,
    ...variablesIn(loop)
      .filter(isAssigned)
      .map(({ name }) => name),
  ]);
}

/** It is the same variable or field on every turn. */
function isInvariant(place: Node, loop: Node): boolean {
  if (place.type !== "Identifier") return !variablesIn(place).some(({ name }) => changedIn(loop).has(name));
  return !someIn(loop, (it) => it.type === "VariableDeclarator" && boundNames(it.id).includes(place.name));
}

/** The slice that is appended to is the same on every turn, and the items are not. */
function addsEachTurn(call: Node, base: Node, loop: Node): boolean {
  const changed = changedIn(loop);
  const varies = (node: Node): boolean => variablesIn(node).some(({ name }) => changed.has(name));
  const counters = loop.type === "ForStatement" && loop.update ? variablesIn(loop.update).map(({ name }) => name) : [];
  // A number that is worked out from the counter alone is no data that could be lost.
  const isData = (node: Node): boolean =>
    node.type === "BinaryExpression"
      ? isData(node.left) || isData(node.right)
      : varies(node) && !counters.includes(placeOf(node) ?? "");
  return !varies(base) && argumentsOf(call).slice(1).some(isData);
}

/** A search leaves the loop once it has assigned, or keeps the best so far beside a score. */
function isLast(assignment: Node, loop: Node): boolean {
  const block = assignment.parent?.parent;
  if (block?.type !== "BlockStatement") return false;
  const isConditional = block.parent !== loop;
  const keepsScore = (node: Node): boolean =>
    node.type === "ExpressionStatement" &&
    node.expression !== assignment &&
    node.expression.type === "AssignmentExpression" &&
    node.expression.operator === "=";
  return block.body.some((it) => /^(Break|Return|Throw)Statement$/.test(it.type) || (isConditional && keepsScore(it)));
}
