import { isDropped, methodCall } from "./idioms.js";
import type { Node } from "./ops.js";
import { childrenOf, contains, dottedName, enclosing, isFunction } from "./syntax.js";

/** The call is made to see whether it throws. That it stands in a `try` does not show this. */
export function isCaught(node: Node): boolean {
  const attempt = enclosing(
    node,
    (it) => it.type === "TryStatement" && it.handler !== null && contains(it.block, node),
  );
  if (attempt?.type !== "TryStatement") return expectsThrow(node);
  const { body: handler } = attempt.handler!;
  const [first, ...rest] = attempt.block.body;
  if (!contains(first!, node)) return expectsThrow(node);
  const namesTheError = namesRangeError(handler);
  if (namesTheError || expectsThrow(node)) return true;
  if (handler.body.at(-1)?.type === "ThrowStatement") return false;
  // Nothing but an error can come of a read whose value is dropped.
  if (isDropped(node) && ["get", "slice"].includes(methodCall(node)?.name ?? "")) return true;
  const isWholeBody =
    attempt.parent.type === "BlockStatement" && attempt.parent.body.length === 1 && isFunction(attempt.parent.parent);
  const answers = rest.length === 1 && rest[0]!.type === "ReturnStatement" && rest[0]!.argument?.type === "Literal";
  return first!.type === "ExpressionStatement" && (answers || (rest.length === 0 && !isWholeBody));
}

/** A test that a call throws has no use for its result. */
export function expectsThrow(node: Node): boolean {
  for (let at = node.parent; at; at = at.parent) {
    const caller = isFunction(at) && at.parent.type === "CallExpression" ? dottedName(at.parent) : undefined;
    if (/(^|\.)(expect|throws\w*|rejects|assertThrows)$/.test(caller ?? "")) return true;
  }
  return false;
}

const namesRangeError = (node: Node): boolean =>
  node.type === "Identifier"
    ? node.name === "SliceError" || node.name === "RangeError"
    : childrenOf(node).some(namesRangeError);
