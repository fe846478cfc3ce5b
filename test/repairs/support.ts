import { dirname, join } from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { expect } from "vitest";
import { fixText } from "../../src/codemods/index.js";
import slicecheck from "../../src/index.js";
import { analyse, project } from "../analysis/support.js";

export const IMPORTS = `import { append, appendAll, cap, clear, clip, clone, compact, copy, empty, initialize, isNil, kind, len, make, nil, orEmpty, remove, reverse, sliceOf, sort, view, type Slice } from "eslint-plugin-slicecheck/runtime";\n`;

/** What `slicecheck fix` and `eslint --fix` make of a file, among `others`. */
export function repaired(text, name = "sample.ts", others = {}) {
  const path = join(project({ ...others, [name]: text }).root, name);
  const config = [{ files: ["**/*.{ts,tsx,js,jsx}"], languageOptions: { parser } }, slicecheck.configs.recommended];
  const { findings, skipped } = analyse(text, path);
  expect(skipped).toEqual([]);
  return {
    findings,
    reasons: findings.map(({ repair }) => repair.reason ?? repair.leftBecause),
    byCodemod: fixText(text, path).text,
    byEslint: new Linter({ cwd: dirname(path) }).verifyAndFix(text, config, path).output,
  };
}

/** The text is reported, and both tools leave it, for this reason. */
export function expectLeft(text, reason, ...rest) {
  const { reasons, byCodemod, byEslint } = repaired(text, ...rest);
  expect(byCodemod).toBe(text);
  expect(byEslint).toBe(text);
  expect(reasons.join("\n")).toMatch(reason);
}

/** The codemods turn `before` into `after`, somewhere in the text. */
export function expectRepaired(text, [before, after], ...rest) {
  const result = repaired(text, ...rest);
  expect(text).toContain(before);
  expect(result.byCodemod).toBe(text.replace(before, after));
  return result;
}
