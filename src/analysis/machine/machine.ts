import type { Skipped } from "../findings.js";
import { State } from "../heap/state.js";
import type { Alternative, Class, Closure, Frame, Scope, Thing, Value } from "../heap/values.js";
import type { FunctionNode, Label, Node, Op } from "../ir/ops.js";
import { ALWAYS, NEVER, type Guard } from "../logic/guards.js";
import type { Module } from "../modules/module.js";
import type { Project } from "../modules/project.js";
import { Annotations } from "../types/annotations.js";
import type { TypeLookup } from "../types/checker.js";
import type { Implementation } from "./implementations.js";
import type { Interruptions } from "./interruptions.js";
import { Witnesses } from "./relatives.js";
import type { Summary } from "./summaries.js";
import type { Suspended } from "./tasks.js";

/** The working state of one run of a function body. */
export class Activation {
  readonly returned: Alternative[] = [];
  /** The paths that have returned. */
  exits: Guard = NEVER;
  /** The paths that are on their way to the end of each block. */
  jumps?: Map<Label, Guard>;
  /** How many `try` blocks with a `catch` are open. */
  catching = 0;

  constructor(
    readonly slots: Value[],
    readonly onYield?: (item: Value, node: Node) => void,
  ) {}
}

/** Which functions have been judged in the context of their callers, and which need a run of their own. */
export class Coverage {
  /** The latest closure of each function of the file. */
  readonly closures = new Map<FunctionNode, Closure>();
  readonly entered = new Set<FunctionNode>();
  readonly wanted = new Set<FunctionNode>();
  readonly instantiated: Set<Node> = new Set();
  /** The arguments of the first call of each function. Its callbacks say what becomes of what it hands them. */
  readonly firstArguments = new Map<FunctionNode, readonly Value[]>();
  /** The instances of the file's classes that were given objects or functions of the project's. */
  readonly wired: { readonly instance: Thing; readonly guard: Guard }[] = [];
  readonly takenArms = new Set<Op>();
  readonly skippedArms = new Map<Op, FunctionNode>();

  /** An arm of the function has not been taken by any run so far. */
  hasSkippedArm(fn: FunctionNode): boolean {
    return [...this.skippedArms].some(([arm, owner]) => owner === fn && !this.takenArms.has(arm));
  }
}

/** With `fewer` turns, a loop within a loop still takes two. With the `fewest` it takes one. */
export type Brevity = "fewer" | "fewest";

/** Below every time that the clock gives. */
const LONG_AGO = -1e12;

/** The abstract interpreter's registers, on top of the heap's. */
export class Machine extends State {
  readonly annotations: Annotations;
  readonly witnesses: Witnesses;
  /** The file whose functions are run as roots: the one being linted, and then each of its witnesses. */
  root: Module;
  coverage = new Coverage();
  readonly implementations: Map<Node, readonly Implementation[]> = new Map();
  readonly skipped: Skipped[] = [];
  readonly moduleScopes = new Map<Module, Scope>();
  /** The top-level declarations that have been run. */
  readonly declared: Set<Node> = new Set();
  readonly globals = new Map<string, Value>();
  readonly summaries = new Map<FunctionNode, Summary | undefined>();
  scope: Scope;
  activation = new Activation([]);
  /** The paths that have thrown since the innermost `try` began. */
  thrown: Guard = NEVER;
  suspended: Suspended[] = [];

  /** The paths that have come through the top level so far. The others hold what they had when they ended. */
  survivors: Guard = ALWAYS;
  summarising = 0;
  /** The steps that all roots so far have taken. */
  spent = 0;
  spentAtMost = Infinity;
  /** The roots being run have been run before, and now take part in a longer story. */
  isRetelling = false;
  /** Loops take fewer turns, which sees less, but nothing that is not so. */
  brevity: Brevity | undefined;
  /** What happens where the root that is being run lets other code in. */
  interruptions: Interruptions | undefined;
  /** The arguments of the unseen call that is about to be awaited. */
  lent: readonly Value[] = [];
  /** How many calls of the platform and of unseen code there have been. */
  outsideCalls = 0;
  /** How many calls of the linted file's functions there have been. */
  mainCalls = 0;
  private pastClock = LONG_AGO;

  constructor(
    main: Module,
    readonly project: Project,
    readonly typeOf?: TypeLookup,
  ) {
    super(main);
    this.annotations = new Annotations(project);
    this.witnesses = new Witnesses(project, this.annotations);
    this.root = main;
    this.scope = this.scopeOf(main);
  }

  scopeOf(module: Module): Scope {
    let scope = this.moduleScopes.get(module);
    if (!scope) this.moduleScopes.set(module, (scope = { cells: new Map(), module }));
    return scope;
  }

  /** Runs `work` in another function, and comes back even if it gives up. */
  within<T>(frame: Frame, scope: Scope, activation: Activation, work: () => T): T {
    const { frame: outerFrame, scope: outerScope, activation: outerActivation } = this;
    [this.frame, this.scope, this.activation] = [frame, scope, activation];
    try {
      return work();
    } finally {
      [this.frame, this.scope, this.activation] = [outerFrame, outerScope, outerActivation];
    }
  }

  /** Runs `work` apart from whatever is being run: on its own paths, and in no loop. */
  apart<T>(path: Guard, work: () => T, recorded = false): T {
    const { path: outerPath, turn, journals, thrown } = this;
    [this.path, this.turn, this.journals] = [path, undefined, recorded ? journals : []];
    try {
      return work();
    } finally {
      [this.path, this.turn, this.journals, this.thrown] = [outerPath, turn, journals, thrown];
    }
  }

  /** Makes something that was there before any root began, though it is looked at only now. */
  inThePast<T>(work: () => T): T {
    const now = this.clock;
    if (now < 0) return this.apart(ALWAYS, work);
    this.clock = this.pastClock;
    try {
      return this.apart(ALWAYS, work);
    } finally {
      [this.pastClock, this.clock] = [this.clock, now];
    }
  }

  closure(node: FunctionNode, details: { owner?: Class; self?: Value; getter?: boolean } = {}): Closure {
    const closure: Closure = {
      kind: "function",
      node,
      scope: this.scope,
      guard: this.path,
      madeIn: this.frame.call,
      ...details,
    };
    if (this.scope.module === this.root && this.summarising === 0) this.coverage.closures.set(node, closure);
    return closure;
  }
}
