import type { CodemodName, Finding, Repair } from "../analysis/findings.js";
import { settingsFrom } from "../analysis/settings.js";
import { type Problem, problemOf, type SkippedFunction, skippedIn } from "../driver/check-text.js";
import { codemodFor, CODEMODS } from "./codemods.js";
import { splitBom } from "../driver/encoding.js";
import { lint, type UserSettings } from "../driver/lint.js";
import { repairInPasses } from "./passes.js";

export interface FixOptions {
  readonly settings?: UserSettings;
  /** All of them, if absent. */
  readonly codemods?: readonly CodemodName[];
}

/** A problem that is still there. Its position is in the fixed text. */
export interface Left extends Problem {
  readonly reason: string;
  /** False if it is the business of a codemod that did not run. */
  readonly selected: boolean;
}

export interface FixResult {
  readonly text: string;
  /** How many repairs each codemod made. */
  readonly applied: Readonly<Partial<Record<CodemodName, number>>>;
  readonly left: readonly Left[];
  readonly skipped: readonly SkippedFunction[];
  /** False for a text in which no rule can report. */
  readonly analysed: boolean;
}

/**
 * Repairs what the recommended rules find in a text. The name decides the syntax, and where imported files are looked
 * for. Throws a `SourceError` if the text does not parse or is past a limit.
 */
export function fixText(text: string, filename: string, { settings, codemods = CODEMODS }: FixOptions = {}): FixResult {
  const [bom, body] = splitBom(text);
  const settled = repairInPasses(body, {
    codemods,
    runtimeModules: settingsFrom({ slicecheck: settings }).runtimeModules,
    lint: (version) => lint(version, filename, { settings }),
  });
  const left = (settled.linted?.reports ?? []).flatMap((report): Left[] => {
    const problem = problemOf(report);
    const codemod = problem.codemod ?? codemodFor(problem.rule);
    // A comment in the file may have switched on a strict rule, which no codemod answers for.
    if (!codemod) return [];
    const reason = whyLeft(report.finding, settled.refused, codemod);
    return [{ ...problem, reason, selected: codemods.includes(codemod) }];
  });
  const { applied, linted } = settled;
  return { text: bom + settled.text, applied, left, skipped: skippedIn(linted), analysed: linted !== undefined };
}

function whyLeft({ repair }: Finding, refused: ReadonlyMap<Repair, string>, codemod: CodemodName): string {
  if ("reason" in repair) return repair.reason;
  if (!repair.codemod) return "its repair needs a person's judgement, and is offered in the editor";
  return refused.get(repair) ?? `its repair belongs to ${codemod}, which did not run`;
}
