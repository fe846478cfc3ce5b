import type { Node } from "../ir/ops.js";
import { Arithmetic } from "../logic/arithmetic.js";
import { ALWAYS, Guards, NEVER, not, type Guard } from "../logic/guards.js";
import type { Term } from "../logic/terms.js";
import type { Module } from "../modules/module.js";
import { Observations } from "./observations.js";
import type { Store, Write } from "./storage.js";
import type { Route } from "./structs.js";
import type { Atom, Cell, Class, Closure, Frame, Site, Table, Thing, Turn, Value } from "./values.js";

const RUSH_FACTOR = 1.5;
const MAX_JOIN_NODES = 2000;
const MAX_COARSE_JOIN_NODES = 200;

export class OverBudget extends Error {}

/** What a stretch of code changed. */
export class Journal {
  /** The value that each older cell had before. */
  readonly cells = new Map<Cell, Value>();
  readonly writes: Write[] = [];
  /** The slots that it added to older tables. */
  readonly slots: { readonly table: Table; readonly name: string }[] = [];
  /** It read a slice from an older cell. */
  usedWindows = false;

  constructor(readonly start: number) {}
}

function dropSlot({ byKey, all, loose }: Table, name: string): void {
  const slot = byKey.get(name);
  if (!slot) return;
  byKey.delete(name);
  for (const list of [all, loose]) list.splice(list.lastIndexOf(slot), 1);
}

export interface Escape {
  readonly atom: Closure | Class;
  readonly guard: Guard;
}

/**
 * There is one heap for all paths. Nothing is copied at a branch and nothing is joined after it:
 * every change is made under `path`, the set of paths that are being run.
 */
export class State {
  readonly guards = new Guards(() => this.charge());
  readonly math: Arithmetic = new Arithmetic(this.guards, this);
  log = new Observations();
  path: Guard = ALWAYS;
  frame: Frame;
  turn: Turn | undefined;
  clock = 0;
  steps = 0;
  stepLimit = Infinity;
  hurryAfter = Infinity;
  journals: Journal[] = [];
  /** Values that unseen code holds on to, and may read when the root has returned. */
  retained: { readonly value: Value; readonly guard: Guard }[] = [];
  /** Where each untracked item was read. Writing it back there changes nothing. */
  readonly provenance = new WeakMap<Atom, { readonly store: Store; readonly position: Term }>();
  /** When each object or slice was last put in a slice. */
  readonly listedAt = new WeakMap<Atom, number>();
  readonly routes = new WeakMap<Thing | Store, Route>();
  /** Unknown values that are the same each time they are asked for, by what they stand for. */
  readonly standIns = new Map<string, Value>();
  /** Functions and classes that unseen code may call. */
  escapes: Escape[] = [];

  constructor(readonly main: Module) {
    this.frame = { module: main, args: [], argNodes: [], depth: 0, entry: ALWAYS, start: 0 };
  }

  /** The function has used up its allowance. It goes on, by summaries and with one turn of each loop. */
  get hurried(): boolean {
    return this.steps > this.hurryAfter;
  }

  /** Even that was too slow. Each variable is followed in one of its alternatives, and each test may go either way. */
  get rushed(): boolean {
    return this.steps > this.hurryAfter * RUSH_FACTOR;
  }

  charge(): void {
    if (++this.steps > this.stepLimit) throw new OverBudget();
  }

  tick(): number {
    return ++this.clock;
  }

  site(node: Node): Site {
    return { node, frame: this.frame, turn: this.turn, time: this.tick() };
  }

  /** The paths being run on which `guard` holds. */
  where(guard: Guard): Guard {
    return this.guards.and(this.path, guard);
  }

  may(guard: Guard): boolean {
    return this.where(guard) !== NEVER;
  }

  must(guard: Guard): boolean {
    return this.guards.implies(this.path, guard);
  }

  /** The paths of `a` and of `b`, which both came from `entry`. Where that is too tangled to say, all of `entry`. */
  rejoin(a: Guard, b: Guard, entry: Guard): Guard {
    const both = this.guards.or(a, b);
    return this.guards.isSmall(both, this.hurried ? MAX_COARSE_JOIN_NODES : MAX_JOIN_NODES) ? both : entry;
  }

  /** Runs `work`, which ends no path, on the paths where `guard` holds. */
  under<T>(guard: Guard, work: () => T): T | undefined {
    const before = this.path;
    const narrowed = this.where(guard);
    if (narrowed === NEVER) return undefined;
    this.path = narrowed;
    const result = work();
    this.path = before;
    return result;
  }

  /** Runs `work` on the paths where `guard` holds. The paths that it ends stay ended. */
  maybe(guard: Guard, work: () => void): void {
    const skipping = this.where(not(guard));
    this.path = this.where(guard);
    if (this.path !== NEVER) work();
    this.path = this.guards.or(this.path, skipping);
  }

  /** Runs `work`, and takes back its changes to what was there before. What was seen stays seen. */
  undoing<T>(work: () => T): T {
    let result!: T;
    this.record((journal) => {
      try {
        result = work();
      } finally {
        for (const [cell, before] of journal.cells) cell.value = before;
        // Unknown keys of stories that are over would only crowd out those of the next.
        for (const { table, name } of journal.slots) dropSlot(table, name);
        for (const write of journal.writes) Object.assign(write, { guard: NEVER, undone: write.undone ?? this.clock });
      }
    });
    return result;
  }

  record(work: (journal: Journal) => void): Journal {
    const journal = new Journal(this.tick());
    const before = this.journals;
    this.journals = [...before, journal];
    try {
      work(journal);
    } finally {
      this.journals = before;
    }
    return journal;
  }
}
