import type { Slice } from "eslint-plugin-slicecheck/runtime";

export interface Job {
  name: string;
  notes: string[];
}
export type Step = (job: Job) => void;

export interface Settings {
  prefix: string;
  steps: Slice<Step>;
  table: Map<string, Step[]>;
}
