import type { TSESLint } from "@typescript-eslint/utils";
import { resolve } from "node:path";
import type { Analysis } from "./findings.js";
import { judge } from "./hazards/judge.js";
import { reasonFor } from "./machine/budget.js";
import { Machine } from "./machine/machine.js";
import { runModule } from "./machine/roots.js";
import { indexModule } from "./modules/module.js";

import { Project } from "./modules/project.js";
import { type Facts, runtimeSpecifierFor, withHarmlessRepairs } from "./repairs/conditions/index.js";
import { Seeds } from "./seeds/seeds.js";
import { mayHaveSeeds } from "./seeds/text.js";
import { RUNTIME_SPECIFIER, settingsFrom, type Settings } from "./settings.js";
import { typeLookupOf } from "./types/checker.js";

export { overlayFiles } from "./modules/project.js";

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

const NOTHING_FOUND: Analysis = { findings: [], skipped: [], runtimeSpecifier: RUNTIME_SPECIFIER };

// Keyed on the AST, because oxlint reuses one source code object for every file.
const analyses = new WeakMap<object, Analysis>();
const strict = new WeakSet<object>();

/** A strict rule calls this when it is created. Without it the strict findings are not worked out. */
export function requestStrict(context: Context): void {
  strict.add(context.sourceCode.ast);
}

/** The findings of all rules for a file, worked out once. */
export function analysisOf(context: Context): Analysis {
  const { ast } = context.sourceCode;
  let analysis = analyses.get(ast);
  if (!analysis) analyses.set(ast, (analysis = analyse(context, strict.has(ast))));
  return analysis;
}

/** A cheap test on a file's text. False means that no rule can report on it. */
export function mayMatter(text: string, filename: string, settings: Settings): boolean {
  if (mayHaveSeeds(text, false)) return true;
  const project = new Project(settings, resolve(filename));
  return project.runtimeBehind(text) !== undefined;
}

/** What the repairs of a file are checked on, whether or not it has a finding. */
export function factsOf(context: Context): Facts {
  const { sourceCode: source } = context;
  const path = resolve(context.cwd, context.filename);
  const project = new Project(settingsFrom(context.settings), path, true);
  const main = indexModule(path, source.ast, source.text);
  project.adopt(main);
  const state = project.runtimeBehind(source.text) ? new Machine(main, project, undefined, undefined) : undefined;
  if (state) runModule(state);
  return { source, main, project, state };
}

function analyse(context: Context, isStrict: boolean): Analysis {
  const { sourceCode } = context;
  const { ast, text } = sourceCode;
  const path = resolve(context.cwd, context.filename);
  const project = new Project(settingsFrom(context.settings), path, true);
  const runtimeSpecifier = project.runtimeBehind(text);
  const typeOf = typeLookupOf(sourceCode);
  if (!runtimeSpecifier && !mayHaveSeeds(text, typeOf !== undefined)) return NOTHING_FOUND;
  try {
    const main = indexModule(path, ast, text);
    const seeds = runtimeSpecifier ? undefined : new Seeds(main, typeOf !== undefined, []);
    if (seeds?.isEmpty) return NOTHING_FOUND;
    project.adopt(main);
    const machine = new Machine(main, project, seeds, typeOf);
    runModule(machine);
    const facts = { source: sourceCode, main, project, state: machine };
    const findings = withHarmlessRepairs(judge(sourceCode, main, machine.log, isStrict), facts).filter(
      ({ certainty }) => certainty === "certain" || project.settings.report === "possible",
    );
    const specifier = findings.length > 0 ? runtimeSpecifierFor(facts) : undefined;
    return { findings, skipped: machine.skipped, runtimeSpecifier: specifier ?? RUNTIME_SPECIFIER };
  } catch (error) {
    // One file must not stop a whole lint run. `slicecheck check` shows the reason.
    return { ...NOTHING_FOUND, skipped: [{ name: "(top level)", loc: ast.loc, reason: reasonFor(error) }] };
  }
}
