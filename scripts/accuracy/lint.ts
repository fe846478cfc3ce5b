import { dirname, join } from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import slicecheck from "eslint-plugin-slicecheck";
import type { Files } from "./cases.js";
import { onDisk } from "./on-disk.js";

export interface Report {
  line: number;
  rule: string;
  message: string;
}

export interface FileReport extends Report {
  file: string;
}

const config: Linter.Config[] = [
  { files: ["**/*.{ts,tsx,js}"], languageOptions: { parser } },
  slicecheck.configs.recommended,
];

/** What the recommended rules, and any others that are named, report with no type information. */
export function lint(text: string, path: string, moreRules: string[] = []): Report[] {
  const rules: Linter.RulesRecord = Object.fromEntries(
    moreRules.filter((name) => name in slicecheck.rules).map((name) => [`slicecheck/${name}`, "error"]),
  );
  return new Linter({ cwd: dirname(path) })
    .verify(text, [...config, { rules }], path)
    .map(({ line, ruleId, message }) => {
      if (!ruleId) throw new Error(`${path}:${line}: ${message}`);
      return { line, rule: ruleId.replace("slicecheck/", ""), message };
    });
}

export const lintFiles = (files: Files, moreRules: string[]): FileReport[] =>
  onDisk(files, (folder) =>
    Object.entries(files).flatMap(([file, text]) =>
      lint(text, join(folder, file), moreRules).map((report) => ({ file, ...report })),
    ),
  );

export const describeReport = ({ file, line, rule, message }: Report & { file?: string }): string =>
  `${file ? `${file}:` : "line "}${line} ${rule}: ${message}`;
