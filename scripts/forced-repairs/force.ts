import { dirname } from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { applyEdits, renderEdits } from "../../src/analysis/edits/index.js";
import type { Repair } from "../../src/analysis/findings.js";
import { factsOf } from "../../src/analysis/index.js";
import { harmless, runtimeSpecifierFor } from "../../src/analysis/repairs/conditions/index.js";
import { RUNTIME_SPECIFIER } from "../../src/analysis/settings.js";
import { forcedIn } from "./places.js";

/** One forced finding, and the file with its repair alone. */
export interface Trial {
  kind: string;
  line: number;
  /** Its conditions hold, so a codemod would apply it. */
  isApplied: boolean;
  text: string;
}

function factsAbout(text: string, path: string): ReturnType<typeof factsOf> {
  let facts!: ReturnType<typeof factsOf>;
  const collect = { create: (context: never) => ({ Program: () => void (facts = factsOf(context)) }) };
  const config = {
    files: ["**/*.{ts,js}"],
    languageOptions: { parser },
    linterOptions: { noInlineConfig: true },
    plugins: { forced: { rules: { collect } } },
    rules: { "forced/collect": "error" },
  } as Linter.Config;
  const fatal = new Linter({ cwd: dirname(path) }).verify(text, config, path).find((it) => it.fatal);
  if (fatal) throw new Error(`${path}:${fatal.line}: ${fatal.message}`);
  return facts;
}

export function trialsOf(text: string, path: string): Trial[] {
  const facts = factsAbout(text, path);
  const { runtimeModules } = facts.project.settings;
  const options = { runtimeModules, runtimeSpecifier: runtimeSpecifierFor(facts) ?? RUNTIME_SPECIFIER };
  const edited = ({ edits }: Repair): string => applyEdits(text, renderEdits(facts.source, edits, options));
  return forcedIn(facts).map(({ kind, node, repair }) => {
    const checked = harmless(repair, facts);
    const isApplied = "edits" in checked && checked.codemod !== undefined;
    return { kind, line: node.loc.start.line, isApplied, text: edited(isApplied ? checked : repair) };
  });
}
