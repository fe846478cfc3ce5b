import type { TSESTree } from "@typescript-eslint/utils";

export type RuleName =
  | "no-discarded-append"
  | "no-lost-append"
  | "no-append-aliasing"
  | "no-alias-mutation"
  | "no-stale-slice"
  | "no-nil-json"
  | "no-make-then-append"
  | "no-short-copy"
  | "no-out-of-range"
  | "no-buffer-slice-mutation"
  | "no-view-buffer-leak"
  | "no-reused-buffer-view"
  | "no-escaping-slice"
  | "no-retained-backing"
  | "prefer-len-check"
  | "prefer-prealloc";

export type CodemodName = "assign-append" | "clone-aliases" | "empty-initialisers" | "fix-make" | "safe-buffers";

/** Literal text, or an export of the runtime under whatever name the file gives it. */
export type Fragment = string | { readonly runtime: string };

/** Replaces a range of the source. An empty range inserts. */
export interface Edit {
  readonly range: Readonly<TSESTree.Range>;
  readonly text: readonly Fragment[];
}

/** Edits that end one hazard. They do not overlap, and are applied all together or not at all. */
export interface Repair {
  /** The codemod that applies it. Absent where it is offered in the editor only, as all those of the strict rules are. */
  readonly codemod?: CodemodName;
  /** Where a recommended rule's repair has no `codemod`: the harm that it could do, as a clause, for `fix` to list. */
  readonly leftBecause?: string;
  /** The code has one sensible meaning, so `eslint --fix` may apply it. */
  readonly certain: boolean;
  readonly description: string;
  readonly edits: readonly Edit[];
}

export interface NoRepair {
  /** Why no edit is safe, as a clause: "the slice comes from a call, which would run twice". */
  readonly reason: string;
}

/** Another place that takes part in a hazard. */
export interface Related {
  /** Absolute. Absent for the file being linted. */
  readonly path?: string;
  readonly loc: TSESTree.SourceLocation;
  readonly label: string;
}

/** `certain`: the analysis saw the whole path to the harm. `possible`: it takes a caller or an input that is not in sight. */
export type Certainty = "certain" | "possible";

export interface Finding {
  readonly rule: RuleName;
  readonly certainty: Certainty;
  readonly messageId: string;
  readonly node: TSESTree.Node;
  readonly data: Readonly<Record<string, string>>;
  readonly related: readonly Related[];
  readonly repair: Repair | NoRepair;
}

/** A function that was not analysed to its end. */
export interface Skipped {
  readonly name: string;
  readonly loc: TSESTree.SourceLocation;
  readonly reason: string;
}

export interface Analysis {
  readonly findings: readonly Finding[];
  readonly skipped: readonly Skipped[];
  /** Where to import the runtime from, for a file that does not import it yet. */
  readonly runtimeSpecifier: string;
}
