import { follows } from "../effects/conventions.js";
import { emptyingOf, truncationOf } from "../heap/damage.js";
import type { Sighting } from "../heap/observations.js";
import type { Damage } from "../heap/storage.js";
import { sweep } from "../heap/sweep.js";
import { only, rootOf, type Frame, type Site, type Value } from "../heap/values.js";
import { lastName } from "../ir/assignments.js";
import { isDropped } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { declaredName } from "../ir/syntax.js";
import { callEntry, type Entry } from "./entries.js";
import { anyArguments, enter } from "./functions.js";
import type { Machine } from "./machine.js";

/** At how many places of one call other code is let in. */
const MAX_PLACES = 3;

/** The places at which a call lets other code run: where it waits, and where it calls a listener from a list. */
export interface Interruptions {
  atAwait(site: Site, lent: readonly Value[]): void;
  atListener(site: Site, isMethod: boolean): void;
}

/** Runs `work`, and says whether it let other code in. */
export function watchingInterruptions<T>(m: Machine, work: () => T): [result: T, isInterruptible: boolean] {
  let seen = false;
  m.interruptions = { atAwait: () => (seen = true), atListener: ({ turn }) => (seen ||= turn !== undefined) };
  const result = work();
  m.interruptions = undefined;
  return [result, seen];
}

/** Calls `outer`, and `inner` in the midst of it. All that counts is what `inner` does to the slices that `outer` goes on with. */
export function interleave(m: Machine, outer: Entry, inner: Entry): void {
  const { sightings, nilLeaks, boundsChecks, zeroAppends, likenesses } = m.log;
  const before = [sightings, nilLeaks, boundsChecks, zeroAppends, likenesses].map(
    (list) => [list, list.length] as const,
  );
  const from = sightings.length;
  const places = new Set<Node>();
  const spans: (readonly [number, number])[] = [];

  const interrupt = (site: Site): boolean => {
    if (places.has(site.node) || places.size >= MAX_PLACES || m.summarising > 0 || m.hurried) return false;
    places.add(site.node);
    const { interruptions, suspended, steps } = m;
    const start = m.tick();
    const args = sameKeys(m, outer, rootOf(site), inner);
    // The inner call has a budget of its own.
    [m.interruptions, m.suspended, m.steps] = [undefined, [], 0];
    m.apart(m.where(inner.guard), () => enter(m, inner.closure, { args }, inner.self), true);
    m.spent += m.steps;
    [m.interruptions, m.suspended, m.steps] = [interruptions, suspended, steps];
    spans.push([start, m.tick()]);
    return true;
  };
  m.interruptions = {
    atAwait(site, lent) {
      if (!interrupt(site)) return;
      // Unseen code that is waited for may not have read its arguments yet.
      const seen = sightings.length;
      for (const value of lent) sweep(m, value, { read: m.site(site.node) });
      sightings.push(...sightings.splice(seen).filter(({ damage }) => damage.harm === "spill" && !isDeletion(damage)));
    },
    atListener(site, isMethod) {
      const names = [lastName(site.node), declaredName(outer.closure.node)];
      const isListener =
        !isMethod ||
        (inner.isHandedOut === true && isDropped(site.node)) ||
        names.some((it) => follows("notifies", it)) ||
        follows("unsubscribes", declaredName(inner.closure.node));
      if (site.turn && isListener && inner !== outer) interrupt(site);
    },
  };
  m.undoing(() => callEntry(m, outer));
  m.interruptions = undefined;

  const isInner = (time: number): boolean => spans.some(([start, end]) => start < time && time < end);
  const counts = ({ damage: { harm, write, victim, carriedAt }, read }: Sighting): boolean => {
    if ((harm !== "spill" && harm !== "shift") || !isInner(write.site.time) || isInner(victim.born)) return false;
    // A scratch buffer that each call empties for itself belongs to an object that takes one call at a time.
    const emptied = emptyingOf(write.through);
    const isScratch = emptied !== undefined && isInner(emptied.born) && !write.result?.kept;
    if (inner === outer ? harm === "shift" || truncationOf(write.through) !== undefined : isScratch) return false;
    const used = read?.time ?? carriedAt;
    return used !== undefined && !isInner(used);
  };
  const found = sightings.slice(from).filter(counts);
  for (const [list, length] of before) list.length = length;
  sightings.push(...found);
}

const isDeletion = ({ write }: Damage): boolean =>
  truncationOf(write.through) !== undefined && !emptyingOf(write.through);

/** Arguments for `inner` that name the same topic or key as those that `outer` was called with. */
function sameKeys(m: Machine, outer: Entry, root: Frame, inner: Entry): Value[] {
  const isKey = (value: Value | undefined): boolean => {
    const atom = only(value);
    return (
      atom?.kind === "number" || (atom?.kind === "thing" && !atom.window && /^string$|^$/.test(atom.shape?.is ?? ""))
    );
  };
  const given = root.fn === outer.closure.node ? root.args[0] : undefined;
  return anyArguments(m, inner.closure).map((fresh, at) =>
    at === 0 && inner !== outer && isKey(given) && isKey(fresh) ? given! : fresh,
  );
}
