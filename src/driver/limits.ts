import type { TSESTree } from "@typescript-eslint/utils";
import { SourceError } from "./source-error.js";

/** A syntax tree takes a few hundred times the memory of its text. */
export const MAX_MEGABYTES = 4;
/** What the command gives its workers: half of the usual 8 MB of a process. Minified code has very long chains. */
export const LARGE_STACK_FLAG = "--stack-size=4000";
/** The parser, ESLint and the analysis all recurse, and 500 levels fit Node's default stack of 1 MB. */
export const MAX_NESTING = process.execArgv.includes(LARGE_STACK_FLAG) ? 2000 : 500;

export function assertSize(bytes: number): void {
  if (bytes <= MAX_MEGABYTES * 1e6) return;
  throw new SourceError(`too large: ${Math.ceil(bytes / 1e5) / 10} MB, and the limit is ${MAX_MEGABYTES} MB`);
}

export const TOO_DEEP = `nested too deeply: the limit is ${MAX_NESTING} levels of syntax`;

/** Whether an error's message comes from this limit, or from a parser that ran out of stack before it applied. */
export function meansTooDeep(message: string): boolean {
  return message === TOO_DEEP || /Maximum call stack size exceeded|Not enough stack space/.test(message);
}

export function assertNesting(
  node: TSESTree.Node,
  childKeys: Readonly<Record<string, readonly string[] | undefined>>,
  depth = 0,
): void {
  if (depth > MAX_NESTING) throw new SourceError(TOO_DEEP);
  for (const key of childKeys[node.type] ?? []) {
    const value = (node as unknown as Record<string, TSESTree.Node | (TSESTree.Node | null)[] | null>)[key];
    for (const child of Array.isArray(value) ? value : [value]) {
      if (child) assertNesting(child, childKeys, depth + 1);
    }
  }
}
