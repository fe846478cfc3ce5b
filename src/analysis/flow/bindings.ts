import type { Node } from "../ir/ops.js";
import { isFunction, staticKey, unwrap } from "../ir/syntax.js";
import { inSourceOrder, isTarget, notesOf, treeOf, type Identifier, type Tree } from "./tree.js";

/** A variable, with every mention of it in source order. */
export interface Binding {
  readonly name: string;
  /** The function, block or loop that declares it. For a global, the program. */
  readonly scope: Node;
  readonly isDeclared: boolean;
  /** Where it is declared or assigned. */
  readonly writes: Identifier[];
  readonly reads: Identifier[];
}

const bindings = notesOf<Binding>();

/** A file's names are resolved one at a time, when first asked for, and alike under every parser. */
export function bindingOf(identifier: Identifier): Binding {
  const known = bindings(identifier);
  if (!known.has(identifier)) resolve(treeOf(identifier), identifier, known);
  return known.get(identifier)!;
}

function resolve(tree: Tree, asked: Identifier, known: Map<object, Binding>): void {
  const { name } = asked;
  const mentions = tree.identifiers.get(name) ?? [];
  const found = new Map<Node | undefined, Binding>();
  const bind = (identifier: Identifier): Binding => {
    const isOwnName = identifier.parent.type === "FunctionDeclaration" && identifier.parent.id === identifier;
    let scope: Node | undefined = isOwnName ? identifier.parent.parent : identifier.parent;
    while (scope && !tree.scopes.get(scope)?.has(name)) scope = scope.parent ?? undefined;
    let binding = found.get(scope);
    if (!binding) {
      binding = { name, scope: scope ?? tree.module.ast, isDeclared: scope !== undefined, writes: [], reads: [] };
      found.set(scope, binding);
    }
    known.set(identifier, binding);
    return binding;
  };
  for (const identifier of mentions.sort(inSourceOrder)) {
    const { writes, reads } = bind(identifier);
    (isTarget(identifier) ? writes : reads).push(identifier);
  }
  bind(asked);
}

/** The function, class member or program that gives `this` its meaning at a node. */
export function thisScopeOf(node: Node): Node {
  let at = node;
  while (at.parent) {
    at = at.parent;
    if (isFunction(at) ? at.type !== "ArrowFunctionExpression" : /^(PropertyDefinition|StaticBlock)$/.test(at.type))
      break;
  }
  return at;
}

/** Both expressions name one variable, or one chain of members of it. */
export function isSamePlace(first: Node, second: Node): boolean {
  const [a, b] = [unwrap(first), unwrap(second)];
  if (a.type === "Identifier") return b.type === "Identifier" && a.name === b.name && bindingOf(a) === bindingOf(b);
  if (a.type === "ThisExpression") return b.type === "ThisExpression";
  if (a.type === "Literal") return b.type === "Literal" && a.value === b.value;
  if (a.type !== "MemberExpression" || b.type !== "MemberExpression") return false;
  const key = staticKey(a.property, a.computed);
  const isSameKey =
    key === undefined ? b.computed && isSamePlace(a.property, b.property) : key === staticKey(b.property, b.computed);
  return isSameKey && isSamePlace(a.object, b.object);
}

/** The only value that a variable is ever given, where its declaration writes that out. */
export function soleValueOf(identifier: Identifier): Node | undefined {
  const { writes } = bindingOf(identifier);
  const declarator = writes.length === 1 ? writes[0]!.parent : undefined;
  return declarator?.type === "VariableDeclarator" && declarator.init ? unwrap(declarator.init) : undefined;
}
