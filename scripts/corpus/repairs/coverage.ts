import { readdirSync, readFileSync } from "node:fs";
import type { Profiler } from "node:inspector";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { diffLines } from "diff";

/** A run of lines that `fix` changed or added, by its place in the edited text. */
export interface Change {
  line: number;
  offset: number;
}

export function changesBetween(before: string, after: string): Change[] {
  const changes: Change[] = [];
  let [line, offset] = [1, 0];
  for (const { value, count, added, removed } of diffLines(before, after)) {
    if (removed) continue;
    if (added) changes.push({ line, offset: offset + value.search(/\S/) });
    [line, offset] = [line + count, offset + value.length];
  }
  return changes;
}

/** Tells, from what V8 wrote to a folder, whether the code at an offset of a file was run. */
export function coverageIn(folder: string): (path: string, offset: number) => boolean {
  const scripts = readdirSync(folder).flatMap(
    (name) => (JSON.parse(readFileSync(join(folder, name), "utf8")) as { result: Profiler.ScriptCoverage[] }).result,
  );
  return (path, offset) =>
    scripts.some(({ url, functions }) => {
      if (!url.startsWith("file:") || fileURLToPath(url) !== path) return false;
      const [innermost] = functions
        .flatMap(({ ranges }) => ranges)
        .filter(({ startOffset, endOffset }) => startOffset <= offset && offset < endOffset)
        .sort((a, b) => a.endOffset - a.startOffset - (b.endOffset - b.startOffset));
      return innermost !== undefined && innermost.count > 0;
    });
}
