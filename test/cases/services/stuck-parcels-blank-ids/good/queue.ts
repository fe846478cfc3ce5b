import type { Slice } from "eslint-plugin-slicecheck/runtime";
import type { JobQueue } from "./ports.js";

export class MemoryQueue implements JobQueue {
  readonly jobs = new Map<string, string>();

  async cancel(ids: Slice<string>): Promise<void> {
    for (const id of ids) {
      if (id === "") throw new Error("a job id cannot be blank");
      this.jobs.delete(id);
    }
  }

  async enqueue(id: string, payload: string): Promise<void> {
    if (this.jobs.has(id)) throw new Error(`${id} is already queued`);
    this.jobs.set(id, payload);
  }
}
