import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Edit, Fragment } from "../findings.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { dottedName, unwrap } from "../ir/syntax.js";

export type SourceCode = Readonly<TSESLint.SourceCode>;
export type Variable = TSESLint.Scope.Variable;

export const insertAt = (offset: number, ...text: Fragment[]): Edit => ({ range: [offset, offset], text });
export const replace = (node: { range: TSESTree.Range }, ...text: Fragment[]): Edit => ({ range: node.range, text });

/** Puts text around an expression, and keeps the expression as it is written. */
export function surround(node: Node, before: readonly Fragment[], after: readonly Fragment[]): Edit[] {
  const { parent } = node;
  const name = parent?.type === "Property" && parent.shorthand && node.type === "Identifier" ? [`${node.name}: `] : [];
  const [open, close] = node.type === "SequenceExpression" ? [["("], [")"]] : [[], []];
  return [insertAt(node.range[0], ...name, ...before, ...open), insertAt(node.range[1], ...close, ...after)];
}

export const wrapIn = (runtime: string, node: Node): Edit[] => surround(node, [{ runtime }, "("], [")"]);

/** Appends `.member` or `.method()` to an expression. */
export function chain(node: Node, suffix: string): Edit[] {
  const isPrimary =
    /^(Identifier|MemberExpression|CallExpression|TSNonNullExpression)$/.test(node.type) ||
    (node.type === "NewExpression" && node.arguments.length > 0);
  return isPrimary
    ? surround(node, [], [suffix]).filter(({ text }) => text.length > 0)
    : surround(node, ["("], [`)${suffix}`]);
}

export const variableOf = (source: SourceCode, node: TSESTree.Identifier): Variable | undefined =>
  variableNamed(source, node.name, node);

/** The variable that a name would stand for at a node. */
export function variableNamed(source: SourceCode, name: string, at: Node): Variable | undefined {
  for (let scope: TSESLint.Scope.Scope | null = source.getScope(at); scope; scope = scope.upper) {
    const variable = scope.set.get(name);
    if (variable) return variable;
  }
  return undefined;
}

/** Evaluating it again does nothing and gives the same. */
export function isRepeatable(wrapped: Node): boolean {
  const node = unwrap(wrapped);
  if (node.type === "MemberExpression")
    return isRepeatable(node.object) && (!node.computed || isRepeatable(node.property));
  if (node.type === "BinaryExpression") return isRepeatable(node.left) && isRepeatable(node.right);
  if (node.type === "TemplateLiteral") return node.expressions.every(isRepeatable);
  if (node.type === "CallExpression" && /^Math\.(floor|ceil|trunc|min|max)$/.test(dottedName(node) ?? ""))
    return node.arguments.every(isRepeatable);
  const entry = methodCall(node, "get");
  if (entry) return isRepeatable(entry.receiver) && entry.args.every(isRepeatable);
  return node.type === "Identifier" || node.type === "ThisExpression" || node.type === "Literal";
}

/** The text of an expression, in parentheses unless it is safe to use as an operand. */
export function operand(source: SourceCode, node: Node): string {
  const text = source.getText(node);
  return /^(Identifier|Literal|MemberExpression|CallExpression|ThisExpression|TSNonNullExpression)$/.test(node.type)
    ? text
    : `(${text})`;
}

const inList = (statement: Node): boolean =>
  /^(BlockStatement|Program|SwitchCase|StaticBlock)$/.test(statement.parent?.type ?? "");

function indentOf(source: SourceCode, node: Node): string {
  return /^\s*/.exec(source.lines[node.loc.start.line - 1] ?? "")![0];
}

/** Adds a statement after another, past the comment that ends its line. */
export function addAfter(source: SourceCode, statement: Node, text: readonly Fragment[]): Edit[] {
  const ending = source.text[statement.range[1] - 1] === ";" || source.text[statement.range[1] - 1] === "}" ? "" : ";";
  if (!inList(statement))
    return [insertAt(statement.range[0], "{ "), insertAt(statement.range[1], `${ending} `, ...text, "; }")];
  const { line } = statement.loc.end;
  if (source.getTokenAfter(statement)?.loc.start.line === line)
    return [insertAt(statement.range[1], `${ending} `, ...text, ";")];
  const comment = source.getCommentsAfter(statement).findLast(({ loc }) => loc.start.line === line);
  return [insertAt((comment ?? statement).range[1], `\n${indentOf(source, statement)}`, ...text, ";")];
}

export function addBefore(source: SourceCode, statement: Node, text: readonly Fragment[]): Edit[] | undefined {
  const sharesLine = source.getTokenBefore(statement)?.loc.end.line === statement.loc.start.line;
  const gap = sharesLine ? " " : `\n${indentOf(source, statement)}`;
  return inList(statement) ? [insertAt(statement.range[0], ...text, `;${gap}`)] : undefined;
}
