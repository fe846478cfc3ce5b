import { each, feasible } from "../heap/alternatives.js";
import { load, save } from "../heap/cells.js";
import { derive } from "../heap/headers.js";
import type { Journal } from "../heap/state.js";
import { descendsFrom, hasSameBounds, lineage, type Window } from "../heap/storage.js";
import { sweep } from "../heap/sweep.js";
import { testFor } from "../heap/truth.js";
import { asTerm } from "../heap/unknowns.js";
import { just, numberOf, only, UNDEFINED, windowsIn, type Cell, type Value } from "../heap/values.js";
import type { Node, Op } from "../ir/ops.js";
import { ALWAYS, NEVER, not, type Guard } from "../logic/guards.js";
import { add, constantOf, same, subtract, type Term } from "../logic/terms.js";
import { evaluate } from "./evaluate.js";
import type { Brevity, Machine } from "./machine.js";
import { binary } from "./operators.js";

/** By depth of nesting: how many turns are run one by one while the test is known to pass... */
const EXACT_TURNS = [8, 4, 2];
/** ...and how many in a row stand for any later ones. Two are needed to see one turn harm another. */
const GENERAL_TURNS = [2, 2, 1];
const BRIEF_TURNS: Readonly<Record<Brevity, readonly number[]>> = { fewer: [1, 1], fewest: [1] };

const MAX_ENTRY_NODES = 60;

export interface Loop {
  readonly node: Node;
  readonly test?: () => Guard;
  readonly body: () => void;
  /** How many turns it takes, once its first test has run. */
  readonly trips?: () => Term | undefined;
  /** It ends by its test, however long that takes. */
  readonly counted: boolean;
  /** A turn may do more than arithmetic. */
  readonly calls: boolean;
}

export function runLoop(m: Machine, { node, test, body, counted, calls }: Op<"loop">): Value {
  let trips: Term | undefined;
  const countsUp =
    node.type === "ForStatement" && node.update?.type === "UpdateExpression" && node.update.operator === "++";
  const passes = (op: Op): Guard => {
    if (trips || !countsUp || op.op !== "binary" || op.operator !== "<") return testFor(m, evaluate(m, op));
    const [from, to] = [evaluate(m, op.left), evaluate(m, op.right)];
    trips = subtract(asTerm(m, to), asTerm(m, from));
    return testFor(m, binary(m, op, from, to));
  };
  repeat(m, {
    node,
    counted,
    calls,
    trips: () => trips,
    test: test && (() => passes(test)),
    body: () => evaluate(m, body),
  });
  return UNDEFINED;
}

/**
 * A loop is its first turns, then a gap of any number of turns, then two turns in a row, then another gap.
 * A gap moves each counter and length on by an unknown amount. The number of turns run is fixed, so this ends.
 */
export function repeat(m: Machine, loop: Loop): void {
  const outer = m.turn;
  const depth = outer?.depth ?? 0;
  const entry = m.path;
  let exits = NEVER;
  let filled: readonly Filled[] | undefined;

  /** Returns whether the test was known to pass. */
  const takeTurn = (): boolean => {
    const passes = loop.test?.() ?? ALWAYS;
    const leaving = m.where(not(passes));
    exits = m.guards.or(exits, leaving);
    m.path = m.where(passes);
    m.turn = { loop: loop.node, frame: m.frame, guard: m.path, passes, trips: loop.trips?.(), outer, depth: depth + 1 };
    if (m.path !== NEVER) loop.body();
    m.turn = outer;
    return leaving === NEVER && loop.test !== undefined;
  };
  // What one turn does to another shows as well in the outer run of a recursive function.
  const thorough = (): boolean => loop.calls && !m.hurried && !m.frame.isRecursive && m.path !== NEVER;
  const run = (turns: () => void): void => {
    const journal = m.record(turns);
    if (m.path === NEVER) return;
    filled ??= m.guards.or(exits, m.path) === entry ? filledExactly(m, journal, loop.trips?.()) : [];
    readWorklists(m, journal, loop.node);
    skipTurns(m, journal);
  };

  run(() => {
    const exact = m.brevity ? 1 : (EXACT_TURNS[depth] ?? 1);
    let turns = 1;
    while (takeTurn() && turns < exact && thorough()) turns++;
    // A loop of exactly that many turns has now ended, and no gap follows.
    if (turns === exact && turns > 1 && loop.counted && m.path !== NEVER && !m.may(loop.test!()))
      [exits, m.path] = [m.guards.or(exits, m.path), NEVER];
  });
  const general = (m.brevity ? BRIEF_TURNS[m.brevity] : GENERAL_TURNS)[depth] ?? 0;
  if (general > 0 && thorough()) {
    run(() => {
      for (let turn = 0; turn < general && thorough(); turn++) takeTurn();
    });
  }

  const unfinished = m.path;
  // Dropping the paths that would go on teaches that the test has failed, but loop after loop it tangles the rest.
  const isWorthTesting = unfinished !== NEVER && !loop.counted && m.guards.isSmall(entry, MAX_ENTRY_NODES);
  const leaving = loop.test && isWorthTesting ? m.where(not(loop.test())) : NEVER;
  const { jumps, exits: returned } = m.activation;
  const hasWayOut =
    leaving !== NEVER ||
    (!loop.test && [returned, ...(jumps?.values() ?? [])].some((guard) => m.guards.and(guard, entry) !== NEVER));
  m.path = m.guards.or(exits, hasWayOut ? leaving : unfinished);
  for (const { cell, first } of filled ?? []) {
    const full = { length: first.capacity, capacity: first.capacity, name: first.name };
    save(
      m,
      cell,
      each(m, load(m, cell), (atom) =>
        just(
          atom.kind === "window" && atom.store === first.store ? derive(m, atom, "join", first.step!.site, full) : atom,
        ),
      ),
    );
  }
}

interface Filled {
  readonly cell: Cell;
  /** The slice after the first turn. */
  readonly first: Window;
}

/** The slices that grow by as much on each turn as fills their capacity in the end, leaving none to spare. */
function filledExactly(m: Machine, journal: Journal, trips: Term | undefined): Filled[] {
  return [...journal.cells].flatMap(([cell, earlier]) => {
    const [before, first] = [only(earlier), only(load(m, cell))];
    if (!trips || before?.kind !== "window" || first?.kind !== "window" || first.store !== before.store || !first.step)
      return [];
    const step = constantOf(subtract(first.length, before.length));
    return step && same(before.capacity, add(before.length, trips, step))
      ? { cell, first: { ...first, capacity: before.capacity } }
      : [];
  });
}

/** A loop that takes items from a slice and adds others to it will come to those in the turns that are skipped. */
function readWorklists(m: Machine, { cells, start }: Journal, loop: Node): void {
  for (const cell of cells.keys()) {
    const isWorklist = (window: Window): boolean => {
      const made = window.store.items ? lineage(window).filter(({ born }) => born > start) : [];
      return made.some(({ step }) => step?.by === "append") && made.some((it) => isShortenedByOne(it));
    };
    if (windowsIn(cell.value).some(isWorklist)) sweep(m, load(m, cell), { read: m.site(loop), itemsOnly: true });
  }
}

const isShortenedByOne = ({ step, length }: Window): boolean =>
  step !== undefined && constantOf(subtract(step.from.length, length)) === 1;

/** Moves on whatever the recorded turns moved, in the same direction. */
function skipTurns(m: Machine, journal: Journal): void {
  for (const [cell, earlier] of journal.cells) {
    const now = load(m, cell);
    const before = feasible(m, earlier);
    if (now.every(({ atom }) => atom.kind === "number")) skipNumber(m, cell, before, now);
    else if (now.some(({ atom }) => atom.kind === "window" && atom.born > journal.start)) {
      const ancestors = windowsIn(before);
      save(
        m,
        cell,
        each(m, now, (atom) => just(atom.kind === "window" ? skipWindow(m, atom, ancestors, journal.start) : atom)),
      );
    }
  }
}

function skipNumber(m: Machine, cell: Cell, before: Value, now: Value): void {
  if (now.length === 0 || !before.every(({ atom }) => atom.kind === "number")) return;
  const from = asTerm(m, before);
  const drift = m.math.natural(m.tick());
  // On the paths where it did not move it stays, so a count of zero still means that nothing was added.
  const moved = each(m, now, (atom) => {
    const to = asTerm(m, just(atom));
    const rises = m.must(m.math.atMost(from, to, "proven"));
    const falls = m.must(m.math.atMost(to, from, "proven"));
    return rises === falls ? just(atom) : numberOf(add(m.math.folded(to), drift, rises ? 1 : -1));
  });
  save(m, cell, moved);
}

function skipWindow(m: Machine, window: Window, ancestors: readonly Window[], since: number): Window {
  const ancestor = ancestors.find((it) => it !== window && descendsFrom(window, it));
  const step = lineage(window).find((it) => /^(append|reslice|shrink)$/.test(it.step?.by ?? ""))?.step;
  if (!ancestor || !step || step.site.time < since || constantOf(window.length) === 0) return window;
  // What each turn pushes, it pops.
  if (step.by === "reslice" && hasSameBounds(window, ancestor)) return window;
  const drift = m.math.natural(m.tick());
  const { name, kept } = window;
  if (step.by === "append") {
    const length = add(m.math.folded(window.length), drift);
    const capacity =
      same(window.capacity, window.length) && window.step?.by === "retype" ? length : add(length, m.math.natural());
    return Object.assign(derive(m, window, "join", step.site, { length, capacity, name }), { kept });
  }
  const advances = !same(window.start, ancestor.start);
  const capacity = advances ? subtract(window.capacity, drift) : window.capacity;
  return derive(m, window, "join", step.site, {
    start: add(window.start, drift, Number(advances)),
    length: subtract(window.length, drift),
    capacity,
    name,
  });
}
