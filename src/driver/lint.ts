import { createRequire } from "node:module";
import path from "node:path";
import type { TSESLint } from "@typescript-eslint/utils";
import type { ESLint, Linter } from "eslint";
import type { Analysis, Certainty, Finding } from "../analysis/findings.js";
import { analysisOf, isClean } from "../analysis/index.js";
import { settingsFrom } from "../analysis/settings.js";
import { recommendedRules, rules, strictRules } from "../rules/index.js";
import { componentOf, type Range } from "./components/index.js";
import { splitBom } from "./encoding.js";
import { assertSize, meansTooDeep, TOO_DEEP } from "./limits.js";
import { parserFor } from "./parser.js";
import { SourceError } from "./source-error.js";

/** What `settings.slicecheck` holds in an ESLint config. */
export interface UserSettings {
  readonly runtimeModules?: readonly string[];
  readonly jsonSinks?: readonly string[];
  readonly report?: Certainty;
}

export interface LintOptions {
  readonly settings?: UserSettings;
  readonly strict?: boolean;
  /** Rules not to run, by their names without a namespace. */
  readonly off?: readonly string[];
  /** What the project's ESLint config, and so its comments, call the plugin. Default: `slicecheck`. */
  readonly namespace?: string;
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
  /** In a component, the parts of `sourceCode` that are the file's own text. */
  readonly scripts?: readonly Range[];
}

const require = createRequire(import.meta.url);

const COLLECTOR = "slicecheck-codemods/collect";

/**
 * Runs the rules through ESLint, so that comments such as `eslint-disable` mean what they do there.
 * Returns nothing for a file in which no rule can report, and throws a `SourceError` for one that does not parse.
 */
export function lint(text: string, filename: string, options: LintOptions): Linted | undefined {
  assertSize(text.length);
  const file = path.resolve(filename);
  const component = componentOf(splitBom(text)[1], file);
  const { code, filename: name } = component ?? { code: text, filename: file };
  if (component?.scripts.length === 0) return undefined;
  if (component?.isPlain !== false && !mayReport(code, name, options)) return undefined;

  const parserOptions = { jsDocParsingMode: "none", lib: [] };
  const result = verify(code, name, options, { parser: parserFor(component), parserOptions });
  if (!(result instanceof SourceError)) return component ? confinedTo(component.scripts, result) : result;
  if (/\.c?js$/i.test(file) && result.message !== TOO_DEEP) {
    // TypeScript rejects some JavaScript that Node runs, such as the octal in `chmod(file, 0755)`.
    const sloppy = verify(text, file, options, { sourceType: "commonjs" });
    if (!(sloppy instanceof SourceError)) return sloppy;
  }
  throw result;
}

/** False spares the file ESLint and the TypeScript parser, which a run without findings then never loads. */
function mayReport(text: string, file: string, options: LintOptions): boolean {
  // A comment such as `/* eslint slicecheck/no-escaping-slice: error */` can switch on a strict rule.
  const strict = options.strict === true || /\/\*\s*eslint\s/.test(text);
  return !isClean(splitBom(text)[1], file, settingsFrom({ slicecheck: options.settings }), strict);
}

export function isWithin(ranges: readonly Range[], [start, end]: Range): boolean {
  return ranges.some((range) => range[0] <= start && end <= range[1]);
}

/** Drops each fix and suggestion that reaches outside a script, where it would write blanks over the template. */
function confinedTo(scripts: readonly Range[], linted: Linted): Linted {
  for (const message of [...linted.reports.map((report) => report.message), ...linted.suppressed]) {
    if (message.fix && !isWithin(scripts, message.fix.range)) delete message.fix;
    message.suggestions &&= message.suggestions.filter(({ fix }) => isWithin(scripts, fix.range));
  }
  return { ...linted, scripts };
}

function verify(
  text: string,
  file: string,
  { settings = {}, strict = false, off = [], namespace = "slicecheck", withFixes = false }: LintOptions,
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
  const prefix = `${namespace}/`;
  const names = (strict ? strictRules : recommendedRules).filter((name) => !off.includes(name));
  const enabled = [COLLECTOR, ...names.map((name) => prefix + name)];
  const config: Linter.Config[] = [
    // Which files to skip is the caller's decision.
    { ignores: ["!**/node_modules/", "!.git/"] },
    {
      files: ["**/?*"],
      plugins: { [namespace]: { rules }, "slicecheck-codemods": { rules: { collect } } } as unknown as Plugins,
      languageOptions: { ...languageOptions },
      linterOptions: { reportUnusedDisableDirectives: "off" },
      settings: { slicecheck: settings },
      rules: Object.fromEntries(enabled.map((ruleId) => [ruleId, "error"])),
    },
  ];
  const linter = new (require("eslint") as { Linter: typeof Linter }).Linter({ cwd: path.parse(file).root });
  const messages = linter.verify(text, config, { filename: file, disableFixes: !withFixes });
  if (!collected) return parseError(messages[0]);
  return {
    ...collected,
    reports: pairWithFindings(messages, collected.analysis.findings, prefix),
    suppressed: suppressedBy(linter).filter(
      ({ ruleId }) => ruleId?.startsWith(prefix) && ruleId.slice(prefix.length) in rules,
    ),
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
function pairWithFindings(
  messages: readonly Linter.LintMessage[],
  findings: readonly Finding[],
  prefix: string,
): Report[] {
  const waiting = new Map<string, Finding[]>();
  for (const finding of findings) {
    const { start, end } = finding.node.loc;
    const key = [
      prefix + finding.rule,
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
