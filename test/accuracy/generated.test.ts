import { beforeAll, describe, expect, it } from "vitest";
import { rate, scoreGenerated, summarise, type Share } from "../../scripts/accuracy/score-generated.js";
import { byEffort } from "../support/effort.js";

const COUNT = byEffort(100, 400);
const seeds = ({ hits }: Share): number[] => hits.map(({ seed }) => seed);

describe(`on the first ${COUNT} generated programs`, () => {
  let summary: ReturnType<typeof summarise>;
  beforeAll(async () => {
    summary = summarise(await scoreGenerated({ firstSeed: 1, count: COUNT, codemods: true }));
  });

  it("the rules report at least 97% of the buggy ones", () => {
    expect(rate(summary.reported)).toBeGreaterThanOrEqual(0.97);
  });

  it("the rules report at most 3% of the safe ones", () => {
    expect(rate(summary.falseAlarms), `seeds ${seeds(summary.falseAlarms).join(" ")}`).toBeLessThanOrEqual(0.03);
  });

  it("the codemods repair at least 95% of the buggy ones", () => {
    expect(rate(summary.repaired)).toBeGreaterThanOrEqual(0.95);
  });

  it("the codemods change the output of no correct one", () => {
    expect(seeds(summary.harmed)).toEqual([]);
  });

  it("every edited program type-checks, and a second run leaves it alone", () => {
    expect(seeds(summary.defective)).toEqual([]);
  });
});
