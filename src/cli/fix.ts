import type { FixCommand } from "./arguments.js";
import { exitStatus } from "./exit-status.js";
import { type Failure, failureOf } from "./failure.js";
import { assertReplaceable, forEachUninterrupted, replaceFile } from "./files/replace-file.js";
import { type Change, patchOf, readableDiff } from "./formats/diff.js";
import { fixSummary } from "./formats/fix-summary.js";
import { planFor, type Target } from "./plan.js";
import type { Skip } from "./skips.js";
import { colorsFor, printTroubles, withProgress } from "./terminal.js";
import { type Pool, withPool } from "./workers/pool.js";
import type { Fixed } from "./workers/tasks.js";

/** Each round carries repairs one import further. What a longer chain still needs is said, not dropped. */
const MAX_ROUNDS = 20;

/** All that the rounds did to one file. */
export interface Edited extends Change {
  readonly applied: Fixed["applied"];
}

export async function fix(command: FixCommand): Promise<number> {
  const { plan, latest, edited } = await withPool(command, async (pool) => {
    const plan = await planFor(command, pool);
    return { plan, ...(await repairInRounds(command, plan.targets, pool)) };
  });
  if (command.dryRun) printDiffs(edited.values());
  else {
    await forEachUninterrupted(edited.values(), ({ file, before, after }) => {
      try {
        replaceFile(file, before, after);
      } catch (error) {
        latest.set(file, failureOf(file, error, "write"));
        edited.delete(file);
      }
    });
  }

  const outcomes = [...latest.values()];
  const results = outcomes.filter((outcome) => "left" in outcome);
  const failures = [...plan.failures, ...outcomes.filter((outcome) => "cause" in outcome)];
  const skips = [...plan.skips, ...outcomes.filter((outcome) => "skip" in outcome)];
  printTroubles(failures, results, plan.warnings);
  // In a dry run, standard output is the patch and nothing else.
  const stream = command.dryRun ? process.stderr : process.stdout;
  const run = { results, edited: [...edited.values()], failures, skips, dryRun: command.dryRun };
  stream.write(fixSummary(run, colorsFor(stream)));
  return exitStatus(failures.length, results.flatMap(({ left }) => left).length);
}

/**
 * Repairing a helper can bring out a finding in the files that import it, so all are looked at again until none
 * changes. The rounds work on drafts in memory, which makes a dry run the same as a real one.
 */
async function repairInRounds({ codemods, dryRun }: FixCommand, all: readonly Target[], pool: Pool) {
  const latest = new Map<string, Fixed | Skip | Failure>();
  const edited = new Map<string, Edited>();
  for (let round = 1, targets = all; targets.length > 0; round++) {
    const tasks = targets.map((target) => ({ ...target, kind: "fix" as const, codemods }));
    const verb = round === 1 ? "Fixing" : "Checking again";
    const changed: string[] = [];
    for (const outcome of await withProgress(verb, tasks.length, (onProgress) => pool.run(tasks, onProgress))) {
      const { file } = outcome;
      latest.set(file, outcome);
      if (!("left" in outcome) || !outcome.change) continue;
      const obstacle = round > MAX_ROUNDS ? tooManyRounds(file) : dryRun ? undefined : whyUnwritable(file);
      if (obstacle) latest.set(file, obstacle);
      else {
        edited.set(file, combined(edited.get(file), { file, ...outcome.change, applied: outcome.applied }));
        changed.push(file);
      }
    }
    pool.drafts = new Map(Array.from(edited.values(), ({ file, after }) => [file, after]));
    targets = all.filter(({ file }) => "left" in latest.get(file)! && changed.some((other) => other !== file));
  }
  return { latest, edited: new Map([...edited].sort(([a], [b]) => (a < b ? -1 : 1))) };
}

function tooManyRounds(file: string): Failure {
  return { file, cause: `needs more repairs after ${MAX_ROUNDS} rounds: run again` };
}

/** Asked early, so that no other file is repaired to suit an edit that cannot be saved. */
function whyUnwritable(file: string): Failure | undefined {
  try {
    return void assertReplaceable(file);
  } catch (error) {
    return failureOf(file, error, "write");
  }
}

function combined(earlier: Edited | undefined, later: Edited): Edited {
  if (!earlier) return later;
  const applied: Record<string, number> = { ...earlier.applied };
  for (const [codemod, count] of Object.entries(later.applied)) applied[codemod] = (applied[codemod] ?? 0) + count;
  return { ...later, before: earlier.before, applied };
}

function printDiffs(changes: Iterable<Change>): void {
  const { stdout } = process;
  for (const change of changes) stdout.write(stdout.isTTY ? readableDiff(change, colorsFor(stdout)) : patchOf(change));
}
