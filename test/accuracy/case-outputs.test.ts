import { describe, expect, it } from "vitest";
import { caseFolders, loadCases, REPAIRS, withoutDriver } from "../../scripts/accuracy/cases.js";
import { labelsIn } from "../../scripts/accuracy/labels.js";
import { repairCases } from "../../scripts/accuracy/repair-case.js";
import { printedBy } from "../../scripts/accuracy/run-case.js";
import { typeErrors } from "../../scripts/accuracy/typecheck.js";
import { byEffort } from "../support/effort.js";

// The runtime's tests run the programs of `slices`.
describe.each(caseFolders().filter((folder) => folder !== "slices"))("%s/", (folder) => {
  const cases = loadCases(folder).filter((_, index) => index % byEffort(6, 1) === 0);

  it.each(cases)("$name prints its .out files", async ({ good, bad }) => {
    expect(await printedBy(good.text, good.files)).toBe(good.output);
    expect(labelsIn(good.files)).toEqual([]);
    if (!bad) return;
    expect(await printedBy(bad.text, bad.files)).toBe(bad.output);
    expect(bad.output).not.toBe(good.output);
    expect(labelsIn(withoutDriver(bad.files))).not.toEqual([]);
  });

  it("passes tsc --strict", () => {
    const programs = cases.flatMap(({ good, bad }) => (bad ? [good, bad] : [good]));
    const errors = typeErrors(programs).flatMap((error, index) => (error ? `${programs[index]!.path} ${error}` : []));
    expect(errors).toEqual([]);
  });
});

it.each(loadCases(REPAIRS))(`${REPAIRS}/$name prints the same after the codemods`, async ({ good }) => {
  const [{ right, defect }] = await repairCases([{ program: good, meant: good.output }]);
  expect({ right, defect }).toEqual({ right: true, defect: undefined });
});
