import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadCases } from "../accuracy/cases.js";
import { generateFreeform } from "../accuracy/generator/freeform.js";
import { generateProgram } from "../accuracy/generator/index.js";
import { judge, outputOf, sameOutput } from "../accuracy/oracle.js";
import { printedBy } from "../accuracy/run-case.js";
import { type Trial, trialsOf } from "./force.js";

export interface Outcome extends Trial {
  /** The file, or the seed. */
  program: string;
  /** Absent for a repair that was left and not run. */
  printsTheSame?: boolean;
}

export interface ProofOptions {
  /** Also run the repairs that the conditions leave, to show what they prevent. */
  runsLeft?: boolean;
}

/** Forces each repair, one at a time, on the generated programs that are correct. */
export function* proveGenerated(firstSeed: number, count: number, { runsLeft }: ProofOptions = {}): Generator<Outcome> {
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    for (const [family, text] of Object.entries({
      patterns: generateProgram(seed),
      freeform: generateFreeform(seed),
    })) {
      const truth = judge(text);
      if (truth?.verdict !== "safe") continue;
      for (const trial of trialsOf(text, fileURLToPath(new URL(`seed-${seed}.ts`, import.meta.url)))) {
        const isRun = trial.isApplied || runsLeft;
        const printsTheSame = isRun ? sameOutput(truth.printed, outputOf(trial.text) ?? []) : undefined;
        yield { ...trial, program: `${family} ${seed}`, printsTheSame };
      }
    }
  }
}

/** The same on the correct programs of a folder of test/cases, or on those of them that are named. */
export async function* proveCases(
  folder: string,
  { runsLeft, names }: ProofOptions & { names?: string[] } = {},
): AsyncGenerator<Outcome> {
  for (const { name, good } of loadCases(folder)) {
    if (names && !names.includes(name)) continue;
    for (const [file, text] of Object.entries(good.files)) {
      for (const trial of trialsOf(text, join(dirname(good.path), file))) {
        const files = { ...good.files, [file]: trial.text };
        const isRun = trial.isApplied || runsLeft;
        const printed = isRun ? await printedBy(text === good.text ? trial.text : good.text, files) : undefined;
        yield {
          ...trial,
          program: `${folder}/${name}/${file}`,
          printsTheSame: isRun ? printed === good.output : undefined,
        };
      }
    }
  }
}
