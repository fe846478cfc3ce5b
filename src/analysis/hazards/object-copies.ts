// The machine follows the storage of slices, not the identity of objects, so the copy of an object has conditions of its own.
import { reaches } from "../heap/reach.js";
import type { Share } from "../heap/storage.js";
import { isWithin } from "../heap/values.js";
import { isAssigned } from "../ir/assignments.js";
import { argumentsOf, methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { contains, isFunction, outermost, someIn, variablesIn } from "../ir/syntax.js";
import { variableOf } from "../repairs/source.js";
import { bodyAround } from "../repairs/tree.js";
import { initialValueOf, isExported } from "./owners.js";
import type { Verdicts } from "./verdicts.js";

export const IDENTITY_MAY_MATTER =
  "other code may compare the object, or count on a write to it showing in both places";

/** The methods that look for an object itself, or hold on to it. */
const BY_IDENTITY = /^(indexOf|includes|has|get|set|add|delete|push|unshift)$/;

/** A local record may be appended as a copy if it is only filled before the append, and has no other holder. */
export function isScratchRecord({ source, log }: Verdicts, item: Node): boolean {
  const variable = item.type === "Identifier" ? variableOf(source, item) : undefined;
  const start = variable && initialValueOf(variable);
  if (!start || bodyAround(start) !== bodyAround(item) || isExported(variable)) return false;
  const isStruct = methodCall(start, "of") !== undefined;
  if (!isStruct && (start.type !== "ObjectExpression" || someIn(start, isFunction))) return false;
  const isHarmless = (name: Node): boolean => {
    const isBefore = name.range[0] < item.range[0];
    let place = outermost(name);
    while (place.parent?.type === "MemberExpression" && place.parent.object === place) place = outermost(place.parent);
    const user = place.parent!;
    if (place === outermost(name)) {
      const isPassed =
        user.type === "CallExpression" && argumentsOf(user).includes(place) && !log.runtimeCalls.has(user);
      return isBefore && isPassed && !BY_IDENTITY.test(methodCall(user)?.name ?? "");
    }
    if (!isAssigned(place)) return isBefore || methodCall(user) === undefined;
    // A running total may be meant to show in every element.
    const isTotal =
      user.type !== "AssignmentExpression" ||
      user.operator !== "=" ||
      variablesIn(user.right).some((it) => it.name === variable.name);
    return isBefore && (isStruct || !isTotal);
  };
  return variable.references.every(
    ({ init, identifier }) =>
      init === true || identifier === item || (bodyAround(identifier) === bodyAround(item) && isHarmless(identifier)),
  );
}

/** The function makes the copy only to change its elements and return it, so nothing but their values is of use. */
export function isCopiedForItsElements({ log }: Verdicts, share: Share): boolean {
  const { node, frame } = share.site;
  const target = log.runtimeCalls.get(node) === "copy" ? argumentsOf(node)[0]! : node;
  const copy = log.values.get(target)?.find((it) => it.frame === frame)?.window;
  if (!share.isCopy || !frame.fn || !copy || copy.store.site?.frame !== frame) return false;
  const { store } = copy;
  const isReturned = reaches([frame.result ?? []], (atom) => atom.kind === "window" && atom.store === store);
  const hasOtherPurpose = store.writes.some(
    ({ by, site }) => by !== "missed" && site.node !== node && isWithin(site.frame, frame),
  );
  const isStored = log.crossings.some(
    ({ by, window, site }) => by === "field" && window.store === store && site.frame === frame,
  );
  const writes = log.structWrites.filter((it) => it.share.site.node === node);
  const isWrittenInside = writes.every(
    ({ share: own, site, isNested }) =>
      own.isCopy && !isNested && contains(frame.fn!, site.node) && site.frame.module === frame.module,
  );
  return isReturned && !hasOtherPurpose && !isStored && isWrittenInside && !someIn(frame.fn, asksIdentity);
}

function asksIdentity(node: Node): boolean {
  if (node.type !== "BinaryExpression") return /^(indexOf|includes|has)$/.test(methodCall(node)?.name ?? "");
  const isWhole = (side: Node): boolean => side.type === "Identifier" || side.type === "CallExpression";
  return /^[=!]==?$/.test(node.operator) && [node.left, node.right].every(isWhole);
}
