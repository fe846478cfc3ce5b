import type { Change, Finding, NoRepair, Repair } from "../../findings.js";
import { attemptRepair, suggested } from "../repair.js";
import { againstAssigning, againstAssigningIn } from "./assignment.js";
import { type Facts, lineOf, type Objection, refusal } from "./facts.js";
import { againstAddingLength, againstDroppingLength, againstReplacingCopy } from "./lengths.js";
import { againstEmptying, againstInitializing, againstSendingEmpty } from "./nil.js";
import { againstKeepingResult, againstPassingOn } from "./results.js";
import { runtimeSpecifierFor } from "./runtime-import.js";
import { againstEndingSharing } from "./sharing.js";

export type { Facts } from "./facts.js";
export { runtimeSpecifierFor } from "./runtime-import.js";

const STRICTEST_FIRST: readonly Objection["allows"][] = ["nothing", "editor", "codemod"];

/** Holds each repair to its conditions, so that what a codemod applies is harmless even where the finding is wrong. */
export function withHarmlessRepairs(findings: readonly Finding[], facts: Facts): Finding[] {
  const checked = findings.map((finding) => {
    const repair = attemptRepair(() => harmless(finding.repair, facts));
    // A message must not advise the assignment that was refused.
    const isRefused = finding.rule === "no-discarded-append" && "edits" in finding.repair && "reason" in repair;
    return { ...finding, repair, ...(isRefused && { messageId: "unassignable" }) };
  });
  const leftUses = new Map<unknown, Finding>();
  for (const [at, finding] of checked.entries()) {
    const { mistake } = findings[at]!.repair;
    if (mistake !== undefined && !isApplied(finding.repair) && !leftUses.has(mistake)) leftUses.set(mistake, finding);
  }
  return checked.map((finding, at) => {
    const left = leftUses.get(findings[at]!.repair.mistake);
    if (!left || "reason" in finding.repair || !finding.repair.codemod) return finding;
    const reason = `it has to be repaired together with ${lineOf(left.node)}, which is left`;
    return { ...finding, repair: suggested(finding.repair, reason) };
  });
}

const isApplied = (repair: Repair | NoRepair): boolean => "edits" in repair && repair.codemod !== undefined;

/** The repair, or the first of its alternatives that is harmless, or else as much of it as may be offered. */
export function harmless(repair: Repair | NoRepair, facts: Facts): Repair | NoRepair {
  if ("reason" in repair) return repair;
  const objections = [againstImporting(repair, facts), ...(repair.changes ?? []).flatMap((it) => against(it, facts))];
  const objection = STRICTEST_FIRST.map((allows) => objections.find((it) => it?.allows === allows)).find(Boolean);
  if (repair.codemod && (!objection || objection.allows === "codemod"))
    return { ...repair, certain: repair.certain && !objection };
  const other = repair.otherwise && harmless(repair.otherwise, facts);
  if (other && isApplied(other)) return other;
  if (objection?.allows === "nothing") return other && "edits" in other ? other : { reason: objection.reason };
  return objection && repair.codemod ? suggested(repair, objection.reason) : repair;
}

function against(change: Change, facts: Facts): (Objection | undefined)[] {
  switch (change.does) {
    case "clip":
    case "clone":
      return [againstEndingSharing(facts, change)];
    case "assign":
      return againstAssigning(facts, change.place);
    case "assign-in":
      return againstAssigningIn(facts, change);
    case "keep-result":
      return [againstKeepingResult(facts, change)];
    case "pass-on":
      return [againstPassingOn(facts, change)];
    case "empty":
      return [againstEmptying(facts, change)];
    case "initialize":
      return [againstInitializing(facts, change.value)];
    case "send-empty":
      return [againstSendingEmpty(facts, change.nil)];
    case "replace-copy":
      return [againstReplacingCopy(facts, change)];
    case "drop-length":
      return [againstDroppingLength(facts, change.make)];
    case "add-length":
      return [againstAddingLength(facts, change.make)];
  }
}

function againstImporting({ edits }: Repair, facts: Facts): Objection | undefined {
  const needed = edits.flatMap(({ text }) => text).find((part) => typeof part !== "string");
  return needed && runtimeSpecifierFor(facts) === undefined
    ? refusal(`it needs \`${needed.runtime}\`, and this file's package does not depend on the runtime`)
    : undefined;
}
