import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { codemodsNamed } from "./codemods.js";
import { decode } from "../driver/encoding.js";
import { fixText } from "./fix-text.js";
import { SourceError } from "../driver/source-error.js";

/** The parts of jscodeshift's arguments that a transform uses. */
export type TransformArguments = [
  file: { readonly path: string; readonly source: string },
  api: { report?(message: string): void; stats?(name: string, quantity: number): void },
  options?: Readonly<Record<string, unknown>>,
];

/** Runs a codemod for jscodeshift. Returns the new text, or nothing to have the file skipped. */
export function transform(name: string, ...[file, api, options = {}]: TransformArguments): string | undefined {
  // Given a folder, jscodeshift hands over the dependencies in it too.
  if (path.relative(".", file.path).split(path.sep).includes("node_modules")) return undefined;

  const settings = {
    runtimeModules: listOption(options, "runtime-module"),
    jsonSinks: listOption(options, "json-sink"),
  };
  try {
    const legacyText = textIfNotUtf8(file);
    const source = legacyText ?? file.source;
    const { text, applied, left, skipped } = fixText(source, file.path, { settings, codemods: codemodsNamed(name) });
    if (legacyText !== undefined && text !== source) {
      api.report?.("left: it is not UTF-8, so jscodeshift would corrupt it. `slicecheck fix` keeps its encoding.");
      return undefined;
    }
    for (const [codemod, count] of Object.entries(applied)) api.stats?.(codemod, count);
    for (const { span, rule, reason } of left.filter(({ selected }) => selected)) {
      api.report?.(`${span.line}:${span.column} left ${rule}: ${reason}`);
    }
    for (const { span, name, reason } of skipped) {
      api.report?.(`${span.line}:${span.column} ${name} was not fully analysed: ${reason}`);
    }
    return text === source ? file.source : text;
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const { position, message } = error;
    // jscodeshift prints the stack, which says nothing about the user's file.
    throw Object.assign(new Error(position ? `${position.line}:${position.column} ${message}` : message), {
      stack: "",
    });
  }
}

/** The file's true text, if jscodeshift lost some of it by reading it as UTF-8. */
function textIfNotUtf8({ path: file, source }: TransformArguments[0]): string | undefined {
  if (!source.includes("\uFFFD") || !existsSync(file)) return undefined;
  const bytes = readFileSync(file);
  return isUtf8(bytes) ? undefined : decode(bytes).text;
}

/** jscodeshift gives a string for a flag used once, and an array for one that is repeated. */
function listOption(options: Readonly<Record<string, unknown>>, flag: string): string[] {
  const values = [options[flag] ?? []].flat();
  if (values.every((value) => typeof value === "string")) return values;
  throw new TypeError(`--${flag} needs a name, as in --${flag}=name, and got ${JSON.stringify(options[flag])}`);
}
