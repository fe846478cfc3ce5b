import { readFileSync } from "node:fs";

/** Records made by real Go, with the programs in ./go and ./go1.23. */
export function readVectors<Vector>(name: string): Vector[] {
  return JSON.parse(readFileSync(new URL(`vectors/${name}.json`, import.meta.url), "utf8"));
}
