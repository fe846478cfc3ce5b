import type { TSESTree } from "@typescript-eslint/utils";
import type { FunctionNode, Node } from "../ir/ops.js";
import { isFunction, isWrapper, staticKey } from "../ir/syntax.js";
import type { Module } from "../modules/module.js";

export type Identifier = TSESTree.Identifier;
export type Call = TSESTree.CallExpression | TSESTree.NewExpression;
/** `object.name`, or the `name` of an object pattern. */
export type Member = TSESTree.MemberExpression | TSESTree.Property;

/** What one walk of a file finds. It holds syntax only, so it lasts as long as the file's tree does. */
export class Tree {
  readonly identifiers = new Map<string, Identifier[]>();
  readonly members = new Map<string, Member[]>();
  /** The targets of assignments to members, by name. */
  readonly assigned = new Map<string, TSESTree.MemberExpression[]>();
  /** The targets of assignments to `object[key]`. */
  readonly assignedItems: TSESTree.MemberExpression[] = [];
  readonly calls: Call[] = [];
  readonly functions: FunctionNode[] = [];
  readonly classes: (TSESTree.ClassDeclaration | TSESTree.ClassExpression)[] = [];
  /** The names that each function, block or loop declares. */
  readonly scopes = new Map<Node, Set<string>>();
  readonly returns = new Map<Node, Node[]>();
  /** What is worked out from the syntax on demand, by the module that asks. */
  readonly notes = new Map<symbol, Map<object, unknown>>();
  readonly yields = new Map<Node, TSESTree.YieldExpression[]>();

  constructor(readonly module: Module) {
    this.visit(module.ast, module.ast, module.ast);
    // Parsers differ in the order of a node's keys.
    for (const lists of [this.members, this.assigned]) for (const list of lists.values()) list.sort(inSourceOrder);
    for (const list of [this.calls, this.assignedItems, this.functions]) list.sort(inSourceOrder);
  }

  /** The calls of any method with this name. */
  callsOf(name: string): TSESTree.CallExpression[] {
    return (this.members.get(name) ?? []).flatMap((member) => callOf(member) ?? []);
  }

  private visit(node: Node, fn: Node, block: Node): void {
    switch (node.type) {
      case "Identifier":
        return addTo(this.identifiers, node.name, node);
      case "Literal":
      case "TSInterfaceDeclaration":
      case "TSTypeAliasDeclaration":
      case "TSDeclareFunction":
        return;
      case "MemberExpression":
        this.addMember(node, staticKey(node.property, node.computed));
        this.visit(node.object, fn, block);
        return node.computed ? this.visit(node.property, fn, block) : undefined;
      case "Property":
      case "MethodDefinition":
      case "PropertyDefinition":
        if (node.type === "Property" && node.parent.type === "ObjectPattern")
          this.addMember(node, staticKey(node.key, node.computed));
        if (node.computed) this.visit(node.key, fn, block);
        return node.value ? this.visit(node.value, fn, block) : undefined;
      case "CallExpression":
      case "NewExpression":
        this.calls.push(node);
        break;
      case "VariableDeclaration":
        if (node.declare) return;
        for (const { id } of node.declarations) this.declare(node.kind === "var" ? fn : block, id);
        break;
      case "ImportDeclaration":
        for (const { local } of node.specifiers) {
          this.declare(fn, local);
          this.visit(local, fn, block);
        }
        return;
      case "TSImportEqualsDeclaration":
        this.declare(fn, node.id);
        return this.visit(node.id, fn, block);
      case "ExportSpecifier":
        return node.parent.source ? undefined : this.visit(node.local, fn, block);
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        return this.visitFunction(node, block);
      case "ClassDeclaration":
      case "ClassExpression":
        this.classes.push(node);
        if (node.id) this.declare(node.type === "ClassDeclaration" ? block : node, node.id);
        break;
      case "CatchClause":
        if (node.param) this.declare(node, node.param);
        break;
      case "BlockStatement":
      case "StaticBlock":
      case "TSModuleBlock":
      case "SwitchStatement":
      case "ForStatement":
      case "ForInStatement":
      case "ForOfStatement":
        block = isFunction(node.parent) ? fn : node;
        break;
      case "ReturnStatement":
        if (node.argument) addTo(this.returns, fn, node.argument);
        break;
      case "YieldExpression":
        addTo(this.yields, fn, node);
        break;
    }
    for (const key in node) {
      if (NOT_CODE.has(key)) continue;
      const child: unknown = node[key as keyof Node];
      if (Array.isArray(child)) {
        for (const item of child) if (isNode(item)) this.visit(item, fn, block);
      } else if (isNode(child)) this.visit(child, fn, block);
    }
  }

  private visitFunction(node: FunctionNode, block: Node): void {
    this.functions.push(node);
    if (node.id) {
      this.declare(node.type === "FunctionDeclaration" ? block : node, node.id);
      this.visit(node.id, node, node);
    }
    for (const parameter of node.params) {
      this.declare(node, parameter);
      this.visit(parameter, node, node);
    }
    if (node.body.type !== "BlockStatement") addTo(this.returns, node, node.body);
    this.visit(node.body, node, node);
  }

  private addMember(member: Member, name: string | undefined): void {
    if (member.type === "MemberExpression" && isTarget(member)) {
      if (name === undefined) this.assignedItems.push(member);
      else addTo(this.assigned, name, member);
    } else if (name !== undefined) addTo(this.members, name, member);
  }

  private declare(scope: Node, pattern: Node): void {
    let names = this.scopes.get(scope);
    if (!names) this.scopes.set(scope, (names = new Set()));
    for (const { name } of identifiersIn(pattern)) names.add(name);
  }
}

export const inSourceOrder = (a: Node, b: Node): number => a.range[0] - b.range[0] || a.range[1] - b.range[1];

const NOT_CODE = new Set([
  ...["type", "parent", "range", "loc", "start", "end", "tokens", "comments", "label", "templateBody"],
  ...["typeAnnotation", "typeArguments", "typeParameters", "superTypeArguments", "returnType", "implements"],
]);

const isNode = (value: unknown): value is Node => typeof (value as Partial<Node> | null)?.type === "string";

export function addTo<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** The variables that a pattern binds. */
export function identifiersIn(pattern: Node | null): Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "AssignmentPattern":
      return identifiersIn(pattern.left);
    case "RestElement":
      return identifiersIn(pattern.argument);
    case "TSParameterProperty":
      return identifiersIn(pattern.parameter);
    case "Property":
      return identifiersIn(pattern.value);
    case "ArrayPattern":
      return pattern.elements.flatMap(identifiersIn);
    case "ObjectPattern":
      return pattern.properties.flatMap(identifiersIn);
    default:
      return [];
  }
}

/** The outermost `as`, `!` or their like around an expression. */
export function wrapped(node: Node): Node {
  while (node.parent && isWrapper(node.parent)) node = node.parent;
  return node;
}

/** The call whose callee this is. */
export function callOf(callee: Node): TSESTree.CallExpression | undefined {
  const node = wrapped(callee);
  return node.parent?.type === "CallExpression" && node.parent.callee === node ? node.parent : undefined;
}

/** The name, member or pattern is given a value here. */
export function isTarget(target: Node): boolean {
  const node = wrapped(target);
  const { parent } = node;
  switch (parent?.type) {
    case "AssignmentExpression":
    case "AssignmentPattern":
    case "ForOfStatement":
    case "ForInStatement":
      return parent.left === node;
    case "VariableDeclarator":
    case "ClassDeclaration":
    case "ClassExpression":
    case "TSImportEqualsDeclaration":
      return parent.id === node;
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return parent.body !== node;
    case "Property":
      return parent.parent.type === "ObjectPattern" && parent.value === node;
    case "UpdateExpression":
    case "ArrayPattern":
    case "RestElement":
    case "CatchClause":
    case "TSParameterProperty":
    case "ImportSpecifier":
    case "ImportDefaultSpecifier":
    case "ImportNamespaceSpecifier":
      return true;
    default:
      return false;
  }
}

export const nameOf = (member: Member): string | undefined =>
  staticKey(member.type === "Property" ? member.key : member.property, member.computed);

const trees = new WeakMap<Node, Tree>();

export function indexed(module: Module): Tree {
  let tree = trees.get(module.ast);
  if (!tree) trees.set(module.ast, (tree = new Tree(module)));
  return tree;
}

/** The tree of the file that a node is in. Flow reaches a file only by way of `indexed`. */
export function treeOf(node: Node): Tree {
  while (node.parent) node = node.parent;
  return trees.get(node)!;
}

/** A table of answers about nodes that lasts as long as their tree. One weak map of all nodes would slow the collector. */
export function notesOf<T>(): (node: Node) => Map<object, T> {
  const key = Symbol();
  return (node) => {
    const { notes } = treeOf(node);
    if (!notes.has(key)) notes.set(key, new Map());
    return notes.get(key) as Map<object, T>;
  };
}
