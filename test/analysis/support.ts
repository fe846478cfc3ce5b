import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { onTestFinished } from "vitest";
import { analysisOf, requestStrict } from "../../src/analysis/index.js";

export const IMPORTS =
  "import { append, appendAll, cap, chunk, clear, clip, clone, compact, concat, copy, empty, equal, field, from, grow, initialize, insert, isNil, jsonV2, kind, len, make, marshal, nil, nilAsEmpty, orEmpty, remove, removeWhere, reverse, sliceOf, sort, unmarshal, view, type Slice } from 'eslint-plugin-slicecheck/runtime';";

export function analyse(text, path = join(tmpdir(), "sample.ts"), settings = {}, { strict = false } = {}) {
  let analysis;
  const collect = {
    create(context) {
      if (strict) requestStrict(context);
      return { Program: () => (analysis = analysisOf(context)) };
    },
  };
  const config = {
    files: ["**/*.{ts,tsx,js,cjs}"],
    languageOptions: { parser },
    settings: { slicecheck: settings },
    plugins: { test: { rules: { collect } } },
    rules: { "test/collect": "error" },
  };
  const [problem] = new Linter({ cwd: dirname(path) }).verify(text, config, path);
  if (problem) throw new Error(problem.message);
  return analysis;
}

export const reported = ({ findings }) => findings.map(({ node, rule }) => `${node.loc.start.line} ${rule}`);

/** What the `// expect:` comments ask for. Where one allows several rules, the one that was reported stands. */
export function expected(text, analysis) {
  const found = reported(analysis);
  return text.split("\n").flatMap((line, index) => {
    const options = /\/\/ expect: (\S+)/
      .exec(line)?.[1]
      .split("|")
      .map((rule) => `${index + 1} ${rule}`);
    return options ? (options.find((option) => found.includes(option)) ?? options[0]) : [];
  });
}

/** Writes files into a folder that goes away with the test. */
export function project(files) {
  const root = mkdtempSync(join(tmpdir(), "slicecheck-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = (name, text) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  };
  for (const [name, text] of Object.entries(files)) write(name, text);
  const lint = (name, settings) => analyse(readFileSync(join(root, name), "utf8"), join(root, name), settings);
  return { root, write, lint };
}
