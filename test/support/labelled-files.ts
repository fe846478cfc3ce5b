import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { inject } from "vitest";
import plugin from "../../src/index.js";
import { casePrograms, fixturePrograms } from "../analysis/labelled.js";
import { verdictsOf } from "./verdicts.js";

/** Writes every nth labelled program to disk, by `LABELLED_STEP` or `usualStep`, with what the rules say of each file under typescript-eslint. */
export function labelledFiles(usualStep: number) {
  const step = Number(process.env.LABELLED_STEP ?? usualStep);
  const root = mkdtempSync(join(inject("runFolder"), "labelled-"));
  const programs = [...casePrograms(), ...fixturePrograms()].filter((_, index) => index % step === 0);
  const paths = programs.flatMap(({ title, files }) =>
    Object.entries<string>(files).map(([name, text]) => {
      const path = join(root, title, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
      return path;
    }),
  );
  const verdicts = verdictsOf({ Linter, plugin, languageOptions: { parser } }, paths);
  const byName = (some: string[], list: unknown[]) =>
    Object.fromEntries(some.map((path, index) => [relative(root, path), list[index]]));
  const expected = (some: string[]) =>
    byName(
      some,
      some.map((path) => verdicts[paths.indexOf(path)]),
    );
  return { root, paths, byName, expected };
}
