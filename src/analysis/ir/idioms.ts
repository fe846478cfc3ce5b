import type { FunctionNode, Node } from "./ops.js";
import { dottedName, isFunction, outermost, staticKey, unwrap } from "./syntax.js";

/** A spelling of a variable, a member or a `get` that is equal for equal places; undefined for anything else. */
export function placeOf(wrapped: Node): string | undefined {
  const node = unwrap(wrapped);
  if (node.type === "Identifier") return node.name;
  if (node.type === "ThisExpression") return "this";
  if (node.type === "Literal") return node.raw;
  if (node.type === "LogicalExpression") return placeOf(node.left);
  if (node.type === "BinaryExpression") return `(${placeOf(node.left)}${node.operator}${placeOf(node.right)})`;
  const part = (object: Node, key: string | undefined): string | undefined => {
    const owner = placeOf(object);
    return owner && key && `${owner}.${key}`;
  };
  if (node.type === "MemberExpression")
    return part(node.object, staticKey(node.property, node.computed) ?? placeOf(node.property));
  const entry = methodCall(node, "get");
  return entry?.args.length === 1 ? part(entry.receiver, placeOf(entry.args[0]!)) : undefined;
}

/** The parts of `receiver.name(...args)`. */
export function methodCall(wrapped: Node, name?: string): { receiver: Node; name: string; args: Node[] } | undefined {
  const node = unwrap(wrapped);
  const callee = node.type === "CallExpression" ? unwrap(node.callee) : undefined;
  if (node.type !== "CallExpression" || callee?.type !== "MemberExpression") return undefined;
  const key = staticKey(callee.property, callee.computed);
  return key !== undefined && (name ?? key) === key
    ? { receiver: callee.object, name: key, args: node.arguments }
    : undefined;
}

export const argumentsOf = (node: Node): readonly Node[] =>
  node.type === "CallExpression" || node.type === "NewExpression" ? node.arguments : [];

/** The place that an expression is assigned to, by `=` or by `set`. */
export function destinationOf(expression: Node): string | undefined {
  const node = outermost(expression);
  const { parent } = node;
  if (!parent) return undefined;
  if (parent.type === "AssignmentExpression" && parent.right === node) return placeOf(parent.left);
  if (parent.type === "ConditionalExpression" && parent.test !== node) return destinationOf(parent);
  const entry = methodCall(parent, "set");
  if (entry?.args[1] === node) return `${placeOf(entry.receiver)}.${placeOf(entry.args[0]!)}`;
  return argumentsOf(parent)[0] === node ? destinationOf(parent) : undefined;
}

/** `s = append(s, x)`: the call's result replaces `base`, which is its first argument unless that is given. */
export function isAssignedBack(call: Node, base: Node | undefined = argumentsOf(call)[0]): boolean {
  const destination = destinationOf(call);
  const isIt = (node: Node | undefined): boolean =>
    node !== undefined &&
    (placeOf(node) === destination || (!methodCall(node, "slice") && isIt(argumentsOf(unwrap(node))[0])));
  return destination !== undefined && isIt(base);
}

/** Nothing receives the expression's value. `void` says that this is meant, so it does not count. */
export function isDropped(expression: Node): boolean {
  const node = outermost(expression);
  const { parent } = node;
  switch (parent?.type) {
    case "ExpressionStatement":
      return true;
    case "ForStatement":
      return parent.test !== node;
    case "SequenceExpression":
      return parent.expressions.at(-1) !== node || isDropped(parent);
    case "LogicalExpression":
      return parent.right === node && isDropped(parent);
    case "ConditionalExpression":
      return parent.test !== node && isDropped(parent);
    default:
      return parent !== undefined && isFunction(parent) && parent.body === node && isResultIgnored(parent);
  }
}

const IGNORES_RESULT =
  /(^|\.)(forEach|on|once|add(Event)?Listener|subscribe|set(Timeout|Interval|Immediate)|queueMicrotask|nextTick)$/;

/** The function is a callback whose caller does nothing with what it returns. */
function isResultIgnored({ parent: call }: FunctionNode): boolean {
  if (call.type !== "CallExpression") return false;
  const name = dottedName(call) ?? "";
  return IGNORES_RESULT.test(name) || (/\.(map|then)$/.test(name) && isDropped(call));
}

export const isZero = (node: Node | null | undefined): boolean => node?.type === "Literal" && node.value === 0;
