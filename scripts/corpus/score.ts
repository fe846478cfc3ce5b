// What counts as found, gone and false. Nothing here lints or reads a file.
import { KINDS, VERDICTS, type Bug, type Place, type Reading, type Verdict } from "./data.js";

export interface Report {
  rule: string;
  line: number;
}

export interface BugScore {
  bug: Bug;
  /** A labelled rule reports on a labelled line. */
  reported: boolean;
  /** A labelled rule reports on the lines of the fix. */
  reportedWhenFixed: boolean;
}

export type Table = Record<string, Record<string, number | string>>;

export const isAt = ({ line }: Report, { lines }: Place): boolean =>
  lines.some(([first, last]) => first <= line && line <= last);

const percent = (part: number, whole: number): string => (whole > 0 ? `${((part / whole) * 100).toFixed(1)}%` : "");

export function scoreBug(bug: Bug, reportsInFileOf: (place: Place) => Report[]): BugScore {
  const isReported = (place: Place): boolean =>
    reportsInFileOf(place).some((report) => bug.rules.includes(report.rule) && isAt(report, place));
  return { bug, reported: isReported(bug.buggy), reportedWhenFixed: isReported(bug.fixed) };
}

/** A row for each group that has members, and one for all. */
function tabulate<T>(
  items: T[],
  groups: readonly string[],
  groupOf: (item: T) => string,
  row: (items: T[]) => Table[string],
): Table {
  const rows = groups.map((group) => [group, items.filter((item) => groupOf(item) === group)] as const);
  const filled = rows.filter(([, members]) => members.length > 0);
  return { ...Object.fromEntries(filled.map(([group, members]) => [group, row(members)])), all: row(items) };
}

export function tableByKind(scores: BugScore[]): Table {
  return tabulate(
    scores,
    KINDS,
    ({ bug }) => bug.kind,
    (members) => {
      const reported = members.filter((score) => score.reported);
      return {
        bugs: members.length,
        reported: reported.length,
        share: percent(reported.length, members.length),
        "gone once fixed": reported.filter((score) => !score.reportedWhenFixed).length,
      };
    },
  );
}

export type PlacedReport = Omit<Reading, "verdict">;

const keyOf = ({ package: spec, file, line, rule }: PlacedReport): string => [spec, file, line, rule].join("\t");

/** Gives each report its verdict, if it was read. A rule's reports on one line count once, as they have one verdict. */
export function withVerdicts<T extends PlacedReport>(reports: T[], readings: Reading[]): (T & { verdict?: Verdict })[] {
  const verdicts = new Map(readings.map((reading) => [keyOf(reading), reading.verdict]));
  const distinct = new Map(reports.map((report) => [keyOf(report), report]));
  return [...distinct].map(([key, report]) => ({ ...report, verdict: verdicts.get(key) }));
}

/** The share that is false or meant is taken of the reports that were read. */
export function tableByRule(reports: { rule: string; verdict?: Verdict }[]): Table {
  const rules = [...new Set(reports.map(({ rule }) => rule))].sort();
  return tabulate(
    reports,
    rules,
    ({ rule }) => rule,
    (members) => {
      const count = (verdict?: Verdict): number => members.filter((report) => report.verdict === verdict).length;
      const unread = count(undefined);
      return {
        reports: members.length,
        ...Object.fromEntries(VERDICTS.map((verdict) => [verdict, count(verdict)])),
        unread,
        "false or meant": percent(count("false") + count("meant"), members.length - unread),
      };
    },
  );
}
