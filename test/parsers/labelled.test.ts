// Babel needs other versions of ESLint, so the install matrix runs it.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import typescript from "@typescript-eslint/parser";
import { analyze } from "@typescript-eslint/scope-manager";
import { Linter } from "eslint";
import * as svelte from "svelte-eslint-parser";
import { beforeAll, expect, test } from "vitest";
import vue from "vue-eslint-parser";
import { parseSource } from "../../src/analysis/modules/parse.js";
import plugin from "../../src/index.js";
import { byEffort } from "../support/effort.js";
import { labelledFiles } from "../support/labelled-files.js";
import { verdictsOf } from "../support/verdicts.js";

/** `LABELLED_STEP=1` takes them all. An odd step meets both twins of the cases. */
const STEP = byEffort(41, 7);
const TIMEOUT = 1_200_000;

let labelled: ReturnType<typeof labelledFiles>;
beforeAll(() => void (labelled = labelledFiles(STEP)), TIMEOUT);

const read = (path) => readFileSync(path, "utf8");
const lint = (languageOptions, paths, text = read) => verdictsOf({ Linter, plugin, languageOptions }, paths, text);
const mapReports = (byName, change) =>
  Object.fromEntries(Object.entries(byName).map(([name, reports]) => [name, reports.map(change).sort()]));

/** The tree that imported files get, with the tokens and scopes that ESLint needs. */
const oxc = {
  parseForESLint(text, { filePath }) {
    const ast = Object.assign(parseSource(filePath, text), { sourceType: "module" });
    ast.tokens = typescript.parse(text, { filePath }).tokens;
    return { ast, scopeManager: analyze(ast, { sourceType: "module" }) };
  },
};

test.each([
  ["ESLint's own parser", {}, /\.[cm]?js$/],
  ["oxc", { parser: oxc }, /\.[cm]?tsx?$/],
])("%s gives typescript-eslint's reports and edits", { timeout: TIMEOUT }, (_, languageOptions, pattern) => {
  const paths = labelled.paths.filter((path) => pattern.test(path));
  expect(paths.length).toBeGreaterThan(5);
  expect(labelled.byName(paths, lint(languageOptions, paths))).toEqual(labelled.expected(paths));
});

test.each([
  ["Vue", vue, '<script lang="ts">'],
  ["Svelte", svelte, '<script module lang="ts">'],
])("a %s script gets the reports of a plain file", { timeout: TIMEOUT }, (name, parser, tag) => {
  const ending = `.${name.toLowerCase()}`;
  // In a program of several files, the others import the plain file, which changes where a report stands.
  const isAlone = (path) => readdirSync(dirname(path)).length === 1;
  const paths = labelled.paths.filter(
    (path) => path.endsWith(".ts") && isAlone(path) && !/^#!|<\/script>/.test(read(path)),
  );
  expect(paths.length).toBeGreaterThan(5);
  const verdicts = lint(
    { parser, parserOptions: { parser: typescript } },
    paths.map((path) => path + ending),
    (path) => `${tag}${read(path.slice(0, -ending.length))}</script>\n`,
  );
  const describe = ({ line, message, edits }) => `${line} ${message} ${edits.length}`;
  expect(mapReports(labelled.byName(paths, verdicts), describe)).toEqual(
    mapReports(labelled.expected(paths), describe),
  );
});

test("oxlint gives ESLint's reports", { timeout: TIMEOUT }, () => {
  const { root, paths } = labelled;
  const config = { categories: { correctness: "off" }, jsPlugins: [resolve("dist/index.js")] };
  writeFileSync(join(root, ".oxlintrc.json"), JSON.stringify({ ...config, rules: plugin.configs.strict.rules }));
  const command = [resolve("node_modules/oxlint/bin/oxlint"), "--format=json"];
  const { stdout } = spawnSync(process.execPath, command, { cwd: root, encoding: "utf8", maxBuffer: 2 ** 28 });
  const { diagnostics } = JSON.parse(stdout);
  const found = paths.map((path) => diagnostics.filter(({ filename }) => join(root, filename) === path));
  expect(mapReports(labelled.byName(paths, found), (it) => `${it.labels[0].span.line} ${it.message}`)).toEqual(
    mapReports(labelled.expected(paths), ({ line, message }) => `${line} ${message}`),
  );
});
