import { lastName, measured } from "../../ir/assignments.js";
import { argumentsOf, isZero, placeOf } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { enclosing, isFunction, someIn } from "../../ir/syntax.js";
import { insertAt, replace } from "../../repairs/source.js";
import type { Verdicts } from "../verdicts.js";

/** `===` between two slices compares their headers. */
export function judgeComparison(verdicts: Verdicts, node: Node): void {
  if (node.type !== "BinaryExpression") return;
  const { source } = verdicts;
  const { left, right } = node;
  const open = insertAt(node.range[0], node.operator.startsWith("!") ? "!" : "", { runtime: "equal" }, "(");
  const edits = [open, replace({ range: [left.range[1], right.range[0]] }, ", "), insertAt(node.range[1], ")")];
  const repair =
    source.getTokensBetween(left, right, { includeComments: true }).length === 1
      ? { certain: false, description: "Compare the elements with `equal`.", edits }
      : { reason: "parentheses or a comment stand in the way" };
  verdicts.report(
    "prefer-len-check",
    "identity",
    node,
    { left: verdicts.text(left), right: verdicts.text(right) },
    repair,
  );
}

/** `isNil` in a condition, unless the code makes the slice there or tells nil from empty. */
export function judgeNilTest(verdicts: Verdicts, call: Node): void {
  const [argument] = argumentsOf(call);
  let test = call;
  while (test.parent?.type === "UnaryExpression" || test.parent?.type === "LogicalExpression") test = test.parent;
  const holder = test.parent;
  if (!argument || !holder || !("test" in holder) || holder.test !== test || call.type !== "CallExpression") return;
  const place = placeOf(argument);
  const measures = (node: Node): boolean => place !== undefined && placeOf(measured(node) ?? call) === place;
  const asksIfEmpty = (node: Node): boolean =>
    node.type === "BinaryExpression" && measures(node.left) && isZero(node.right);
  const tellsApart = someIn(enclosing(call, isFunction) ?? holder, asksIfEmpty) && !someIn(test, measures);
  const makesIt = (node: Node): boolean =>
    (node.type === "AssignmentExpression" && placeOf(node.left) === place) ||
    (node.type === "CallExpression" &&
      /^(empty|make|nil)$/.test(verdicts.log.runtimeCalls.get(node) ?? lastName(node))) ||
    (node.type === "Literal" && node.raw === "null");
  if (tellsApart || someIn(holder, makesIt, (it) => it === test)) return;
  const negation =
    call.parent.type === "UnaryExpression" && call.parent.operator === "!" && call.parent.range[0] + 1 === call.range[0]
      ? call.parent
      : undefined;
  const edits = [
    replace({ range: [(negation ?? call).range[0], call.callee.range[1]] }, { runtime: "len" }),
    insertAt(call.range[1], negation ? " > 0" : " === 0"),
  ];
  const isSafe = (negation ?? call).parent.type !== "UnaryExpression";
  verdicts.report(
    "prefer-len-check",
    "nilTest",
    call,
    { name: verdicts.text(argument) },
    isSafe
      ? { certain: false, description: "Test the length.", edits }
      : { reason: "it is the operand of another operator" },
  );
}
