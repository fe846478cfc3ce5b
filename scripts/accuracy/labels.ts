import { DRIVER, type CaseProgram, type Files } from "./cases.js";

/** A `// expect:` comment. */
export interface Label {
  file: string;
  line: number;
  /** Any one of them is right. */
  rules: string[];
}

export interface Placed {
  file: string;
  line: number;
  rule: string;
}

export function labelsIn(files: Files): Label[] {
  return Object.entries(files).flatMap(([file, text]) =>
    text.split("\n").flatMap((code, index) => {
      const rules = /\/\/ expect: (\S+)/.exec(code)?.[1];
      return rules ? [{ file, line: index + 1, rules: rules.split("|") }] : [];
    }),
  );
}

/** A strict rule is on for both programs of a case if a label names it. */
export const labelledRules = (program?: Pick<CaseProgram, "files">): string[] =>
  labelsIn(program?.files ?? {}).flatMap(({ rules }) => rules);

export const describeLabel = ({ file, line, rules }: Label): string => `${file}:${line} ${rules.join("|")}`;

/**
 * Each label answers for one report. All must be met, except in an application: there they mark the places where its
 * one bug may be reported, and one of them outside the driver is enough.
 */
export function compareWithLabels<Report extends Placed>(
  { files, isApplication }: Pick<CaseProgram, "files" | "isApplication">,
  reports: Report[],
): { missed: Label[]; extra: Report[] } {
  const labels = labelsIn(files);
  const extra = [...reports];
  const unmet = labels.filter(({ file, line, rules }) => {
    const match = extra.findIndex(
      (report) => report.file === file && report.line === line && rules.includes(report.rule),
    );
    if (match >= 0) extra.splice(match, 1);
    return match < 0;
  });
  if (!isApplication) return { missed: unmet, extra };
  const atFault = labels.filter(({ file }) => file !== DRIVER);
  return { missed: atFault.every((label) => unmet.includes(label)) ? atFault : [], extra };
}
