import { fixText } from "../../dist/codemods/index.js";
import { typeErrors, type SourceText } from "./typecheck.js";

export interface RepairTask extends SourceText {
  /** Whether the program, as it stands, already does what was meant. */
  correct: boolean;
  printsWhatWasMeant: (fixed: string) => boolean | Promise<boolean>;
}

export interface Outcome {
  changed: boolean;
  /** After the codemods it prints what was meant. */
  right: boolean;
  /** The codemods threw, or their result does not type-check or is edited again by a second run. */
  defect?: string;
}

export interface Repair extends Outcome {
  fixed: string;
}

export const succeeded = ({ right, defect }: Outcome): boolean => right && !defect;

export const whyFailed = ({ changed, defect }: Outcome): string =>
  defect ?? (changed ? "edited, but prints something else" : "not edited");

async function repairOne({ text, path, correct, printsWhatWasMeant }: RepairTask): Promise<Repair> {
  const repair: Repair = { fixed: text, changed: false, right: correct };
  try {
    const fixed = fixText(text, path).text;
    if (fixed === text) return repair;
    Object.assign(repair, { fixed, changed: true, right: await printsWhatWasMeant(fixed) });
    if (fixText(fixed, path).text !== fixed) repair.defect = "a second run changes it again";
  } catch (error) {
    repair.defect = `the codemods threw: ${(error as Error).message}`;
  }
  return repair;
}

/** Runs the codemods on each program and judges the results, in order. */
export async function repairAll(tasks: RepairTask[]): Promise<Repair[]> {
  const repairs: Repair[] = [];
  const edited: (SourceText & { repair: Repair })[] = [];
  for (const task of tasks) {
    const repair = await repairOne(task);
    repairs.push(repair);
    if (repair.changed) edited.push({ text: repair.fixed, path: task.path, repair });
  }
  typeErrors(edited).forEach((error, index) => {
    if (error) edited[index]!.repair.defect = `does not type-check, ${error}`;
  });
  return repairs;
}
