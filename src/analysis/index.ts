import type { TSESLint } from "@typescript-eslint/utils";
import { resolve } from "node:path";
import type { Analysis, Finding, NoRepair, Repair, Skipped } from "./findings.js";
import { ValueFlow } from "./flow/flow.js";
import type { Flow } from "./flow/questions.js";
import { keepResult } from "./hazards/dropped-results.js";
import { judge } from "./hazards/judge.js";
import type { Node } from "./ir/ops.js";
import { reasonFor } from "./machine/budget.js";
import { Machine } from "./machine/machine.js";
import { runModule } from "./machine/roots.js";
import { mayBeCompiled } from "./modules/compiled.js";
import { indexModule, type Module } from "./modules/module.js";
import { parseSource } from "./modules/parse.js";
import { noteActivity, Project } from "./modules/project.js";
import { type Facts, runtimeSpecifierFor, withHarmlessRepairs } from "./repairs/conditions/index.js";
import { attemptRepair } from "./repairs/repair.js";
import type { SourceCode } from "./repairs/source.js";
import type { Hazard } from "./views/hazard.js";
import { repairFor } from "./repairs/views/index.js";
import { RUNTIME_SPECIFIER, settingsFrom, type Settings } from "./settings.js";
import { typeLookupOf } from "./types/checker.js";
import { judgeViews } from "./views/index.js";

export { overlayFiles } from "./modules/project.js";

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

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

/**
 * Analyses a file on a tree that is cheap to build, to spare ESLint the files that have nothing to report.
 * A file that leads to the runtime is always ESLint's, since the judges of slices need its scopes and tokens.
 */
export function isClean(text: string, filename: string, settings: Settings, isStrict: boolean): boolean {
  const path = resolve(filename);
  const project = new Project(settings, path, false);
  const ast = project.runtimeBehind(text) ? undefined : parseSource(path, text);
  if (!ast) return false;
  const main = indexModule(path, ast, text);
  const skipped: Skipped[] = [];
  const hazards = attempt(main, skipped, () => hazardsIn(main, project, isStrict));
  return skipped.length === 0 && !hazards.some((it) => isWanted(it, settings));
}

/** What the repairs of a file are checked on, whether or not it has a finding. */
export function factsOf(context: Context): Facts & { readonly flow: Flow } {
  const { sourceCode: source } = context;
  const path = resolve(context.cwd, context.filename);
  const project = new Project(settingsFrom(context.settings), path, true);
  const main = indexModule(path, source.ast, source.text);
  project.adopt(main);
  const state = project.runtimeBehind(source.text) ? new Machine(main, project) : undefined;
  if (state) runModule(state);
  return { source, main, project, state, flow: new ValueFlow(main, project) };
}

function analyse(context: Context, isStrict: boolean): Analysis {
  const { sourceCode: source } = context;
  const path = resolve(context.cwd, context.filename);
  const project = new Project(settingsFrom(context.settings), path, true);
  const typeOf = typeLookupOf(source);
  const main = indexModule(path, source.ast, source.text);
  project.adopt(main);
  const skipped: Skipped[] = [];

  let machine: Machine | undefined;
  const ofSlices = attempt(main, skipped, () => {
    if (!project.runtimeBehind(source.text)) return [];
    machine = new Machine(main, project, typeOf);
    runModule(machine);
    skipped.push(...machine.skipped);
    return judge(source, main, machine.log, isStrict);
  });
  const ofViews = attempt(main, skipped, () => {
    const restored = hazardsBeforeCompiling(main, project.settings, isStrict);
    if (restored?.length === 0) return [];
    const flow = new ValueFlow(main, project, typeOf);
    const written = judgeViews(flow, isStrict).map((it): Finding => ({
      ...it,
      repair: attemptRepair(() => repairOf(it, source, flow)),
    }));
    const findings = restored?.map(
      (it) => written.find((twin) => isSameReport(it, twin)) ?? { ...it, repair: COMPILED },
    );
    return (findings ?? written).filter((it) => !ofSlices.some(({ node }) => isSameRange(node, it.node)));
  });

  const facts = { source, main, project, state: machine };
  const findings = attempt(main, skipped, () => withHarmlessRepairs([...ofSlices, ...ofViews], facts))
    .filter((it) => isWanted(it, project.settings))
    .sort((a, b) => a.node.range[0] - b.node.range[0]);
  const specifier = findings.length > 0 ? runtimeSpecifierFor(facts) : undefined;
  return { findings, skipped, runtimeSpecifier: specifier ?? RUNTIME_SPECIFIER };
}

const COMPILED: NoRepair = { reason: "the file is a compiler's output, so it is the source that needs mending" };

/** The hazards of a compiled file, with its helpers put back. Edits need ESLint's own tree, which this is not. */
function hazardsBeforeCompiling({ path, text }: Module, settings: Settings, isStrict: boolean): Hazard[] | undefined {
  const ast = mayBeCompiled(path, text) ? parseSource(path, text) : undefined;
  return ast && hazardsIn(indexModule(path, ast, text), new Project(settings, path, false), isStrict);
}

function hazardsIn(main: Module, project: Project, isStrict: boolean): Hazard[] {
  project.adopt(main);
  return judgeViews(new ValueFlow(main, project), isStrict);
}

const isSameRange = ({ range: a }: Node, { range: b }: Node): boolean => a[0] === b[0] && a[1] === b[1];
const isSameReport = (a: Hazard, b: Finding): boolean => a.rule === b.rule && isSameRange(a.node, b.node);

function repairOf(hazard: Hazard, source: SourceCode, flow: Flow): Repair | NoRepair {
  const { rule, node, cause, certainty } = hazard;
  if (rule !== "no-discarded-append") return repairFor(hazard, source, flow);
  return certainty === "certain"
    ? keepResult(source, node, cause === node ? undefined : cause, false)
    : { reason: "it is not known to be an array, whose new value was meant to replace it" };
}

const isWanted = ({ certainty }: Pick<Finding, "certainty">, { report }: Settings): boolean =>
  certainty === "certain" || report === "possible";

/** One file must not stop a whole lint run. The user is told the reason. */
function attempt<T>({ ast }: Module, skipped: Skipped[], work: () => readonly T[]): readonly T[] {
  try {
    return work();
  } catch (error) {
    skipped.push({ name: "(top level)", loc: ast.loc, reason: reasonFor(error) });
    return [];
  } finally {
    noteActivity();
  }
}
