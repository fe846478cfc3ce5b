import { measured } from "../ir/assignments.js";
import { argumentsOf, destinationOf, methodCall, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { enclosing, isFunction, nodesIn, outermost } from "../ir/syntax.js";
import { enclosingClass } from "../repairs/tree.js";

/**
 * `n = len(removeWhere(items, f))`, where `n` says how much of `items` is in use. The old header is then only storage,
 * and the call is there to pack it.
 */
export function keepsCountOfStorage(call: Node): boolean {
  const { parent: length } = outermost(call);
  const [base] = argumentsOf(call);
  if (!base || !length || !measured(length)) return false;
  const holder = outermost(length).parent;
  const count = holder?.type === "VariableDeclarator" ? placeOf(holder.id) : destinationOf(length);
  const storage = placeOf(methodCall(base, "slice")?.receiver ?? base);
  if (count === undefined || storage === undefined) return false;
  const isLocal = holder?.type === "VariableDeclarator";
  const scope =
    (isLocal ? enclosing(call, isFunction) : count.startsWith("this.") ? enclosingClass(call) : undefined) ??
    enclosing(call, ({ type }) => type === "Program")!;
  const nodes = [...nodesIn(scope)];
  const below = nodes.flatMap((it) => {
    if (it.type !== "BinaryExpression" || !["<", ">="].includes(it.operator)) return [];
    return placeOf(it.right) === count ? (placeOf(it.left) ?? []) : [];
  });
  return nodes.some((node) => {
    const { receiver, name, args = [] } = methodCall(node) ?? {};
    if (!receiver || placeOf(receiver) !== storage) return false;
    const bound = args[name === "slice" ? 1 : 0];
    const place = bound && placeOf(bound);
    return name === "slice" ? place === count : name === "get" && place !== undefined && below.includes(place);
  });
}
