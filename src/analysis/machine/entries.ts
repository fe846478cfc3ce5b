import { each } from "../heap/alternatives.js";
import { load } from "../heap/cells.js";
import type { Journal } from "../heap/state.js";
import type { Damage } from "../heap/storage.js";
import { sweep, type Sweep } from "../heap/sweep.js";
import { NOTHING, only, type Closure, type Value } from "../heap/values.js";
import type { Guard } from "../logic/guards.js";
import { withBudget } from "./budget.js";
import { anyArguments, enter } from "./functions.js";
import type { Brevity, Machine } from "./machine.js";
import { resumeTasks } from "./tasks.js";

/** A function that is run on unknown arguments. */
export interface Entry {
  readonly closure: Closure;
  readonly guard: Guard;
  readonly self?: Value;
  /** Code that cannot be seen calls it: any number of times, keeping what it returns. */
  readonly open: boolean;
  /** Another entry returned it, as one that subscribes returns the way to leave. */
  readonly isHandedOut?: boolean;
  /** It is too costly to be run in full again. */
  readonly brevity?: Brevity;
}

export interface Outcome {
  readonly args: readonly Value[];
  readonly result: Value;
  readonly journal: Journal;
  /** It ran past its budget. */
  readonly isHurried: boolean;
  /** What it returned, yielded or gave away. */
  readonly given: readonly Value[];
  /** Reads what its caller may still hold. */
  readonly readBack: () => void;
}

/** Calls an entry once. Objects among the `earlier` arguments are passed again. */
export function callEntry(
  m: Machine,
  { closure, guard, self, open, brevity }: Entry,
  earlier?: readonly Value[],
): Outcome | undefined {
  const { node, scope } = closure;
  let outcome: Outcome | undefined;
  const budgeted = (work: () => void): void => withBudget(m, node, scope.module, () => m.apart(guard, work, true));
  [m.suspended, m.brevity] = [[], brevity];
  const retained = (m.retained = [] as Machine["retained"]);
  budgeted(() => {
    const known = open ? undefined : m.coverage.firstArguments.get(node);
    // A slice that is passed directly is the caller's to manage, so it is a new one each time.
    const args = anyArguments(m, closure).map((fresh, at) => {
      if (earlier && isObject(earlier[at])) return earlier[at]!;
      return only(known?.[at])?.kind === "function" ? known![at]! : fresh;
    });
    const take = (value: Value): void =>
      open || m.log.keptYields.has(node) ? void retained.push({ value, guard: m.path }) : sweep(m, value, {});
    let result = NOTHING;
    const journal = m.record(() => {
      result = enter(m, closure, { args, isOpen: open }, self);
      each(m, result, (atom) => (atom.kind === "cursor" ? atom.run(take) : undefined));
    });
    const end = m.path;
    const read = (ofResult: Sweep, ofCells: Sweep): void => {
      const except = only(self);
      m.under(end, () => {
        sweep(m, result, { ...ofResult, except });
        for (const cell of journal.cells.keys()) sweep(m, load(m, cell), { ...ofCells, except });
      });
      for (const held of retained) m.under(held.guard, () => sweep(m, held.value, { ...ofResult, except }));
    };
    m.path = guard;
    const waiting = m.suspended;
    resumeTasks(m);
    read({ escapes: open ? "all" : undefined }, { escapes: "functions" });
    const given = [result, ...retained.map(({ value }) => value)];
    const readBack = (): void => {
      read({ captures: true }, { captures: true });
      m.suspended = waiting;
      resumeTasks(m);
    };
    outcome = {
      args,
      result,
      journal,
      isHurried: m.hurried,
      given: [...given, ...waiting.map(({ value }) => value)],
      readBack: () => budgeted(readBack),
    };
  });
  m.brevity = undefined;
  return outcome;
}

/** A caller that keeps a result expects later calls to change shared items, but not to append over or refill them. */
export function readLasting(
  m: Machine,
  read: () => void,
  counts = ({ harm }: Damage): boolean => harm === "spill" || harm === "refill",
): void {
  const { sightings } = m.log;
  const from = sightings.length;
  read();
  for (const it of sightings.splice(from)) if (counts(it.damage)) sightings.push(it);
}

function isObject(value: Value | undefined): boolean {
  const atom = only(value);
  return atom?.kind === "thing" && atom.fields !== undefined && !atom.window;
}
