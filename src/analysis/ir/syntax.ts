import type { TSESTree } from "@typescript-eslint/utils";
import type { FunctionNode, Node } from "./ops.js";

type Wrapper =
  | TSESTree.TSAsExpression
  | TSESTree.TSSatisfiesExpression
  | TSESTree.TSNonNullExpression
  | TSESTree.TSTypeAssertion
  | TSESTree.TSInstantiationExpression
  | TSESTree.ChainExpression;

const WRAPPERS = new Set<string>([
  "TSAsExpression",
  "TSSatisfiesExpression",
  "TSNonNullExpression",
  "TSTypeAssertion",
  "TSInstantiationExpression",
  "ChainExpression",
]);

export const isWrapper = (node: Node): node is Wrapper => WRAPPERS.has(node.type);

export const isFunction = (node: Node): node is FunctionNode =>
  node.type === "FunctionDeclaration" || node.type === "FunctionExpression" || node.type === "ArrowFunctionExpression";

export const isLoop = (node: Node): boolean => /^(For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type);

/** The expression inside `as`, `!`, `satisfies` and their like. */
export function unwrap(node: Node): Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** The outermost wrapper or `await` around an expression. */
export function outermost(node: Node): Node {
  while (node.parent && (isWrapper(node.parent) || node.parent.type === "AwaitExpression")) node = node.parent;
  return node;
}

export const contains = (outer: Node, inner: Node): boolean =>
  outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];

/** The nearest ancestor that passes `test`, not looking past the function that the node is in. */
export function enclosing(node: Node, test: (ancestor: Node) => boolean): Node | undefined {
  for (let at = node.parent; at; at = at.parent) {
    if (test(at)) return at;
    if (isFunction(at)) break;
  }
  return undefined;
}

/** The name of a property or member, where the source fixes it. */
export function staticKey(key: Node, computed: boolean): string | undefined {
  if (key.type === "PrivateIdentifier") return `#${key.name}`;
  if (key.type === "Identifier" && !computed) return key.name;
  if (key.type === "Literal" && (typeof key.value === "string" || !computed)) return String(key.value);
  if (key.type !== "MemberExpression" || key.object.type !== "Identifier") return undefined;
  return key.object.name === "Symbol" ? `@@${staticKey(key.property, key.computed)}` : undefined;
}

/** `a.b.c` for a chain of names, with the calls in it left out: `res.status(200).json` is `res.status.json`. */
export function dottedName(wrapped: Node): string | undefined {
  const node = unwrap(wrapped);
  if (node.type === "Identifier") return node.name;
  if (node.type === "ThisExpression") return "this";
  if (node.type === "CallExpression") return dottedName(node.callee);
  if (node.type !== "MemberExpression") return undefined;
  return `${dottedName(node.object) ?? ""}.${staticKey(node.property, node.computed) ?? "[]"}`;
}

/** The variables that a pattern binds. */
export function boundNames(pattern: Node | null, names: string[] = []): string[] {
  if (!pattern) return names;
  if (pattern.type === "Identifier") names.push(pattern.name);
  else if (pattern.type === "AssignmentPattern") boundNames(pattern.left, names);
  else if (pattern.type === "RestElement") boundNames(pattern.argument, names);
  else if (pattern.type === "TSParameterProperty") boundNames(pattern.parameter, names);
  else if (pattern.type === "Property") boundNames(pattern.value, names);
  else if (pattern.type === "ArrayPattern") for (const item of pattern.elements) boundNames(item, names);
  else if (pattern.type === "ObjectPattern") for (const item of pattern.properties) boundNames(item, names);
  return names;
}

/** A function's parameters, without TypeScript's `this`. */
export function parametersOf(node: FunctionNode): readonly TSESTree.Parameter[] {
  const [first] = node.params;
  return first?.type === "Identifier" && first.name === "this" ? node.params.slice(1) : node.params;
}

/** The part of a parameter that carries its name and its type. */
export function parameterPattern(parameter: Node): Node {
  if (parameter.type === "TSParameterProperty") return parameterPattern(parameter.parameter);
  return parameter.type === "AssignmentPattern" ? parameter.left : parameter;
}

export const annotationOf = (node: Node): TSESTree.TypeNode | undefined =>
  (node as { typeAnnotation?: TSESTree.TSTypeAnnotation }).typeAnnotation?.typeAnnotation;

/** The declaration inside an `export`, or the statement itself. */
export const declarationOf = (statement: Node): Node =>
  statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration"
    ? (statement.declaration ?? statement)
    : statement;

export const isPublic = (node: Node | undefined): boolean =>
  node?.type === "MethodDefinition" &&
  node.key.type !== "PrivateIdentifier" &&
  (node.accessibility ?? "public") === "public";

const NOT_CHILDREN = new Set(["parent", "tokens", "comments", "range", "loc"]);

const isNode = (value: unknown): value is Node => typeof (value as Partial<Node> | null)?.type === "string";

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key in node) {
    const value: unknown = NOT_CHILDREN.has(key) ? undefined : node[key as keyof Node];
    if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item);
    if (isNode(value)) children.push(value);
  }
  return children;
}

/** A node and all that lies in it, but not in the nodes that `skips` picks. */
export function* nodesIn(root: Node, skips?: (node: Node) => boolean): Generator<Node> {
  const pending = [root];
  for (let node; (node = pending.pop());) {
    yield node;
    for (const child of childrenOf(node)) if (!skips?.(child)) pending.push(child);
  }
}

export function someIn(root: Node, test: (node: Node) => boolean, skips?: (node: Node) => boolean): boolean {
  for (const node of nodesIn(root, skips)) if (test(node)) return true;
  return false;
}

/** Remembers what `work` says of each tree. */
export function perNode<T>(work: (node: Node) => T): (node: Node) => T {
  const known = new WeakMap<Node, T>();
  return (node) => {
    if (!known.has(node)) known.set(node, work(node));
    return known.get(node)!;
  };
}

/** The identifiers under a node that name a variable, as those of properties do not. */
export const variablesIn: (root: Node) => readonly TSESTree.Identifier[] = perNode((root) =>
  [...nodesIn(root)].filter((node): node is TSESTree.Identifier => {
    const { parent } = node;
    if (node.type !== "Identifier" || !parent) return false;
    if (parent.type === "MemberExpression") return parent.computed || parent.object === node;
    return (
      !("key" in parent && parent.key === node) ||
      ("computed" in parent && parent.computed) ||
      ("value" in parent && parent.value === node)
    );
  }),
);

/** The name under which a function or a class is declared, assigned or defined as a member. */
export function declaredName(node: Node): string | undefined {
  if ("id" in node && node.id?.type === "Identifier") return node.id.name;
  const { parent } = outermost(node);
  if (parent?.type === "VariableDeclarator" && parent.id.type === "Identifier") return parent.id.name;
  return parent && "key" in parent && "computed" in parent ? staticKey(parent.key, parent.computed) : undefined;
}

/** Two nodes lie in different arms of one choice, or the arm of the first ends the turn of its loop. */
export function areExclusive(a: Node, b: Node): boolean {
  if (a.range[0] > b.range[0]) [a, b] = [b, a];
  const fork = enclosing(a, (it) => contains(it, b));
  if (fork?.type === "IfStatement" || fork?.type === "ConditionalExpression") return !contains(fork.test, a);
  const leaves = (arm: Node): boolean => {
    const last = (arm.type === "BlockStatement" ? arm.body : arm.type === "SwitchCase" ? arm.consequent : []).at(-1);
    return last?.type === "ContinueStatement" || (last?.type === "BreakStatement" && fork?.type === "SwitchStatement");
  };
  return enclosing(a, (it) => it === fork || leaves(it)) !== fork;
}

/** The expressions that a value may come from, through `?:`, `??`, `&&`, `||` and assignments. */
export function branchesOf(wrapped: Node): Node[] {
  const node = unwrap(wrapped);
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(branchesOf);
  if (node.type === "LogicalExpression") return [node.left, node.right].flatMap(branchesOf);
  return node.type === "AssignmentExpression" ? branchesOf(node.right) : [node];
}
