// A package's compiled file gets the verdicts of its source.
import { join } from "node:path";
import { transformSync } from "esbuild";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { onDisk } from "../../scripts/accuracy/on-disk.js";
import { mayBeCompiled } from "../../src/analysis/modules/compiled.js";
import { analyse } from "./support.js";

const byTsc = (text: string, target: ts.ScriptTarget): string =>
  ts.transpileModule(text, { compilerOptions: { target, module: ts.ModuleKind.CommonJS, esModuleInterop: true } })
    .outputText;

const COMPILERS = {
  tsc: (text: string) => byTsc(text, ts.ScriptTarget.ES2015),
  esbuild: (text: string) => transformSync(text, { format: "cjs", target: "es2016" }).code,
};

function findingsIn(files: Record<string, string>, compile = (text: string) => text) {
  const compiled = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, compile(text)]));
  return onDisk(compiled, (folder) => analyse(compiled["main.js"], join(folder, "main.js")).findings);
}

const PROGRAMS = {
  "an awaited Buffer whose slice is written": {
    rules: ["no-buffer-slice-mutation"],
    "main.js": `import { readFile } from "node:fs/promises";
      export async function masked(path, first = 0) {
        const bytes = await readFile(path);
        const copy = bytes.slice();
        copy[0] = first;
        return [bytes.toString("hex"), copy];
      }`,
  },
  "an awaited ArrayBuffer, which is whole": {
    rules: [],
    "main.js": `export const blobOf = async (response) => {
        const data = Buffer.from(await response.arrayBuffer());
        return new Blob([data.buffer, data.readUInt8(0)]);
      };`,
  },
  "a public field": {
    rules: ["no-view-buffer-leak"],
    "main.js": `export class Packet {
        bytes = Buffer.from("abc");
        blob() { return new Blob([this.bytes.buffer]); }
      }`,
  },
  "private fields and a private method": {
    rules: ["no-reused-buffer-view"],
    "main.js": `export class Encoder {
        #bytes = new Uint8Array(64);
        #length = 0;
        #put(byte) { this.#bytes[this.#length] = byte; this.#length = this.#length + 1; }
        encode(byte) {
          this.#length = 0;
          this.#put(byte);
          return this.#bytes.subarray(0, this.#length);
        }
      }`,
  },
  "a default import of the platform": {
    rules: ["no-view-buffer-leak"],
    "main.js": `import fs from "node:fs";
      export const blobOf = (path) => new Blob([fs.readFileSync(path).buffer]);`,
  },
  "a helper behind two kinds of re-export": {
    rules: ["no-view-buffer-leak"],
    "main.js": `import { bodyOf } from "./index.js";
      export const lengthOf = (packet) => new DataView(bodyOf(packet).buffer).getUint16(0);`,
    "index.js": `export * from "./named.js";`,
    "named.js": `export { bodyOf } from "./body.js";`,
    "body.js": `export const bodyOf = (packet) => packet.subarray(4);`,
  },
};

describe.each(Object.entries(COMPILERS))("compiled by %s", (_, compile) => {
  test.each(Object.entries(PROGRAMS))("%s", (_, { rules, ...files }) => {
    expect(findingsIn(files).map(({ rule }) => rule)).toEqual(rules);
    expect(findingsIn(files, compile).map(({ rule }) => rule)).toEqual(rules);
  });
});

test("a finding keeps its edit, unless it shows only with the helpers put back", () => {
  const { "main.js": behindHelper } = PROGRAMS["a public field"];
  const inSight = `export const blobOf = (text) => new Blob([Buffer.from(String(text)).buffer]);`;
  expect(mayBeCompiled("main.js", COMPILERS.esbuild(inSight))).toBe(true);
  expect(findingsIn({ "main.js": inSight }, COMPILERS.esbuild)).toMatchObject([
    { repair: { codemod: "safe-buffers" } },
  ]);
  expect(findingsIn({ "main.js": behindHelper }, COMPILERS.esbuild)).toMatchObject([
    { repair: { reason: expect.stringContaining("compiler's output") } },
  ]);
});

test("a function that merely has a helper's name is called with anything", () => {
  const calls = [
    "__awaiter()",
    "__export()",
    "__publicField(1)",
    "__privateSet()",
    "__exportStar(a)",
    "__assign(...a)",
  ];
  const text = `export function f(a) { ${calls.join(";")}; Object.defineProperty(exports); return __async(a); }`;
  expect(analyse(text, "/main.js")).toMatchObject({ findings: [], skipped: [] });
});
