import parser from "@typescript-eslint/parser";
import { Linter, type Rule } from "eslint";
import { expect, it } from "vitest";
import { caseFolders, loadCases } from "../../scripts/accuracy/cases.js";
import { Random } from "../../scripts/accuracy/generator/random.js";
import { analysisOf } from "../../src/analysis/index.js";
import slicecheck from "../../src/index.js";
import { byEffort } from "../support/effort.js";
import { halfTyped } from "./half-typed.js";

/** Raise it for a longer search. */
const EDITS_PER_PROGRAM = Number(process.env.HALF_TYPED_EDITS ?? byEffort(1, 4));
/** Most edits do not parse, so a small folder needs more of them. */
const EDITS_PER_FOLDER = 48;

// The analysis catches its own exceptions, so a crash shows only among the functions that it skipped.
const crashes: Rule.RuleModule = {
  create: (context) => ({
    "Program:exit"(node) {
      for (const { reason } of analysisOf(context as unknown as Parameters<typeof analysisOf>[0]).skipped)
        if (reason.includes("bug in slicecheck")) context.report({ node, message: reason });
    },
  }),
};

const config: Linter.Config[] = [
  { files: ["**/*.ts"], languageOptions: { parser } },
  slicecheck.configs.strict,
  { plugins: { test: { rules: { crashes } } }, rules: { "test/crashes": "error" } },
];

const linter = new Linter();

function lint(text: string, path: string): { parses: boolean; crash?: string } {
  try {
    const messages = linter.verify(text, config, path);
    return {
      parses: messages.every(({ ruleId }) => ruleId !== null),
      crash: messages.find(({ ruleId }) => ruleId === "test/crashes")?.message,
    };
  } catch (error) {
    return { parses: true, crash: String(error) };
  }
}

it.each(caseFolders())(
  "no rule crashes on the programs of %s, half typed",
  (folder) => {
    const programs = loadCases(folder).flatMap(({ good, bad }) => (bad ? [good, bad] : [good]));
    const editsEach = Math.max(EDITS_PER_PROGRAM, Math.ceil(EDITS_PER_FOLDER / programs.length));
    const failures: string[] = [];
    let parsed = 0;
    for (const [seed, { path, text }] of programs.entries()) {
      const edits = halfTyped(text, new Random(seed));
      for (let count = 0; count < editsEach; count++) {
        const edited = edits.next().value;
        const { parses, crash } = lint(edited, path);
        if (parses) parsed++;
        if (crash) failures.push(`${path}: ${crash}\n${edited}`);
      }
    }
    expect(failures).toEqual([]);
    expect(parsed).toBeGreaterThan((programs.length * editsEach) / 5);
  },
  600_000,
);
