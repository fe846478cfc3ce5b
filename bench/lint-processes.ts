// Runs each side of a comparison in a fresh process.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { LARGE_STACK_FLAG } from "../src/driver/limits.js";
import type { Growth } from "./lint-growth.js";
import type { Sources } from "./lint-sources.js";

const require = createRequire(import.meta.url);
const urlOf = (name: string): string => pathToFileURL(require.resolve(name)).href;
const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

export interface Cost {
  /** Of every process and thread, so the workers', the compiler's and the collector's work counts. */
  cpuMs: number;
  wallMs: number;
  /** The sum of each process's peak resident memory. */
  megabytes: number;
}

const PROBE = `import { appendFileSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
if (isMainThread) process.on("exit", () => appendFileSync(process.env.BENCH_LOG, JSON.stringify(process.resourceUsage()) + "\\n"));`;

/** Counts the files that were parsed, so that a run which lints nothing cannot pass for a fast one. */
const FORMATTER = "export default (results) => String(results.filter((it) => it.fatalErrorCount === 0).length);";

function node(args: string[], cwd?: string, goodStatuses = [0]): Cost & { stdout: string } {
  const folder = mkdtempSync(join(tmpdir(), "slicecheck-usage-"));
  const log = join(folder, "log");
  try {
    // Through the environment, the probe reaches worker processes too.
    const env = {
      ...process.env,
      BENCH_LOG: log,
      NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(PROBE)}`,
    };
    const start = performance.now();
    const { status, stdout, error } = spawnSync(process.execPath, args, {
      cwd,
      env,
      encoding: "utf8",
      maxBuffer: Infinity,
      stdio: ["ignore", "pipe", "inherit"],
    });
    const wallMs = performance.now() - start;
    if (error || !goodStatuses.includes(status!)) throw error ?? new Error(`Status ${status} from ${args.join(" ")}`);
    const usages = readFileSync(log, "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line) as NodeJS.ResourceUsage);
    const total = (of: (usage: NodeJS.ResourceUsage) => number) => usages.reduce((sum, usage) => sum + of(usage), 0);
    return {
      cpuMs: total((usage) => usage.userCPUTime + usage.systemCPUTime) / 1000,
      megabytes: total((usage) => usage.maxRSS) / 1024,
      wallMs,
      stdout,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The `eslint` command with the typescript-eslint parser and a plugin's recommended rules. */
export function eslint({ folder, names: { length: fileCount } }: Sources, plugin: string): Cost {
  const [config, formatter] = [`${folder}.config.mjs`, `${folder}.formatter.mjs`];
  const lines = [
    `import parser from "${urlOf("@typescript-eslint/parser")}";`,
    `import plugin from "${urlOf(plugin)}";`,
    `export default [plugin.configs.recommended, { files: ["**/*.{js,mjs,ts}"], languageOptions: { parser } }];`,
  ];
  writeFileSync(config, lines.join("\n"));
  writeFileSync(formatter, FORMATTER);
  const bin = join(dirname(require.resolve("eslint/package.json")), "bin/eslint.js");
  // With the default stack, the parser cannot read the long sequences of a minified bundle.
  const run = node(
    [LARGE_STACK_FLAG, bin, "--config", config, "--format", formatter, "--no-inline-config"],
    folder,
    [0, 1],
  );
  if (Number(run.stdout) !== fileCount) throw new Error(`ESLint parsed ${run.stdout.trim()} of ${fileCount} files`);
  return run;
}

/** Names every file, so that generated ones are read too, and fails unless all were checked: skipping is fast. */
export function slicecheck({ folder, names }: Sources, args: string[] = []): Cost {
  // The limit is on wall time, which a busy machine would reach.
  const flags = ["--no-config-lookup", "--max-time=3600", ...args];
  const run = node([pathOf("../dist/cli/bin.js"), "check", ...flags, ...names], folder, [0, 1]);
  const summary = run.stdout.trimEnd().split("\n").at(-1)!;
  if (!summary.includes(` ${names.length} file`))
    throw new Error(`Expected ${names.length} files, and got: ${summary}`);
  return run;
}

/** Milliseconds to import the plugin, and before it ESLint. */
export function importTimes(): [plugin: number, eslint: number] {
  const script = `const start = performance.now();
    await import("${urlOf("eslint")}");
    const between = performance.now();
    await import("${urlOf("eslint-plugin-slicecheck")}");
    console.log(JSON.stringify([performance.now() - between, between - start]));`;
  return JSON.parse(node(["--input-type=module", "--eval", script]).stdout) as [number, number];
}

export function growth({ folder }: Sources, measure: "time" | "memory"): Growth {
  const { stdout } = node(["--expose-gc", "--import", urlOf("tsx"), pathOf("lint-growth.ts"), folder, measure]);
  return JSON.parse(stdout) as Growth;
}

/** Runs the two in turns, each going first in every other round, so that drift in the machine falls on both. */
export function inTurns<T>(rounds: number, subject: () => T, baseline: () => T): [subject: T, baseline: T][] {
  return Array.from({ length: rounds }, (_, round) => {
    if (round % 2 === 0) return [subject(), baseline()];
    const first = baseline();
    return [subject(), first];
  });
}
