import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import { type Failure, failureOf } from "../failure.js";
import type { SkipReason } from "../skips.js";
import { askGit } from "./git.js";
import { gitignoreLines } from "./ignore-pattern.js";
import { IgnoreRules, type Ignores } from "./ignore-rules.js";

export const EXTENSIONS = ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs", "vue", "svelte"];
const SOURCE_FILE = new RegExp(`\\.(?:${EXTENSIONS.join("|")})$`, "i");
const NEVER_ENTERED = new Set(["node_modules", ".git", ".yarn"]);

export interface FoundFile {
  /** Real and absolute. */
  readonly file: string;
  /** The folder whose walk came upon it. Absent for a file that was named. */
  readonly root?: string;
}

export interface Found {
  /** Sorted, each once. */
  readonly files: readonly FoundFile[];
  /** Source files, and folders that were not entered. */
  readonly skips: ReadonlyMap<string, SkipReason>;
  readonly failures: readonly Failure[];
}

/** Expands the user's files, folders and globs. A path that exists is never read as a glob. */
export function findFiles(paths: readonly string[], ignorePatterns: readonly string[]): Found {
  const lines = ignorePatterns.flatMap((pattern) => gitignoreLines(pattern, process.cwd()));
  const excluded = IgnoreRules.of(process.cwd(), lines);
  const found = new Map<string, FoundFile>();
  const skips = new Map<string, SkipReason>();
  const failures = new Map<string, Failure>();

  /** Links are not followed, so nothing outside the folder is reached. */
  function walk(folder: string, inherited: Ignores, isWanted: (file: string, isFolder: boolean) => boolean): string[] {
    try {
      const rules = inherited.entering(folder);
      return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
        const isFolder = entry.isDirectory();
        if (isFolder ? NEVER_ENTERED.has(entry.name) : !entry.isFile() || !SOURCE_FILE.test(entry.name)) return [];
        const file = path.join(folder, entry.name);
        if (!isWanted(file, isFolder)) return [];
        if (rules.ignores(file, isFolder)) skips.set(file, "git");
        else if (excluded.ignores(file, isFolder)) skips.set(file, "pattern");
        else if (!isFolder) return [file];
        // A repository within this one has rules of its own.
        else return walk(file, existsSync(path.join(file, ".git")) ? ignoresIn(file) : rules, isWanted);
        return [];
      });
    } catch (error) {
      failures.set(folder, failureOf(folder, error));
      return [];
    }
  }

  /** Adds the files that a path stands for, or returns why there is none. */
  function expand(given: string): string | undefined {
    const { base, pattern } = splitGlob(given);
    const root = realpathSync(base);
    const stats = statSync(root);
    if ([root, path.resolve(base)].some((name) => excluded.ignores(name, stats.isDirectory()))) {
      return void skips.set(root, "pattern");
    }
    if (pattern === undefined && !stats.isDirectory()) {
      if (!stats.isFile() || !SOURCE_FILE.test(root)) return "not a TypeScript or JavaScript file";
      return void found.set(root, { file: root });
    }
    const matches = pattern === undefined ? undefined : matchesOf(pattern, root);
    const files = walk(root, ignoresIn(root), (file) => matches?.has(file) ?? true);
    for (const file of files) if (!found.has(file)) found.set(file, { file, root });
    return files.length > 0 ? undefined : "no TypeScript or JavaScript file matches, apart from any that are ignored";
  }

  for (const given of paths) {
    const file = path.resolve(given);
    try {
      const cause = expand(given);
      if (cause && !failures.has(file)) failures.set(file, { file, cause });
    } catch (error) {
      failures.set(file, failureOf(file, error));
    }
  }
  for (const file of found.keys()) skips.delete(file);
  return { files: [...found.keys()].sort().map((file) => found.get(file)!), skips, failures: [...failures.values()] };
}

function ignoresIn(folder: string): Ignores {
  return askGit(folder) ?? IgnoreRules.above(folder);
}

/** Takes as much of a glob literally as exists, so that `app/[id]/(admin)/*.ts` means those folders. */
function splitGlob(given: string): { base: string; pattern?: string } {
  const segments = given.replaceAll(path.sep, "/").split("/");
  if (existsSync(given) || !isDynamicPattern(segments.join("/"))) return { base: given };
  const baseOf = (count: number) => (count === 0 ? "." : `${segments.slice(0, count).join("/")}/`);
  let count = segments.length - 1;
  while (count > 0 && !existsSync(baseOf(count))) count--;
  return { base: baseOf(count), pattern: segments.slice(count).join("/") };
}

/** The files that match, and the folders on the way to them. */
function matchesOf(pattern: string, folder: string): Set<string> {
  const ignore = [...NEVER_ENTERED].map((name) => `**/${name}/**`);
  const matches = globSync(pattern, { cwd: folder, dot: true, followSymbolicLinks: false, ignore });
  const paths = new Set<string>();
  for (const match of matches) {
    for (let file = path.resolve(folder, match); !paths.has(file); file = path.dirname(file)) paths.add(file);
  }
  return paths;
}
