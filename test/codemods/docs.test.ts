import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { CODEMODS } from "../../src/codemods/codemods.js";
import { fixText } from "../../src/codemods/index.js";

const sections = readFileSync(new URL("../../docs/codemods.md", import.meta.url), "utf8").split(/^## /m);
const BEFORE_AND_AFTER = /<!-- incorrect -->\s+```ts\n([^]*?)```\s+(?:<!-- prettier-ignore -->\s+)?```ts\n([^]*?)```/g;

describe.each(CODEMODS)("docs/codemods.md on %s", (codemod) => {
  const section = sections.find((text) => text.startsWith(`${codemod}\n`)) ?? "";
  it.each([...section.matchAll(BEFORE_AND_AFTER)])("shows what it does in example %#", (...[, before, after]) => {
    expect(fixText(before!, "example.ts", { codemods: [codemod] })).toMatchObject({ text: after, left: [] });
  });
});
