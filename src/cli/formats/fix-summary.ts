import { CODEMODS } from "../../codemods/codemods.js";
import type { Failure } from "../failure.js";
import type { Edited } from "../fix.js";
import { describeSkips, type Skip } from "../skips.js";
import type { Fixed } from "../workers/tasks.js";
import { type Colors, counted, place, printable } from "../terminal.js";

export interface FixRun {
  /** The last word on each file. */
  readonly results: readonly Fixed[];
  readonly edited: readonly Edited[];
  readonly skips: readonly Skip[];
  readonly failures: readonly Failure[];
  readonly dryRun: boolean;
}

/** Each finding that is left with its reason, then the repairs by codemod and by file. */
export function fixSummary(run: FixRun, colors: Colors): string {
  const left = run.results.flatMap(({ file, left }) =>
    left.map(({ span, message, reason }) =>
      [
        `${colors.bold(place(file, span))}  ${colors.red(message.ruleId)}`,
        `  ${printable(message.message)}`,
        `  ${colors.yellow("Left:")} ${printable(reason)}.`,
      ].join("\n"),
    ),
  );
  const cutShort = run.results.flatMap(({ skipped }) => skipped).length;
  const isComplete = left.length + run.failures.length + cutShort === 0;
  const closing = [
    ...repairsMade(run, colors),
    describeSkips(run.skips),
    left.length > 0 && `${counted(left.length, "finding")} left.`,
    cutShort > 0 && `${counted(cutShort, "function")} could not be fully analysed.`,
    run.failures.length > 0 && `${counted(run.failures.length, "path")} could not be fixed.`,
    isComplete && run.edited.length > 0 && colors.green("Nothing is left."),
  ];
  return `${[...left, closing.filter(Boolean).join("\n")].join("\n\n")}\n`;
}

function repairsMade({ results, edited, dryRun }: FixRun, { bold }: Colors): string[] {
  const total = counted(new Set([...results, ...edited].map(({ file }) => file)).size, "file");
  if (edited.length === 0) return [`No repairs to make in ${total}.`];
  const sum = (counts: readonly number[]) => counts.reduce((a, b) => a + b, 0);
  const rows = CODEMODS.map((codemod) => ({
    codemod,
    counts: edited.flatMap(({ applied }) => applied[codemod] ?? []),
  })).filter(({ counts }) => counts.length > 0);
  const repairs = counted(sum(rows.flatMap(({ counts }) => counts)), "repair");
  const width = Math.max(...rows.map(({ codemod }) => codemod.length));
  return [
    bold(`${dryRun ? "Would make" : "Made"} ${repairs} in ${edited.length} of ${total}:`),
    ...rows.map(
      ({ codemod, counts }) => `  ${codemod.padEnd(width)}  ${sum(counts)} in ${counted(counts.length, "file")}`,
    ),
    bold(dryRun ? "Would edit:" : "Edited:"),
    ...edited.map(({ file }) => `  ${place(file)}`),
  ];
}
