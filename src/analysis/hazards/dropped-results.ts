import type { NoRepair, Repair } from "../findings.js";
import { argumentsOf, methodCall, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { enclosing, isFunction, isLoop } from "../ir/syntax.js";
import { assignResult } from "../repairs/assign.js";
import { assignmentTo, bodyAround, mentionsIn } from "../repairs/tree.js";
import { variableOf } from "../repairs/source.js";
import { storeBack } from "../repairs/store-back.js";
import { canFollow, isDeclaredIn, isPassedToItself, originOf } from "./owners.js";
import type { Verdicts } from "./verdicts.js";

/**
 * Assigns a dropped result so that it reaches the owner. A slice that is assigned and then not used is left to
 * `no-lost-append`, in the next pass. No rule follows up on an array or a `Buffer`.
 */
export function keepResult(
  verdicts: Verdicts,
  call: Node,
  target: Node | undefined,
  isSlice: boolean,
): Repair | NoRepair {
  // Keeping some of the results that one list loses would give a list that was never meant.
  const place = target && placeOf(target);
  const mistake = place && `${bodyAround(call).range[0]} ${place}`;
  return { ...assignmentOf(verdicts, call, target, isSlice), mistake };
}

function assignmentOf(verdicts: Verdicts, call: Node, target: Node | undefined, isSlice: boolean): Repair | NoRepair {
  const { source } = verdicts;
  const assigned = assignResult(source, call, target);
  const variable = target?.type === "Identifier" ? variableOf(source, target) : undefined;
  if ("reason" in assigned || !variable || !isDeclaredIn(variable, call) || !enclosing(call, isFunction))
    return assigned;
  const reads = variable.references
    .filter((it) => it.isRead() && it.identifier !== target && canFollow(it.identifier, call, variable))
    .filter(({ identifier }) => !isPassedToItself(identifier, variable));
  const isOnlyLookedAt = reads.every(
    ({ identifier }) => methodCall(identifier.parent.parent ?? call)?.receiver === identifier,
  );
  if (isSlice ? reads.length === 0 || !isOnlyLookedAt : reads.length > 0) return assigned;

  const declarator = variable.defs[0]?.node;
  const isCopy =
    declarator?.type === "VariableDeclarator" && variable.references.every((it) => it.init === true || !it.isWrite());
  const home = isCopy ? originOf(verdicts, variable, declarator)?.home : undefined;
  const stored = home && storeBack(source, call, variable, home);
  if (stored && "edits" in stored) {
    const description = `${assigned.description} ${stored.description}`;
    return {
      ...assigned,
      certain: false,
      description,
      edits: [...assigned.edits, ...stored.edits],
      changes: [...assigned.changes!, ...stored.changes!],
    };
  }
  return isSlice
    ? assigned
    : { reason: `nothing reads \`${variable.name}\` afterwards, so assigning it would not reach its owner` };
}

/** Of the parts of a dropped `Buffer.concat([a, b])`, a later one, where the code goes on with that and not with the first. */
export function joinedInto({ source }: Verdicts, call: Node): Node | undefined {
  const [list] = argumentsOf(call);
  const scope = enclosing(call, isFunction);
  if (
    list?.type !== "ArrayExpression" ||
    placeOf(methodCall(call)?.receiver ?? call) !== "Buffer" ||
    !scope ||
    enclosing(call, isLoop)
  )
    return undefined;
  const nextUse = (part: Node): "read" | "assigned" | undefined => {
    const next = mentionsIn(scope, part).find((it) => it.range[0] >= call.range[1]);
    return next && (assignmentTo(next)?.operator === "=" ? "assigned" : "read");
  };
  const [first, ...others] = list.elements.filter((it) => it !== null);
  const isFirstLost =
    first && (nextUse(first) === "assigned" || (first.type === "Identifier" && !nextUse(first) && isLocal(first)));
  return isFirstLost ? others.find((it) => it.type === "Identifier" && nextUse(it) === "read") : undefined;

  function isLocal(name: Node): boolean {
    const variable = name.type === "Identifier" ? variableOf(source, name) : undefined;
    return variable !== undefined && isDeclaredIn(variable, call);
  }
}
