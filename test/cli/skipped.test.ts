import picocolors from "picocolors";
import { afterEach, expect, it, vi } from "vitest";
import { fixSummary } from "../../src/cli/formats/fix-summary.js";
import { printTroubles } from "../../src/cli/terminal.js";
import { fixText } from "../../src/codemods/index.js";
import { checkText } from "../../src/driver/index.js";
import { FORKED } from "../codemods/programs.js";

// No small program exhausts the analysis, so it is made to say that one did.
vi.mock(import("../../src/analysis/index.js"), async (original) => {
  const real = await original();
  return {
    ...real,
    isClean: () => false,
    analysisOf: (context) => ({
      ...real.analysisOf(context),
      skipped: [{ name: "route", loc: context.sourceCode.ast.body[1]!.loc, reason: "it is too long" }],
    }),
  };
});

afterEach(() => void vi.restoreAllMocks());

it.each([checkText, fixText])("a function that was not analysed to its end gets a warning (%#)", (run) => {
  const stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  printTroubles([], [{ file: "a.ts", ...run(FORKED.after, "a.ts") }], []);
  expect(stderr.mock.calls.join("")).toMatch(/a\.ts:3:1: route was not fully analysed: it is too long\n/);
});

it("keeps fix from saying that nothing is left", () => {
  const result = { file: "a.ts", ...fixText(FORKED.before, "a.ts") };
  const edited = [{ ...result, before: Buffer.from(FORKED.before), after: Buffer.from(result.text) }];
  const run = { results: [result], edited, failures: [], skips: [], dryRun: false };
  expect(fixSummary(run, picocolors.createColors(false))).toMatch(/a\.ts\n1 function could not be fully analysed\.\n$/);
});
