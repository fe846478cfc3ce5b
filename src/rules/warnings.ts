// A report would fail the build for what is not the user's fault, so trouble in slicecheck is a process warning.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { analysisOf } from "../analysis/index.js";
import { settingsFrom } from "../analysis/settings.js";

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

const MAX_REMEMBERED = 10_000;

/** Every rule meets the same trouble, and `--fix` and editors lint one file many times. */
const given = new Set<string>();

export function warn({ filename }: Context, { start }: TSESTree.SourceLocation, message: string): void {
  const text = `${filename}:${start.line}: ${message}`;
  if (given.has(text)) return;
  if (given.size >= MAX_REMEMBERED) given.clear();
  given.add(text);
  process.emitWarning(text, "SlicecheckWarning");
}

export const failureFrom = (error: unknown): string =>
  `slicecheck failed on it: ${error instanceof Error ? error.message : String(error)}`;

/** The rule as the plugin gives it: it warns of what went unchecked, and stops no run. The command has its own words for that. */
export function withWarnings<Rule extends TSESLint.RuleModule<string, [], unknown>>(rule: Rule): Rule {
  const create: Rule["create"] = (context) => {
    // Wrong settings are the user's to mend, so they do stop the run.
    settingsFrom(context.settings);
    const listeners = rule.create(context);
    return {
      Program(program) {
        try {
          listeners.Program?.(program);
          for (const { name, loc, reason } of analysisOf(context).skipped)
            warn(context, loc, `${name} was not fully analysed: ${reason}`);
        } catch (error) {
          warn(context, program.loc, `the file was not analysed: ${failureFrom(error)}`);
        }
      },
    };
  };
  return { ...rule, create };
}
