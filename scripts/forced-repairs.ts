// Forces a finding at each place of the right shape in correct programs, applies its repair, and compares the output.
import { parseArgs } from "node:util";
import { caseFolders } from "./accuracy/cases.js";
import { type Outcome, proveCases, proveGenerated } from "./forced-repairs/prove.js";

const usage = `Usage: npm run forced-repairs -- [options]

  --count <n>       how many seeds to generate programs from (200; 0 for none)
  --seed <n>        the first seed (1)
  --cases <folder>  only this folder of test/cases, or an absolute path; may be repeated
  --no-cases        no folder
  --no-left         do not run the repairs that the conditions leave`;

function fail(problem: string): never {
  console.error(`${problem}\n\n${usage}`);
  process.exit(2);
}

function readFlags() {
  try {
    return parseArgs({
      options: {
        count: { type: "string", default: "200" },
        seed: { type: "string", default: "1" },
        cases: { type: "string", multiple: true },
        "no-cases": { type: "boolean" },
        "no-left": { type: "boolean" },
      },
    }).values;
  } catch (error) {
    return fail((error as Error).message);
  }
}

const wholeNumber = (flag: string, text: string): number =>
  /^\d+$/.test(text) ? Number(text) : fail(`--${flag} takes a whole number, not "${text}".`);

const flags = readFlags();
const options = { runsLeft: !flags["no-left"] };
const rows: Record<string, { forced: number; applied: number; harmed: number; "harm prevented": number }> = {};

function count({ kind, program, line, isApplied, printsTheSame }: Outcome): void {
  for (const name of [kind, "~all"]) {
    const row = (rows[name] ??= { forced: 0, applied: 0, harmed: 0, "harm prevented": 0 });
    row.forced++;
    if (isApplied) row.applied++;
    if (printsTheSame === false) row[isApplied ? "harmed" : "harm prevented"]++;
  }
  if (isApplied && !printsTheSame) {
    console.log(`harmed: ${program}:${line} by ${kind}`);
    process.exitCode = 1;
  }
}

for (const outcome of proveGenerated(wholeNumber("seed", flags.seed), wholeNumber("count", flags.count), options))
  count(outcome);
for (const folder of flags["no-cases"] ? [] : (flags.cases ?? caseFolders()))
  for await (const outcome of proveCases(folder, options)) count(outcome);
const { "~all": all, ...kinds } = rows;
console.table({ ...kinds, all });
