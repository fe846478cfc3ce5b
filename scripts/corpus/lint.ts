import type { Outcome } from "../soak/outcome.js";
import { lintAll } from "../soak/supervise.js";

const SECONDS_A_FILE = 120;

/** Lints each file with every rule: no type information, and none of its package's own configuration. */
export async function lintFiles(files: string[], jobs: number): Promise<Map<string, Outcome>> {
  const distinct = [...new Set(files)];
  const batches = Array.from({ length: jobs }, (_, job) => distinct.filter((_, index) => index % jobs === job));
  const outcomes = await Promise.all(batches.map((batch) => lintAll(batch, SECONDS_A_FILE)));
  return new Map(outcomes.flat().map((outcome) => [outcome.file, outcome]));
}

/** Prints what kept the rules from seeing code. Returns false if that was more than a function given up. */
export function printTroubles(outcomes: Outcome[]): boolean {
  const nameOf = (file: string): string => file.replace(/^.*[\\/]\.cache[\\/]corpus[\\/]/, "");
  const placed = (list: "crashes" | "gaveUp"): string[] =>
    outcomes.flatMap((it) => it[list].map(({ line, text }) => `${nameOf(it.file)}:${line} ${text}`));
  const failures = {
    "Files not parsed": outcomes.filter(({ unread }) => unread).map((it) => `${nameOf(it.file)} ${it.unread}`),
    "Files over the time limit": outcomes.filter(({ hung }) => hung).map(({ file }) => nameOf(file)),
    Crashes: placed("crashes"),
  };
  for (const [title, lines] of Object.entries({ "Functions given up": placed("gaveUp"), ...failures })) {
    console.log([`${title}: ${lines.length}`, ...lines].join("\n  "));
  }
  return Object.values(failures).every((lines) => lines.length === 0);
}
