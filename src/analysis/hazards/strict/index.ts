import type { Verdicts } from "../verdicts.js";
import { judgeEscape } from "./escaping-slice.js";
import { judgeComparison, judgeNilTest } from "./len-check.js";
import { judgeGrowth } from "./prealloc.js";
import { judgeRetention } from "./retained-backing.js";

/** Habits that are no bug yet. */
export function judgeHabits(verdicts: Verdicts): void {
  for (const crossing of verdicts.log.crossings) {
    if (!verdicts.isHere(crossing.site) || crossing.window.flavour !== "slice") continue;
    judgeRetention(verdicts, crossing);
    judgeEscape(verdicts, crossing);
  }
  for (const [node, name] of verdicts.log.runtimeCalls) {
    if (!verdicts.owns(node)) continue;
    if (name === "isNil") judgeNilTest(verdicts, node);
    if (name === "append") judgeGrowth(verdicts, node);
  }
  for (const node of verdicts.log.comparisons) if (verdicts.owns(node)) judgeComparison(verdicts, node);
}
