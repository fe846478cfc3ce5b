import type { TSESTree } from "@typescript-eslint/utils";
import { methodCall } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { annotationOf, dottedName, isFunction, parameterPattern, staticKey } from "../../ir/syntax.js";
import { definitionOf } from "../../modules/exports.js";
import type { Module } from "../../modules/module.js";
import { variableOf } from "../source.js";
import type { Facts } from "./facts.js";
import { isKind, keyOfMember } from "../tree.js";

/** What the source says that a value is: a type, a class, or the literal that made it. */
export interface Declared {
  readonly module: Module;
  readonly node: Node;
  /** What the type parameters in it stand for. A mapped type's stands for a key. */
  readonly given?: ReadonlyMap<string, Declared | string | undefined>;
  readonly frozen?: "shallow" | "deep";
}

/** A member of a declared value. `foreign`: its type is a package's, which is not read. */
export interface Member {
  readonly type?: Declared;
  readonly lock?: "readonly" | "getter" | "frozen" | "foreign";
  /** A `?` or a `Partial` says that it may be left out. */
  readonly optional?: boolean;
  /** Its declaration. */
  readonly node?: Node;
}

/** The key that stands for any item of a list or a map. */
export const ITEM = "[]";

const MAX_DEPTH = 40;
const TRANSPARENT = new Set([
  "Partial",
  "Required",
  "NonNullable",
  "Pick",
  "Omit",
  "Promise",
  "Awaited",
  "PropsWithChildren",
]);
const LISTS = new Set(["Array", "Set", "Slice", "Iterable", "ReadonlyArray", "ReadonlySet", "ReadonlySlice"]);
const MAPS = new Set(["Map", "WeakMap", "Record", "ReadonlyMap"]);
const GIVE_AN_ITEM = new Set(["get", "at", "find", "findLast", "pop", "shift"]);
const GIVE_THE_ITEMS = new Set(["values", "filter", "slice", "toSorted", "toReversed"]);

/** Follows annotations, initialisers and imports far enough to tell what may be assigned, with no type checker. */
export class DeclaredTypes {
  private depth = 0;

  constructor(private readonly facts: Facts) {}

  of(node: Node | null | undefined, module: Module = this.facts.main): Declared | undefined {
    return node ? this.bounded(() => this.read(node, module)) : undefined;
  }

  memberOf(owner: Declared | undefined, key: string): Member | undefined {
    const member = owner && this.bounded(() => this.find(owner, key));
    if (!owner?.frozen) return member;
    const type = owner.frozen === "deep" && member?.type ? { ...member.type, frozen: owner.frozen } : member?.type;
    return { type, optional: member?.optional, lock: owner.node.type.endsWith("Expression") ? "frozen" : "readonly" };
  }

  /** What a name in a declaration or a pattern is declared to hold. */
  ofBinding(pattern: Node, module: Module = this.facts.main): Declared | undefined {
    const type = annotationOf(pattern);
    if (type) return { module, node: type };
    const parent = pattern.parent!;
    const outer = (node: Node): Declared | undefined => this.bounded(() => this.ofBinding(node, module));
    switch (parent.type) {
      case "VariableDeclarator": {
        const loop = parent.parent.parent;
        return loop.type === "ForOfStatement" && loop.left === parent.parent
          ? this.itemOf(this.of(loop.right, module))
          : this.of(parent.init, module);
      }
      case "Property":
        return this.memberOf(outer(parent.parent), staticKey(parent.key, parent.computed) ?? ITEM)?.type;
      case "ArrayPattern": {
        const loop = parent.parent.parent?.parent;
        if (loop?.type !== "ForOfStatement") return this.itemOf(outer(parent));
        const entries = methodCall(loop.right, "entries");
        return this.itemOf(this.of(entries?.args[0] ?? entries?.receiver ?? loop.right, module));
      }
      case "AssignmentPattern":
        return outer(parent) ?? this.of(parent.right, module);
      default:
        return isFunction(parent) && parent.params[0] === pattern
          ? this.itemOf(this.of(methodCall(parent.parent)?.receiver, module))
          : undefined;
    }
  }

  private bounded<T>(work: () => T): T | undefined {
    if (this.depth > MAX_DEPTH) return undefined;
    this.depth++;
    const result = work();
    this.depth--;
    return result;
  }

  private itemOf(list: Declared | undefined): Declared | undefined {
    return this.memberOf(list, ITEM)?.type;
  }

  private read(node: Node, module: Module): Declared | undefined {
    switch (node.type) {
      case "TSAsExpression":
      case "TSTypeAssertion": {
        const type = node.typeAnnotation;
        if (type.type !== "TSTypeReference" || dottedName(type.typeName) !== "const") return { module, node: type };
        const inner = this.of(node.expression, module);
        return inner && { ...inner, frozen: "deep" };
      }
      case "TSNonNullExpression":
      case "TSSatisfiesExpression":
      case "ChainExpression":
        return this.of(node.expression, module);
      case "AwaitExpression":
        return this.of(node.argument, module);
      case "LogicalExpression":
        return this.of(node.left, module) ?? this.of(node.right, module);
      case "ConditionalExpression":
        return this.of(node.consequent, module) ?? this.of(node.alternate, module);
      case "Identifier":
        return this.ofName(node, module);
      case "ThisExpression":
        return this.ofThis(node, module);
      case "MemberExpression":
        return this.memberOf(this.of(node.object, module), staticKey(node.property, node.computed) ?? ITEM)?.type;
      case "CallExpression":
        return this.ofResult(node, module);
      case "NewExpression":
        return { module, node };
      default:
        return isFunction(node) || ["ObjectExpression", "ArrayExpression", "ClassExpression"].includes(node.type)
          ? { module, node }
          : undefined;
    }
  }

  private ofName(name: TSESTree.Identifier, module: Module): Declared | undefined {
    const definition = module === this.facts.main ? variableOf(this.facts.source, name)?.defs[0] : undefined;
    if (definition?.type === "Variable" || definition?.type === "Parameter") return this.ofBinding(definition.name);
    if (definition && definition.type !== "ImportBinding") return { module, node: definition.node };
    const imported = module.imports.get(name.name);
    if (imported?.name === "*") return { module, node: name, frozen: "shallow" };
    const found = imported && definitionOf(this.facts.project, module, imported.specifier, imported.name);
    if (found?.in === "expression") return this.of(found.expression, found.module);
    if (imported && found?.in !== "file") return undefined;
    const [home, local] = found?.in === "file" ? [found.module, found.local] : [module, name.name];
    const node = home.values.get(local)?.node;
    if (node?.type !== "VariableDeclarator") return node && { module: home, node };
    return node.id.type === "Identifier" ? this.ofBinding(node.id, home) : undefined;
  }

  private ofThis(node: Node, module: Module): Declared | undefined {
    for (let at = node.parent; at; at = at.parent) {
      if (at.type === "ClassBody") return { module, node: at.parent };
      if (at.type !== "FunctionExpression" && at.type !== "FunctionDeclaration") continue;
      if (at.params[0]?.type === "Identifier" && at.params[0].name === "this")
        return this.ofBinding(at.params[0], module);
      if (at.parent.type === "Property") return { module, node: at.parent.parent };
      if (at.parent.type !== "MethodDefinition") break;
    }
    return undefined;
  }

  private ofResult(call: TSESTree.CallExpression, module: Module): Declared | undefined {
    if (dottedName(call) === "Object.freeze") {
      const inner = this.of(call.arguments[0], module);
      return { ...(inner ?? { module, node: call }), frozen: inner?.frozen ?? "shallow" };
    }
    const callee = this.of(call.callee, module);
    const fn = callee?.node;
    const type = fn && "returnType" in fn ? fn.returnType?.typeAnnotation : undefined;
    if (type) return { module: callee!.module, given: callee!.given, node: type };
    if (fn && isFunction(fn)) {
      const last = fn.body.type === "BlockStatement" ? fn.body.body.at(-1) : fn.body;
      return this.of(last?.type === "ReturnStatement" ? last.argument : last, callee.module);
    }
    const { name = "", receiver } = methodCall(call) ?? {};
    if (GIVE_THE_ITEMS.has(name)) return this.of(receiver, module);
    return GIVE_AN_ITEM.has(name) ? this.itemOf(this.of(receiver, module)) : undefined;
  }

  private find(owner: Declared, key: string): Member | undefined {
    const { module, node, given } = owner;
    const part = (it: Node, more = given): Declared => ({ module, node: it, given: more });
    const among = (parts: readonly Node[]): Member | undefined => {
      const found = parts.flatMap((it) => this.memberOf(part(it), key) ?? []);
      return found.find(({ lock }) => lock && lock !== "foreign") ?? found.find(({ lock }) => !lock) ?? found[0];
    };
    switch (node.type) {
      case "TSTypeReference":
        return this.inNamed(owner, node.typeName, node.typeArguments?.params, key);
      case "TSInterfaceHeritage":
        return this.inNamed(owner, node.expression, node.typeArguments?.params, key);
      case "NewExpression":
        return this.inNamed(owner, node.callee, node.typeArguments?.params, key);
      case "TSTypeQuery":
        return this.memberOf(this.of(node.exprName, module), key);
      case "TSUnionType":
      case "TSIntersectionType":
        return among(node.types);
      case "TSConditionalType":
        return among([node.trueType, node.falseType]);
      case "TSTypeOperator":
        return node.typeAnnotation && { ...among([node.typeAnnotation]), lock: "readonly" };
      case "TSArrayType":
        return key === ITEM ? { type: part(node.elementType) } : undefined;
      case "ArrayExpression":
        return key === ITEM ? { type: this.of(node.elements[0], module) } : undefined;
      case "TSIndexedAccessType": {
        const { indexType: index } = node;
        const named = index.type === "TSTypeReference" ? given?.get(dottedName(index.typeName) ?? "") : undefined;
        const inner = index.type === "TSLiteralType" ? staticKey(index.literal, false) : named;
        return this.memberOf(this.memberOf(part(node.objectType), typeof inner === "string" ? inner : ITEM)?.type, key);
      }
      case "TSMappedType": {
        const type = node.typeAnnotation && part(node.typeAnnotation, new Map(given).set(node.key.name, key));
        return { type, lock: node.readonly === true || node.readonly === "+" ? "readonly" : undefined };
      }
      case "TSTypeLiteral":
        return this.inMembers(owner, node.members, key);
      case "TSInterfaceDeclaration":
        return this.inMembers(owner, node.body.body, key) ?? among(node.extends);
      case "ObjectExpression":
        return this.inMembers(owner, node.properties, key);
      case "ClassDeclaration":
      case "ClassExpression": {
        const members = node.body.body.flatMap((it): readonly Node[] =>
          it.type === "MethodDefinition" && it.kind === "constructor" ? it.value.params : [it],
        );
        const inherited = (): Member | undefined =>
          node.superClass ? this.inNamed(owner, node.superClass, node.superTypeArguments?.params, key) : undefined;
        return this.inMembers(owner, members, key) ?? inherited();
      }
      default:
        return undefined;
    }
  }

  private inNamed(from: Declared, id: Node, typeArguments: readonly Node[] = [], key: string): Member | undefined {
    const root = id.type === "TSQualifiedName" ? id.left : id.type === "MemberExpression" ? id.object : id;
    const name = id.type === "TSQualifiedName" ? id.right.name : (dottedName(id)?.split(".").at(-1) ?? "");
    const bound = root === id ? from.given?.get(name) : undefined;
    if (bound) return typeof bound === "string" ? undefined : this.memberOf(bound, key);
    const args = typeArguments.map((node): Declared => ({ module: from.module, node, given: from.given }));
    const local = root === id ? localType(id, name) : undefined;
    if (local?.type === "TSTypeParameter")
      return local.constraint && this.memberOf({ ...from, node: local.constraint }, key);

    const imported = local ? undefined : from.module.imports.get(dottedName(root) ?? "");
    const found =
      imported && definitionOf(this.facts.project, from.module, imported.specifier, root === id ? imported.name : name);
    const [module, node] =
      found?.in === "file" ? [found.module, found.module.types.get(found.local)] : [from.module, local];
    if (node) {
      const parameters = "typeParameters" in node ? (node.typeParameters?.params ?? []) : [];
      const given = new Map(parameters.map((it, at) => [it.name.name, args[at]]));
      return this.memberOf(
        { module, given, node: node.type === "TSTypeAliasDeclaration" ? node.typeAnnotation : node },
        key,
      );
    }
    const known = found?.in === "runtime" ? found.name : name;
    if (TRANSPARENT.has(known)) {
      const member = this.memberOf(args[0], key);
      return member && known === "Partial" ? { ...member, optional: true } : member;
    }
    if (known === "Readonly") return { ...this.memberOf(args[0], key), node: undefined, lock: "readonly" };
    if (LISTS.has(known) || MAPS.has(known))
      return { type: args[MAPS.has(known) ? 1 : 0], lock: known.startsWith("Readonly") ? "readonly" : undefined };
    return imported && found?.in !== "runtime" ? { type: { ...from, frozen: undefined }, lock: "foreign" } : undefined;
  }

  private inMembers({ module, given }: Declared, members: readonly Node[], key: string): Member | undefined {
    const named = members.filter((it) => keyOfMember(it) === key);
    const node =
      named.find((it) => !isKind(it, "set")) ?? named[0] ?? members.find((it) => it.type === "TSIndexSignature");
    if (!node) return undefined;
    const value = "value" in node ? (node.value as Node | null) : undefined;
    const isGetter = isKind(node, "get");
    const signature = value && "returnType" in value ? value : node;
    const returned = isGetter && "returnType" in signature ? signature.returnType?.typeAnnotation : undefined;
    const annotation = returned ?? annotationOf(parameterPattern(node));
    const isMethod = node.type === "TSMethodSignature" && !isGetter;
    const type =
      annotation || isMethod
        ? { module, given, node: annotation ?? node }
        : isGetter
          ? undefined
          : this.of(value, module);
    if (isGetter && !named.some((it) => isKind(it, "set"))) return { node, type, lock: "getter" };
    return {
      node,
      type,
      optional: "optional" in node && node.optional === true,
      lock: "readonly" in node && node.readonly ? "readonly" : undefined,
    };
  }
}

/** The type parameter, type or class of that name which is declared around a use of it. */
function localType(use: Node, name: string): Node | undefined {
  for (let at = use.parent; at; at = at.parent) {
    const parameter =
      "typeParameters" in at ? at.typeParameters?.params.find((it) => it.name?.name === name) : undefined;
    if (parameter) return parameter;
    const statements: readonly Node[] = "body" in at && Array.isArray(at.body) ? at.body : [];
    for (const statement of statements) {
      const node = "declaration" in statement ? (statement.declaration ?? statement) : statement;
      const isType = ["TSInterfaceDeclaration", "TSTypeAliasDeclaration", "ClassDeclaration"].includes(node.type);
      if (isType && "id" in node && node.id?.type === "Identifier" && node.id.name === name) return node;
    }
  }
  return undefined;
}
