import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** Texts by their paths within a program, with forward slashes. */
export type Files = Record<string, string>;

export interface CaseProgram {
  /** The path and the text of the file that is run. */
  path: string;
  text: string;
  /** Every file, that one included. */
  files: Files;
  /** An application is a folder of files. Its `main.ts` is only a driver, and its labels are alternatives. */
  isApplication: boolean;
  /** What its `.out` file says that it prints. */
  output: string;
}

export interface Case {
  name: string;
  good: CaseProgram;
  bad?: CaseProgram;
}

export const DRIVER = "main.ts";

/** The folder whose programs work, but may be reported and edited as long as they print the same. */
export const REPAIRS = "repairs";

const root = fileURLToPath(new URL("../../test/cases", import.meta.url));

const foldersIn = (parent: string): string[] =>
  readdirSync(parent, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort();

export const caseFolders = (): string[] => foldersIn(root);

/** Takes the name of a folder of test/cases, or an absolute path. */
export function loadCases(folder: string): Case[] {
  return foldersIn(resolve(root, folder)).map((name) => {
    const directory = resolve(root, folder, name);
    const good = loadProgram(directory, "good");
    if (!good) throw new Error(`${directory} has no good.ts, good.js or good/${DRIVER}`);
    return { name, good, bad: loadProgram(directory, "bad") };
  });
}

export function sourcesIn(directory: string): Files {
  const names = readdirSync(directory, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.[cm]?[jt]sx?$/.test(name) && statSync(join(directory, name)).isFile())
    .sort();
  return Object.fromEntries(
    names.map((name) => [name.replaceAll("\\", "/"), readFileSync(join(directory, name), "utf8")]),
  );
}

function loadProgram(directory: string, stem: "good" | "bad"): CaseProgram | undefined {
  const path = [join(stem, DRIVER), `${stem}.ts`, `${stem}.js`].map((name) => join(directory, name)).find(existsSync);
  if (!path) return undefined;
  const entry = basename(path);
  const isApplication = entry === DRIVER;
  const files = isApplication
    ? sourcesIn(join(directory, stem))
    : filesWhere(sourcesIn(directory), (name) => name === entry || !/^(good|bad)\./.test(name));
  const output = readFileSync(join(directory, `${stem}.out`), "utf8");
  return { path, text: files[entry]!, files, isApplication, output };
}

const filesWhere = (files: Files, isKept: (name: string) => boolean): Files =>
  Object.fromEntries(Object.entries(files).filter(([name]) => isKept(name)));

export const withoutDriver = (files: Files): Files => filesWhere(files, (name) => name !== DRIVER);
