import { truncationOf } from "../heap/damage.js";
import type { Replacement } from "../heap/observations.js";
import { argumentsOf, isDropped, methodCall, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { contains, dottedName, enclosing, isFunction } from "../ir/syntax.js";
import { constantOf } from "../logic/terms.js";
import { lastNameOf, nodesIn } from "../repairs/tree.js";
import { joinedInto, keepResult } from "./dropped-results.js";
import type { Verdicts } from "./verdicts.js";

/** The append is there to write into someone's array, so its result does not matter. */
export function fillsStorage({ base, target }: Replacement): boolean {
  const cut = base && truncationOf(base);
  if (!cut) return false;
  return (
    cut.store.array !== undefined ||
    (constantOf(cut.length) === 0 && target !== undefined && methodCall(target, "slice") !== undefined)
  );
}

export function judgeDiscarded(verdicts: Verdicts): void {
  for (const [node, replacement] of verdicts.log.replacements) {
    const { site, untyped } = replacement;
    if (!verdicts.isHere(site) || !isDropped(node) || fillsStorage(replacement) || expectsThrow(node)) continue;
    if (untyped && !untyped.usedAsArray && !takesArrayLiteral(node)) continue;
    if (!replacement.target && isCaught(node)) continue;
    let { target } = replacement;
    const isMethod = target !== undefined && methodCall(node)?.receiver === target;
    while (target && verdicts.log.replacements.get(target)?.target)
      target = verdicts.log.replacements.get(target)!.target;
    const cut = target && replacement.base ? methodCall(target, "slice") : undefined;
    // A wrapper that is given the front of a slice writes over what follows it. The delete idiom shortens the slice.
    if (cut && !verdicts.log.runtimeCalls.has(node)) {
      verdicts.cursors.add(node);
      continue;
    }
    const rest = cut && methodCall(argumentsOf(node)[1] ?? node, "slice");
    const deletes = cut && rest && placeOf(rest.receiver) === placeOf(cut.receiver);
    target = deletes ? cut.receiver : (joinedInto(verdicts, node) ?? target);
    const callee = dottedName(node) ?? "";
    const data = { callee: isMethod ? callee.split(".").at(-1)! : callee, target: target ? verdicts.text(target) : "" };
    const messageId = !target ? "unused" : replacement.base ? "dropped" : "unchanged";
    verdicts.report(
      "no-discarded-append",
      messageId,
      node,
      data,
      keepResult(verdicts, node, target, replacement.base !== undefined),
    );
  }
}

const takesArrayLiteral = (call: Node): boolean =>
  methodCall(call)?.name === "toSpliced" || methodCall(call)?.args[0]?.type === "ArrayExpression";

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
  const namesTheError = nodesIn(handler).some((it) => ["SliceError", "RangeError"].includes(lastNameOf(it) ?? ""));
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
function expectsThrow(node: Node): boolean {
  for (let at = node.parent; at; at = at.parent) {
    const caller = isFunction(at) && at.parent.type === "CallExpression" ? dottedName(at.parent) : undefined;
    if (/(^|\.)(expect|throws\w*|rejects|assertThrows)$/.test(caller ?? "")) return true;
  }
  return false;
}
