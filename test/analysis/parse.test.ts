import { readFileSync } from "node:fs";
import parser from "@typescript-eslint/parser";
import { expect, test } from "vitest";
import { parseSource } from "../../src/analysis/modules/parse.js";

function nodesOf(node, parent = undefined) {
  const keys = Object.keys(node).filter((key) => !["parent", "comments", "tokens"].includes(key));
  const children = keys.sort().flatMap((key) => [node[key]].flat().filter((it) => typeof it?.type === "string"));
  return [{ node, parent }, ...children.flatMap((child) => nodesOf(child, node))];
}

test.each([
  ["a class", readFileSync("src/analysis/modules/file-system.ts", "utf8")],
  [
    "wide characters and every line break",
    "let a = '😀é';\r\n/* 😀 */ f(a!);\rlet b: T<1n> = (`x${a?.b}`);\u2028/x/; // end",
  ],
])("gives typescript-eslint's nodes, places and comments for %s", (_, text) => {
  const place = ({ type, range, loc }) => ({ type, range, loc });
  const theirs = parser.parse(text, { filePath: "a.ts", range: true, loc: true, comment: true });
  const ours = parseSource("a.ts", text);
  expect(nodesOf(ours).map(({ node }) => place(node))).toEqual(nodesOf(theirs).map(({ node }) => place(node)));
  expect(ours.comments.map(place)).toEqual(theirs.comments.map(place));
  expect(nodesOf(ours).filter(({ node, parent }) => node.parent !== parent)).toEqual([]);
  expect(ours.body[0].loc).toBe(ours.body[0].loc);
});

test.each([
  ["a.js", "if (done) return; with (a) b = 010;"],
  ["a.cjs", "var await = 1; return;"],
  ["a.js", "#!/usr/bin/env node\nawait go(<p>{a}</p>);"],
  ["a.js", "export function f(a: number) {}"],
  ["a.ts", "@sealed class A { constructor(@inject() private a = <number>b) {} }"],
  ["a.tsx", "const f = <T,>(a: T) => <p>{a}</p>;"],
  ["a.d.ts", "export const a: number;"],
])("parses %s: %s", (path, text) => {
  expect(parseSource(path, text)?.body.length).toBeGreaterThan(0);
});

test.each([
  ["half-typed code", "function ("],
  ["brackets", `x = ${"[".repeat(20_000)}${"]".repeat(20_000)}`],
  ["branches", `${"if (a) b; else ".repeat(20_000)} c`],
  ["conditionals", `x = ${"a ? b : ".repeat(4000)} c`],
  ["arrows", `${"a => ".repeat(4000)} c`],
  ["a sum", `${"'a;' + ".repeat(200_000)} 1`],
])("gives nothing, and lives, for too much of %s", (_, text) => {
  expect(parseSource("a.js", text)).toBeUndefined();
});

test("parses a long file that is not deep", () => {
  expect(parseSource("a.js", "if (a) b(); else c.d = e + 1;\n".repeat(3000))?.body).toHaveLength(3000);
});
