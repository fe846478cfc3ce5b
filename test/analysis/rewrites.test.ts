// A verdict follows from what the code means, so no rewrite that keeps the meaning may change it.
//   REWRITES=all         tries every labelled program instead of a sample
//   REWRITES=300         tries a sample of that size
//   REWRITES='^views/'   tries those whose title matches
// A rewritten program that is judged differently is left in .cache/rewrites.
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { DRIVER } from "../../scripts/accuracy/cases.js";
import { printedBy } from "../../scripts/accuracy/run-case.js";
import { analyseProgram, casePrograms, fixturePrograms } from "./labelled.js";
import { rewriteProgram, REWRITES, seedOf } from "./rewrites/index.js";
import { parseSource } from "./rewrites/source.js";

const SAMPLE_SIZE = 28;
/** One program in so many is also run, which checks the rewrites themselves. */
const RUN_EVERY = 16;
const KEPT = fileURLToPath(new URL("../../.cache/rewrites", import.meta.url));

const wanted = process.env.REWRITES ?? String(SAMPLE_SIZE);
const size = Number(wanted) || undefined;
const shuffled = [...casePrograms(), ...fixturePrograms()]
  .filter(({ title }) => size || wanted === "all" || new RegExp(wanted).test(title))
  .toSorted((a, b) => seedOf(a.title) - seedOf(b.title));
const sample = (programs, share = 1) => programs.slice(0, Math.ceil((size ?? programs.length) * share));

const judged = sample(shuffled.filter(({ files }) => !(DRIVER in files)));
const runnable = sample(
  shuffled.filter(({ path, files }) => path && basename(path) in files),
  1 / RUN_EVERY,
);

const originals = new Map();

function originalOf(program) {
  if (!originals.has(program)) originals.set(program, analyseProgram(program));
  const sources = Object.entries(program.files).map(([name, text]) => parseSource(name, text));
  return { title: program.title, sources, ...originals.get(program) };
}

const verdicts = ({ reports, skipped }, lineOf): string[] => [
  ...reports.map((report) => `${report.file}:${lineOf(report)} ${report.rule} (${report.certainty})`),
  ...(skipped.length > 0 ? ["a skipped function"] : []),
];

function keep(folder: string, files): void {
  for (const [name, text] of Object.entries(files)) {
    const path = join(KEPT, folder.replaceAll(" ", "-"), name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}

describe.each(Object.entries(REWRITES))("%s", { timeout: process.env.REWRITES ? 0 : 180_000 }, (name, rewrite) => {
  test("the verdicts stay the same", () => {
    const differences = judged.flatMap((program) => {
      const original = originalOf(program);
      const { files, originalLine } = rewriteProgram(rewrite, original);
      if (isDeepStrictEqual(files, program.files)) return [];
      const before = verdicts(original, ({ line }) => line).sort();
      const after = verdicts(analyseProgram({ ...program, files }, Object.keys(program.files)), originalLine).sort();
      if (isDeepStrictEqual(before, after)) return [];
      keep(`${name}/${program.title}`, files);
      return `${program.title}: ${before.join(", ") || "nothing"} -> ${after.join(", ") || "nothing"}`;
    });
    expect(differences.sort().join("\n")).toBe("");
  });

  test("the programs print the same", async () => {
    for (const program of runnable) {
      const { files } = rewriteProgram(rewrite, originalOf(program));
      expect(await printedBy(files[basename(program.path)], files), program.title).toBe(program.output);
    }
  });
});
