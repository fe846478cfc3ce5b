import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Subject } from "./packages.js";

const cache = fileURLToPath(new URL("../../../.cache/corpus-repairs", import.meta.url));

/** A project that has only this package and its test runner installed. No install script is run. */
export function installed({ spec, tests }: Subject): string {
  const folder = join(cache, spec.replace("/", "+"));
  if (existsSync(folder)) return folder;
  mkdirSync(cache, { recursive: true });
  // Install aside and rename, so that an interrupted install is never taken for a cached one.
  const staging = mkdtempSync(join(cache, ".install-"));
  try {
    writeFileSync(join(staging, "package.json"), "{}");
    const flags = ["--ignore-scripts", "--no-audit", "--no-fund", "--no-package-lock", "--loglevel=error"];
    execFileSync("npm", ["install", ...flags, spec, ...(tests ? [tests.runner] : [])], { cwd: staging, stdio: "pipe" });
    renameSync(staging, folder);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return folder;
}
