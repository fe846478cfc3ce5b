import { createRequire } from "node:module";
import type * as TypeScriptParser from "@typescript-eslint/parser";
import type { Component } from "./components/index.js";
import { assertNesting } from "./limits.js";

// `import` would scan all of TypeScript's source for its export names, which doubles the time to load it.
const require = createRequire(import.meta.url);

/** The bundled typescript-eslint parser, which refuses a tree too deep for what walks it next. It loads on first use. */
export function parserFor(component: Component | undefined): object {
  const typescriptParser = require("@typescript-eslint/parser") as typeof TypeScriptParser;
  return {
    meta: typescriptParser.meta,
    parseForESLint(text: string, options?: TypeScriptParser.ParserOptions): { ast: unknown } {
      const result = typescriptParser.parseForESLint(text, options);
      assertNesting(result.ast, result.visitorKeys);
      // The analysis may use the same parser on imported files.
      if (text === component?.code) component.relocate(result.ast);
      return result;
    },
  };
}

/** Whether TypeScript's own parser accepts a text. Many times cheaper than building ESLint's tree. */
export function parsesCleanly(text: string, filename: string): boolean {
  const ts = require("typescript") as typeof import("typescript");
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  try {
    const file = ts.createSourceFile(filename, text, options) as unknown as { parseDiagnostics: readonly unknown[] };
    return file.parseDiagnostics.length === 0;
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}
