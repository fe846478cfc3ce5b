import { symlinkSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { findFiles } from "../../src/cli/files/find-files.js";
import { Project } from "./project.js";

const EXTENSIONS = ["cjs", "cts", "d.ts", "js", "jsx", "mjs", "mts", "svelte", "ts", "tsx", "vue"].map(
  (end) => `kinds/a.${end}`,
);
const SOURCES = [
  ...EXTENSIONS,
  ...[
    "kinds/a.json",
    "kinds/a.ts.map",
    "docs/a.md",
    ".git/hooks/a.js",
    ".yarn/releases/a.cjs",
    "node_modules/dep/a.js",
  ],
  ...["node_modules/dep/node_modules/inner/a.js", "dist/a.js", "dist/b.gen.ts"],
  ...["src/.hidden.ts", "src/a.gen.ts", "src/keep.gen.ts", "src/local.ts", "src/deep/local.ts", "src/Dist/a.ts"],
  ...["my app/[id]/(admin)/page one.tsx", "my app/i/(admin)/other.tsx"],
];

const start = process.cwd();
let project: Project;
beforeAll(() => {
  project = new Project({
    ...Object.fromEntries(SOURCES.map((name) => [name, ""])),
    ".gitignore": "\uFEFFdist/\r\n*.gen.ts\r\n",
    "src/.gitignore": "/local.ts\n!keep.gen.ts\n",
  });
  symlinkSync("..", project.path("src/loop"));
  symlinkSync("../node_modules/dep/a.js", project.path("src/link.js"));
  process.chdir(project.root);
});
afterAll(() => process.chdir(start));

function find(paths: string[], ignorePatterns: string[] = []): string[] {
  const { files, failures } = findFiles(paths, ignorePatterns);
  expect(failures).toEqual([]);
  return files.map(({ file }) => path.relative(project.root, file));
}

const IN_SRC = ["src/.hidden.ts", "src/Dist/a.ts", "src/deep/local.ts", "src/keep.gen.ts"];
const IN_APP = ["my app/[id]/(admin)/page one.tsx", "my app/i/(admin)/other.tsx"];

it.each<[string, string[], string[]]>([
  ["every kind of source, but nothing ignored or linked", ["."], [...EXTENSIONS, ...IN_APP, ...IN_SRC]],
  ["a folder under the .gitignore above it", ["src"], IN_SRC],
  ["an ignored file that is named", ["src/a.gen.ts"], ["src/a.gen.ts"]],
  ["an ignored folder that is named", ["dist"], ["dist/a.js", "dist/b.gen.ts"]],
  ["a dependency that is named, but not its own", ["node_modules/dep"], ["node_modules/dep/a.js"]],
  ["the target of a link that is named", ["src/link.js"], ["node_modules/dep/a.js"]],
  ["a folder with spaces and brackets", ["my app/[id]"], [IN_APP[0]!]],
  ["a glob below such a folder", ["my app/[id]/(admin)/*.tsx"], [IN_APP[0]!]],
  ["a glob, without what is ignored", ["**/*.{js,mjs}"], ["kinds/a.js", "kinds/a.mjs"]],
  ["a glob in an ignored folder that it names", ["dist/*.js"], ["dist/a.js"]],
  ["each file once", ["src", "./src/deep/", "src/loop/src/keep.gen.ts"], IN_SRC],
])("finds %s", (_, paths, expected) => {
  expect(find(paths)).toEqual(expected);
});

it("takes an absolute glob", () => {
  expect(find([project.path("kinds/*.mts")])).toEqual(["kinds/a.mts"]);
});

it("skips what --ignore-pattern names", () => {
  expect(find(["."], ["kinds", "/my app/", "*.gen.ts", "deep/", ".*"])).toEqual(["src/Dist/a.ts"]);
});

it.each(["./src/local.ts", "<root>/src/local.ts", "src/local.{js,ts}", "./{lib,src}/{local,other}.ts"])(
  "takes --ignore-pattern %s as a shell user means it",
  (pattern) => {
    const patterns = [pattern.replace("<root>", process.cwd())];
    expect(find(["src/local.ts", "src/deep/local.ts"], patterns)).toEqual(["src/deep/local.ts"]);
  },
);

it("skips a named file or folder that --ignore-pattern names, and calls it no failure", () => {
  expect(find(["src/local.ts", "src/deep/local.ts", "kinds", "src/link.js"], ["deep/", "/kinds", "link.js"])).toEqual([
    "src/local.ts",
  ]);
});

it.each([
  ["missing.ts", "no such file"],
  ["docs", "no TypeScript or JavaScript file matches"],
  ["src/*.vue", "no TypeScript or JavaScript file matches"],
  ["docs/a.md", "not a TypeScript or JavaScript file"],
])("says why %s gives nothing, and goes on", (given, cause) => {
  expect(findFiles([given, "dist/a.js"], [])).toEqual({
    files: [{ file: project.path("dist/a.js") }],
    skips: new Map(),
    failures: [{ file: project.path(given), cause: expect.stringContaining(cause) }],
  });
});
