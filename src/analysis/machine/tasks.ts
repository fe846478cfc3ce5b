import { each } from "../heap/alternatives.js";
import { load } from "../heap/cells.js";
import { damageOf, sight } from "../heap/damage.js";
import { write } from "../heap/headers.js";
import { keep } from "../heap/keeping.js";
import { lineage, type Damage, type Window } from "../heap/storage.js";
import { isWithin, windowsIn, type Cell, type Closure, type Frame, type Site, type Value } from "../heap/values.js";
import { isAssigned, measured } from "../ir/assignments.js";
import { methodCall } from "../ir/idioms.js";
import type { Node, Op } from "../ir/ops.js";
import { enclosing, isFunction, isLoop, isWrapper, variablesIn } from "../ir/syntax.js";
import { NEVER, not, type Guard } from "../logic/guards.js";
import { mayThrow } from "./control.js";
import { evaluate } from "./evaluate.js";
import type { Machine } from "./machine.js";

const MAX_SUSPENDED = 16;

/** A slice that an async call will read when it goes on, while its caller has not waited for it. */
export interface Suspended {
  readonly value: Value;
  /** The outermost call that waits. */
  readonly task: Frame;
  readonly guard: Guard;
  readonly read: Site;
  /** Whether the variable that held it still does. */
  readonly isCurrent: () => boolean;
}

/** A promise is taken to be its value, and an async call is run to its end at once. What that hides is made up for here. */
export function runAwait(m: Machine, op: Op<"await">): Value {
  const value = evaluate(m, op.value);
  let task = m.frame;
  while (task.call && isWaitedFor(task.call)) task = task.call.frame;
  resumeTasks(m, task.call && task);
  if (task.call) suspend(m, task, op.node);
  repeatForks(m);
  const { lent } = m;
  m.lent = [];
  m.interruptions?.atAwait(m.site(op.node), lent);
  // Unseen code may fail only after others have run.
  if (m.interruptions && lent.length > 0) mayThrow(m);
  return value;
}

/** The calls that `waiter` left waiting go on, and see what has been written since they returned their promise. */
export function resumeTasks(m: Machine, waiter?: Frame): void {
  m.suspended = m.suspended
    .flatMap((it) => {
      const { value, task, guard, read, isCurrent } = it;
      if (task.end === undefined || (waiter && !isWithin(task, waiter))) return it;
      if (!isCurrent()) return [];
      // What the task gives up after its wait, as to a pool, nobody can have had before that.
      const isAfterWait = (time: number | undefined): boolean =>
        time !== undefined && read.time < time && time < task.end!;
      const isReleased = ({ born, kept, keptAgain }: Window): boolean =>
        [born, kept?.site.time, keptAgain?.site.time].some(isAfterWait);
      const isLost = ({ harm, write, guard: where }: Damage): boolean =>
        (harm === "spill" || harm === "refill") &&
        write.site.time > task.end! &&
        m.may(where) &&
        !lineage(write.through).some(isReleased);
      m.under(guard, () =>
        each(m, value, (atom) => {
          if (atom.kind === "window") for (const damage of damageOf(m, atom).filter(isLost)) sight(m, { damage, read });
        }),
      );
      const rest = m.guards.and(guard, not(m.path));
      return rest === NEVER ? [] : { ...it, guard: rest };
    })
    .slice(-MAX_SUSPENDED);
}

function suspend(m: Machine, task: Frame, node: Node): void {
  const { frame, scope } = m;
  if (!frame.fn) return;
  const from = enclosing(node, isLoop)?.range[0] ?? node.range[1];
  const isRead = (name: Node): boolean => name.range[0] >= from && measured(name.parent!) !== name;
  const names = new Set(
    variablesIn(frame.fn)
      .filter(isRead)
      .map(({ name }) => name),
  );
  const hold = (cell: Cell): void => {
    const before = cell.value;
    const value = load(m, cell);
    if (!windowsIn(value).some(({ store }) => store.born < task.start)) return;
    const given = frame.argNodes[frame.args.findIndex((arg) => windowsIn(arg)[0] === windowsIn(value)[0])];
    const held = given ? m.within(frame.call!.frame, scope, m.activation, () => keep(m, value, "item", given)) : value;
    const isCurrent = (): boolean => cell.born >= task.start || cell.value === before;
    m.suspended.push({ value: held, task, guard: m.path, read: m.site(node), isCurrent });
  };
  for (let at = scope; at.parent; at = at.parent)
    for (const [name, cell] of at.cells) if (names.delete(name)) hold(cell);
}

/** The caller does nothing more until the call has ended. */
function isWaitedFor({ node, turn }: Site): boolean {
  // A callback that is called for each item is started for all of them before any goes on.
  if (turn?.loop === node) return false;
  while (node.parent && (isWrapper(node.parent) || isChainedOn(node))) node = node.parent;
  return /^(AwaitExpression|ReturnStatement|ArrowFunctionExpression|YieldExpression)$/.test(node.parent?.type ?? "");
}

/** Nothing takes the promise of this call, so the code after it runs while the callee may be at work. */
export function isLeftRunning({ node }: Site): boolean {
  while (node.parent && (isWrapper(node.parent) || isChainedOn(node))) node = node.parent;
  return (
    node.parent?.type === "ExpressionStatement" ||
    (node.parent?.type === "UnaryExpression" && node.parent.operator === "void")
  );
}

const isChainedOn = (node: Node): boolean =>
  (node.parent?.type === "MemberExpression" && node.parent.object === node) ||
  (node.parent?.type === "CallExpression" && node.parent.callee === node);

/** While a function waits, another call of it may make the same appends. */
function repeatForks(m: Machine): void {
  if (!overlapsItself(m)) return;
  for (const { through, from, to, site, guard } of m.frame.forks?.splice(0) ?? []) {
    write(m, through, "append", from, to, { ...site, time: m.tick() }, guard);
  }
}

function overlapsItself({ frame: { call, forks, isOpen = false } }: Machine): boolean {
  if (!forks?.length) return false;
  if (!call) return isOpen;
  const waits =
    call.node.parent?.type === "AwaitExpression" && !methodCall(enclosing(call.node, isFunction)?.parent ?? call.node);
  return !waits && (call.turn !== undefined || call.node.parent?.type === "ArrayExpression");
}

/** A callback that a timer is given will read the slices that it names, after the code around it has gone on. */
export function defer(m: Machine, callback: Closure): void {
  const isRead = (name: Node): boolean => !isAssigned(name) && measured(name.parent!) !== name;
  const names = new Set(
    variablesIn(callback.node.body)
      .filter(isRead)
      .map(({ name }) => name),
  );
  for (let at = callback.scope; at.parent; at = at.parent) {
    for (const [name, cell] of at.cells) {
      const isFixed =
        names.delete(name) && !variablesIn(at.module.ast).some((it) => it.name === name && isAssigned(it));
      if (isFixed && windowsIn(cell.value).length > 0) m.retained.push({ value: load(m, cell), guard: m.path });
    }
  }
}
