import path from "node:path";
import picocolors from "picocolors";
import type { Span } from "../../driver/index.js";
import type { CheckRun } from "../check.js";
import { describeSkipped, place } from "../terminal.js";
import { levelOf } from "./level.js";
import { summary } from "./stylish.js";

/** GitHub Actions' workflow commands, which show as annotations on the lines of a pull request. */
export function github(run: CheckRun): string {
  const lines = [
    ...run.checked.flatMap(({ file, problems, skipped }) => [
      ...problems.map((problem) => {
        const { message, span, related } = problem;
        const others = related.map((other) => `${place(other.file ?? file, other.span)}: ${other.label}`);
        return annotation(levelOf(problem), file, span, message.ruleId!, [message.message, ...others].join("\n"));
      }),
      ...skipped.map((entry) => annotation("notice", file, entry.span, "slicecheck", describeSkipped(entry))),
    ]),
    ...run.failures.map(({ file, position, cause }) => annotation("error", file, position, "slicecheck", cause)),
    summary(run, picocolors.createColors(false)),
  ];
  return `${lines.join("\n")}\n`;
}

function annotation(level: string, file: string, span: Partial<Span> | undefined, title: string, text: string): string {
  const { line, column, endLine, endColumn } = span ?? {};
  // GitHub takes paths from the root of the repository, and columns only within one line.
  const name = path.relative(process.env["GITHUB_WORKSPACE"] || ".", file).replaceAll(path.sep, "/");
  const columns = (endLine ?? line) === line ? { col: column, endColumn } : {};
  const properties = Object.entries({ file: name, line, endLine, ...columns, title })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
  return `::${level} ${properties.join(",")}::${text.replace(/[%\r\n]/g, encodeURIComponent)}`;
}
