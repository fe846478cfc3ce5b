import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { fixText } from "../../dist/codemods/index.js";
import { withoutDriver, type CaseProgram, type Files } from "./cases.js";
import { onDisk } from "./on-disk.js";
import type { Outcome } from "./repair.js";
import { printedBy } from "./run-case.js";
import { typeErrors } from "./typecheck.js";

export interface CaseRepair extends Outcome {
  program: CaseProgram;
}

/** One run of the codemods, in which each file sees the edits to those before it. */
function fixFiles(files: Files): Files {
  return onDisk(files, (folder) => {
    const fixed: Files = {};
    for (const [name, text] of Object.entries(files)) {
      fixed[name] = fixText(text, join(folder, name)).text;
      if (fixed[name] !== text) writeFileSync(join(folder, name), fixed[name]);
    }
    return fixed;
  });
}

async function repairCase(program: CaseProgram, meant: string): Promise<CaseRepair> {
  const repair: CaseRepair = { program, changed: false, right: program.output === meant };
  try {
    const shown = withoutDriver(program.files);
    const fixed = fixFiles(shown);
    if (isDeepStrictEqual(fixed, shown)) return repair;
    const files = { ...program.files, ...fixed };
    const text = files[basename(program.path)]!;
    repair.program = { ...program, text, files };
    repair.changed = true;
    repair.right = (await printedBy(text, files)) === meant;
    if (!isDeepStrictEqual(fixFiles(fixed), fixed)) repair.defect = "a second run changes it again";
  } catch (error) {
    repair.defect = `the codemods threw: ${(error as Error).message}`;
  }
  return repair;
}

/** Runs the codemods on each program without its driver, and then the result with it. */
export async function repairCases(tasks: { program: CaseProgram; meant: string }[]): Promise<CaseRepair[]> {
  const repairs: CaseRepair[] = [];
  for (const { program, meant } of tasks) repairs.push(await repairCase(program, meant));
  const edited = repairs.filter(({ changed }) => changed);
  typeErrors(edited.map(({ program }) => program)).forEach((error, index) => {
    if (error) edited[index]!.defect = `does not type-check, ${error}`;
  });
  return repairs;
}
