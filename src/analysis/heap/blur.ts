import { argumentsOf, isAssignedBack, placeOf } from "../ir/idioms.js";
import type { State } from "./state.js";
import {
  descendsFrom,
  likenessesOf,
  lineage,
  type Damage,
  type Move,
  type Step,
  type Window,
  type Write,
} from "./storage.js";
import type { Site } from "./values.js";

const MAX_STEPS_APART = 60;

/**
 * A slice that is replaced by its longer or shorter self has one header on each path. Once it is forgotten which paths
 * have which, or which keys are equal, headers from different paths seem to live side by side. A real fork as a rule
 * shows in the first turns of a loop, before anything is forgotten, so these are excused.
 */
export function mayBeOneHeader({ by, through, site }: Write, victim: Window): boolean {
  const isGuessed = (window: Window): boolean => lineage(window).some(({ guessed }) => guessed);
  if (by === "shift" && isGuessed(victim) && !isIteratedElsewhere(site, victim)) return true;
  const [base] = by === "append" ? argumentsOf(site.node) : [];
  // The result of `append(paths.get(from), x)` does not replace that entry unless it says so.
  if (base && placeOf(base)?.includes(".") && !isAssignedBack(site.node)) return false;
  const steps = stepsBetween(through, victim);
  if (isCopyOfCopy(through, victim)) return true;
  if (!steps.some(({ blurs }) => blurs)) return false;
  const later = afterOwnGrowth(steps, victim);
  if (steps.some((it) => it.by === "alias" && it !== victim.step && !later.includes(it))) return false;
  // A truncation may come late, so it is excused only under an unknown key, or where a `clip` has followed it.
  const last = steps.find((it) => it.by === "reslice" || it.by === "retype");
  // So it is where the victim, which no collection holds, is itself one header for many.
  const isOneOfMany = victim.kept?.as !== "item" && victim.step?.blurs === true;
  return last?.by !== "reslice" || isGuessed(through) || isOneOfMany;
}

/** The victim's steps since a field grew into it. A name given there holds the longer slice, and not the one it replaced. */
function afterOwnGrowth(steps: readonly Step[], victim: Window): Step[] {
  const own = lineage(victim).flatMap(({ step }) => (step && steps.includes(step) ? step : []));
  const growth = own.findLastIndex(({ by, site: { node } }) => {
    const [base] = by === "append" ? argumentsOf(node) : [];
    return base !== undefined && placeOf(base)?.startsWith("this.") === true && isAssignedBack(node);
  });
  return own.slice(0, Math.max(growth, 0));
}

/** One spread has copied its own earlier copy, so that copy took the victim's place. If it had not, the first would show it. */
function isCopyOfCopy(through: Window, victim: Window): boolean {
  const spreads = likenessesOf(through).filter(({ by, original }) => by === "spread" && descendsFrom(original, victim));
  return new Set(spreads.map(({ site }) => site.node)).size < spreads.length;
}

/** A loop in another file is going over the slice, and cannot know which entry of a table the call will change. */
function isIteratedElsewhere({ turn, frame }: Site, { iteratedAt }: Window): boolean {
  for (let at = turn; at && iteratedAt; at = at.outer)
    if (at.loop === iteratedAt.node && at.frame.module !== frame.module) return true;
  return false;
}

/**
 * A helper grows a field's slice, and its result goes back into that field. Any other holder would have a header of its
 * own, so the old one is read again only where it is forgotten which object was assigned.
 */
export function isReplacedBy({ base, site }: Move, victim: Window): boolean {
  const { call } = site.frame;
  const [given] = call ? argumentsOf(call.node) : [];
  const isOfField = victim.step === undefined && given !== undefined && placeOf(given)?.includes(".") === true;
  return victim === base && isOfField && isAssignedBack(call!.node);
}

export const isBlurredApart = (a: Window, b: Window): boolean => stepsBetween(a, b).some(({ blurs }) => blurs);

/**
 * Past its budget the machine forgets which paths go together, so it sees paths that no run takes. Damage then counts
 * only where that cannot matter: it was done before, to a slice that a collection holds on to, or else the victim is
 * made, written over and read in one function and on one and the same path.
 */
export function isDependable({ guards, path, hurried }: State, { write, victim }: Damage): boolean {
  if (!write.isCoarse && (!hurried || victim.kept?.as === "item")) return true;
  const steps = stepsBetween(write.through, victim);
  return (
    steps.length > 0 &&
    steps.every(({ by, site }) => by !== "join" && site.frame === write.site.frame) &&
    guards.implies(path, write.path) &&
    guards.implies(write.path, victim.since)
  );
}

/** The steps from the latest window that both descend from to each of them, newest first. */
export function stepsBetween(a: Window, b: Window): Step[] {
  const steps: Step[] = [];
  while (a !== b && steps.length < MAX_STEPS_APART) {
    if (a.born < b.born) [a, b] = [b, a];
    if (!a.step) break;
    steps.push(a.step);
    a = a.step.from;
  }
  return steps;
}
