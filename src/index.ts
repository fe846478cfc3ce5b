import { createRequire } from "node:module";
import type { ESLint, Linter, Rule } from "eslint";
import { recommendedRules, rules, strictRules } from "./rules/index.js";
import { withWarnings } from "./rules/warnings.js";

const { name, version } = createRequire(import.meta.url)("../package.json") as { name: string; version: string };

interface Plugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, Rule.RuleModule>;
  configs: { recommended: Linter.Config; strict: Linter.Config };
}

const plugin = {
  meta: { name, version, namespace: "slicecheck" },
  // typescript-eslint's rule type describes the same objects, but ESLint's `defineConfig` does not accept it.
  rules: Object.fromEntries(
    Object.entries(rules).map(([id, rule]) => [id, withWarnings(rule)]),
  ) as unknown as Plugin["rules"],
} as Plugin;

function config(title: string, names: readonly string[]): Linter.Config {
  return {
    name: `slicecheck/${title}`,
    plugins: { slicecheck: plugin },
    rules: Object.fromEntries(names.map((rule) => [`slicecheck/${rule}`, "error"])),
  };
}

plugin.configs = { recommended: config("recommended", recommendedRules), strict: config("strict", strictRules) };

export default plugin;
// Without this, `require` would give the plugin under `.default`.
export { plugin as "module.exports" };
