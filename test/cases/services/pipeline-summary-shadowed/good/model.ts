import type { Slice } from "eslint-plugin-slicecheck/runtime";

export interface Task {
  name: string;
  exitCode: number;
  wasFailing: boolean;
}

export interface Run {
  number: number;
  tasks: Map<string, Task>;
}

export interface Notice {
  run: number;
  failed: Slice<string>;
  fixed: Slice<string>;
}
