import { type ChildProcess, fork } from "node:child_process";
import { getHeapStatistics } from "node:v8";
import { LARGE_STACK_FLAG } from "../../driver/limits.js";
import type { Drafts, Outcome, Task } from "./tasks.js";
import type { Request } from "./worker.js";

const DEFAULT_SECONDS = 120;
/** From 2048 up, V8 lets the heap grow fourfold between collections instead of twofold. */
const DEFAULT_MEGABYTES = 2000;
/** A timer cannot wait longer. */
const MAX_TIMER_MS = 2 ** 31 - 1;
/** Of a worker's standard error, enough to hold V8's last words. */
const KEPT_CHARACTERS = 20_000;

export interface Limits {
  readonly seconds: number;
  readonly megabytes: number;
}

/** A heap size given to Node counts as given to the workers. */
export function limitsFrom(seconds: number | undefined, megabytes: number | undefined): Limits {
  const nodeOptions = [process.env["NODE_OPTIONS"], ...process.execArgv].join(" ");
  const given = [...nodeOptions.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  const affordable = Math.min(DEFAULT_MEGABYTES, Math.floor(getHeapStatistics().heap_size_limit / 2 ** 20));
  return { seconds: seconds ?? DEFAULT_SECONDS, megabytes: megabytes ?? (Number(given) || affordable) };
}

/** Why a worker ended in the middle of a task. */
export interface Death {
  readonly cause: string;
  /** Earlier tasks may have had a part in it, so a new worker may do better. */
  readonly mayBeInherited: boolean;
}

/**
 * A process and not a thread: a native parser that runs out of stack, or one allocation far past the heap's limit,
 * ends the whole process that it happens in.
 */
export class WorkerProcess {
  private readonly child: ChildProcess;
  private readonly closed: Promise<void>;
  /** Settles once the worker can take a task, or has ended. */
  readonly ready: Promise<unknown>;
  private receive: (message: { outcome?: unknown } | undefined) => void = () => {};
  private ending: string | undefined;
  private stderr = "";
  private tasksDone = 0;
  private drafts: Drafts | undefined;

  constructor(private readonly limits: Limits) {
    this.child = fork(new URL("./worker.js", import.meta.url), {
      execArgv: [`--max-old-space-size=${limits.megabytes}`, LARGE_STACK_FLAG],
      serialization: "advanced",
      // What a config prints must not end up in the JSON or the patch.
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    this.ready = new Promise((resolve) => (this.receive = resolve));
    this.child.stderr?.on("data", (chunk) => (this.stderr = (this.stderr + String(chunk)).slice(-KEPT_CHARACTERS)));
    this.child.on("message", (message: object) => {
      // A config may send messages of its own.
      if ("outcome" in Object(message) || "ready" in Object(message)) this.receive(message);
    });
    this.closed = new Promise((resolve) => {
      const end = (how: string) => {
        this.ending ??= how;
        this.receive(undefined);
        resolve();
      };
      this.child.on("error", (error) => end(error.message));
      this.child.on("close", (status, signal) => end(signal ?? `status ${status}`));
    });
  }

  get isAlive(): boolean {
    return this.ending === undefined;
  }

  async run<T extends Task>(task: T, drafts: Drafts | undefined): Promise<{ outcome: Outcome<T> } | Death> {
    await this.ready;
    let isLate = false;
    const timer = setTimeout(
      () => (isLate = this.child.kill("SIGKILL")),
      Math.min(this.limits.seconds * 1000, MAX_TIMER_MS),
    );
    const reply = await new Promise<{ outcome?: unknown } | undefined>((resolve) => {
      if (!this.isAlive) return resolve(undefined);
      this.receive = resolve;
      // If this fails the worker has ended, and `close` says how.
      this.child.send({ task, drafts: drafts === this.drafts ? undefined : drafts } satisfies Request, () => {});
      this.drafts = drafts;
    });
    clearTimeout(timer);
    if (!reply) return { cause: this.causeOfDeath(isLate), mayBeInherited: !isLate && this.tasksDone > 0 };
    this.tasksDone++;
    if (isLate) await this.closed;
    return { outcome: reply.outcome as Outcome<T> };
  }

  async stop(): Promise<void> {
    if (!this.isAlive) return;
    const exited = new Promise((resolve) => this.child.once("exit", resolve));
    if (this.child.connected) this.child.disconnect();
    await Promise.race([exited, this.closed]);
    this.child.stderr?.destroy();
  }

  private causeOfDeath(isLate: boolean): string {
    const { seconds, megabytes } = this.limits;
    if (isLate) return `took longer than the limit of ${seconds} s (--max-time)`;
    if (/out of memory|allocation failed|\bOOM\b/i.test(this.stderr)) {
      return `needs more memory than the limit of ${megabytes} MB (--max-memory)`;
    }
    if (this.ending === "SIGKILL") return "its process was killed, perhaps because the machine ran out of memory";
    if (this.ending === "SIGSEGV")
      return "its process crashed (SIGSEGV), most likely on syntax that is nested too deeply";
    const error = /^\w*Error\b.*/m.exec(this.stderr)?.[0];
    return `its process ended with ${this.ending}${error ? `: ${error}` : ""}`;
  }
}
