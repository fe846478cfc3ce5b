import { allInputs } from "./generator/index.js";
import { describeReport } from "./lint.js";
import { firstDifference } from "./oracle.js";
import { succeeded, whyFailed } from "./repair.js";
import type { FolderScore, Tally } from "./score-cases.js";
import { summarise, type ScoredProgram, type Share } from "./score-generated.js";

function printFigure(label: string, part: number, whole: number): void {
  const percent = whole === 0 ? "" : ` (${((100 * part) / whole).toFixed(1)}%)`;
  console.log(`  ${label.padEnd(36)}${part} of ${whole}${percent}`);
}

export function printGenerated(programs: ScoredProgram[], seeds: number, codemods: boolean): void {
  const summary = summarise(programs);
  const { buggy, safe, lucky } = summary;
  const figure = (label: string, { hits, among }: Share): void => printFigure(label, hits.length, among.length);
  const others = ({ hits, among }: Share): ScoredProgram[] => among.filter((program) => !hits.includes(program));
  const list = (label: string, listed: ScoredProgram[]): void => {
    if (listed.length > 0) console.log(`  seeds, ${label}: ${listed.map(({ seed }) => seed).join(" ")}`);
  };

  console.log(
    `${seeds} generated programs: ${buggy.length} buggy, ${safe.length} safe, ` +
      `${lucky.length} safe by luck (unscored), ${seeds - programs.length} threw (discarded)`,
  );
  figure("buggy programs reported", summary.reported);
  figure("  aliasing", summary.aliasingReported);
  figure("  nil in JSON", summary.nilJsonReported);
  figure("safe programs reported", summary.falseAlarms);
  if (codemods) {
    figure("buggy programs repaired", summary.repaired);
    figure("correct programs harmed", summary.harmed);
    figure("type errors or unsettled edits", summary.defective);
  }
  list("missed aliasing", others(summary.aliasingReported));
  list("missed nil in JSON", others(summary.nilJsonReported));
  list("false alarms", summary.falseAlarms.hits);
  if (codemods) {
    list("not repaired", others(summary.repaired));
    list("harmed", summary.harmed.hits);
    list("type errors or unsettled edits", summary.defective.hits);
  }
}

export function printFolder(title: string, score: FolderScore): void {
  // A row with a label for its problems counts the programs that have none.
  const rows: [label: string, tally: Tally | undefined, problemLabel?: string][] = [
    ["bugs reported", score.missed, "missed"],
    ["bugs repaired", score.unrepaired, "not repaired"],
    ["bugs with an unlabelled report", score.extraReports],
    ["bugs with several reports", score.repeated],
    ["type errors or unsettled edits", score.defective],
    ["correct twins reported or changed", score.twinsDisturbed],
    ["correct-only reported or changed", score.othersDisturbed],
    ["correct programs harmed", score.harmed],
  ];

  console.log(title);
  for (const [label, tally, problemLabel] of rows) {
    if (!tally?.among) continue;
    const { among, problems } = tally;
    printFigure(label, problemLabel ? among - problems.length : problems.length, among);
  }
  for (const [label, tally, problemLabel = label] of rows)
    for (const { name, detail } of tally?.problems ?? []) console.log(`  ${problemLabel}: ${name}: ${detail}`);
}

export function printProgram({ text, truth, reports, repair }: ScoredProgram): void {
  const numbered = (code: string): string =>
    code
      .trimEnd()
      .split("\n")
      .map((line, index) => `${String(index + 1).padStart(3)}  ${line}`)
      .join("\n");

  console.log(`${numbered(text)}\n\ntruth: ${[truth.verdict, ...truth.bugs].join(", ")}`);
  const wrong = firstDifference(truth.printed, truth.meant);
  if (wrong >= 0) {
    console.log(`  run(${allInputs[wrong]!.join(", ")})`);
    console.log(`  prints ${truth.printed[wrong]}\n  meant  ${truth.meant[wrong]}`);
  }
  console.log(`reports: ${reports.length}`);
  for (const report of reports) console.log(`  ${describeReport(report)}`);
  if (!repair) return;
  console.log(`codemods: ${succeeded(repair) ? "right" : whyFailed(repair)}`);
  if (repair.changed) console.log(`\n${numbered(repair.fixed)}`);
}
