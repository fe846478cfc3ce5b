import type { TSESTree } from "@typescript-eslint/utils";
import { createRequire } from "node:module";
import type * as Oxc from "oxc-parser";
import { mayBeCompiled, undoHelpers } from "./compiled.js";
import { overflowsParser } from "./nesting.js";
import { completeTree } from "./oxc-tree.js";

const require = createRequire(import.meta.url);

let oxc: typeof Oxc | undefined;

/** The grammars that a file may be written in, the likeliest first. Projects keep JSX and type annotations in `.js`. */
function dialectsOf(path: string): Oxc.ParserOptions[] {
  const isTypeScript = /\.[cm]?ts$/.test(path);
  const lang = /\.d\.[cm]?ts$/.test(path) ? "dts" : isTypeScript ? "ts" : path.endsWith(".tsx") ? "tsx" : "jsx";
  return [
    { lang, sourceType: "unambiguous" },
    { lang, sourceType: "commonjs" },
    ...(lang === "jsx" ? [{ lang: "tsx", sourceType: "unambiguous" } as const] : []),
  ];
}

/**
 * The tree that typescript-eslint would give, without tokens, at a fraction of its cost. `text` has no byte order mark.
 * The calls of a compiler's helpers are put back as what they stand for.
 * Half-typed or foreign syntax gives undefined: linting that file names the cause.
 */
export function parseSource(path: string, text: string): TSESTree.Program | undefined {
  oxc ??= require("oxc-parser") as typeof Oxc;
  for (const dialect of dialectsOf(path)) {
    if (overflowsParser(text, dialect)) return undefined;
    const result = oxc.parseSync(path, text, { ...dialect, preserveParens: false });
    if (result.errors.length > 0) continue;
    const { program, comments } = result;
    if (mayBeCompiled(path, text)) undoHelpers(program);
    return completeTree(program, comments, text);
  }
  return undefined;
}
