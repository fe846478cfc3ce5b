import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { ESLint } from "eslint";
import { inject } from "vitest";

export const BIN = fileURLToPath(new URL("../../dist/cli/bin.js", import.meta.url));
export const ENV = { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, TERM: "xterm" };

/** A temporary folder of files in which to run commands. */
export class Project {
  readonly root: string;

  constructor(files: Record<string, string | Buffer>, parent = inject("runFolder")) {
    this.root = mkdtempSync(path.join(parent, "case-"));
    chmodSync(this.root, 0o777);
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(path.dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  path(name: string): string {
    return path.join(this.root, name);
  }

  bytes(name: string): Buffer {
    return readFileSync(this.path(name));
  }

  text(name: string): string {
    return this.bytes(name).toString();
  }

  spawn(command: string, args: readonly string[], options: SpawnSyncOptions = {}) {
    const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: this.root, env: ENV, ...options });
    if (error) throw error;
    return { status, stdout: String(stdout), stderr: String(stderr), bytes: stdout as Buffer };
  }

  slicecheck(args: readonly string[], options?: SpawnSyncOptions) {
    return this.spawn(process.execPath, [BIN, ...args], options);
  }

  /** Root may read and write anything, so it gives up that right, by util-linux's `setpriv`. */
  slicecheckUnprivileged(args: readonly string[]) {
    if (process.getuid?.() !== 0) return this.slicecheck(args);
    const rights = "-dac_override,-dac_read_search";
    return this.spawn("setpriv", [`--bounding-set=${rights}`, `--inh-caps=${rights}`, process.execPath, BIN, ...args]);
  }

  /** The files in which `check` reports something. */
  reported(...args: string[]): string[] {
    const results = JSON.parse(this.slicecheck(["check", "--format=json", ...args]).stdout) as ESLint.LintResult[];
    return results.filter(({ messages }) => messages.length > 0).map((it) => path.relative(this.root, it.filePath));
  }
}
