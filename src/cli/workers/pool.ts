import { availableParallelism } from "node:os";
import type { Shared } from "../arguments.js";
import type { Drafts, Outcome, Task } from "./tasks.js";
import { type Limits, limitsFrom, WorkerProcess } from "./worker-process.js";

/** A worker takes about a second to load and warm up, which fewer files do not repay. */
const FILES_PER_WORKER = 250;
/** Each may come to hold its own copy of TypeScript and ESLint. */
const MAX_DEFAULT_WORKERS = 8;

/** Runs some work with a pool, and ends its processes afterwards. */
export async function withPool<T>(command: Shared, work: (pool: Pool) => Promise<T>): Promise<T> {
  const pool = new Pool(command.jobs, limitsFrom(command.maxTime, command.maxMemory));
  try {
    return await work(pool);
  } finally {
    await pool.stop();
  }
}

/** Does all work on files in other processes, so that a file which passes a limit costs nothing but its own result. */
export class Pool {
  private readonly workers: WorkerProcess[];
  /** Read in place of the files on disk. Workers notice a new map, not a change within one. */
  drafts: Drafts | undefined;

  constructor(
    private readonly jobs: number | undefined,
    private readonly limits: Limits,
  ) {
    // The first one loads while the files are being found.
    this.workers = [new WorkerProcess(limits)];
  }

  /** The outcomes are in the order of the tasks. */
  async run<T extends Task>(tasks: readonly T[], onProgress?: (done: number) => void): Promise<Outcome<T>[]> {
    const outcomes: Outcome<T>[] = [];
    const queue = tasks.entries();
    let done = 0;
    const work = async (_: unknown, slot: number) => {
      for (const [index, task] of queue) {
        outcomes[index] = await this.runIn(slot, task);
        onProgress?.(++done);
      }
    };
    await Promise.all(Array.from({ length: this.workersFor(tasks.length) }, work));
    return outcomes;
  }

  async stop(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.stop()));
  }

  private async runIn<T extends Task>(slot: number, task: T): Promise<Outcome<T>> {
    if (!this.workers[slot]?.isAlive) this.workers[slot] = new WorkerProcess(this.limits);
    const result = await this.workers[slot].run(task, this.drafts);
    if ("outcome" in result) return result.outcome;
    return result.mayBeInherited ? this.runIn(slot, task) : { file: task.file, cause: result.cause };
  }

  private workersFor(taskCount: number): number {
    const worthwhile = Math.min(availableParallelism(), MAX_DEFAULT_WORKERS, Math.floor(taskCount / FILES_PER_WORKER));
    return Math.max(1, Math.min(this.jobs ?? worthwhile, taskCount));
  }
}
