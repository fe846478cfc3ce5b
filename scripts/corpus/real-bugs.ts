// How many published bugs are reported, and whether the reports go with the fix.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readBugs, type Bug, type Place } from "./data.js";
import { fetchPackage } from "./fetch.js";
import { lintFiles, printTroubles } from "./lint.js";
import type { Options } from "./options.js";
import { specOf } from "./packages.js";
import { isAt, scoreBug, tableByKind, type Report } from "./score.js";

const pathOf = ({ release, file }: Place): string => join(fetchPackage(release), file);

function describe({ release, file, lines }: Place): string {
  return `${specOf(release)}/${file}:${lines.map((range) => [...new Set(range)].join("-")).join(",")}`;
}

/** A mistyped label would pass for a miss, or for a report that is gone. */
function checkLabel(place: Place): void {
  const path = pathOf(place);
  const length = existsSync(path) ? readFileSync(path, "utf8").split("\n").length : 0;
  if (place.lines.some(([, last]) => last > length)) throw new Error(`${describe(place)} is not in the tarball.`);
}

const matches = ({ buggy, kind, rules }: Bug, filter: string): boolean =>
  kind === filter || rules.includes(filter) || specOf(buggy.release).includes(filter);

export async function scoreRealBugs({ share, filters, jobs, fetchOnly }: Options): Promise<boolean> {
  const bugs = readBugs(share).filter((bug) => filters.length === 0 || filters.some((text) => matches(bug, text)));
  if (bugs.length === 0) throw new Error(`No bug matches ${filters.join(" or ")}.`);
  const places = bugs.flatMap(({ buggy, fixed }) => [buggy, fixed]);
  places.forEach(checkLabel);
  if (fetchOnly) {
    console.log(`Fetched the releases of ${bugs.length} bugs.`);
    return true;
  }

  const outcomes = await lintFiles(places.map(pathOf), jobs);
  const reportsInFileOf = (place: Place): Report[] => outcomes.get(pathOf(place))!.reports;
  const scores = bugs.map((bug) => scoreBug(bug, reportsInFileOf));

  for (const { bug, reported, reportedWhenFixed } of scores) {
    console.log(`${reported ? "reported" : "MISSED  "} ${bug.kind} ${describe(bug.buggy)}`);
    if (reportedWhenFixed) console.log(`    REPORTED WHEN FIXED: ${describe(bug.fixed)}`);
    if (reported) continue;
    console.log(`    ${bug.what}`);
    const near = reportsInFileOf(bug.buggy).filter((it) => isAt(it, bug.buggy) || bug.rules.includes(it.rule));
    if (near.length > 0) console.log(`    in this file: ${near.map((it) => `${it.rule}:${it.line}`).join(", ")}`);
  }
  const isSound = printTroubles([...outcomes.values()]);
  console.table(tableByKind(scores));
  return isSound;
}
