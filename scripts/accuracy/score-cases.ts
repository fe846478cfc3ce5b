import { basename } from "node:path";
import { loadCases, REPAIRS, withoutDriver, type Case, type CaseProgram } from "./cases.js";
import { compareWithLabels, describeLabel, labelledRules } from "./labels.js";
import { describeReport, lintFiles, type FileReport } from "./lint.js";
import { repairCases } from "./repair-case.js";
import { succeeded, whyFailed } from "./repair.js";

export interface Problem {
  name: string;
  detail: string;
}

/** Of so many programs, those that went wrong. */
export interface Tally {
  among: number;
  problems: Problem[];
}

export interface FolderScore {
  missed: Tally;
  extraReports: Tally;
  /** Applications whose one bug has several reports. */
  repeated: Tally;
  unrepaired?: Tally;
  defective?: Tally;
  /** Correct programs that are reported or changed: the twins of bugs, and those that stand alone. */
  twinsDisturbed: Tally;
  othersDisturbed: Tally;
  /** Correct programs that print something else after the codemods, or no longer compile. */
  harmed?: Tally;
}

const describeAll = (reports: FileReport[]): string => reports.map(describeReport).join("; ");

/** `fault` gives nothing, or an empty text, for a case that is right. */
function tally<Item extends { name: string }>(items: Item[], fault: (item: Item) => string | false | undefined): Tally {
  const problems = items.flatMap((item) => {
    const detail = fault(item);
    return detail ? [{ name: item.name, detail }] : [];
  });
  return { among: items.length, problems };
}

/** No driver is shown to the rules or the codemods. */
export async function scoreFolder(folder: string, { codemods }: { codemods: boolean }): Promise<FolderScore> {
  const cases = loadCases(folder);
  const examine = async (programOf: (item: Case) => CaseProgram | undefined) => {
    const tasks = cases.flatMap((item) => {
      const program = programOf(item);
      return program ? [{ ...item, program, meant: item.good.output }] : [];
    });
    const repairs = codemods ? await repairCases(tasks) : [];
    return tasks.map((task, index) => {
      const reports = lintFiles(withoutDriver(task.program.files), labelledRules(task.bad));
      return { ...task, reports, ...compareWithLabels(task.program, reports), repair: repairs[index] };
    });
  };
  const bugs = await examine(({ bad }) => bad);
  const correct = await examine(({ good }) => good);

  const disturbed = (isTwin: boolean): Tally =>
    tally(
      basename(folder) === REPAIRS ? [] : correct.filter(({ bad }) => (bad !== undefined) === isTwin),
      ({ reports, repair }) => describeAll(reports) || (repair?.changed && "changed, though not reported"),
    );
  return {
    missed: tally(bugs, ({ missed }) => missed.map(describeLabel).join("; ")),
    extraReports: tally(bugs, ({ extra }) => describeAll(extra)),
    repeated: tally(
      bugs.filter(({ program }) => program.isApplication),
      ({ reports }) => reports.length > 1 && reports.map(({ file, line }) => `${file}:${line}`).join(", "),
    ),
    twinsDisturbed: disturbed(true),
    othersDisturbed: disturbed(false),
    ...(codemods && {
      unrepaired: tally(bugs, ({ repair }) => !succeeded(repair!) && whyFailed(repair!)),
      defective: tally(bugs, ({ repair }) => repair!.defect),
      harmed: tally(correct, ({ repair }) => !succeeded(repair!) && whyFailed(repair!)),
    }),
  };
}
