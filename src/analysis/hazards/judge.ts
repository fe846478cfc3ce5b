import type { Finding } from "../findings.js";
import type { Observations, Sighting } from "../heap/observations.js";
import type { Damage, Window, Write } from "../heap/storage.js";
import type { Module } from "../modules/module.js";
import type { SourceCode } from "../repairs/source.js";
import { judgeArgumentWrites } from "./arguments.js";
import { judgeBounds, judgeUnsizedCopies, judgeZeroAppends } from "./bounds.js";
import { certainFirst } from "./certainty.js";
import { judgeDiscarded } from "./discarded.js";
import { judgeLeftBehind } from "./left-behind.js";
import { judgeLookalikes, judgeTwins } from "./lookalikes.js";
import { judgeLost } from "./lost.js";
import { judgeNilLeaks } from "./nil.js";
import { judgeOverwritten } from "./overwritten.js";
import { judgeRefills } from "./refills.js";
import { acceptsNewOrder, judgeBorrowedReorders, judgeReorders } from "./reorders.js";
import { judgeFalseCopies, judgeShifts, judgeSpills, trailsItsReads } from "./spills.js";
import { judgeHabits } from "./strict/index.js";
import { judgeRepeatedObjects, judgeSharedStructs } from "./structs.js";
import { Verdicts } from "./verdicts.js";

/** Turns what the machine saw into findings. Causes are judged before their symptoms. */
export function judge(source: SourceCode, main: Module, log: Observations, strict: boolean): Finding[] {
  const verdicts = new Verdicts(source, main, log);
  const sightings = certainFirst(distinct(log.sightings.filter((it) => !trailsItsReads(it) && !acceptsNewOrder(it))));
  const of = (...harms: Damage["harm"][]): Sighting[] => sightings.filter(({ damage }) => harms.includes(damage.harm));
  judgeDiscarded(verdicts);
  judgeLost(verdicts);
  judgeOverwritten(verdicts);
  judgeZeroAppends(verdicts);
  judgeBounds(verdicts);
  judgeUnsizedCopies(verdicts);
  judgeSpills(verdicts, of("spill"));
  judgeShifts(verdicts, of("shift"));
  judgeRefills(verdicts, of("refill"));
  judgeLookalikes(verdicts, of("copy", "snapshot"));
  judgeTwins(verdicts, of("twin"));
  judgeReorders(verdicts, of("reorder"));
  judgeBorrowedReorders(verdicts);
  judgeSharedStructs(verdicts, of("struct"));
  judgeRepeatedObjects(verdicts);
  judgeFalseCopies(verdicts);
  judgeLeftBehind(verdicts);
  judgeArgumentWrites(verdicts);
  judgeNilLeaks(verdicts);
  // Apart, so that turning the strict rules on never changes what the others report.
  const habits = new Verdicts(source, main, log);
  if (strict) judgeHabits(habits);
  return [...verdicts.findings, ...habits.findings].sort((a, b) => a.node.range[0] - b.node.range[0]);
}

/** The first read of each piece of damage. */
function distinct(sightings: readonly Sighting[]): Sighting[] {
  const seen = new Map<Write, Set<Window>>();
  return sightings.filter(({ damage: { write, victim } }) => {
    const victims = seen.get(write) ?? new Set();
    seen.set(write, victims);
    return !victims.has(victim) && victims.add(victim);
  });
}
