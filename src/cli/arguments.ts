import { parseArgs } from "node:util";
import type { Certainty, CodemodName } from "../analysis/findings.js";
import { CODEMODS, codemodsNamed } from "../codemods/codemods.js";
import type { UserSettings } from "../driver/index.js";

export class UsageError extends Error {}

const FORMATS = ["stylish", "json", "sarif", "github"] as const;

export interface Shared {
  readonly paths: readonly string[];
  readonly ignorePatterns: readonly string[];
  readonly settings: UserSettings;
  readonly configLookup: boolean;
  readonly jobs: number | undefined;
  /** For one file, in seconds. */
  readonly maxTime: number | undefined;
  /** For one file, in megabytes of heap. */
  readonly maxMemory: number | undefined;
}

export interface CheckCommand extends Shared {
  readonly name: "check";
  readonly format: (typeof FORMATS)[number];
  readonly strict: boolean;
}

export interface FixCommand extends Shared {
  readonly name: "fix";
  readonly dryRun: boolean;
  readonly codemods: readonly CodemodName[];
}

export type Command = CheckCommand | FixCommand | { readonly name: "help" } | { readonly name: "version" };

const OPTIONS = {
  format: { type: "string", short: "f", command: "check" },
  strict: { type: "boolean", command: "check" },
  "dry-run": { type: "boolean", command: "fix" },
  only: { type: "string", multiple: true, command: "fix" },
  "runtime-module": { type: "string", multiple: true },
  "json-sink": { type: "string", multiple: true },
  "ignore-pattern": { type: "string", multiple: true },
  report: { type: "string" },
  "no-config-lookup": { type: "boolean" },
  "max-time": { type: "string" },
  "max-memory": { type: "string" },
  jobs: { type: "string", short: "j" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

export function parseCommand(args: readonly string[]): Command {
  const { values, tokens } = tokenise(args);
  if (values.help) return { name: "help" };
  if (values.version) return { name: "version" };

  // `--only` takes every codemod's name that follows it; the first other word is a path.
  const only = (values.only ?? []).flatMap((names) => names.split(","));
  const words: string[] = [];
  let afterOnly = false;
  for (const token of tokens) {
    if (token.kind !== "positional") afterOnly = token.kind === "option" && token.name === "only";
    else if ((afterOnly &&= codemodsNamed(token.value).length > 0)) only.push(token.value);
    else words.push(token.value);
  }

  const [name, ...paths] = words;
  if (name === "help") return { name };
  if (name !== "check" && name !== "fix") {
    throw new UsageError(`${name === undefined ? "no command" : `unknown command "${name}"`}: use check or fix`);
  }
  for (const [flag, option] of Object.entries(OPTIONS)) {
    if (flag in values && "command" in option && option.command !== name) {
      throw new UsageError(`--${flag} is an option of ${option.command}, not of ${name}`);
    }
  }
  // An unset shell variable must not turn into the whole current folder.
  if (paths.includes("")) throw new UsageError("a path is empty");

  const shared: Shared = {
    paths: paths.length > 0 ? paths : ["."],
    ignorePatterns: values["ignore-pattern"] ?? [],
    settings: {
      runtimeModules: values["runtime-module"] ?? [],
      jsonSinks: values["json-sink"] ?? [],
      report: parseReport(values.report),
    },
    configLookup: !values["no-config-lookup"],
    jobs: parseCount("jobs", values.jobs),
    maxTime: parseCount("max-time", values["max-time"]),
    maxMemory: parseCount("max-memory", values["max-memory"]),
  };
  return name === "check"
    ? { ...shared, name, format: parseFormat(values.format), strict: values.strict ?? false }
    : { ...shared, name, dryRun: values["dry-run"] ?? false, codemods: parseCodemods(only) };
}

function tokenise(args: readonly string[]) {
  try {
    return parseArgs({ args: [...args], options: OPTIONS, allowPositionals: true, tokens: true });
  } catch (error) {
    const [firstSentence = ""] = (error as Error).message.split(/\.(?:\s|$)/);
    throw new UsageError(firstSentence.replace(/^\w/, (letter) => letter.toLowerCase()));
  }
}

function parseFormat(name = "stylish"): CheckCommand["format"] {
  const format = FORMATS.find((known) => known === name);
  if (!format) throw new UsageError(`unknown format "${name}": use ${FORMATS.join(", ")}`);
  return format;
}

function parseCodemods(names: readonly string[]): readonly CodemodName[] {
  const unknown = names.find((name) => codemodsNamed(name).length === 0);
  if (unknown !== undefined) throw new UsageError(`unknown codemod "${unknown}": use ${CODEMODS.join(", ")} or all`);
  return names.length === 0 ? CODEMODS : [...new Set(names.flatMap(codemodsNamed))];
}

function parseReport(level: string | undefined): Certainty | undefined {
  if (level === undefined || level === "certain" || level === "possible") return level;
  throw new UsageError(`--report needs certain or possible, not "${level}"`);
}

function parseCount(flag: string, count: string | undefined): number | undefined {
  if (count === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(count)) throw new UsageError(`--${flag} needs a whole number above 0, not "${count}"`);
  return Number(count);
}
