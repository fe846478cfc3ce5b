import { append, appendAll, empty, sliceOf, type Slice } from "eslint-plugin-slicecheck/runtime";
import type { Difference, Json, Step } from "./difference.js";

const isRecord = (value: Json | undefined): value is Record<string, Json> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function compareLists(path: Slice<Step>, before: Json[], after: Json[]): Slice<Difference> {
  let found = empty<Difference>();
  for (let i = 0; i < Math.max(before.length, after.length); i++) {
    found = appendAll(found, compareValues(append(path, i), before[i], after[i])); // expect: no-append-aliasing
  }
  return found;
}

function compareRecords(path: Slice<Step>, before: Record<string, Json>, after: Record<string, Json>) {
  let found = empty<Difference>();
  for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
    found = appendAll(found, compareValues(append(path, key), before[key], after[key])); // expect: no-append-aliasing
  }
  return found;
}

export function compareValues(path: Slice<Step>, before?: Json, after?: Json): Slice<Difference> {
  if (Array.isArray(before) && Array.isArray(after)) return compareLists(path, before, after);
  if (isRecord(before) && isRecord(after)) return compareRecords(path, before, after);
  return before === after ? empty() : sliceOf<Difference>({ path, before, after });
}
