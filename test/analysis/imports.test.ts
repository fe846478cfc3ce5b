import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { Disk } from "../../src/analysis/modules/file-system.js";
import { Project } from "../../src/analysis/modules/project.js";
import { settingsFrom } from "../../src/analysis/settings.js";
import { IMPORTS, project, reported } from "./support.js";

const NIL = `${IMPORTS}\nexport function matches(all: number[]) { let found = nil<number>(); for (const one of all) if (one > 1) found = append(found, one); return found; }`;
const EMPTY = NIL.replace("nil<number>()", "empty<number>()");
const serialising = (head, call = "matches") => `${head}\nexport const body = (all) => JSON.stringify(${call}(all));`;
const LEAK = ["2 no-nil-json"];

test.each([
  ["a .js specifier for a .ts file", 'import { matches } from "./lib/find.js";'],
  ["no extension", 'import { matches } from "./lib/find";'],
  ["a folder's index", 'import { matches } from "./lib";'],
  ["a renaming barrel", 'import { search as matches } from "./renamed.js";'],
  ["a default export", 'import matches from "./default.js";'],
  ["a namespace", 'import * as lib from "./lib/index.js"; const { matches } = lib;'],
  ["a re-exported namespace", 'import { lib } from "./renamed.js"; const matches = lib.matches;'],
  ["tsconfig paths", 'import { matches } from "@lib/find";'],
  ["require", 'const { matches } = require("./common.cjs");'],
  ["a cycle", 'import { matches } from "./cycle-a.js";'],
])("follows %s", (_, head) => {
  const { lint } = project({
    "tsconfig.json": '{ "extends": "./base.json" }',
    "base.json": '{ /* shared */ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }',
    "lib/find.ts": NIL,
    "lib/index.ts": 'export * from "./other.js"; export * from "./find.js";',
    "lib/other.ts": 'export * from "./index.js"; export const unrelated = 1;',
    "renamed.ts": 'export { matches as search } from "./lib/find.js"; export * as lib from "./lib/find.js";',
    "default.ts": NIL.replace("export function matches", "export default function "),
    "common.cjs":
      'const s = require("slicecheck-runtime"); function matches(all) { return all.length ? s.from(all) : s.nil(); } module.exports = { matches };',
    "cycle-a.ts": 'import { inner } from "./cycle-b.js"; export const matches = (all) => inner(all);',
    "cycle-b.ts": `${IMPORTS} import { matches } from "./cycle-a.js"; export const inner = (all) => (all.length > 9 ? matches(all.slice(1)) : nil());`,
    "main.ts": serialising(head),
  });
  expect(reported(lint("main.ts"))).toEqual(LEAK);
});

const json = JSON.stringify;
const sibling = (manifest, files) => ({
  "packages/lib/package.json": json({ name: "@acme/lib", ...manifest }),
  ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`packages/lib/${name}`, text])),
});
const STALE = "export const matches = (all) => all;";

function link(root, from, to) {
  mkdirSync(dirname(join(root, from)), { recursive: true });
  symlinkSync(join(root, to), join(root, from), "junction");
}

test.each([
  ["main", "", { main: "src/index.ts" }, { "src/index.ts": NIL }],
  ["exports", "/find", { exports: { "./find": { import: "./code/find.ts" } } }, { "code/find.ts": NIL }],
  ["types alone", "", { exports: { types: "./code/find.ts" } }, { "code/find.ts": NIL }],
  ["a main that is not built", "", { main: "dist/index.js" }, { "src/index.ts": NIL }],
  ["a build that is out of date", "", { main: "lib/index.js" }, { "src/index.ts": NIL, "lib/index.js": STALE }],
  ["a pattern that is not built", "/find", { exports: { "./*": "./dist/esm/*.mjs" } }, { "src/find.ts": NIL }],
  ["sources at its top", "", { exports: "./dist/index.js" }, { "index.ts": NIL }],
  ["sources in lib", "", { main: "lib/index.js" }, { "lib/index.js": NIL, "index.js": STALE }],
  ["TypeScript in lib", "", { main: "dist/index.js" }, { "lib/index.ts": NIL }],
  ["a main that is a folder", "", { main: "dist" }, { "src/index.ts": NIL }],
  ["a bundle that is not built", "", { module: "dist/lib.esm.js" }, { "src/index.ts": NIL }],
  [
    "a development condition",
    "",
    { exports: { development: "./code/find.ts", default: "./dist/lib.js" } },
    { "code/find.ts": NIL },
  ],
  [
    "a rootDir of its own",
    "/find",
    { exports: { "./*": "./dist/*.js" } },
    { "code/find.ts": NIL, "tsconfig.json": json({ compilerOptions: { rootDir: "./code/" } }) },
  ],
  ["a build alone", "", { exports: "./dist/index.js" }, { "dist/index.js": NIL }],
  [
    "declarations before code",
    "",
    { exports: { types: "./dist/index.d.ts", default: "./dist/index.js" } },
    { "src/index.ts": NIL, "dist/index.d.ts": "export declare function matches(all: number[]): unknown;" },
  ],
  [
    "an outDir of its own",
    "",
    { exports: "./compiled/index.js" },
    { "src/index.ts": NIL, "tsconfig.json": json({ compilerOptions: { outDir: "compiled" } }) },
  ],
  [
    "a custom condition",
    "",
    { exports: { "@acme/source": "./code/find.ts", default: "./dist/index.js" } },
    { "code/find.ts": NIL, "tsconfig.json": json({ compilerOptions: { customConditions: ["@acme/source"] } }) },
  ],
])("follows a workspace sibling with %s, under npm and pnpm", (_, subpath, manifest, files) => {
  for (const modules of ["node_modules", "packages/app/node_modules"]) {
    const { lint, root } = project({
      ...sibling(manifest, files),
      "packages/app/package.json": json({ name: "app" }),
      "packages/app/main.ts": serialising(`import { matches } from "@acme/lib${subpath}";`),
    });
    link(root, `${modules}/@acme/lib`, "packages/lib");
    expect(reported(lint("packages/app/main.ts"))).toEqual(LEAK);
  }
});

test.each([
  ["#imports", "#find", { "package.json": json({ imports: { "#find": "./src/find.js" } }) }],
  ["#imports of a build", "#lib/find", { "package.json": json({ imports: { "#lib/*": "./dist/*.js" } }) }],
  ["its own name", "app/find", { "package.json": json({ name: "app", exports: { "./find": "./dist/find.js" } }) }],
  ["baseUrl in a jsconfig", "find", { "jsconfig.json": json({ compilerOptions: { baseUrl: "src" } }) }],
  ["a relative path beside a broken tsconfig", "./find", { "tsconfig.json": '{ "extends": "./gone.json", ' }],
  [
    "paths behind references",
    "@/find",
    {
      "tsconfig.json": json({ files: [], references: [{ path: "./tsconfig.app.json" }] }),
      "tsconfig.app.json": json({ include: ["src"], compilerOptions: { paths: { "@/*": ["./src/*"] } } }),
    },
  ],
])("follows %s", (_, specifier, files) => {
  const main = serialising(`import { matches } from /* the search */ "${specifier}";`);
  expect(reported(project({ ...files, "src/find.ts": NIL, "src/main.ts": main }).lint("src/main.ts"))).toEqual(LEAK);
});

test("does not follow an installed package, except from inside it", () => {
  const store = "node_modules/.pnpm/linked@1.0.0/node_modules/linked";
  const { lint, root } = project({
    "node_modules/copied/index.js": NIL,
    "node_modules/copied/own.js": serialising('import { matches } from "./index.js";'),
    [`${store}/index.js`]: NIL,
    "copied.ts": serialising('import { matches } from "copied";'),
    "linked.ts": serialising('import { matches } from "linked";'),
  });
  link(root, "node_modules/linked", store);
  expect([...reported(lint("copied.ts")), ...reported(lint("linked.ts"))]).toEqual([]);
  expect(reported(lint("node_modules/copied/own.js"))).toEqual(LEAK);
  const canImport = (specifier) => new Disk().canImport(join(root, "copied.ts"), specifier);
  expect(["copied", "linked", "node:fs", "absent"].map(canImport)).toEqual([true, true, true, false]);
});

test("lists a package's sources, and a build's files for a built file", () => {
  const others = ["dist/a.js", "src/a.d.ts", "src/a.css", "node_modules/b/c.js", ".cache/d.js", "inner/e.js"];
  const own = ["src/a.ts", "src/build/b.tsx", "top.cjs"];
  const files = [...own, ...others, "package.json", "inner/package.json"];
  const { root } = project(Object.fromEntries(files.map((name) => [name, "{}"])));
  const around = (name) => new Disk().sourcesAround(join(root, name)).map((path) => relative(root, path));
  expect(around("src/a.ts")).toEqual(own);
  expect(around("dist/a.js")).toEqual(["dist/a.js"]);
});

test.each([
  ['import type { Slice } from "slicecheck-runtime";', true],
  ['export * from "./real.js";', true],
  ["async function later() { await import(`slicecheck-runtime`); }", true],
  ['import go = require("slicecheck-runtime");', true],
  ['let all: import("./real.js").Slice<number>;', true],
  ['/** @param {import("slicecheck-runtime").Slice<number>} all */ function f(all) {}', true],
  ['/** @import { Slice } from "slicecheck-runtime" */', true],
  ['// import { nil } from "slicecheck-runtime";', false],
  ['/** @example import { nil } from "slicecheck-runtime"; */', false],
  ["const sample = `import { nil } from './real.js'`;", false],
  ['import "./quoting.js";', false],
])("whether `%s` leads to the runtime: %s", (text, leads) => {
  const { root } = project({
    "real.ts": 'export * from "slicecheck-runtime";',
    "quoting.ts": 'import "./quoting.js"; // import "./real.js";',
  });
  const found = new Project(settingsFrom({}), join(root, "main.ts"), true).runtimeBehind(text);
  expect(found).toBe(leads ? "slicecheck-runtime" : undefined);
});

test("knows which files of a package import a file", () => {
  const { root } = project({
    "package.json": json({ imports: { "#store": "./store.ts" } }),
    "store.ts": "export interface Store {}",
    "disk/store.ts": 'import type { Store } from "#store";',
    "index.ts": 'export * from "./store.js"; export * from "./store";',
    "other.ts": 'import "./index.js";',
  });
  const path = join(root, "store.ts");
  const importers = new Project(settingsFrom({}), path, true).importersOf(path);
  expect(importers.map((it) => relative(root, it))).toEqual(["disk/store.ts", "index.ts"]);
});

test("notices a helper that appears, moves or goes away", () => {
  const { lint, write, root } = project({ "main.ts": serialising('import { matches } from "#find";') });
  expect(reported(lint("main.ts"))).toEqual([]);
  write("package.json", json({ imports: { "#find": "./find.ts" } }));
  write("find.ts", NIL);
  expect(reported(lint("main.ts"))).toEqual(LEAK);
  rmSync(join(root, "find.ts"));
  expect(reported(lint("main.ts"))).toEqual([]);
});

test("notices a changed helper, however far away", () => {
  const { lint, write } = project({
    "deep.ts": "export const matches = (all) => all;",
    "near.ts": 'export * from "./deep.js";',
    "main.ts": serialising('import { matches } from "./near.js";'),
  });
  expect(reported(lint("main.ts"))).toEqual([]);
  write("deep.ts", NIL);
  expect(reported(lint("main.ts"))).toEqual(LEAK);
  write("deep.ts", EMPTY);
  expect(reported(lint("main.ts"))).toEqual([]);
});

test.each([
  ["missing", {}],
  ["half typed", { "find.ts": `${NIL} function (` }],
])("a helper that is %s causes no report", (_, files) => {
  const analysis = project({ ...files, "main.ts": serialising('import { matches } from "./find.js";') }).lint(
    "main.ts",
  );
  expect(analysis).toMatchObject({ findings: [], skipped: [] });
});

test("blames the caller that forks with an imported wrapper, not the wrapper", () => {
  const { lint } = project({
    "add.ts": `${IMPORTS}\nexport const add = <T>(to: Slice<T>, item: T) => append(to, item);`,
    "main.ts": `import { add } from "./add.js";\nexport function both(base) {\n  const a = add(base, 1);\n  const b = add(base, 2);\n  add(b, 3);\n  return [a, b];\n}`,
  });
  expect(reported(lint("add.ts"))).toEqual([]);
  expect(reported(lint("main.ts"))).toEqual(["4 no-append-aliasing", "5 no-discarded-append"]);
});

test("blames the caller that hands nil to an imported serialiser, and leaves another file's own leak to it", () => {
  const { lint } = project({
    "send.ts": `${IMPORTS}\nexport const send = (body) => JSON.stringify({ body });\nexport const none = () => JSON.stringify(nil());`,
    "main.ts": `${IMPORTS} import { none, send } from "./send.js";\nsend(nil());\nnone();`,
  });
  expect(reported(lint("main.ts"))).toEqual(LEAK);
  expect(reported(lint("send.ts"))).toEqual(["3 no-nil-json"]);
});

test("knows the runtime, its Slice type and a struct kind through the project's own files", () => {
  const { lint } = project({
    "go.ts": 'export * from "slicecheck-runtime";',
    "types.ts":
      'import { kind, type Slice } from "./go.js"; export interface Box { items: Slice<number> } export const Order = kind.struct({ lines: kind.slice(kind.int) });',
    "main.ts": `import { marshal, sort } from "./go.js"; import { Order, type Box } from "./types.js";
      export const order = () => marshal(Order.of({}), { kind: Order });
      export function least(box: Box) { const copy = box.items.slice(); sort(copy); return copy.get(0); }`,
  });
  expect(reported(lint("main.ts"))).toEqual(["2 no-nil-json", "3 no-alias-mutation"]);
});

test("takes a package for the runtime only when the settings say so", () => {
  const { lint } = project({
    "main.ts": 'import { append } from "@acme/go";\nexport function add(to) { append(to, 1); }',
  });
  expect(reported(lint("main.ts"))).toEqual([]);
  expect(reported(lint("main.ts", { runtimeModules: ["@acme/go"] }))).toEqual(["2 no-discarded-append"]);
});

test("follows a Buffer's slice into an imported helper that writes", () => {
  const { lint } = project({
    "bytes.ts":
      "export function wipe(bytes: Uint8Array) { bytes.fill(0); } export const first = (bytes: Uint8Array) => bytes[0];",
    "main.ts": `import { first, wipe } from "./bytes.js";
      export function use(key: Uint8Array) { const own = key.slice(); wipe(own); }
      export function peek(key: Uint8Array) { return first(key.slice()); }`,
  });
  expect(reported(lint("main.ts"))).toEqual(["2 no-buffer-slice-mutation"]);
});

test("follows a view that an imported helper or class hands out", () => {
  const { lint } = project({
    "bytes.ts": `export const copyBytes = (bytes: Uint8Array) => bytes.slice();
export class Writer {
  private bytes = new Uint8Array(64);
  private at = 0;
  reset() { this.at = 0; }
  put(byte: number) { this.bytes[this.at++] = byte; }
  finish() { return this.bytes.subarray(0, this.at); }
}`,
    "main.ts": `import { copyBytes, Writer } from "./bytes.js";
export function wipe(key: Uint8Array) { copyBytes(key).fill(0); }
export function one(): ArrayBuffer { const w = new Writer(); w.put(1); return w.finish().buffer; }
export function two() { const w = new Writer(); w.put(1); const first = w.finish(); w.reset(); w.put(2); return first; }`,
  });
  expect(reported(lint("main.ts"))).toEqual(["2 no-buffer-slice-mutation", "3 no-view-buffer-leak"]);
  // A buffer that is filled again is its owner's to mend, for all of its users.
  expect(reported(lint("bytes.ts"))).toContain("7 no-reused-buffer-view");
});

test("clones the argument of an imported helper that filters in place", () => {
  const { lint } = project({
    "filter.ts": `${IMPORTS} export function odd(s: Slice<number>) { let out = s.slice(0, 0); for (const x of s) if (x % 2) out = append(out, x); return out; }`,
    "main.ts": `${IMPORTS} import { odd } from "./filter.js"; const all = sliceOf(2, 3); console.log(odd(all), all);`,
  });
  expect(lint("main.ts").findings).toMatchObject([
    { messageId: "rewritesArgument", repair: { description: expect.stringContaining("clone(all)") } },
  ]);
});
