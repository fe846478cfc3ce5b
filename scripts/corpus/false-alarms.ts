// How many of the reports on current releases are false or meant.
import { readFileSync } from "node:fs";
import { relative, sep } from "node:path";
import slicecheck from "eslint-plugin-slicecheck";
import { readCurrent, readVerdicts } from "./data.js";
import { fetchPackage, linesOfCode, sourceFiles } from "./fetch.js";
import { lintFiles, printTroubles } from "./lint.js";
import type { Options } from "./options.js";
import { specOf } from "./packages.js";
import { tableByRule, withVerdicts } from "./score.js";

function sourceLine(path: string, line: number): string {
  const lines = readFileSync(path, "utf8").split(/\r\n|[\r\n\u2028\u2029]/);
  return lines[line - 1]!.trim().slice(0, 200);
}

export async function scoreFalseAlarms({ share, filters, jobs, fetchOnly, strict }: Options): Promise<boolean> {
  const readings = readVerdicts();
  const packages = readCurrent(share).filter(
    (entry) => filters.length === 0 || filters.some((text) => specOf(entry).includes(text)),
  );
  if (packages.length === 0) throw new Error(`No package matches ${filters.join(" or ")}.`);
  const sources = packages.flatMap((entry) => sourceFiles(entry).map((path) => ({ entry, path })));
  const paths = sources.map(({ path }) => path);
  const size = `${packages.length} packages, ${paths.length} files, ${linesOfCode(paths).toLocaleString("en")} lines of code.`;
  if (fetchOnly) {
    console.log(`Fetched ${size}`);
    return true;
  }

  const outcomes = await lintFiles(paths, jobs);
  const counted = slicecheck.configs[strict ? "strict" : "recommended"].rules!;
  const found = sources.flatMap(({ entry, path }) => {
    const file = relative(fetchPackage(entry), path).replaceAll(sep, "/");
    return outcomes.get(path)!.reports.map((report) => ({ ...report, package: specOf(entry), file, path }));
  });
  const reports = withVerdicts(
    found.filter(({ rule }) => `slicecheck/${rule}` in counted),
    readings,
  );

  // The unread ones come last, each headed by the first four cells of its row in verdicts.tsv.
  for (const report of reports.toSorted((a, b) => Number(!a.verdict) - Number(!b.verdict))) {
    console.log([report.package, report.file, report.line, report.rule, report.verdict ?? "UNREAD"].join("\t"));
    console.log(`    ${sourceLine(report.path, report.line)}\n    ${report.text}`);
  }
  const isSound = printTroubles([...outcomes.values()]);
  console.table(tableByRule(reports));
  console.log(size);
  return isSound;
}
