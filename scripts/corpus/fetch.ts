import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { globSync } from "tinyglobby";
import { specOf, type CorpusPackage, type Release } from "./packages.js";

const cache = fileURLToPath(new URL("../../.cache/corpus", import.meta.url));
const notSources = ["**/*.d.{ts,mts,cts}", "**/*.{min,test,spec}.*", "**/{node_modules,test,tests,__tests__}/**"];

/** Unpacks the package unless it is cached, and returns its folder. None of its code is run. */
export function fetchPackage(entry: Release): string {
  const folder = join(cache, specOf(entry));
  if (existsSync(folder)) return folder;

  mkdirSync(dirname(folder), { recursive: true });
  // Unpack aside and rename, so that an interrupted fetch is never taken for a cached one.
  const staging = mkdtempSync(join(cache, ".fetch-"));
  try {
    const pack = ["pack", specOf(entry), "--ignore-scripts", "--loglevel=error", "--pack-destination", staging];
    const tarball = execFileSync("npm", pack, { encoding: "utf8" }).trim();
    const unpacked = join(staging, "unpacked");
    mkdirSync(unpacked);
    // Not every tarball calls its top folder `package`.
    execFileSync("tar", ["-xzf", join(staging, tarball), "--strip-components=1"], { cwd: unpacked });
    if (!existsSync(folder)) renameSync(unpacked, folder);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return folder;
}

/** Absolute paths of the package's sources, fetching it first if need be. */
export function sourceFiles(entry: CorpusPackage): string[] {
  const files = globSync(entry.sources, { cwd: fetchPackage(entry), absolute: true, ignore: notSources });
  if (files.length === 0) throw new Error(`${specOf(entry)} has no file that matches ${entry.sources.join(" ")}.`);
  return files.sort();
}

/** Counts the lines that are neither blank nor start as a comment does. */
export function linesOfCode(files: string[]): number {
  const lines = files.flatMap((file) => readFileSync(file, "utf8").split("\n"));
  return lines.filter((line) => !/^\s*($|\/\/|\/\*|\*(\s|\/|$))/.test(line)).length;
}
