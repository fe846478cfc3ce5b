import { reaches } from "../heap/reach.js";
import type { Escape } from "../heap/state.js";
import { capturedBy, sweep } from "../heap/sweep.js";
import { just, only, type Atom, type Class, type Closure, type Value } from "../heap/values.js";
import { lowerFragment, lowerValue } from "../ir/lower.js";
import type { Node } from "../ir/ops.js";
import { contains, declarationOf, declaredName, dottedName } from "../ir/syntax.js";
import { ALWAYS, NEVER, type Guard } from "../logic/guards.js";
import { forgetAssignedFields } from "./ageing.js";
import { declare, loadVariable, runAtTopLevel } from "./bindings.js";
import { withBudget } from "./budget.js";
import { anyInstance, construct, publicMethods } from "./classes.js";
import type { Entry } from "./entries.js";
import { anyArguments } from "./functions.js";
import { callAt } from "./host.js";
import { Coverage, type Machine } from "./machine.js";
import { exercise } from "./scenarios.js";
import { constructSibling } from "./siblings.js";
import { resumeTasks } from "./tasks.js";

/** How many closures of one function are run on behalf of unseen code. */
const MAX_INSTANCES = 3;
/** The steps that all the witnesses of a file may take together. */
const MAX_WITNESS_STEPS = 400_000;

/**
 * Runs a file: its top level, then whatever unseen code may call, then each function that its callers
 * have not shown in full. A private helper is judged by what its callers really pass.
 */
export function runModule(m: Machine): void {
  const done = new Set<Closure | Class>();
  runRoots(m, done);
  // What the files that use this one do with it can show a fault that lies here.
  m.log.witnessedFrom = m.clock;
  m.log.sees = (module, root) => m.witnesses.sees(module, root);
  const isUsable = m.main.exports.size > 0 || m.globals.has(`module of ${m.main.path}`);
  m.spentAtMost = m.spent + MAX_WITNESS_STEPS;
  for (const witness of isUsable ? m.witnesses.of(m.main) : []) {
    [m.root, m.coverage, m.survivors, m.retained, m.suspended] = [witness, new Coverage(), ALWAYS, [], []];
    runRoots(m, done);
  }
}

function runRoots(m: Machine, done: Set<Closure | Class>): void {
  for (const statement of m.root.ast.body) runStatement(m, statement);
  const roots = new Roots(m, done);
  for (let more = true; more;) more = roots.runEscaped() || roots.runUncovered() || roots.runWired();
}

function runStatement(m: Machine, statement: Node): void {
  const { root } = m;
  const node = declarationOf(statement);
  const run = (): void => {
    if (node.type === "VariableDeclaration")
      for (const declarator of node.declarations) declare(m, root, declarator, node);
    else if ((node.type === "FunctionDeclaration" || node.type === "ClassDeclaration") && node.id)
      declare(m, root, node, node);
    else if (statement.type === "ExportDefaultDeclaration" || node.type === "TSExportAssignment") {
      const value = node.type === "TSExportAssignment" ? node.expression : node;
      sweep(m, runAtTopLevel(m, root, lowerValue(value)), { escapes: "all" });
    } else runAtTopLevel(m, root, lowerFragment(node));
  };
  withBudget(m, node, root, () =>
    m.apart(m.survivors, () => {
      run();
      // What follows a statement that always throws is still to be looked at.
      if (m.path !== NEVER) m.survivors = m.path;
    }),
  );
}

class Roots {
  private readonly instances = new Map<Closure, Value>();
  private readonly wired = new Set<Class>();
  private readonly runs = new Map<Node, number>();

  constructor(
    private readonly m: Machine,
    private readonly done: Set<Closure | Class>,
  ) {
    const { root } = m;
    withBudget(m, root.ast, root, () => {
      m.apart(m.survivors, () => resumeTasks(m));
      for (const { value, guard } of m.retained) m.apart(m.guards.and(guard, m.survivors), () => sweep(m, value, {}));
      for (const local of root.exports.values()) {
        const declaration = typeof local === "string" ? root.values.get(local) : undefined;
        if (declaration) m.apart(m.survivors, () => sweep(m, loadVariable(m, local as string), { escapes: "all" }));
      }
    });
  }

  /** Returns whether there was anything to run. */
  runEscaped(): boolean {
    const escapes = this.m.escapes.splice(0);
    const functions: Entry[] = [];
    for (const escape of escapes) {
      const { atom, guard } = escape;
      if (!this.claim(escape)) continue;
      if (atom.kind === "class") this.runClass(atom, guard, publicMethods(atom), true);
      else functions.push({ closure: atom, guard, open: true, self: this.prototypeInstance(atom) });
    }
    exercise(this.m, functions);
    return escapes.length > 0;
  }

  runUncovered(): boolean {
    const { m } = this;
    const { closures, entered, wanted, skippedArms, takenArms, instantiated } = m.coverage;
    for (const [arm, fn] of skippedArms) if (!takenArms.has(arm)) wanted.add(fn);
    skippedArms.clear();
    // Whether a length is the function's own mistake shows only when no caller fixes it.
    for (const { fails, site } of m.log.boundsChecks) if (fails && site.frame.fn) wanted.add(site.frame.fn);
    for (const { base } of m.log.zeroAppends) if (base.store.site?.frame.fn) wanted.add(base.store.site.frame.fn);
    let ran = false;
    const unentered: Entry[] = [];
    for (const closure of [...closures.values()]) {
      const { node, owner, guard } = closure;
      const open = !entered.has(node);
      const isBorrowed = closure.scope.module !== m.root;
      if (!(open || wanted.has(node)) || this.runs.has(node)) continue;
      if (isBorrowed) this.runs.set(node, 1);
      else if (!this.claim({ atom: closure, guard })) continue;
      ran = true;
      if (!owner || closure.self) {
        if (open) unentered.push({ closure, guard, open });
        else exercise(m, [{ closure, guard, open }]);
      } else if (!instantiated.has(owner.node) && this.claim({ atom: owner, guard })) {
        this.runClass(owner, guard, [...new Set([...publicMethods(owner), closure])], true);
      } else {
        this.runClass(owner, guard, [closure], open);
      }
    }
    exercise(m, unentered);
    return ran;
  }

  /** Calls the methods of the objects that the program has put together, with the parts that it gave them. */
  runWired(): boolean {
    const { m } = this;
    const wired = m.coverage.wired
      .splice(0)
      .filter(({ instance: { class: type } }) => !this.wired.has(type!) && this.wired.add(type!));
    for (const { instance, guard } of wired) {
      const methods = publicMethods(instance.class!).filter(
        ({ node, self }) => !self && declaredName(node) !== "constructor",
      );
      exercise(
        m,
        methods.map((closure) => ({ closure, guard, self: just(instance), open: true })),
      );
    }
    return wired.length > 0;
  }

  private claim({ atom }: Escape): boolean {
    const runs = this.runs.get(atom.node) ?? 0;
    const { module } = atom.scope;
    // A closure of the linted file that a witness has made holds what the witness gave it.
    const isOurs =
      module === this.m.root ||
      (module === this.m.main && atom.kind === "function" && !atom.owner && atom.scope.parent !== undefined);
    if (this.done.has(atom)) return false;
    // Each use of a wrapper is a handler of its own.
    if (!isOurs) return this.wrapsOurs(atom) && Boolean(this.done.add(atom));
    if (runs >= (atom.kind === "class" ? 1 : MAX_INSTANCES)) return false;
    this.done.add(atom);
    this.runs.set(atom.node, runs + 1);
    return true;
  }

  /** A file without slices, which is never run for itself, has put this closure around a function of the linted file. */
  private wrapsOurs(atom: Closure | Class): boolean {
    const { main, root, project } = this.m;
    if (atom.kind !== "function" || root !== main || atom.madeIn?.frame.module !== main) return false;
    const isOurs = (it: Atom): boolean => it.kind === "function" && it.scope.module === main;
    const captured = capturedBy(atom).map(({ value }) => value);
    return project.runtimeFrom(atom.scope.module.path) === undefined && reaches(captured, isOurs, 1);
  }

  /** The `this` of `Type.prototype.method = function () {}`. */
  private prototypeInstance({ node: { parent }, scope, guard }: Closure): Value | undefined {
    const { m } = this;
    const [, name] =
      (parent.type === "AssignmentExpression" && /^([\w$]+)\.prototype\./.exec(dottedName(parent.left) ?? "")) || [];
    const type = name === undefined ? undefined : only(loadVariable(m, name, scope));
    if (type?.kind !== "function") return undefined;
    if (!this.instances.has(type)) {
      withBudget(m, type.node, m.root, () =>
        m.apart(guard, () =>
          this.instances.set(type, construct(type, { ...callAt(m, parent, anyArguments(m, type)), constructs: true })),
        ),
      );
    }
    return this.instances.get(type);
  }

  private runClass(type: Class, guard: Guard, methods: readonly Closure[], open: boolean): void {
    const { m } = this;
    const constructor = type.methods.get("constructor");
    const chosen = methods.filter((it) => it !== constructor && [m.root, m.main].includes(it.scope.module));
    let entries: Entry[] = [];
    withBudget(m, constructor?.node ?? type.node, m.root, () =>
      m.apart(guard, () => {
        const instance = anyInstance(m, type);
        if (!open) forgetAssignedFields(m, instance);
        // An arrow function in a field is a method too.
        const arrows = open
          ? [...(instance.fields?.values() ?? [])]
              .map((cell) => only(cell.value))
              .filter((it) => it?.kind === "function")
          : [];
        const own = arrows.filter((it) => contains(type.node, it.node) && this.claim({ atom: it, guard }));
        entries = [...chosen, ...own].map((closure) => ({
          closure,
          guard: m.path,
          self: closure.self ?? just(instance),
          open,
        }));
      }),
    );
    for (const { node } of [...chosen, ...(constructor ? [constructor] : [])])
      this.runs.set(node, this.runs.get(node) ?? 1);
    exercise(m, entries);
    const used = open && m.root === m.main ? entries.find(({ closure }) => !closure.self) : undefined;
    const instance = only(used?.self);
    if (used && instance?.kind === "thing") constructSibling(m, type, instance, used.guard);
    // What a method does not do on a new object, or fails to, it may do on one that has been used.
    const isUnfinished = ({ node }: Closure): boolean =>
      m.coverage.hasSkippedArm(node) || m.log.boundsChecks.some(({ fails, site }) => fails && site.frame.fn === node);
    const unfinished = open ? chosen.filter(isUnfinished) : [];
    if (unfinished.length > 0) this.runClass(type, guard, unfinished, false);
  }
}
