import type { CheckCommand } from "./arguments.js";
import { exitStatus } from "./exit-status.js";
import type { Failure } from "./failure.js";
import { planFor } from "./plan.js";
import { describeSkips, type Skip } from "./skips.js";
import { colorsFor, printTroubles, withProgress } from "./terminal.js";
import { withPool } from "./workers/pool.js";
import type { Checked } from "./workers/tasks.js";

export interface CheckRun {
  readonly checked: readonly Checked[];
  readonly failures: readonly Failure[];
  readonly skips: readonly Skip[];
}

export function check(command: CheckCommand): Promise<number> {
  const { strict, format } = command;
  return withPool(command, async (pool) => {
    const plan = await planFor(command, pool);
    const tasks = plan.targets.map((it) => ({ ...it, kind: "check" as const, strict, withFixes: format === "json" }));
    const outcomes = await withProgress("Checking", tasks.length, (onProgress) => pool.run(tasks, onProgress));
    const run: CheckRun = {
      checked: outcomes.filter((outcome) => "problems" in outcome),
      failures: [...plan.failures, ...outcomes.filter((outcome) => "cause" in outcome)],
      skips: [...plan.skips, ...outcomes.filter((outcome) => "skip" in outcome)],
    };

    printTroubles(run.failures, run.checked, plan.warnings);
    if ((format === "json" || format === "sarif") && run.skips.length > 0) {
      process.stderr.write(`${describeSkips(run.skips)}\n`);
    }
    switch (format) {
      case "stylish":
        process.stdout.write((await import("./formats/stylish.js")).stylish(run, colorsFor(process.stdout)));
        break;
      case "json":
        process.stdout.write(
          (await import("./formats/json.js")).json(outcomes.flatMap((it) => ("skip" in it ? [] : [it]))),
        );
        break;
      case "sarif":
        process.stdout.write((await import("./formats/sarif.js")).sarif(run, strict));
        break;
      case "github":
        process.stdout.write((await import("./formats/github.js")).github(run));
        break;
    }
    return exitStatus(run.failures.length, run.checked.flatMap(({ problems }) => problems).length);
  });
}
