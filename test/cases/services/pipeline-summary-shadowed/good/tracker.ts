import type { Run, Task } from "./model.js";
import { noticeFor } from "./notice.js";

export interface Channel {
  post(text: string): Promise<void>;
}

export class Tracker {
  private readonly runs = new Map<number, Run>();

  constructor(private readonly channel: Channel) {}

  taskFinished(number: number, name: string, exitCode: number): void {
    const run = this.runs.get(number) ?? { number, tasks: new Map<string, Task>() };
    const wasFailing = (run.tasks.get(name)?.exitCode ?? 0) !== 0;
    run.tasks.set(name, { name, exitCode, wasFailing });
    this.runs.set(number, run);
  }

  async runFinished(number: number): Promise<void> {
    const run = this.runs.get(number);
    if (!run) return;
    const { failed, fixed } = noticeFor(run);
    await this.channel.post(`run ${number}: failed [${failed.join(", ")}], fixed [${fixed.join(", ")}]`);
  }
}
