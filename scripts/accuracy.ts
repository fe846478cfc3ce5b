// Scores the rules and the codemods on generated programs, whose truth is found by running them, and on test/cases.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { caseFolders } from "./accuracy/cases.js";
import { printFolder, printGenerated, printProgram } from "./accuracy/print.js";
import { scoreFolder } from "./accuracy/score-cases.js";
import { scoreGenerated } from "./accuracy/score-generated.js";

const usage = `Usage: npm run accuracy -- [options]

  --count <n>       how many programs to generate (2000, or none with --cases or --folder)
  --seed <n>        the first seed (1)
  --show <seed>     print one program with its truth, its reports and its fixed text
  --cases <folder>  score only this folder of test/cases; may be repeated
  --folder <path>   score only this folder of cases, which may be anywhere; may be repeated
  --freeform        generate random statements instead of random patterns
  --no-cases        score no folder
  --no-codemods     score only the rules`;

function fail(problem: string): never {
  console.error(`${problem}\n\n${usage}`);
  process.exit(2);
}

function wholeNumber(flag: string, text: string): number {
  return /^\d+$/.test(text) ? Number(text) : fail(`--${flag} takes a whole number, not "${text}".`);
}

function readFlags() {
  try {
    return parseArgs({
      options: {
        count: { type: "string" },
        seed: { type: "string", default: "1" },
        show: { type: "string" },
        cases: { type: "string", multiple: true },
        folder: { type: "string", multiple: true },
        freeform: { type: "boolean" },
        "no-cases": { type: "boolean" },
        "no-codemods": { type: "boolean" },
        help: { type: "boolean" },
      },
    }).values;
  } catch (error) {
    return fail((error as Error).message);
  }
}

const flags = readFlags();
const codemods = !flags["no-codemods"];

if (flags.help) {
  console.log(usage);
} else if (flags.show !== undefined) {
  const [program] = await scoreGenerated({
    firstSeed: wholeNumber("show", flags.show),
    count: 1,
    codemods,
    freeform: flags.freeform,
  });
  if (program) printProgram(program);
  else console.log("This program throws, so it is discarded.");
} else {
  const isFiltered = flags.cases !== undefined || flags.folder !== undefined;
  const count = wholeNumber("count", flags.count ?? (isFiltered ? "0" : "2000"));
  const firstSeed = wholeNumber("seed", flags.seed);
  const folders = flags.cases ?? (isFiltered || flags["no-cases"] ? [] : caseFolders());
  const unknown = folders.find((folder) => !caseFolders().includes(folder));
  if (unknown !== undefined) fail(`test/cases has no folder "${unknown}".`);
  // npm runs a script in the package's folder, not where it was typed.
  const paths = (flags.folder ?? []).map((path) => resolve(process.env.INIT_CWD ?? ".", path));
  const absent = paths.find((path) => !statSync(path, { throwIfNoEntry: false })?.isDirectory());
  if (absent !== undefined) fail(`${absent} is not a folder.`);

  if (count > 0)
    printGenerated(await scoreGenerated({ firstSeed, count, codemods, freeform: flags.freeform }), count, codemods);
  for (const folder of folders) printFolder(`test/cases/${folder}`, await scoreFolder(folder, { codemods }));
  for (const path of paths) printFolder(path, await scoreFolder(path, { codemods }));
}
