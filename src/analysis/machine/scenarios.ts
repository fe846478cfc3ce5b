import { fieldCell } from "../heap/cells.js";
import { truncationOf } from "../heap/damage.js";
import { leftByEarlierCalls } from "../heap/headers.js";
import { holdsSlice, reaches } from "../heap/reach.js";
import type { Escape } from "../heap/state.js";
import type { Store, Write } from "../heap/storage.js";
import { isListing } from "../heap/structs.js";
import { newThing, unknown } from "../heap/unknowns.js";
import { booleanOf, just, numberOf, only, windowsIn, type Atom, type Cell, type Value } from "../heap/values.js";
import { isAssignedBack } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { enclosing, isFunction } from "../ir/syntax.js";
import { same } from "../logic/terms.js";
import { grownFields } from "./ageing.js";
import { callEntry, readLasting, type Entry, type Outcome } from "./entries.js";
import { interleave, watchingInterruptions } from "./interruptions.js";
import type { Machine } from "./machine.js";
import { derivedBy, deriveSiblings } from "./siblings.js";

/** How many entries that share state are tried after one another. */
const MAX_FIRSTS = 8;
const MAX_SECONDS = 12;

/** How many entries are interrupted, and by how many others each. */
const MAX_INTERLEAVED = 5;
/** The steps that the stories of one class, or of one module's functions, may take together. */
const MAX_STORY_STEPS = 600_000;
/** An entry that takes more steps than this has fewer turns of its loops in the stories. */
const MAX_FULL_STEPS = 25_000;

/** What one call of an entry was seen to do. */
interface Trial {
  readonly entry: Entry;
  readonly steps: number;
  readonly usesState: boolean;
  readonly leaves: boolean;
  readonly derives: boolean;
  readonly isInterruptible: boolean;
  /** It appends to a slice that was there before, and does so or removes from one other than at its end. */
  readonly appends: boolean;
  readonly disturbs: boolean;
  /** It leaves a slice cut short, so that the next append writes over what it held. */
  readonly cuts: boolean;
}

/**
 * Unseen code may call entries in any order. Running them all in a row would tangle their paths, so short
 * stories are run instead, each undone afterwards: every entry on the state as it is; every entry on a state
 * that any calls may have led to; after each entry that leaves something behind, each other entry; and in the
 * midst of each entry that lets other code in, each that may disturb it.
 */
export function exercise(m: Machine, entries: readonly Entry[]): void {
  const assigned = new Map<Cell, Value[]>();
  const [escaped, mainCalls] = [m.escapes.length, m.mainCalls];
  const fresh = entries.flatMap((entry) =>
    attempt(m, entry, ({ journal }) => {
      for (const cell of journal.cells.keys())
        assigned.set(cell, [...(assigned.get(cell) ?? []).slice(-MAX_SECONDS), cell.value]);
    }),
  );
  // A witness is of interest only as far as it leads into the linted file.
  if (m.root !== m.main && m.mainCalls === mainCalls) return;
  const open = fresh.filter(({ entry }) => entry.open);
  const instance = only(open[0]?.entry.self);
  if (instance?.kind === "thing")
    for (const cell of grownFields(m, instance))
      if (!assigned.has(cell)) assigned.set(cell, [just(leftByEarlierCalls(m, windowsIn(cell.value)[0]!))]);
  // An entry that finds a table empty at first meets its slices only later.
  const fillsTables = [...assigned].some(([cell, values]) => !windowsIn(cell.value).length && holdsSlice(values));
  const sharing = open.filter((it) => it.usesState || it.leaves || it.derives || fillsTables);
  if (sharing.length === 0) return;
  const returned = handedOut(m.escapes.slice(escaped), entries);

  const restore = [...assigned].map(([cell, values]) => {
    const before = cell.value;
    cell.value = anyLater(m, cell, values);
    return () => (cell.value = before);
  });
  const { spentAtMost } = m;
  [m.isRetelling, m.spentAtMost] = [true, Math.min(spentAtMost, m.spent + MAX_STORY_STEPS)];
  const again = [...sharing.map(({ entry }) => entry), ...returned];
  tellStories(m, assigned.size === 0 ? sharing : again.flatMap((entry) => attempt(m, entry)));
  [m.isRetelling, m.spentAtMost] = [false, spentAtMost];
  for (const undo of restore) undo();
}

function tellStories(m: Machine, trials: readonly Trial[]): void {
  // The cheap ones come first, so that one costly method does not use up the steps of all.
  const users = trials.filter((it) => it.usesState || it.leaves || it.derives).sort((a, b) => a.steps - b.steps);
  for (const { entry } of users.filter(({ derives }) => derives).slice(0, MAX_INTERLEAVED)) deriveSiblings(m, entry);
  for (const first of users.filter(({ leaves }) => leaves).slice(0, MAX_FIRSTS))
    followUp(
      m,
      first.entry,
      users
        .filter((it) => it !== first)
        .slice(0, MAX_SECONDS)
        .map(({ entry }) => entry),
    );
  for (const outer of users.filter((it) => it.isInterruptible).slice(0, MAX_INTERLEAVED)) {
    const inners = users.filter((it) => it.disturbs || (it.appends && (outer.leaves || outer.cuts)));
    for (const inner of inners.slice(0, MAX_INTERLEAVED)) interleave(m, outer.entry, inner.entry);
  }
}

/** Calls an entry and takes the call back. Nothing is returned for one that is of no use in a story. */
function attempt(m: Machine, entry: Entry, inspect?: (outcome: Outcome) => void): Trial[] {
  const trials = callAndUndo(m, entry, inspect);
  if (entry.brevity) return trials;
  const brief: Entry = { ...entry, brevity: "fewest" };
  if (trials.length > 0) return trials.map((it) => (it.steps > MAX_FULL_STEPS ? { ...it, entry: brief } : it));
  // Next to nothing counts past the budget, and with fewer turns it may stay within it.
  const { isRetelling } = m;
  m.isRetelling = true;
  if (!isRetelling && m.root === m.main) callAndUndo(m, { ...entry, brevity: "fewer" });
  const again = callAndUndo(m, brief, inspect);
  m.isRetelling = isRetelling;
  return again;
}

function callAndUndo(m: Machine, entry: Entry, inspect?: (outcome: Outcome) => void): Trial[] {
  return m.undoing(() => {
    const { spent } = m;
    const [outcome, isInterruptible] = watchingInterruptions(m, () => callEntry(m, entry));
    if (!outcome) return [];
    inspect?.(outcome);
    if (outcome.isHurried) return [];
    const { usedWindows, writes, cells } = outcome.journal;
    const disturbs = ({ by, site, through }: Write): boolean =>
      by === "shift" || (by === "append" && (!isAssignedBack(site.node) || truncationOf(through) !== undefined));
    return [
      {
        entry,
        isInterruptible,
        steps: m.spent - spent,
        usesState: usedWindows,
        derives: derivedBy(outcome) !== undefined,
        leaves: leavesSomething(outcome),
        appends: writes.some(({ by }) => by === "append"),
        disturbs: writes.some(disturbs),
        cuts: [...cells.keys()].some(({ value }) => windowsIn(value).some((it) => truncationOf(it))),
      },
    ];
  });
}

/** The closures that the entries gave to their callers, such as the one that ends a subscription. */
function handedOut(escapes: readonly Escape[], entries: readonly Entry[]): Entry[] {
  const found = new Map<Node, Entry>();
  for (const { atom, guard } of escapes) {
    const isInner = entries.some(
      ({ closure: { node } }) => node !== atom.node && enclosing(atom.node, isFunction) === node,
    );
    if (atom.kind === "function" && isInner)
      found.set(atom.node, { closure: atom, guard, open: true, isHandedOut: true });
  }
  return [...found.values()].slice(0, MAX_INTERLEAVED);
}

/** Calls `first`, then itself or one of the others, and reads what its caller has kept. */
function followUp(m: Machine, first: Entry, others: readonly Entry[]): void {
  m.undoing(() => {
    const outcome = callEntry(m, first);
    if (!outcome) return;
    for (const second of [first, ...others]) {
      m.undoing(() => {
        // A call that was given up half way has left a state that no run has.
        if (callEntry(m, second, second === first ? outcome.args : undefined)) readLasting(m, outcome.readBack);
      });
    }
  });
}

/** What a getter returns is known to follow its object. Only a call that changes something hands anything over. */
function leavesSomething({ journal: { cells, writes, start }, given }: Outcome): boolean {
  if (cells.size + writes.length === 0) return false;
  const holds = (values: readonly Value[], except: readonly Store[] = []): boolean =>
    reaches(
      values,
      (atom) =>
        atom.kind === "window" &&
        (atom.store.nil !== undefined || (atom.store.born < start && !except.includes(atom.store))),
    );
  const successors = [...cells].flatMap(([, before]) => windowsIn(before).map(({ store }) => store));
  const isUnowned = writes.some(({ by, site, through, share, byHand }) =>
    by === "append" || by === "shift"
      ? !successors.includes(through.store) || (by === "append" && !isAssignedBack(site.node))
      : (through.likeness ?? share ?? byHand) !== undefined,
  );
  const current = [...cells.keys()].flatMap((cell) => windowsIn(cell.value).map(({ store }) => store));
  const sharesNewStore = reaches(given, (atom) => atom.kind === "window" && current.includes(atom.store));
  return (
    isUnowned ||
    sharesNewStore ||
    [...cells.keys()].some(isListing) ||
    current.some(({ shares, born }) => shares !== undefined && born > start) ||
    holds(given) ||
    [...cells].some(([cell, before]) =>
      holds(
        [cell.value],
        windowsIn(before).map(({ store }) => store),
      ),
    )
  );
}

/** What a cell may hold after any number of calls, given what single calls put there. */
function anyLater(m: Machine, cell: Cell, values: readonly Value[]): Value {
  const atoms = values.flat().map(({ atom }) => atom);
  const all = (kind: Atom["kind"]): boolean => atoms.every((atom) => atom.kind === kind);
  if (cell.owner?.size === cell) cell.owner.open = true;
  if (all("number")) return numberOf(m.math.natural());
  if (all("boolean")) return booleanOf(m.guards.fresh());
  const windows = values.flatMap(windowsIn).filter(({ store }) => !store.nil);
  const slice = windows.find(({ flavour }) => flavour === "slice");
  if (!slice)
    return atoms.some(({ kind }) => kind === "window" || kind === "absent") ? cell.value : anyLaterObject(m, values);
  const name = windowsIn(cell.value)[0]?.name ?? slice.name;
  const later = m.inThePast(() => leftByEarlierCalls(m, { ...slice, name }));
  const isAlwaysFull = windows.every(({ length, capacity }) => same(length, capacity));
  return just({ ...later, capacity: isAlwaysFull ? later.length : later.capacity });
}

/** The latest of the objects. A record that each call replaces, as a state is, has the slices of any of them. */
function anyLaterObject(m: Machine, values: readonly Value[]): Value {
  const things = values.map(only).filter((it) => it?.kind === "thing");
  const latest = things.at(-1);
  if (!latest) return unknown(m);
  if (!latest.copiedAt || latest.class || !holdsSlice([just(latest)])) return just(latest);
  const record = m.inThePast(() => newThing(m, "object"));
  record.open = latest.open;
  for (const [name, cell] of latest.fields ?? []) {
    const held = things.flatMap(({ fields }) => fields?.get(name) ?? []).map(({ value }) => value);
    fieldCell(record, name, () => (windowsIn(cell.value).length > 0 ? anyLater(m, cell, held) : cell.value));
  }
  return just(record);
}
