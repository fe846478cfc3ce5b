import { expect, test } from "vitest";
import { compareWithLabels, describeLabel } from "../../scripts/accuracy/labels.js";
import { analyseProgram, casePrograms, fixturePrograms } from "./labelled.js";

for (const program of [...casePrograms(), ...fixturePrograms()]) {
  test(program.title, () => {
    const { reports, skipped } = analyseProgram(program);
    const { missed, extra } = compareWithLabels(program, program.mayBeReported ? [] : reports);
    expect({
      missed: missed.map(describeLabel),
      extra: extra.map(({ file, line, rule }) => `${file}:${line} ${rule}`),
      skipped,
    }).toEqual({ missed: [], extra: [], skipped: [] });
  });
}
