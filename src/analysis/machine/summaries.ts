import { applyEffects, type Effects, type Result } from "../effects/rows.js";
import { each, split } from "../heap/alternatives.js";
import { load, save } from "../heap/cells.js";
import { foreignWindow } from "../heap/headers.js";
import { Observations } from "../heap/observations.js";
import { reaches } from "../heap/reach.js";
import type { Journal } from "../heap/state.js";
import { lineage, type Store, type Window } from "../heap/storage.js";
import { newThing, unknown } from "../heap/unknowns.js";
import {
  just,
  NOTHING,
  numberOf,
  only,
  windowsIn,
  type Atom,
  type Cell,
  type Closure,
  type Value,
} from "../heap/values.js";
import { NEVER } from "../logic/guards.js";
import { withBudget } from "./budget.js";
import { anyArguments, enter } from "./functions.js";
import type { MachineCall } from "./host.js";
import type { Machine } from "./machine.js";

/** A summary may need another, but not without end. */
const MAX_NESTED_SUMMARIES = 6;

/** A user's function in the terms of the table of effects. */
export interface Summary extends Effects {
  /** The fields of `this` that it assigns, and the variables outside it. */
  readonly fields: readonly string[];
  readonly variables: readonly Cell[];
}

export function applySummary(closure: Closure, call: MachineCall, self: Value | undefined): Value {
  const m = call.state;
  const summary = summaryOf(m, closure);
  if (!summary) return unknown(m);
  const receiver = only(self);
  const fields = summary.fields.flatMap((name) => (receiver?.kind === "thing" && receiver.fields?.get(name)) || []);
  for (const cell of [...fields, ...summary.variables]) forget(m, cell);
  return applyEffects(call, summary);
}

/** The callee may have changed a cell, to something that is not known. */
export function forget(m: Machine, cell: Cell, certainly = false): void {
  const changed = (atom: Atom): Value => {
    if (atom.kind === "window")
      return just({
        ...foreignWindow(m, atom.flavour, "unseen"),
        name: atom.name,
      });
    return atom.kind === "number" ? numberOf(m.math.integer()) : unknown(m);
  };
  const stays = certainly ? NEVER : m.guards.fresh();
  const isTracked = (atom: Atom): boolean =>
    atom.kind === "window" ? !atom.store.nil : atom.kind === "thing" || atom.kind === "function";
  save(
    m,
    cell,
    each(m, load(m, cell), (atom) =>
      isTracked(atom)
        ? split(
            m,
            stays,
            () => just(atom),
            () => changed(atom),
          )
        : changed(atom),
    ),
  );
}

/** Undefined while the function is itself being summarised. */
export function summaryOf(m: Machine, closure: Closure): Summary | undefined {
  if (!m.summaries.has(closure.node) && m.summarising < MAX_NESTED_SUMMARIES) {
    m.summaries.set(closure.node, undefined);
    m.summaries.set(closure.node, summarise(m, closure));
  }
  return m.summaries.get(closure.node);
}

/** Runs a function on unknown arguments, sees what became of them, and undoes the run. */
function summarise(m: Machine, closure: Closure): Summary | undefined {
  const { log, retained, escapes } = m;
  const seen = (m.log = new Observations());
  [m.retained, m.escapes] = [[], []];
  m.summarising++;
  let summary: Summary | undefined;

  withBudget(m, closure.node, closure.scope.module, () =>
    m.apart(closure.guard, () =>
      m.undoing(() => {
        const args = anyArguments(m, closure);
        const self = newThing(m, "unknown", "caller");
        self.class = closure.owner;
        self.shape = closure.owner && m.annotations.ofClass(closure.scope.module, closure.owner.node);
        let result = NOTHING;
        const journal = m.record(() => (result = enter(m, closure, { args }, just(self))));
        const cells = [...journal.cells]
          .filter(([cell, before]) => !isRestored(cell.value, before))
          .map(([cell]) => cell);
        const fields = [...(self.fields ?? [])].filter(([, cell]) => cells.includes(cell)).map(([name]) => name);
        summary = { ...effectsOn(args, result, journal, seen), fields, variables: cells.filter(({ owner }) => !owner) };
      }),
    ),
  );
  m.summarising--;
  [m.log, m.retained, m.escapes] = [log, retained, escapes];
  return summary;
}

/** A stack whose every push is followed by a pop is taken to be as it was. */
function isRestored(now: Value, before: Value): boolean {
  const earlier = windowsIn(before);
  const changes = windowsIn(now)
    .filter((it) => !earlier.includes(it))
    .map((it) => lineage(it).flatMap(({ step }) => (step?.by === "append" || step?.by === "reslice" ? step.by : [])));
  return changes.some((steps) => steps.includes("append")) && changes.every(([last]) => last !== "append");
}

/** A write through a slice that has been appended to is as a rule one to the new items. */
const isGrown = (window: Window): boolean => lineage(window).some(({ step }) => step?.by === "append");

function effectsOn(args: readonly Value[], result: Value, journal: Journal, seen: Observations): Effects {
  const indexOf = (store: Store): number => args.findIndex((arg) => windowsIn(arg).some((it) => it.store === store));
  const where = (test: (arg: Value, index: number) => boolean): number[] =>
    args.flatMap((arg, index) => (test(arg, index) ? index : []));
  const stored = [...journal.cells.keys()].map((cell) => cell.value);
  const writes = args.flatMap((_, index) => {
    const write = journal.writes.find(
      ({ through, by }) => by !== "append" && by !== "missed" && indexOf(through.store) === index && !isGrown(through),
    );
    return write ? { index, by: write.by } : [];
  });
  const resultOf = (atom: Atom): Result => {
    const [window] = windowsIn(just(atom));
    if (!window) return { is: "unknown" };
    if (window.store.nil) return { is: "nil", cause: window.store.nil };
    const index = indexOf(window.store);
    const steps = lineage(window).map(({ step }) => step?.by);
    if (index >= 0)
      return { is: steps.includes("append") ? "appended" : steps.includes("shrink") ? "shrunk" : "argument", index };
    return window.store.origin === "own" ? { is: "fresh", flavour: window.flavour } : { is: "unknown" };
  };
  const isScratch = (atom: Atom): boolean =>
    atom.kind === "window" &&
    atom.flavour === "slice" &&
    !seen.readStores.has(atom.store) &&
    !reaches([result, ...stored], (it) => it === atom);
  const results = new Map(
    result.map(({ atom }) => resultOf(atom)).map((it) => [`${it.is} ${"index" in it ? it.index : ""}`, it]),
  );
  return {
    reads: where((arg) => arg.some(({ atom }) => atom.kind !== "undefined" && !isScratch(atom))),
    writes,
    keeps: where((_, index) => reaches(stored, (atom) => atom.kind === "window" && indexOf(atom.store) === index)),
    serialises: where((arg) => arg.some(({ atom }) => seen.serialised.has(atom))),
    results: [...results.values()],
  };
}
