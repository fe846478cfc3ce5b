import { readFileSync } from "node:fs";
import { decode, splitBom } from "../../driver/encoding.js";
import type { Problem } from "../../driver/index.js";
import type { CheckRun } from "../check.js";
import { describeSkips } from "../skips.js";
import { type Colors, counted, place, printable } from "../terminal.js";
import { codeFrame, type Mark } from "./code-frame.js";

/** Each finding with its message and its code, then a summary. */
export function stylish(run: CheckRun, colors: Colors): string {
  const findings = run.checked.flatMap(({ file, source, problems }) => {
    const lines = linesOf(source);
    return problems.map((problem) => describe(file, problem, lines, colors));
  });
  return `${[...findings, summary(run, colors)].join("\n\n")}\n`;
}

function describe(file: string, { span, message, related }: Problem, lines: string[], colors: Colors): string {
  const marksIn = (wanted: string): Mark[] =>
    related.filter((other) => (other.file ?? file) === wanted).map((other) => ({ ...other, primary: false }));
  const otherFiles = new Set(related.flatMap((other) => (other.file && other.file !== file ? [other.file] : [])));
  return [
    `${colors.bold(place(file, span))}  ${(message.severity === 2 ? colors.red : colors.yellow)(message.ruleId)}`,
    `  ${printable(message.message)}`,
    "",
    codeFrame(lines, [{ span, label: "", primary: true }, ...marksIn(file)], colors),
    ...[...otherFiles].flatMap((other) => {
      const marks = marksIn(other);
      return ["", `  ${colors.bold(place(other, marks[0]!.span))}`, codeFrame(linesOnDisk(other), marks, colors)];
    }),
  ].join("\n");
}

function linesOf(source: string): string[] {
  return splitBom(source)[1].split(/\r\n|[\n\r\u2028\u2029]/);
}

function linesOnDisk(file: string): string[] {
  try {
    return linesOf(decode(readFileSync(file)).text);
  } catch {
    // It has gone since the analysis read it. Its name, line and label can still be shown.
    return [];
  }
}

export function summary({ checked, failures, skips }: CheckRun, { bold, green }: Colors): string {
  const problems = checked.flatMap((result) => result.problems);
  const guilty = checked.filter((result) => result.problems.length > 0).length;
  const repairable = problems.filter(({ codemod }) => codemod).length;
  const total = counted(checked.length, "file");
  const sentences = [
    problems.length > 0 && bold(`${counted(problems.length, "finding")} in ${guilty} of ${total}.`),
    problems.length === 0 && (failures.length > 0 ? String : green)(`No findings in ${total}.`),
    repairable > 0 && `\`slicecheck fix\` repairs ${repairable}.`,
    failures.length > 0 && `${counted(failures.length, "path")} could not be checked.`,
    describeSkips(skips),
  ];
  return sentences.filter(Boolean).join(" ");
}
