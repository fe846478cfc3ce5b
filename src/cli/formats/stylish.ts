import { splitBom } from "../../driver/encoding.js";
import type { Problem } from "../../driver/index.js";
import type { Failure } from "../failure.js";
import type { Checked } from "../tasks.js";
import { type Colors, counted, place, printable } from "../terminal.js";
import { codeFrame } from "./code-frame.js";

/** Each finding with its message and its code, then a summary. */
export function stylish(checked: readonly Checked[], failures: readonly Failure[], colors: Colors): string {
  const findings = checked.flatMap(({ file, source, problems }) => {
    const lines = splitBom(source)[1].split(/\r\n|[\n\r\u2028\u2029]/);
    return problems.map((problem) => describe(file, problem, lines, colors));
  });
  return `${[...findings, summary(checked, failures, colors)].join("\n\n")}\n`;
}

function describe(file: string, { rule, span, message, related }: Problem, lines: string[], colors: Colors): string {
  const marks = [{ span, label: "", primary: true }, ...related.map((other) => ({ ...other, primary: false }))];
  return [
    `${colors.bold(place(file, span))}  ${(message.severity === 2 ? colors.red : colors.yellow)(`slicecheck/${rule}`)}`,
    `  ${printable(message.message)}`,
    "",
    codeFrame(lines, marks, colors),
  ].join("\n");
}

function summary(checked: readonly Checked[], failures: readonly Failure[], { bold, green }: Colors): string {
  const problems = checked.flatMap((result) => result.problems);
  const guilty = checked.filter((result) => result.problems.length > 0).length;
  const repairable = problems.filter(({ codemod }) => codemod).length;
  const total = counted(checked.length, "file");
  const sentences = [
    problems.length > 0 && bold(`${counted(problems.length, "finding")} in ${guilty} of ${total}.`),
    problems.length === 0 && (failures.length > 0 ? String : green)(`No findings in ${total}.`),
    repairable > 0 && `\`slicecheck fix\` repairs ${repairable}.`,
    failures.length > 0 && `${counted(failures.length, "path")} could not be checked.`,
  ];
  return sentences.filter(Boolean).join(" ");
}
