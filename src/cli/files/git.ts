import { spawnSync } from "node:child_process";
import path from "node:path";
import type { Ignores } from "./ignore-rules.js";

/**
 * What git ignores below a folder. Only git knows all of it: the user's global excludes, and that a tracked file is
 * never ignored. Returns nothing without git or a repository, or if git ignores the folder itself.
 */
export function askGit(folder: string): Ignores | undefined {
  if (git(folder, ["check-ignore", "--quiet", folder]).status !== 1) return undefined;
  const { status, stdout } = git(folder, [
    "ls-files",
    "-z",
    "--others",
    "--ignored",
    "--exclude-standard",
    "--directory",
  ]);
  if (status !== 0) return undefined;
  const ignored = new Set(stdout.split("\0").flatMap((name) => (name ? [path.resolve(folder, name)] : [])));
  const answer: Ignores = { entering: () => answer, ignores: (file) => ignored.has(file) };
  return answer;
}

function git(cwd: string, args: readonly string[]) {
  // A commit hook sets these for the root of its own repository, which need not be this folder.
  const env = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  return spawnSync("git", ["-c", "core.fsmonitor=false", ...args], { cwd, env, encoding: "utf8", maxBuffer: Infinity });
}
