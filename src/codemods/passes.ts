import { applyEdits, renderEdits } from "../analysis/edits/index.js";
import type { CodemodName, Finding, Repair } from "../analysis/findings.js";
import { editsOf, independentRepairs } from "./batch.js";
import { isWithin, type Linted } from "../driver/lint.js";
import { SourceError } from "../driver/source-error.js";

/** Only repairs that undo each other, or fail to end their own finding, come near this. */
const MAX_PASSES = 30;

/**
 * These change what a program computes, which can end other findings: a slice that is assigned its append is no
 * longer nil. They go first, so that no other repair is made in vain.
 */
const FIRST: readonly (CodemodName | undefined)[] = ["assign-append", "fix-make"];

export interface PassOptions {
  readonly codemods: readonly CodemodName[];
  readonly runtimeModules: readonly string[];
  /** Throws a `SourceError` for a text that does not parse. */
  readonly lint: (text: string) => Linted | undefined;
}

interface Version {
  readonly text: string;
  readonly linted: Linted | undefined;
}

export interface Settled extends Version {
  readonly applied: Partial<Record<CodemodName, number>>;
  /** Repairs in `linted` that were tried and given up, with the reason. */
  readonly refused: ReadonlyMap<Repair, string>;
}

/** Repairs a text, and looks at it again, until no repair is left. Every text on the way is known to parse. */
export function repairInPasses(text: string, options: PassOptions): Settled {
  const original: Version = { text, linted: options.lint(text) };
  const endless = new Set<string>();
  let version = original;
  let applied: Settled["applied"] = {};
  for (let pass = 1; ; pass++) {
    const refused = new Map<Repair, string>();
    const findings = version.linted?.reports.map(({ finding }) => finding) ?? [];
    for (const finding of findings) {
      if ("edits" in finding.repair && endless.has(kindOf(finding))) {
        refused.set(finding.repair, "repairs of this kind kept bringing a finding back in this file");
      }
    }
    const next = version.linted && runPass(version.text, version.linted, options, refused);
    if (!next) return { ...version, applied, refused };
    for (const { codemod } of next.repairs) if (codemod) applied[codemod] = (applied[codemod] ?? 0) + 1;
    version = next.version;
    if (pass % MAX_PASSES === 0) {
      // Start over without the kinds that are still going. There are only so many kinds, so this ends.
      const going = new Set<unknown>(next.repairs);
      for (const finding of findings) if (going.has(finding.repair)) endless.add(kindOf(finding));
      version = original;
      applied = {};
    }
  }
}

function kindOf({ rule, messageId }: Finding): string {
  return `${rule} ${messageId}`;
}

function runPass(text: string, linted: Linted, options: PassOptions, refused: Map<Repair, string>) {
  const runtime = { runtimeModules: options.runtimeModules, runtimeSpecifier: linted.analysis.runtimeSpecifier };

  /** The version that a batch gives, or why there is none. */
  function attempt(repairs: readonly Repair[]): Version | string {
    const edits = renderEdits(linted.sourceCode, editsOf(repairs), runtime);
    const { scripts } = linted;
    if (scripts && !edits.every(({ range }) => isWithin(scripts, range)))
      return "the repair reaches outside the script";
    const edited = applyEdits(text, edits);
    if (edited === text) return "the repair would change nothing";
    try {
      return { text: edited, linted: options.lint(edited) };
    } catch (error) {
      if (error instanceof SourceError) return `the repaired file would be rejected (${error.message})`;
      throw error;
    }
  }

  /** Halves a batch that fails until a part of it succeeds, refusing each repair that fails alone. */
  function applySome(repairs: readonly Repair[]): { repairs: readonly Repair[]; version: Version } | undefined {
    const version = attempt(repairs);
    if (typeof version !== "string") return { repairs, version };
    if (repairs.length === 1) return void refused.set(repairs[0]!, version);
    const half = repairs.length >> 1;
    return applySome(repairs.slice(0, half)) ?? applySome(repairs.slice(half));
  }

  let candidates = linted.reports.flatMap(({ finding: { repair } }) =>
    "edits" in repair && repair.codemod && options.codemods.includes(repair.codemod) ? [repair] : [],
  );
  while ((candidates = candidates.filter((repair) => !refused.has(repair))).length > 0) {
    const first = candidates.filter(({ codemod }) => FIRST.includes(codemod));
    const result = applySome(independentRepairs(first.length > 0 ? first : candidates, text.length));
    if (result) return result;
  }
  return undefined;
}
