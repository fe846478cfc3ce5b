import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import slicecheck from "eslint-plugin-slicecheck";
import { expect, test } from "vitest";
import { typeErrors } from "../scripts/accuracy/typecheck.js";

const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync("docs", { recursive: true }).map((name) => join("docs", name)),
].filter((name) => name.endsWith(".md"));

const examples = pages.flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/(<!-- incorrect -->\s*)?^```ts\n(.*?)^```/gms)].map(
    ([, marker, text], index) => ({
      name: `${page}, example ${index + 1}`,
      rule: dirname(page) === join("docs", "rules") ? `slicecheck/${basename(page, ".md")}` : undefined,
      isWrong: marker !== undefined,
      text,
    }),
  ),
);

function lint({ text, rule }) {
  const own = { files: ["**/*.ts"], languageOptions: { parser }, rules: rule ? { [rule]: "error" } : {} };
  return new Linter().verify(text, [slicecheck.configs.recommended, own], resolve("example.ts"));
}

test.each(examples)("$name is reported only if it is marked as incorrect", (example) => {
  const rules = lint(example).map(({ ruleId }) => ruleId);
  if (!example.isWrong) expect(rules).toEqual([]);
  else if (example.rule) expect(rules).toEqual([example.rule]);
  else expect(rules[0]).toMatch(/^slicecheck\//);
});

test("every example type-checks", () => {
  // Inside this package the runtime has only its other name.
  const inPackage = (text) => text.replaceAll('"slicecheck-runtime', '"eslint-plugin-slicecheck/runtime');
  const errors = typeErrors(
    examples.map(({ text }) => ({ text: `${inPackage(text)}\nexport {};`, path: "example.ts" })),
  );
  expect(errors.flatMap((error, index) => (error ? `${examples[index].name}: ${error}` : []))).toEqual([]);
});

test.each(Object.keys(slicecheck.rules))("the page of %s has a wrong and a right example", (name) => {
  expect(examples.filter(({ rule }) => rule === `slicecheck/${name}`).map(({ isWrong }) => isWrong)).toEqual([
    true,
    false,
  ]);
});

test("the README quotes the real message under each of its examples", () => {
  const quotes = readFileSync("README.md", "utf8").match(/^> .*?\n\n/gms);
  const wrong = examples.filter(({ name, isWrong }) => isWrong && name.startsWith("README"));
  expect(quotes.map((quote) => quote.replace(/\s*^> /gm, " ").trim())).toEqual(wrong.map((it) => lint(it)[0].message));
});

test.each(pages)("the links in %s lead somewhere", (page) => {
  const links = [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
  expect(links.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});

test("the rule table and the pages' headers are up to date", () => {
  const bin = "node_modules/eslint-doc-generator/dist/bin/eslint-doc-generator.js";
  expect(() => execFileSync(process.execPath, [bin, "--check"], { stdio: "pipe" })).not.toThrow();
});
