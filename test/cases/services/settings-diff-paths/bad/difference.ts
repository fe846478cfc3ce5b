import type { Slice } from "eslint-plugin-slicecheck/runtime";

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
export type Step = string | number;

export interface Difference {
  path: Slice<Step>;
  before?: Json;
  after?: Json;
}
