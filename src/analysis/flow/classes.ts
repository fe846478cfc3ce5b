// Classes, in all the ways that JavaScript and its compilers write them.
import type { TSESTree } from "@typescript-eslint/utils";
import type { ClassNode, FunctionNode, Node } from "../ir/ops.js";
import { dottedName, isFunction, staticKey, unwrap } from "../ir/syntax.js";
import { bindingOf, thisScopeOf } from "./bindings.js";
import type { Flow } from "./questions.js";
import { nameOf, wrapped } from "./tree.js";
import { instanceOf, OBJECT, own, unknown, type Frame, type Value } from "./values.js";

export const isClass = (node: Node): node is ClassNode =>
  node.type === "ClassDeclaration" || node.type === "ClassExpression";

const isType = ({ origin, node, isInstance }: Value): boolean =>
  origin === "own" && !isInstance && (isClass(node) || isFunction(node));

const MAX_ANCESTORS = 8;

/** A class, then those that it extends. */
export function ancestorsOf(flow: Flow, type: Node): Node[] {
  const line = [type];
  for (let at = type; isClass(at) && at.superClass && line.length < MAX_ANCESTORS; line.push(at)) {
    const parent = flow.valuesOf(at.superClass).find(isType);
    if (!parent) break;
    at = parent.node;
  }
  return line;
}

/** The name of the class outside the project that a class extends, at any remove. */
export function foreignBaseOf(flow: Flow, type: Node): string | undefined {
  const oldest = ancestorsOf(flow, type).at(-1)!;
  return isClass(oldest) && oldest.superClass ? dottedName(oldest.superClass) : undefined;
}

export function constructorOf(flow: Flow, type: Node): FunctionNode | undefined {
  for (const ancestor of ancestorsOf(flow, type)) {
    if (!isClass(ancestor)) return isFunction(ancestor) ? ancestor : undefined;
    for (const member of ancestor.body.body) {
      if (member.type === "MethodDefinition" && member.kind === "constructor" && isFunction(member.value))
        return member.value;
    }
  }
  return undefined;
}

/** Two values may be one object. */
export function mayAlias(flow: Flow, a: Value, b: Value): boolean {
  if (a.isInstance !== b.isInstance || a.path !== b.path) return false;
  if (a.origin === "named") return a.api === b.api;
  if (a.isInstance && a.frame && b.frame && a.frame.call !== b.frame.call) return false;
  if (a.node === b.node || !a.isInstance) return a.node === b.node;
  return ancestorsOf(flow, a.node).includes(b.node) || ancestorsOf(flow, b.node).includes(a.node);
}

/** The object that a class member belongs to. */
export function holderOfMember(member: TSESTree.MethodDefinition | TSESTree.PropertyDefinition): Value {
  const type = member.parent.parent;
  return member.static ? own(type, undefined, OBJECT) : instanceOf(type);
}

/** The objects that get a literal's members: `Type.prototype = {…}`, or `Object.assign(Type.prototype, {…})`. */
export function recipientsOf(flow: Flow, literal: Node): readonly Value[] | undefined {
  const { parent } = wrapped(literal);
  const isPrototype = (node: Node | undefined): node is Node =>
    node?.type === "MemberExpression" && nameOf(node) === "prototype";
  if (parent?.type === "AssignmentExpression" && isPrototype(parent.left)) return flow.valuesOf(parent.left);
  const [first] = parent?.type === "CallExpression" ? parent.arguments : [];
  return isPrototype(first) ? flow.valuesOf(first) : undefined;
}

/** A method as Babel compiles it, `createClass(Type, [{ key, value }])`: its name and the object that has it. */
export function compiledMethod(flow: Flow, fn: Node): { name: string; holders: readonly Value[] } | undefined {
  const entry = fn.parent?.type === "Property" && nameOf(fn.parent) === "value" ? fn.parent.parent : undefined;
  const call = entry?.parent.type === "ArrayExpression" ? entry.parent.parent : undefined;
  const key = entry?.properties.find((it) => it.type === "Property" && nameOf(it) === "key");
  if (call?.type !== "CallExpression" || key?.type !== "Property" || key.value.type !== "Literal") return undefined;
  const types = flow.valuesOf(call.arguments[0]!).filter(isType);
  const holders = call.arguments[1] === entry!.parent ? types.map(({ node }) => instanceOf(node)) : types;
  return holders.length > 0 ? { name: String(key.value.value), holders } : undefined;
}

/** The literals that give a constructor function its methods. */
export function prototypesOf(type: Node): TSESTree.ObjectExpression[] {
  const name = isFunction(type) && (type.id ?? (type.parent.type === "VariableDeclarator" && type.parent.id));
  if (!name || name.type !== "Identifier") return [];
  return bindingOf(name).reads.flatMap((read) => {
    const isPrototype = read.parent.type === "MemberExpression" && nameOf(read.parent) === "prototype";
    const user = isPrototype ? read.parent.parent! : read.parent;
    const given =
      user.type === "CallExpression" ? user.arguments : user.type === "AssignmentExpression" ? [user.right] : [];
    return given
      .flatMap((it): readonly (Node | null)[] =>
        isPrototype ? [it] : it.type === "ArrayExpression" ? it.elements : [],
      )
      .filter((it) => it?.type === "ObjectExpression");
  });
}

export function thisValues(flow: Flow, node: Node, frame: Frame | undefined): readonly Value[] {
  const scope = thisScopeOf(node);
  let running = frame;
  while (running && running.fn !== scope) running = running.closure;
  if (running?.call.type === "NewExpression")
    return flow.valuesOf(running.call, running.caller).filter((it) => it.isInstance);
  const given = running?.self ? flow.valuesOf(running.self, running.caller).filter((it) => it.origin === "own") : [];
  return given.length > 0 ? given : ownersOf(flow, scope, frame);
}

function ownersOf(flow: Flow, scope: Node, frame: Frame | undefined): readonly Value[] {
  if (scope.type === "PropertyDefinition") return [holderOfMember(scope)];
  if (scope.type === "StaticBlock") return [own(scope.parent.parent, undefined, OBJECT)];
  if (!isFunction(scope)) return [unknown("unseen", scope)];
  const parent = wrapped(scope).parent!;
  if (parent.type === "MethodDefinition" || parent.type === "PropertyDefinition") return [holderOfMember(parent)];
  if (parent.type === "Property")
    return (
      compiledMethod(flow, scope)?.holders ??
      recipientsOf(flow, parent.parent) ?? [own(parent.parent, frame?.closure, OBJECT)]
    );
  const place = parent.type === "AssignmentExpression" ? unwrap(parent.left) : undefined;
  const isMethod = place?.type === "MemberExpression" && !/^(module\.)?exports\b/.test(dottedName(place) ?? "");
  if (isMethod) return flow.valuesOf(place.object);
  const selves = flow.callersOf(scope).invocations.flatMap(({ self }) => (self ? flow.valuesOf(self) : []));
  return [instanceOf(scope), ...selves.filter(({ origin }) => origin === "own")];
}

/** The members of a class's body with a name, and the constructor's parameter that declares such a field. */
export function declaredMembers(type: ClassNode, name: string, isStatic: boolean): Node[] {
  return type.body.body.flatMap((member): Node[] => {
    if (member.type !== "MethodDefinition" && member.type !== "PropertyDefinition") return [];
    if (member.type === "MethodDefinition" && member.kind === "constructor")
      return isStatic ? [] : member.value.params.filter((it) => parameterPropertyName(it) === name);
    return member.static === isStatic && staticKey(member.key, member.computed) === name ? [member] : [];
  });
}

export function parameterPropertyName(node: Node): string | undefined {
  if (node.type !== "TSParameterProperty") return undefined;
  const pattern = node.parameter.type === "AssignmentPattern" ? node.parameter.left : node.parameter;
  return pattern.type === "Identifier" ? pattern.name : undefined;
}

export function isConstructor(fn: FunctionNode | undefined): boolean {
  if (fn?.parent.type === "MethodDefinition") return fn.parent.kind === "constructor";
  const name = fn?.id;
  return (
    name !== undefined &&
    name !== null &&
    bindingOf(name).reads.some(
      ({ parent }) =>
        parent.type === "NewExpression" || (parent.type === "MemberExpression" && nameOf(parent) === "prototype"),
    )
  );
}
