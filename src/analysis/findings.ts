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
  | "no-stale-view"
  | "no-unaligned-view"
  | "no-wrong-view-bounds"
  | "no-argument-mutation"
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

/** What a repair does to the program. Each kind has conditions under which it is harmless, in `repairs/conditions`. */
export type Change =
  /** `value` loses its spare capacity, or gets its own storage. With a `field`, `value` is a spread that holds the slice. */
  | {
      readonly does: "clip" | "clone";
      readonly value: TSESTree.Node;
      readonly field?: string;
      /** The edit passes `null` and `undefined` on as they are. */
      readonly isGuarded?: boolean;
    }
  /** A variable, a member or the entry of a `get` is assigned. */
  | { readonly does: "assign"; readonly place: TSESTree.Node }
  /** A member of `owner` is assigned. Without a `key` it is an item, stored by `set` if `bySet`. */
  | { readonly does: "assign-in"; readonly owner: TSESTree.Node; readonly key?: string; readonly bySet?: boolean }
  /** `place` takes the result of `call`, which was dropped. */
  | { readonly does: "keep-result"; readonly call: TSESTree.Node; readonly place: TSESTree.Node }
  /** What `assignment` gives to the variable `local` is passed on to its `owner`. */
  | {
      readonly does: "pass-on";
      readonly local: TSESTree.Identifier;
      readonly assignment: TSESTree.Node;
      readonly owner?: TSESTree.Node;
    }
  /** The nil slice that `value` makes, or has in `field`, becomes empty. `initialize` does that to all those inside it. */
  | { readonly does: "empty" | "initialize"; readonly value: TSESTree.Node; readonly field?: string }
  /** JSON gets `[]` for the nil slice that `nil` makes. */
  | { readonly does: "send-empty"; readonly nil: TSESTree.Node }
  /** A `copy` becomes the assignment of a copy, by an edit that may take its source for a `slice`. */
  | { readonly does: "replace-copy"; readonly call: TSESTree.Node; readonly slice?: TSESTree.Node }
  /** A call of `make` gets the length 0, or gets a length in place of 0. */
  | { readonly does: "drop-length" | "add-length"; readonly make: TSESTree.Node };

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
  readonly changes?: readonly Change[];
  /** Another way to end the hazard, for where this one is not harmless. */
  readonly otherwise?: Repair;
  /** Shared by the findings that are uses of one mistake. The codemods repair all of them, or none. */
  readonly mistake?: unknown;
}

export interface NoRepair {
  /** Why no edit is safe, as a clause: "the slice comes from a call, which would run twice". */
  readonly reason: string;
  readonly mistake?: unknown;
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
