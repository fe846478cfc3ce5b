import { dottedName } from "../ir/syntax.js";
import { NEVER, type Guard } from "../logic/guards.js";
import { constantOf, driftOf, isExact, same, subtract, withoutDrift, type Term } from "../logic/terms.js";
import { isBlurredApart, isDependable, isReplacedBy, mayBeOneHeader } from "./blur.js";
import type { Sighting } from "./observations.js";
import type { State } from "./state.js";
import {
  descendsFrom,
  endOf,
  flavourOf,
  likenessesOf,
  lineage,
  positionOf,
  type Damage,
  type Move,
  type Window,
  type Write,
} from "./storage.js";
import { isWithin, only, type Site } from "./values.js";

/** A window with more damage than this has been reported long since. */
const MAX_DAMAGE = 24;
/** How far back the write that first filled a buffer is looked for. */
const MAX_EARLIER_WRITES = 400;
const MAX_GROWTH_STEPS = 60;

/** The paths on which two stretches of a store may share a position. */
export function overlap(
  state: State,
  from: Term,
  to: Term,
  window: Window,
  start = window.start,
  end = endOf(window),
): Guard {
  const { guards, math } = state;
  let guard = math.below(from, end, "layout");
  for (const [low, high] of [[start, to], [from, to], [start, end], ...window.limits.map((limit) => [from, limit])]) {
    if (guard === NEVER) break;
    guard = guards.and(guard, math.below(low!, high!, "layout"));
  }
  return guard;
}

const isUndone = ({ write }: Damage): boolean => write.guard === NEVER;

/** Everything that has happened to a window since it was made, and to the windows it was made from before that. */
export function damageOf(state: State, window: Window): readonly Damage[] {
  const { writes } = window.store;
  if (window.damage.some(isUndone)) window.damage = window.damage.filter((damage) => !isUndone(damage));
  for (; window.seen < writes.length && window.damage.length < MAX_DAMAGE; window.seen++) {
    state.charge();
    const write = writes[window.seen]!;
    const meaning = write.guard === NEVER ? undefined : meaningOf(state, write, window);
    if (!meaning) continue;
    const reach = state.guards.and(meaning.guard ?? write.guard, state.guards.and(write.guard, window.since));
    // Whatever the index is, a write does not land before the slice that it goes through.
    const isBeyond = write.by !== "missed" && same(write.through.start, endOf(window));
    const guard =
      reach === NEVER || isBeyond ? NEVER : state.guards.and(reach, overlap(state, write.from, write.to, window));
    if (guard === NEVER) continue;
    window.damage = [...window.damage, { ...meaning, write, victim: window, guard, from: write.from, to: write.to }];
  }
  return window.damage;
}

/** The damage that lies in one stretch of a window, on the paths being run. */
export function damageIn(state: State, window: Window, start: Term, end: Term, limited = window): Damage[] {
  return damageOf(state, window).flatMap((damage) => {
    if (!state.may(damage.guard)) return [];
    const guard = state.guards.and(damage.guard, overlap(state, damage.from, damage.to, limited, start, end));
    return state.may(guard) ? { ...damage, guard } : [];
  });
}

/** Damage travels with items that are copied, and counts when the copy is read. */
export function carried(state: State, source: Window, from: Term, to: Term): Damage[] {
  touch(state, source);
  return damageOf(state, source).flatMap((damage) => {
    const guard = state.where(damage.guard);
    return guard === NEVER ? [] : { ...damage, guard, from, to, carriedAt: damage.carriedAt ?? state.clock };
  });
}

/** Reads every item of a window. Without a `read`, the root's caller does. */
export function readAll(state: State, window: Window, read: Site | undefined): void {
  touch(state, window, read);
  for (const damage of damageOf(state, window)) if (state.may(damage.guard)) sight(state, { damage, read });
}

/** Notes that damage is read on the paths being run. */
export function sight(state: State, sighting: Sighting): void {
  if (isDependable(state, sighting.damage)) state.log.sightings.push(sighting);
}

export function readItems(state: State, window: Window, index: Term, count: Term, read: Site): void {
  noteRead(state, window, read);
  for (const likeness of likenessesOf(window)) likeness.itemRead = read;
  if (window.store.zeroed) window.store.zeroed.inspected = true;
  if (damageOf(state, window).length === 0) return;
  const start = positionOf(window, index);
  const end = positionOf({ ...window, start }, count);
  const found = damageIn(state, window, start, end);
  // An index that a loop goes on moving reaches all the damage ahead of it that was there before.
  const drift = driftOf(index);
  if (drift) {
    const ahead =
      drift.factor > 0 ? damageIn(state, window, start, endOf(window)) : damageIn(state, window, window.start, end);
    found.push(...ahead.filter(({ write }) => write.site.time < drift.unknown.drift!));
  }
  const covers = ({ from, to, guard }: Damage): boolean =>
    state.may(
      [state.math.atMost(from, start, "proven"), state.math.below(start, to, "proven")].reduce(
        (a, b) => state.guards.and(a, b),
        guard,
      ),
    );
  for (const damage of found) sight(state, { damage, read, isCertain: covers(damage) });
}

function noteRead({ log, clock }: State, window: Window, read?: Site, isWhole = false): void {
  log.reads.push({ window, time: read?.time ?? clock, isWhole });
  if ((window.store.origin !== "caller" && !window.store.assumed) || log.readStores.has(window.store)) return;
  if (!lineage(window).some(({ length }) => constantOf(length) === 0)) log.readStores.add(window.store);
}

function touch(state: State, window: Window, read?: Site): void {
  noteRead(state, window, read, true);
  for (const likeness of likenessesOf(window)) likeness.wholeRead = state.tick();
}

type Meaning = Pick<Damage, "harm" | "likeness" | "move"> & { readonly guard?: Guard };

/** Whether a write would surprise the holder of `victim`, and why. Most writes are simply shared on purpose. */
function meaningOf(state: State, write: Write, victim: Window): Meaning | undefined {
  if (write.by === "append" && isAtEndOf(write, victim)) return undefined;
  // Typed arrays that no slice shares are not the interpreter's to judge.
  if (flavourOf(victim) !== "slice" && !victim.store.isSliced) return undefined;
  if (write.share) return { harm: "struct" };
  if (write.byHand && victim.born > write.byHand.start) return undefined;
  if (write.byHand && write.by === "missed") return { harm: "reorder" };
  if (write.by === "append" || write.by === "shift") {
    if (mayBeAnotherBuffer(write, victim)) return undefined;
    return mayBeOneHeader(write, victim) ? undefined : { harm: write.by === "append" ? "spill" : "shift" };
  }
  if (write.by === "missed") return isSharer(write, victim) ? { harm: "twin", move: write.move } : undefined;
  if (write.through === victim) return undefined;
  const own = likenessesOf(victim);
  const writers = likenessesOf(write.through);
  const copy = writers.findLast((likeness) => likeness.by !== "window" && !own.includes(likeness));
  // A whole `.slice()` was meant as a new buffer, so writing to it is no refill.
  const refilled = copy?.whole && copy.by === "slice" ? NEVER : refills(state, write, victim);
  const isBlurred = (): boolean => victim.flavour === "slice" && isBlurredApart(write.through, victim);
  if (refilled !== NEVER && isBlurred()) return undefined;
  if (refilled !== NEVER) return { harm: "refill", guard: refilled };
  if (copy) return { harm: "copy", likeness: copy };
  const move = divergence(write.through.move, victim.move);
  if (move)
    return isReplacedBy(move, victim) ||
      isFilteredInPlace(write, victim) ||
      isBlurred() ||
      mayBeOneHeader(write, victim)
      ? undefined
      : { harm: "twin", move };
  const window = writers.find((likeness) => !own.includes(likeness));
  if (window && write.by === "reorder") return { harm: "copy", likeness: window };
  const snapshot = own.findLast((likeness) => likeness.by !== "window" && !writers.includes(likeness));
  return snapshot && { harm: "snapshot", likeness: snapshot };
}

/** A buffer came from a pool, at an index that only may be the one of a buffer that is still in use. */
const mayBeAnotherBuffer = ({ through }: Write, { kept }: Window): boolean =>
  (through.store.pooled ?? through.store.source?.pooled) === true ||
  (kept?.as !== "item" &&
    emptyingOf(through) !== undefined &&
    lineage(through).some(({ guessed }) => guessed === "index"));

/** The append is to a slice that has only grown since it was `victim`, so it lands past that, whatever the lengths are. */
function isAtEndOf({ through, from }: Write, victim: Window): boolean {
  const header = victim.step?.by === "alias" || victim.step?.by === "keep" ? victim.step.from : victim;
  let at = through;
  for (let steps = 0; at.born > header.born && steps < MAX_GROWTH_STEPS; steps++) {
    if (!at.step || at.step.by === "reslice" || at.step.by === "shrink" || at.step.blurs) return false;
    at = at.step.from;
  }
  return at === header && same(from, endOf(through));
}

/** What is kept of a slice by appending to its own front fits there, and has not moved. */
function isFilteredInPlace({ through }: Write, victim: Window): boolean {
  const cut = emptyingOf(victim);
  return cut !== undefined && descendsFrom(through, cut.step!.from) && !descendsFrom(through, cut);
}

/** The first append that one of two windows went through and the other did not. */
function divergence(a: Move | undefined, b: Move | undefined): Move | undefined {
  let first: Move | undefined;
  while (a !== b) {
    if ((a?.site.time ?? 0) > (b?.site.time ?? 0)) [first, a] = [a, a?.earlier];
    else [first, b] = [b, b?.earlier];
  }
  return first;
}

/** Of the two windows, the one left on the old store was taken in order to share it. */
function isSharer(write: Write, victim: Window): boolean {
  const { base, site } = write.move!;
  const left = victim.store === base.store ? victim : write.through;
  return left.born < site.time && left.step !== undefined && left.step.by !== "append" && !descendsFrom(base, left);
}

/** The paths on which a write puts new contents where `victim` was handed out with the old. */
function refills(state: State, write: Write, victim: Window): Guard {
  const taken = victim.step;
  if ((taken?.by !== "reslice" && taken?.by !== "keep") || write.by === "reorder") return NEVER;
  if (descendsFrom(write.through, victim) || isLayout(write, victim) || isPartition(write, victim)) return NEVER;
  const earlier = victim.store.writes.slice(-MAX_EARLIER_WRITES).filter(({ site }) => site.time < victim.born);
  const repeated = earlier.some(({ site }) => site.node === write.site.node);
  const isWiped =
    taken.by === "keep" && victim.kept?.as === "item" && /(^|\.)(clear|fill)$/.test(dottedName(write.site.node) ?? "");
  const bulk = write.by !== "item" && (isWiped || earlier.some(({ by }) => by === "bulk"));
  const { kept } = victim;
  const produced = kept?.as === "result" && earlier.some(({ site }) => site.time > outermostResult(victim).start);
  if (taken.by === "keep" && kept?.as === "result" && !produced) return NEVER;
  const handedOut = kept !== undefined && (kept.as !== "result" || produced || hasRewound(write, earlier));
  if (!(bulk || (repeated && handedOut))) return NEVER;
  // A view that is made before a loop and never stored is there to show each new filling.
  if (!kept && (write.site.turn?.depth ?? 0) > (taken.site.turn?.depth ?? 0)) return NEVER;
  return state.guards.and(
    state.math.below(victim.start, endOf(write.through), "layout"),
    landsOn(state, write, victim),
  );
}

/** The outermost call that had returned the window when it was last looked at. */
function outermostResult(window: Window): { start: number } {
  let { frame } = window.kept!.site;
  while (frame.call?.frame.end !== undefined && frame.call.frame.fn && only(frame.call.frame.self) === only(frame.self))
    frame = frame.call.frame;
  return frame;
}

/** A cursor that once had moved on is back at the start. An index that the caller chose is no cursor. */
function hasRewound(write: Write, earlier: readonly Write[]): boolean {
  const chosen = write.site.frame.args.some((arg) =>
    arg.some(({ atom }) => atom.kind === "number" && same(atom.term, write.from)),
  );
  return !chosen && earlier.length > 0;
}

/** Views that are cut when their buffer is set up name its parts, and are meant to follow it. */
function isLayout(write: Write, victim: Window): boolean {
  const { frame, turn } = victim.step!.site;
  const allocated = victim.store.site;
  if (frame.constructs) return true;
  return allocated?.frame === frame && allocated.turn === turn && !isWithin(write.site.frame, frame);
}

/** Windows that are cut side by side are parts to work on, and setting an item of one fills no other. */
function isPartition({ by, through }: Write, victim: Window): boolean {
  if (by !== "item") return false;
  const { from, site } = victim.step!;
  // So is a field's old header, once the field has been cut short.
  const isOldSelf =
    victim.kept?.as === "field" &&
    victim.step!.by === "reslice" &&
    lineage(from).some(({ name }) => name === victim.name && name?.includes("."));
  return (
    isOldSelf ||
    lineage(through).some(
      ({ step }) =>
        step?.by === "reslice" && step.from === from && step.site.frame === site.frame && step.site.turn === site.turn,
    )
  );
}

/** Overlap that is certain, not merely possible: an allocator that only moves forward never has it. */
function landsOn(state: State, write: Write, victim: Window): Guard {
  const { guards, math } = state;
  const gap = withoutDrift(subtract(write.from, victim.start));
  const [cut, other] = [victim, write.through].map((it) => lineage(it).find(({ step }) => step?.by === "reslice"));
  // Two slots that one expression cut are each their holder's own, unless they are the same.
  if (
    cut &&
    cut.step!.site.node === other?.step!.site.node &&
    !same(withoutDrift(cut.start), withoutDrift(other.start))
  )
    return NEVER;
  const sweeps =
    write.by !== "item" &&
    (constantOf(subtract(write.to, write.from)) === undefined || same(write.to, endOf(write.through)));
  if (isExact(gap) || (victim.step?.by === "keep" && victim.step.from === write.through)) return write.guard;
  const before = math.atMost(write.from, victim.start, "proven");
  return sweeps ? before : guards.and(before, math.atMost(victim.start, write.from, "proven"));
}

/** The reslice that cut a window short, where it has only been appended to since. */
export function truncationOf(window: Window): Window | undefined {
  const cut = lineage(window).find(({ step }) => step?.by === "reslice" || step?.by === "shrink");
  return cut?.step?.by === "reslice" && cut.store === window.store ? cut : undefined;
}

/** The truncation of a window, where it left no elements, as `s.slice(0, 0)` does. */
export function emptyingOf(window: Window): Window | undefined {
  const cut = truncationOf(window);
  return cut && constantOf(cut.length) === 0 ? cut : undefined;
}
