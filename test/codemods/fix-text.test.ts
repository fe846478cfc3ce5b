import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import type { CodemodName } from "../../src/analysis/findings.js";
import { CODEMODS } from "../../src/codemods/codemods.js";
import { fixText } from "../../src/codemods/index.js";
import { checkText, SourceError } from "../../src/driver/index.js";
import { MAX_NESTING } from "../../src/driver/limits.js";
import { BY_CODEMOD, DROPPED, FORKED, NIL, RUNTIME, UNREPAIRABLE } from "./programs.js";

const fixed = (text: string, filename = "file.ts") => fixText(text, filename).text;

describe.each(Object.entries(BY_CODEMOD))("%s", (name, { before, after }) => {
  it("repairs its bug", () => {
    const result = fixText(before, "file.ts", { codemods: [name as CodemodName] });
    expect(result).toMatchObject({ text: after, applied: { [name]: 1 }, left: [] });
  });

  it("is the only one that does", () => {
    const result = fixText(before, "file.ts", { codemods: CODEMODS.filter((other) => other !== name) });
    expect(result).toMatchObject({ text: before, left: [{ selected: false, reason: expect.stringContaining(name) }] });
  });
});

describe("only the edited ranges change", () => {
  it.each<[string, (text: string) => string, string?]>([
    ["comments", (text) => `// Top.\n${text.replaceAll(";\n", "; /* a */ // b\n")}`],
    ["single quotes", (text) => text.replaceAll('"', "'")],
    ["no semicolons", (text) => text.replaceAll(";", "")],
    ["indentation", (text) => text.replaceAll("\n", "\n\t  ")],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["no final line break", (text) => text.trimEnd()],
    ["a BOM", (text) => `\uFEFF${text}`],
    ["a shebang and a directive", (text) => `#!/usr/bin/env node\n"use client";\n${text}`],
    ["characters outside the BMP", (text) => `/* 🍕 */ ${text}`],
    ["require", (text) => text.replace(/import (.*) from (.*);/, "const $1 = require($2);"), "file.cjs"],
    [
      "a top-level return",
      (text) => `${text.replace(/import (.*) from (.*);/, "const $1 = require($2);")}return;`,
      "a.js",
    ],
    [
      "a legacy octal",
      (text) => `${text.replace(/import (.*) from (.*);/, "const $1 = require($2);")}f(0755);`,
      "a.js",
    ],
    ["JSX in .js", (text) => `${text}export const view = <p>{1}</p>;\n`, "file.js"],
    ["JSX in .tsx", (text) => `${text}export const view = <p>{1 as number}</p>;\n`, "file.tsx"],
    ["decorators", (text) => `${text}@sealed export class A { @log accessor b = 1; c(@inject d: 1) {} }\n`],
    ["an angle-bracket cast", (text) => `${text}export const one = <number>1;\n`, "file.mts"],
    [
      "a namespace import",
      (text) =>
        text.replace(/\{.*\} from/, "* as go from").replace(/\b(append|clip|empty|kind|make|nil|sliceOf)\b/g, "go.$1"),
    ],
  ])("%s", (...[, restyle, filename]) => {
    for (const { before, after } of [DROPPED, FORKED, NIL])
      expect(fixed(restyle(before), filename)).toBe(restyle(after));
  });
});

describe("comments for ESLint", () => {
  it.each([
    ["a line", DROPPED.before.replace("2);", "2); // eslint-disable-line")],
    [
      "the next line",
      DROPPED.before.replace("append(", "// eslint-disable-next-line slicecheck/no-discarded-append -- meant\nappend("),
    ],
    ["the file", `/* eslint-disable */\n${DROPPED.before}`],
    ["a rule", `/* eslint slicecheck/no-discarded-append: off */\n${DROPPED.before}`],
  ])("can disable %s", (_, text) => {
    expect(fixText(text, "file.ts")).toMatchObject({ text, left: [] });
    expect(checkText(text, "file.ts").problems).toEqual([]);
  });

  it.each([
    "/* eslint-disable react/no-danger, slicecheck/no-such-rule */",
    "/* eslint unicorn/no-null: error, no-console: error */",
    "/* eslint-env node */",
    "/* eslint is a fine tool: [ */",
  ])("cause no error for %s", (comment) => {
    expect(fixText(`${comment}\n${DROPPED.before}`, "file.ts")).toMatchObject({
      text: `${comment}\n${DROPPED.after}`,
      left: [],
    });
    expect(checkText(`${comment}\n${DROPPED.after}`, "file.ts").problems).toEqual([]);
  });
});

it("turns a const into let once for many appends", () => {
  const twice = (text: string) => text.replace(/.*append\(.*\n/, "$&$&");
  expect(fixed(twice(DROPPED.before))).toBe(twice(DROPPED.after));
});

it("makes no repair that another makes needless", () => {
  const program = (statements: string) =>
    `import { append, nil } from "${RUNTIME}";\n${statements}\nconsole.log(JSON.stringify(ids));\n`;
  expect(fixed(program("let ids = nil();\nappend(ids, 1);"))).toBe(program("let ids = nil();\nids = append(ids, 1);"));
});

it("lists what it leaves, with the reason", () => {
  expect(fixText(UNREPAIRABLE, "file.ts")).toMatchObject({
    text: UNREPAIRABLE,
    left: [{ rule: "no-discarded-append", span: { line: 5 }, selected: true, reason: expect.stringMatching(/twice/) }],
  });
});

it("reads declaration files", () => {
  const text = `import type { Slice } from "${RUNTIME}";\nexport declare function ids(): Slice<number>;\nexport const n: 1;\n`;
  expect(checkText(text, "file.d.ts", { strict: true }).problems).toEqual([]);
});

it.each(["const = ;", `import "${RUNTIME}"; const = ;`])("rejects %s", (text) => {
  expect(() => fixText(text, "file.ts")).toThrow(SourceError);
});

describe("the limit of nesting", () => {
  const shapes: [string, (depth: number) => string][] = [
    ["arrays", (depth) => `${"[".repeat(depth)}items${"]".repeat(depth)};`],
    ["calls", (depth) => `${"f(".repeat(depth)}items${")".repeat(depth)};`],
    ["blocks", (depth) => `${"{".repeat(depth)}items;${"}".repeat(depth)}`],
    ["arrows", (depth) => `${"() => ".repeat(depth)}items;`],
    ["else-ifs", (depth) => `${"if (f()) g(); else ".repeat(depth)}items;`],
  ];
  it.each(shapes)("leaves room on the stack for %s", (_, nest) => {
    const tail = nest(MAX_NESTING - 5);
    expect(fixed(DROPPED.before + tail)).toBe(DROPPED.after + tail);
  });
  it.each([MAX_NESTING + 1, 20_000])("is named at a depth of %i", (depth) => {
    expect(() => fixed(DROPPED.before + shapes[0]![1](depth))).toThrow(`the limit is ${MAX_NESTING} levels`);
  });
});

describe("the labelled cases", () => {
  const cases = fileURLToPath(new URL("../cases", import.meta.url));
  const programs = (name: string) =>
    ["slices", "buffers"]
      .flatMap((group) => readdirSync(path.join(cases, group)).map((folder) => path.join(group, folder, name)))
      .filter((file) => existsSync(path.join(cases, file)));
  const read = (file: string) => readFileSync(path.join(cases, file), "utf8");

  it.each(programs("good.ts"))("%s keeps every byte", (file) => {
    expect(fixed(read(file), path.join(cases, file))).toBe(read(file));
  });

  it.each(programs("bad.ts"))("%s is not changed by a second run", (file) => {
    const once = fixed(read(file), path.join(cases, file));
    expect(fixed(once, path.join(cases, file))).toBe(once);
  });
});
