import path from "node:path";
import type { TSESLint } from "@typescript-eslint/utils";
import { type ESLint, Linter } from "eslint";
import type { Analysis, Finding } from "../analysis/findings.js";
import { analysisOf, mayMatter } from "../analysis/index.js";
import { settingsFrom } from "../analysis/settings.js";
import { recommendedRules, rules, strictRules } from "../rules/index.js";
import { assertSize, meansTooDeep, TOO_DEEP } from "./limits.js";
import { parser, parsesCleanly } from "./parser.js";
import { SourceError } from "./source-error.js";

/** What `settings.slicecheck` holds in an ESLint config. */
export interface UserSettings {
  readonly runtimeModules?: readonly string[];
  readonly jsonSinks?: readonly string[];
}

export interface LintOptions {
  readonly settings?: UserSettings;
  readonly strict?: boolean;
  /** Give each message its `fix` and `suggestions`. */
  readonly withFixes?: boolean;
}

export interface Report {
  readonly message: Linter.LintMessage;
  readonly finding: Finding;
}

export interface Linted {
  readonly sourceCode: Readonly<TSESLint.SourceCode>;
  readonly analysis: Analysis;
  /** In source order, without those that a comment disables. */
  readonly reports: readonly Report[];
  readonly suppressed: readonly Linter.SuppressedLintMessage[];
}

const PREFIX = "slicecheck/";
const COLLECTOR = "slicecheck-codemods/collect";
const isOurs = (ruleId: string | null) => ruleId?.startsWith(PREFIX) === true && ruleId.slice(PREFIX.length) in rules;

/**
 * Runs the rules through ESLint, so that comments such as `eslint-disable` mean what they do there.
 * Returns nothing for a file in which no rule can report, and throws a `SourceError` for one that does not parse.
 */
export function lint(text: string, filename: string, options: LintOptions): Linted | undefined {
  assertSize(text.length);
  const file = path.resolve(filename);
  const settings = settingsFrom({ slicecheck: options.settings });
  if (!mayMatter(text, file, settings) && parsesCleanly(text, file)) return undefined;

  const result = verify(text, file, options, { parser, parserOptions: { jsDocParsingMode: "none", lib: [] } });
  if (!(result instanceof SourceError)) return result;
  if (/\.c?js$/i.test(file) && result.message !== TOO_DEEP) {
    // TypeScript rejects some JavaScript that Node runs, such as the octal in `chmod(file, 0755)`.
    const sloppy = verify(text, file, options, { sourceType: "commonjs" });
    if (!(sloppy instanceof SourceError)) return sloppy;
  }
  throw result;
}

function verify(
  text: string,
  file: string,
  { settings = {}, strict = false, withFixes = false }: LintOptions,
  languageOptions: object,
): Linted | SourceError {
  let collected: Pick<Linted, "sourceCode" | "analysis"> | undefined;
  const collect = {
    create: (context: Parameters<typeof analysisOf>[0]) => ({
      "Program:exit"() {
        collected = { sourceCode: context.sourceCode, analysis: analysisOf(context) };
      },
    }),
  };
  const enabled = [COLLECTOR, ...(strict ? strictRules : recommendedRules).map((name) => PREFIX + name)];
  const config: Linter.Config[] = [
    // Which files to skip is the caller's decision.
    { ignores: ["!**/node_modules/", "!.git/"] },
    {
      files: ["**/?*"],
      plugins: { slicecheck: { rules }, "slicecheck-codemods": { rules: { collect } } } as unknown as Plugins,
      languageOptions: { ...languageOptions },
      linterOptions: { reportUnusedDisableDirectives: "off" },
      settings: { slicecheck: settings },
      rules: Object.fromEntries(enabled.map((ruleId) => [ruleId, "error"])),
    },
  ];
  const linter = new Linter({ cwd: path.parse(file).root });
  const messages = linter.verify(text, config, { filename: file, disableFixes: !withFixes });
  if (!collected) return parseError(messages[0]);
  return {
    ...collected,
    reports: pairWithFindings(messages, collected.analysis.findings),
    suppressed: suppressedBy(linter).filter(({ ruleId }) => isOurs(ruleId)),
  };
}

type Plugins = Record<string, ESLint.Plugin>;

function suppressedBy(linter: Linter): Linter.SuppressedLintMessage[] {
  return (linter as Linter & { getSuppressedMessages(): Linter.SuppressedLintMessage[] }).getSuppressedMessages();
}

function parseError(fatal: Linter.LintMessage | undefined): SourceError {
  const cause = fatal?.message.replace(/^Parsing error: /, "") ?? "";
  if (meansTooDeep(cause)) return new SourceError(TOO_DEEP);
  // The TypeScript parser counts an error's column from 0, and ESLint passes that on.
  const position = fatal?.line ? { line: fatal.line, column: fatal.column + 1 } : undefined;
  return new SourceError(`does not parse: ${cause}`, position);
}

/** Leaves out what ESLint says of comments that name other plugins' rules. */
function pairWithFindings(messages: readonly Linter.LintMessage[], findings: readonly Finding[]): Report[] {
  const waiting = new Map<string, Finding[]>();
  for (const finding of findings) {
    const { start, end } = finding.node.loc;
    const key = [
      PREFIX + finding.rule,
      finding.messageId,
      start.line,
      start.column + 1,
      end.line,
      end.column + 1,
    ].join();
    waiting.set(key, [...(waiting.get(key) ?? []), finding]);
  }
  return messages.flatMap((message) => {
    const { ruleId, messageId, line, column, endLine, endColumn } = message;
    const finding = waiting.get([ruleId, messageId, line, column, endLine, endColumn].join())?.shift();
    return finding ? [{ message, finding }] : [];
  });
}
