// Runs the example, finds its bugs, repairs them and runs it again, all on a temporary copy.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { stageRuntime } from "./pack-runtime.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "slicecheck-demo-"));
const program = ["--import", import.meta.resolve("tsx"), "orders.ts"];
const slicecheck = (...args: string[]): string[] => [join(root, "dist/cli/bin.js"), ...args, "orders.ts"];

function step(title: string, args: string[], expectedStatus = 0): void {
  console.log(`\n== ${title}\n`);
  const { status } = spawnSync(process.execPath, args, { cwd: folder, stdio: "inherit" });
  if (status !== expectedStatus) throw new Error(`"${title}" ended with status ${status}, not ${expectedStatus}.`);
}

try {
  cpSync(join(root, "examples"), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  stageRuntime(join(folder, "node_modules/slicecheck-runtime"));
  step("The wrong output", program);
  step("slicecheck check", slicecheck("check"), 1);
  step("slicecheck fix --dry-run", slicecheck("fix", "--dry-run"));
  step("slicecheck fix", slicecheck("fix"));
  step("The right output", program);
} finally {
  rmSync(folder, { recursive: true });
}
