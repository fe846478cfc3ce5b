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
      component?.complete(result.ast);
      return result;
    },
  };
}
