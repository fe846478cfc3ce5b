import type { Change, CodemodName, Edit, NoRepair, Repair } from "../findings.js";

/** Makes the repairs of one codemod. They are proposals until `conditions` has found their changes harmless. */
export const repairBy =
  (codemod: CodemodName) =>
  (description: string, edits: readonly Edit[], ...changes: Change[]): Repair => ({
    codemod,
    certain: false,
    description,
    edits,
    changes,
  });

/** The same edit, for the editor only. */
export const suggested = (repair: Repair, leftBecause: string): Repair => ({
  ...repair,
  codemod: undefined,
  certain: false,
  leftBecause,
});

/** A repair that is only suggested where there is a doubt. */
export const unless = (repair: Repair, doubt: string | false | undefined): Repair =>
  doubt ? suggested(repair, doubt) : repair;

/** The first repair, with the second to fall back on. */
export function orElse(first: Repair, second: Repair | NoRepair | undefined): Repair {
  if (!second || "reason" in second) return first;
  return { ...first, otherwise: first.otherwise ? orElse(first.otherwise, second) : second };
}

/** A fault in making or checking a repair costs the repair, never the finding. */
export function attemptRepair(make: () => Repair | NoRepair): Repair | NoRepair {
  try {
    return make();
  } catch (error) {
    return { reason: `its repair could not be worked out (${error instanceof Error ? error.message : String(error)})` };
  }
}
