import type { Edit } from "../../findings.js";
import type { Node } from "../../ir/ops.js";
import { unwrap } from "../../ir/syntax.js";
import { insertAt, operand, replace, type SourceCode, surround } from "../source.js";

const TAKE_ANY_EXPRESSION = new Set([
  "VariableDeclarator",
  "ReturnStatement",
  "ArrowFunctionExpression",
  "ArrayExpression",
  "Property",
  "PropertyDefinition",
  "AssignmentExpression",
  "YieldExpression",
]);

/** A conditional or a cast in the place of this expression would bind wrongly. */
export function needsParentheses(node: Node): boolean {
  const parent = node.parent!;
  if (parent.type === "CallExpression" || parent.type === "NewExpression") return parent.callee === node;
  return !TAKE_ANY_EXPRESSION.has(parent.type);
}

/** Makes an expression the last branch of `test ? other : expression`. */
export function unlessItIs(node: Node, test: string, other: string, inner: readonly Edit[] = []): Edit[] {
  const [open, close] = needsParentheses(node) ? ["(", ")"] : ["", ""];
  const [before, after] = surround(node, [`${open}${test} ? ${other} : `], [close]);
  return [before!, ...inner, ...(close ? [after!] : [])];
}

export function renamed(call: Node, name: string): Edit[] {
  const callee = call.type === "CallExpression" ? unwrap(call.callee) : call;
  return callee.type === "MemberExpression" ? [replace(callee.property, callee.computed ? `"${name}"` : name)] : [];
}

/** Adds arguments to a call, after its last one and the parentheses around that. */
export function withMoreArguments(source: SourceCode, call: Node, text: string): Edit {
  const close = source.getLastToken(call)!;
  const before = source.getTokenBefore(close)!;
  if (before.value === "(") return insertAt(close.range[0], text);
  return insertAt((before.value === "," ? source.getTokenBefore(before)! : before).range[1], `, ${text}`);
}

/** The terms of a sum as it is written. */
export function termsOf(node: Node): Node[] {
  return node.type === "BinaryExpression" && node.operator === "+"
    ? [...termsOf(node.left), ...termsOf(node.right)]
    : [node];
}

export const sumText = (source: SourceCode, terms: readonly Node[]): string =>
  terms.map((it) => (isProduct(it) ? source.getText(it) : operand(source, it))).join(" + ");

const isProduct = (node: Node): boolean => node.type === "BinaryExpression" && ["*", "/"].includes(node.operator);

/** `from - a - b` */
export const lessText = (source: SourceCode, from: string, terms: readonly Node[]): string =>
  [from, ...terms.map((it) => sumText(source, [it]))].join(" - ");

export const isZero = (node: Node): boolean => node.type === "Literal" && node.value === 0;

export const inItems = (bytes: string, width: number, isSum = false): string =>
  width === 1 ? bytes : `Math.floor(${isSum ? `(${bytes})` : bytes} / ${width})`;
