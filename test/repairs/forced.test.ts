import { expect, test } from "vitest";
import { proveCases, proveGenerated } from "../../scripts/forced-repairs/prove.js";

function expectHarmless(outcomes, kinds) {
  const applied = outcomes.filter(({ isApplied }) => isApplied);
  const harmed = applied.filter(({ printsTheSame }) => !printsTheSame);
  expect(harmed.map(({ program, line, kind }) => `${program}:${line} ${kind}`)).toEqual([]);
  expect([...new Set(applied.map(({ kind }) => kind))]).toEqual(expect.arrayContaining(kinds));
}

test("a repair that is forced on a correct generated program changes nothing", () => {
  expectHarmless([...proveGenerated(1, 3)], ["clip", "clone", "nil to empty"]);
});

test("nor does one that is forced on a program that shares on purpose", async () => {
  const chosen = {
    slices: ["fp-append-fills-array"],
    buffers: ["ok-write-through-subarray", "ok-readonly-slice"],
    "view-programs": ["ok-buffer-adjacent-merge", "ok-buffer-transfer-with-window"],
    repairs: undefined,
  };
  const outcomes = [];
  for (const [folder, names] of Object.entries(chosen))
    for await (const outcome of proveCases(folder, { names, runsLeft: true })) outcomes.push(outcome);
  expectHarmless(outcomes, ["keep to the view", "copying slice"]);
  // The conditions are what makes it so.
  expect(outcomes.some(({ isApplied, printsTheSame }) => !isApplied && printsTheSame === false)).toBe(true);
});
