import type { TSESTree } from "@typescript-eslint/utils";
import type { Linter } from "eslint";
import type { Certainty, CodemodName, RuleName } from "../analysis/findings.js";
import { lint, type Linted, type LintOptions, type Report } from "./lint.js";

/** Lines and columns count from 1, and the end is exclusive, as in ESLint's messages. */
export interface Span {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface RelatedPlace {
  /** Absolute. Absent for the problem's own file. */
  readonly file?: string;
  readonly span: Span;
  readonly label: string;
}

/** A finding as plain data, which can cross processes and outlive its syntax tree. */
export interface Problem {
  readonly rule: RuleName;
  readonly certainty: Certainty;
  readonly span: Span;
  readonly message: Linter.LintMessage;
  readonly related: readonly RelatedPlace[];
  /** The codemod that has a repair for it. */
  readonly codemod: CodemodName | undefined;
}

/** A function that was not analysed to its end. */
export interface SkippedFunction {
  readonly name: string;
  readonly span: Span;
  readonly reason: string;
}

export interface CheckResult {
  readonly problems: readonly Problem[];
  readonly suppressed: readonly Linter.SuppressedLintMessage[];
  readonly skipped: readonly SkippedFunction[];
}

/**
 * Finds the problems in a text. The name decides the syntax, and where imported files are looked for.
 * Throws a `SourceError` if the text does not parse or is past a limit.
 */
export function checkText(text: string, filename: string, options: LintOptions = {}): CheckResult {
  const linted = lint(text, filename, options);
  return {
    problems: linted?.reports.map(problemOf) ?? [],
    suppressed: linted?.suppressed ?? [],
    skipped: skippedIn(linted),
  };
}

export function problemOf({ message, finding }: Report): Problem {
  return {
    rule: finding.rule,
    certainty: finding.certainty,
    span: spanOf(finding.node.loc),
    message,
    related: finding.related.map(({ path, loc, label }) => ({ file: path, span: spanOf(loc), label })),
    codemod: "edits" in finding.repair ? finding.repair.codemod : undefined,
  };
}

export function skippedIn(linted: Linted | undefined): SkippedFunction[] {
  return linted?.analysis.skipped.map(({ name, loc, reason }) => ({ name, span: spanOf(loc), reason })) ?? [];
}

function spanOf({ start, end }: TSESTree.SourceLocation): Span {
  return { line: start.line, column: start.column + 1, endLine: end.line, endColumn: end.column + 1 };
}
