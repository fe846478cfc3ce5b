import { empty, len } from "eslint-plugin-slicecheck/runtime";
import { compareValues } from "./compare.js";

export function diffCommand(beforeText: string, afterText: string, print: (line: string) => void): number {
  const differences = compareValues(empty(), JSON.parse(beforeText), JSON.parse(afterText));
  for (const { path, before, after } of differences) {
    print(`${path.join("/")}: ${JSON.stringify(before)} -> ${JSON.stringify(after)}`);
  }
  return len(differences) === 0 ? 0 : 1;
}
