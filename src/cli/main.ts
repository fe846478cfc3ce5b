import { createRequire } from "node:module";
import { parseCommand, UsageError } from "./arguments.js";
import { EXIT } from "./exit-status.js";
import { firstLineOf } from "./failure.js";
import { HELP } from "./help.js";
import { manifest } from "./manifest.js";

/** Runs the command line and returns its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    const command = parseCommand(args);
    switch (command.name) {
      case "help":
        process.stdout.write(HELP);
        return EXIT.clean;
      case "version":
        process.stdout.write(`${manifest.version}\n`);
        return EXIT.clean;
      case "check":
        assertEslint();
        return await (await import("./check.js")).check(command);
      case "fix":
        assertEslint();
        return await (await import("./fix.js")).fix(command);
    }
  } catch (error) {
    process.stderr.write(`slicecheck: ${explain(error)}\n`);
    return EXIT.failed;
  }
}

/** ESLint is loaded only for a finding, and its absence must not come to light with a project's first bug. */
function assertEslint(): void {
  try {
    createRequire(import.meta.url).resolve("eslint");
  } catch {
    throw new Error("needs ESLint 9 or 10 beside it: npm install --save-dev eslint");
  }
}

function explain(error: unknown): string {
  if (error instanceof UsageError) return `${error.message}. See slicecheck --help.`;
  return `could not run: ${firstLineOf(error)}`;
}
