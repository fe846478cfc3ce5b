// Whether a number is an end or a length, by what its function does with it elsewhere.
import { bindingOf, isSamePlace } from "../flow/bindings.js";
import { mentionsOf } from "../flow/evidence.js";
import { isBeside } from "../flow/timing.js";
import { nameOf, type Identifier } from "../flow/tree.js";
import type { Node } from "../ir/ops.js";

const isVariable = (node: Node): node is Identifier =>
  node.type === "Identifier" && bindingOf(node).writes.length === 1;

const isSizeOfVariable = (node: Node): boolean =>
  node.type === "MemberExpression" && isVariable(node.object) && /^(length|byteLength)$/.test(nameOf(node) ?? "");

/** Half of a sum is a midpoint, which is taken of a start and an end. */
const isHalved = ({ parent }: Node): boolean =>
  parent?.type === "BinaryExpression" && /^(\/|>>>?)$/.test(parent.operator);

/** The places in its function at which a variable is an operand beside `other`. */
function meetings(name: Node, other: Node): Node[] {
  return mentionsOf(name).flatMap(({ parent }) => {
    const isPair = parent?.type === "BinaryExpression" || parent?.type === "AssignmentExpression";
    return isPair && isBeside(parent, name) && [parent.left, parent.right].some((it) => isSamePlace(it, other))
      ? parent
      : [];
  });
}

const operatorOf = (node: Node): string => ("operator" in node ? node.operator : "");

/** It is added to `start`, or defaults to what is left after `start`. Nothing compares or subtracts the two. */
export function isLengthFrom(number: Node, start: Node): boolean {
  if (!(isVariable(number) || isSizeOfVariable(number)) || start.type === "Literal" || isSamePlace(number, start))
    return false;
  const parent = isVariable(number) ? bindingOf(number).writes[0]!.parent : undefined;
  const fallback = parent?.type === "AssignmentPattern" ? parent.right : undefined;
  const isRest =
    fallback?.type === "BinaryExpression" && fallback.operator === "-" && isSamePlace(fallback.right, start);
  const uses = meetings(number, start);
  const isSum = (it: Node): boolean => /^\+=?$/.test(operatorOf(it)) && !isHalved(it);
  return (isRest || uses.length > 0) && uses.every(isSum);
}

/** `start` is subtracted from it, and never added. */
export function isEndAfter(number: Node, start: Node): boolean {
  const uses = isVariable(number) && start.type !== "Literal" ? meetings(number, start) : [];
  const isDifference = (it: Node): boolean =>
    it.type === "BinaryExpression" && it.operator === "-" && isSamePlace(it.right, start);
  return uses.some(isDifference) && !uses.some((it) => operatorOf(it).startsWith("+"));
}
