import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { CONVENTIONS as OF_SLICES } from "../../src/analysis/effects/conventions.js";
import { CONVENTIONS as OF_VIEWS } from "../../src/analysis/flow/conventions.js";

const sections = readFileSync("docs/conventions.md", "utf8").split(/^## /m);

function rowsUnder(heading) {
  const section = sections.find((it) => it.startsWith(`${heading}\n`));
  return [...section.matchAll(/^\| `(\w+)` +\|([^|]*)\|/gm)].map(([, key, examples]) => ({
    key,
    examples: [...examples.matchAll(/`([^`]+)`/g)].map(([, name]) => name),
  }));
}

describe.each([
  ["Buffers and typed arrays", OF_VIEWS],
  ["The runtime's slices", OF_SLICES],
])("docs/conventions.md, under %s", (heading, table) => {
  const rows = rowsUnder(heading);

  test("lists each convention once, and no other", () => {
    expect(rows.map(({ key }) => key).sort()).toEqual(Object.keys(table).sort());
  });

  test.each(rows)("gives examples that follow $key", ({ key, examples }) => {
    expect(examples).not.toEqual([]);
    expect(examples.filter((name) => !table[key].test(name))).toEqual([]);
  });
});
