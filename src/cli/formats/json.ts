import type { ESLint, Linter } from "eslint";
import type { Failure } from "../failure.js";
import type { Checked } from "../workers/tasks.js";

/** What `eslint --format json` prints: a result for every file, with a fatal message for one that failed. */
export function json(outcomes: readonly (Checked | Failure)[]): string {
  return `${JSON.stringify(outcomes.map(lintResult))}\n`;
}

function lintResult(outcome: Checked | Failure): ESLint.LintResult {
  const checked = "problems" in outcome ? outcome : undefined;
  const messages = "cause" in outcome ? [fatalMessage(outcome)] : outcome.problems.map(({ message }) => message);
  const errors = messages.filter(({ severity }) => severity === 2);
  const warnings = messages.filter(({ severity }) => severity === 1);
  return {
    filePath: outcome.file,
    messages,
    suppressedMessages: [...(checked?.suppressed ?? [])],
    errorCount: errors.length,
    fatalErrorCount: checked ? 0 : 1,
    warningCount: warnings.length,
    fixableErrorCount: errors.filter(({ fix }) => fix).length,
    fixableWarningCount: warnings.filter(({ fix }) => fix).length,
    source: checked?.source || undefined,
    usedDeprecatedRules: [],
  };
}

function fatalMessage({ cause, position = { line: 1, column: 1 } }: Failure): Linter.LintMessage {
  return { ruleId: null, fatal: true, severity: 2, message: cause, ...position };
}
