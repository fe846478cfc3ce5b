import type { CodemodName, RuleName } from "../analysis/findings.js";

/** Each codemod, with the rules whose findings it answers for. A rule that is not here is left to `all`. */
const RULES_BY_CODEMOD: Readonly<Record<CodemodName, readonly RuleName[]>> = {
  "assign-append": ["no-discarded-append", "no-lost-append"],
  "clone-aliases": ["no-append-aliasing", "no-alias-mutation", "no-stale-slice"],
  "empty-initialisers": ["no-nil-json"],
  "fix-make": ["no-make-then-append", "no-short-copy", "no-out-of-range"],
  "safe-buffers": [
    "no-buffer-slice-mutation",
    "no-view-buffer-leak",
    "no-reused-buffer-view",
    "no-stale-view",
    "no-unaligned-view",
    "no-wrong-view-bounds",
    "no-argument-mutation",
  ],
};

export const CODEMODS = Object.keys(RULES_BY_CODEMOD) as readonly CodemodName[];

export function codemodFor(rule: RuleName): CodemodName | undefined {
  return CODEMODS.find((codemod) => RULES_BY_CODEMOD[codemod].includes(rule));
}

/** The codemods that a name stands for, or nothing if it is not one. */
export function codemodsNamed(name: string): readonly CodemodName[] {
  return CODEMODS.filter((codemod) => name === codemod || name === "all");
}
