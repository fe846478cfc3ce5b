import type { TSESTree } from "@typescript-eslint/utils";
import { isAssigned, measured } from "../ir/assignments.js";
import { argumentsOf, isAssignedBack, isDropped, methodCall, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import {
  boundNames,
  contains,
  enclosing,
  isFunction,
  isLoop,
  isPublic,
  nodesIn,
  outermost,
  someIn,
  unwrap,
  variablesIn,
} from "../ir/syntax.js";
import { repairBy, unless } from "../repairs/repair.js";
import { replace, variableOf } from "../repairs/source.js";
import { bodyAround, enclosingClass, keyOfMember, mentionsIn } from "../repairs/tree.js";
import { initialValueOf } from "./owners.js";
import type { Verdicts } from "./verdicts.js";

type Assignment = TSESTree.AssignmentExpression;

/** `all = append(other, item)`, where `all` holds what an earlier such line or turn of a loop put there. */
export function judgeOverwritten(verdicts: Verdicts): void {
  for (const call of verdicts.log.replacements.keys()) {
    const assignment = verdicts.owns(call) ? overwriting(verdicts, call) : undefined;
    if (!assignment) continue;
    const base = argumentsOf(call)[0]!;
    const loop = enclosing(call, (it) => isLoop(it) || isForEach(it));
    const before = loop && isRepeatedBy(verdicts, loop, assignment) ? loop : earlierOne(verdicts, assignment);
    if (!before) continue;
    const name = verdicts.text(assignment.left);
    const earlier = before === loop ? "in the turn before" : `on line ${before.loc.start.line}`;
    const edit = replace(base, verdicts.source.getText(assignment.left));
    verdicts.report(
      "no-lost-append",
      "overwritten",
      call,
      { name, earlier },
      unless(
        repairBy("assign-append")(`Append to \`${name}\`.`, [edit]),
        before !== loop || !isOnEachTurn(assignment, loop)
          ? "only the last result may be wanted"
          : !startsAs(verdicts, assignment, base, loop) && `\`${name}\` may not start as \`${verdicts.text(base)}\``,
      ),
    );
  }
}

/** The statement that assigns an append to another place than its slice came from. */
function overwriting({ log }: Verdicts, call: Node): Assignment | undefined {
  const { parent } = outermost(call);
  const [base] = argumentsOf(call);
  if (!base || !/^append(All)?$/.test(log.runtimeCalls.get(call) ?? "") || isAssignedBack(call)) return undefined;
  // A `clip` or a `clone` says that a new slice is meant each time.
  if (/^(clip|clone)$/.test(log.runtimeCalls.get(unwrap(base)) ?? "")) return undefined;
  return parent?.type === "AssignmentExpression" && isDropped(parent) && placeOf(parent.left) ? parent : undefined;
}

const isForEach = (node: Node): boolean => isFunction(node) && methodCall(node.parent, "forEach") !== undefined;

function isRepeatedBy(verdicts: Verdicts, loop: Node, assignment: Assignment): boolean {
  const call = unwrap(assignment.right);
  return (
    isInvariant(assignment.left, loop) &&
    !isCaptured(verdicts, assignment, loop) &&
    (isOddArm(verdicts, loop, assignment) || (!mayTake(loop, assignment) && !isLast(assignment, loop))) &&
    addsEachTurn(call, argumentsOf(call)[0]!, loop)
  );
}

/** The other arms of a `switch` add to the variable, and this one starts again from its first value, unread. */
function isOddArm({ source, log }: Verdicts, loop: Node, assignment: Assignment): boolean {
  const arm = enclosing(assignment, ({ type }) => type === "SwitchCase");
  const variable = assignment.left.type === "Identifier" ? variableOf(source, assignment.left) : undefined;
  const start = variable && initialValueOf(variable);
  if (!arm || !start || !contains(loop, arm)) return false;
  const first = /^(clone|clip)$/.test(log.runtimeCalls.get(start) ?? "") ? argumentsOf(start)[0]! : start;
  const base = argumentsOf(unwrap(assignment.right))[0]!;
  const uses = variable.references.filter(
    ({ identifier }) => contains(loop, identifier) && identifier !== assignment.left,
  );
  const grows = (call: Node): boolean =>
    /^append(All)?$/.test(log.runtimeCalls.get(call) ?? "") && isAssignedBack(call) && !contains(arm, call);
  return (
    source.getText(first) === source.getText(base) &&
    uses.length > 0 &&
    uses.every(({ identifier: { parent } }) =>
      grows(parent.type === "AssignmentExpression" ? unwrap(parent.right) : parent),
    ) &&
    !someIn(arm, ({ type }) => type === "ReturnStatement" || type === "ThrowStatement")
  );
}

/** `if (a) out = append(base, x); if (b) out = append(base, y);`, where both tests may pass. */
function earlierOne(verdicts: Verdicts, assignment: Assignment): Node | undefined {
  const statement = enclosing(assignment, (it) => it.type === "IfStatement");
  const block = statement?.parent;
  if (statement?.type !== "IfStatement" || statement.alternate || block?.type !== "BlockStatement") return undefined;
  const previous = block.body[block.body.indexOf(statement) - 1];
  if (previous?.type !== "IfStatement" || previous.alternate || mayExclude(previous.test, statement.test))
    return undefined;
  const baseOf = ({ right }: Assignment): string | undefined => placeOf(argumentsOf(unwrap(right))[0] ?? right);
  const isTwin = (node: Node): boolean => {
    const other = node.type === "CallExpression" ? overwriting(verdicts, node) : undefined;
    return (
      other !== undefined &&
      placeOf(other.left) === placeOf(assignment.left) &&
      baseOf(other) === (baseOf(assignment) ?? null) &&
      !isLast(other, block)
    );
  };
  const isTaken =
    [previous, statement].some((it) => mayTake(it, assignment)) || isCaptured(verdicts, assignment, block);
  return isTaken ? undefined : [...nodesIn(previous.consequent)].find(isTwin);
}

/** Two tests of the same thing may well be two cases of one choice. */
function mayExclude(a: Node, b: Node): boolean {
  const subjectOf = (test: Node): string | undefined =>
    test.type === "UnaryExpression"
      ? subjectOf(test.argument)
      : placeOf(test.type === "BinaryExpression" ? test.left : test);
  return subjectOf(a) !== undefined && subjectOf(a) === subjectOf(b);
}

/** Something under `code` names the place, or hands on the object that it is part of. */
function mayTake(code: Node, assignment: Assignment, seen = new Set<Node>()): boolean {
  const place = placeOf(assignment.left)!;
  if (seen.has(code)) return false;
  seen.add(code);
  const owner = place.split(".")[0];
  const isHandedOn = ({ parent }: Node): boolean =>
    parent?.type !== "MemberExpression" || (parent.parent.type === "CallExpression" && parent.parent.callee === parent);
  return someIn(code, (node) => {
    if (!/^(Identifier|MemberExpression|ThisExpression)$/.test(node.type) || isAssigned(node)) return false;
    if (placeOf(node) === place) return true;
    if (place === owner || placeOf(node) !== owner || !isHandedOn(node)) return false;
    const method = ownMethod(node);
    return !method || mayTake(method, assignment, seen);
  });
}

/** The body of the method in `this.name(...)`, unless a subclass may have its own. */
function ownMethod(self: Node): Node | undefined {
  const name = self.type === "ThisExpression" ? methodCall(self.parent.parent!)?.name : undefined;
  const method = name === undefined ? undefined : enclosingClass(self)?.body.find((it) => keyOfMember(it) === name);
  return method?.type === "MethodDefinition" && !isPublic(method) && method.accessibility !== "protected"
    ? (method.value.body ?? undefined)
    : undefined;
}

/** Another function reads the variable, and the code may call it. */
function isCaptured({ source }: Verdicts, { left }: Assignment, code: Node): boolean {
  const variable = left.type === "Identifier" ? variableOf(source, left) : undefined;
  const home = enclosing(code, isFunction);
  return variable?.references.some((it) => it.isRead() && enclosing(it.identifier, isFunction) !== home) ?? false;
}

/** The names that a loop declares or assigns. */
function changedIn(loop: Node): Set<string> {
  const declared = [...nodesIn(loop)].flatMap((it) => (it.type === "VariableDeclarator" ? boundNames(it.id) : []));
  const parameters = isFunction(loop) ? loop.params.flatMap((it) => boundNames(it)) : [];
  const assigned = variablesIn(loop).filter(isAssigned);
  return new Set([...declared, ...parameters, ...assigned.map(({ name }) => name)]);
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

/** A loop that wanted only its last result would have no reason to work out all the others. */
function isOnEachTurn(assignment: Assignment, loop: Node): boolean {
  const body = "body" in loop ? (loop.body as Node) : loop;
  const isDirect = [assignment, assignment.parent, assignment.parent.parent].includes(body);
  const skips = ({ type, range }: Node): boolean =>
    range[0] < assignment.range[0] && (type === "ContinueStatement" || type === "ReturnStatement");
  return isDirect && !someIn(body, skips, (it) => it !== body && isFunction(it));
}

/** The first turn gives what it gave: the variable comes to the loop with just what `base` holds. */
function startsAs({ source, log }: Verdicts, { left }: Assignment, base: Node, loop: Node): boolean {
  const variable = left.type === "Identifier" ? variableOf(source, left) : undefined;
  const start = variable && initialValueOf(variable);
  if (!start || enclosing(start, isLoop) !== enclosing(loop, isLoop) || bodyAround(start) !== bodyAround(loop))
    return false;
  const isEarlierUse = (it: Node): boolean =>
    it.range[0] > start.range[1] && it.range[0] < loop.range[1] && it !== left && it !== base && !measured(it.parent!);
  if (variable.references.some(({ identifier }) => isEarlierUse(identifier))) return false;
  const maker = log.runtimeCalls.get(start) ?? "";
  if (/^(nil|empty)$/.test(maker)) return source.getText(start) === source.getText(base);
  const original = /^(clone|clip)$/.test(maker) ? argumentsOf(start)[0]! : start;
  return (
    unwrap(base).type === "Identifier" &&
    placeOf(original) === placeOf(base) &&
    !mentionsIn(bodyAround(start), base).some(isEarlierUse)
  );
}
