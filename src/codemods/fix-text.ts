import type { CodemodName, Finding, Repair } from "../analysis/findings.js";
import { settingsFrom } from "../analysis/settings.js";
import { type Problem, problemOf, type SkippedFunction, skippedIn } from "../driver/check-text.js";
import { codemodFor, CODEMODS } from "./codemods.js";
import { splitBom } from "../driver/encoding.js";
import { lint, type LintOptions } from "../driver/lint.js";
import { repairInPasses } from "./passes.js";

export interface FixOptions extends Pick<LintOptions, "settings" | "off" | "namespace"> {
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
}

/**
 * Repairs what the recommended rules find in a text. The name decides the syntax, and where imported files are looked
 * for. Throws a `SourceError` if the text does not parse or is past a limit.
 */
export function fixText(text: string, filename: string, options: FixOptions = {}): FixResult {
  const { codemods = CODEMODS, settings, off, namespace } = options;
  const [bom, body] = splitBom(text);
  const settled = repairInPasses(body, {
    codemods,
    runtimeModules: settingsFrom({ slicecheck: settings }).runtimeModules,
    lint: (version) => lint(version, filename, { settings, off, namespace }),
  });
  const left = (settled.linted?.reports ?? []).map((report): Left => {
    const problem = problemOf(report);
    const codemod = problem.codemod ?? codemodFor(problem.rule);
    const selected = codemod ? codemods.includes(codemod) : CODEMODS.every((name) => codemods.includes(name));
    return { ...problem, reason: whyLeft(report.finding, settled.refused), selected };
  });
  return { text: bom + settled.text, applied: settled.applied, left, skipped: skippedIn(settled.linted) };
}

function whyLeft({ repair }: Finding, refused: ReadonlyMap<Repair, string>): string {
  if ("reason" in repair) return repair.reason;
  if (!repair.codemod) {
    return `${repair.leftBecause ?? "its repair needs a person's judgement"}; the editor offers the edit`;
  }
  return refused.get(repair) ?? `its repair belongs to ${repair.codemod}, which did not run`;
}
