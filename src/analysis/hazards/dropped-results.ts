import type { NoRepair, Repair } from "../findings.js";
import { methodCall, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { enclosing, isFunction } from "../ir/syntax.js";
import { assignResult } from "../repairs/assign.js";
import { bodyAround } from "../repairs/tree.js";
import { type SourceCode, variableOf } from "../repairs/source.js";
import { storeBack } from "../repairs/store-back.js";
import { canFollow, isDeclaredIn, isPassedToItself, originOf } from "./owners.js";

/**
 * Assigns a dropped result so that it reaches the owner. A slice that is assigned and then not used is left to
 * `no-lost-append`, in the next pass. No rule follows up on an array or a `Buffer`.
 */
export function keepResult(
  source: SourceCode,
  call: Node,
  target: Node | undefined,
  isSlice: boolean,
): Repair | NoRepair {
  // Keeping some of the results that one list loses would give a list that was never meant.
  const place = target && placeOf(target);
  const mistake = place && `${bodyAround(call).range[0]} ${place}`;
  return { ...assignmentOf(source, call, target, isSlice), mistake };
}

function assignmentOf(source: SourceCode, call: Node, target: Node | undefined, isSlice: boolean): Repair | NoRepair {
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
  const home = isCopy ? originOf(source, variable, declarator)?.home : undefined;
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
