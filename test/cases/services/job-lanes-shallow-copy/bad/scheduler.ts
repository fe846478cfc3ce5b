import { nil, sliceOf } from "eslint-plugin-slicecheck/runtime";
import { Lane } from "./lane.js";
import type { Job, Step } from "./types.js";

export class Scheduler extends Lane {
  constructor() {
    super({ prefix: "", steps: nil(), table: new Map() });
  }

  /** A lane starts with the scheduler's steps, unless it is given its own. */
  lane(prefix: string, ...steps: Step[]): Lane {
    const settings = { ...this.settings }; // expect: no-append-aliasing|no-alias-mutation
    settings.prefix += prefix;
    if (steps.length > 0) settings.steps = sliceOf(...steps);
    return new Lane(settings); // expect: no-append-aliasing|no-alias-mutation
  }

  run(name: string): string[] {
    const job: Job = { name, notes: [] };
    for (const step of this.settings.table.get(name) ?? []) step(job);
    return job.notes;
  }
}
