import { isRoute } from "../effects/frameworks.js";
import { serialise } from "../effects/json.js";
import { gather, simplify } from "../heap/alternatives.js";
import { keep } from "../heap/keeping.js";
import { reaches } from "../heap/reach.js";
import { testFor } from "../heap/truth.js";
import { unknown } from "../heap/unknowns.js";
import { NOTHING, only, UNDEFINED, windowsIn, type Alternative, type Atom, type Value } from "../heap/values.js";
import type { Op } from "../ir/ops.js";
import { branchesOf } from "../ir/syntax.js";
import { ALWAYS, NEVER, not, type Guard } from "../logic/guards.js";
import { evaluate } from "./evaluate.js";
import { callAt } from "./host.js";
import { iterate } from "./iteration.js";
import type { Machine } from "./machine.js";

export function runBranch(m: Machine, op: Op<"branch">): Value {
  const test = testFor(m, evaluate(m, op.test));
  const before = m.path;
  const results: Alternative[] = [];
  let after = NEVER;
  const runArm = (arm: Op, guard: Guard): void => {
    m.path = m.guards.and(before, guard);
    if (m.path !== NEVER) m.coverage.takenArms.add(arm);
    else if (m.frame.fn && (arm.node.type.endsWith("Statement") || arm.op === "call") && arm.op !== "constant")
      m.coverage.skippedArms.set(arm, m.frame.fn);
    const value = evaluate(m, arm);
    if (m.path !== NEVER && op.node.type !== "IfStatement")
      gather(
        m,
        results,
        value.filter((it) => m.may(it.guard)),
        guard,
      );
    after = m.rejoin(after, m.path, before);
  };
  runArm(op.then, test);
  runArm(op.otherwise, not(test));
  m.path = after;
  return simplify(m, results);
}

export function runBlock(m: Machine, op: Op<"block">): Value {
  const entry = m.path;
  evaluate(m, op.body);
  const { jumps } = m.activation;
  const jumped = jumps?.get(op.label);
  if (jumped !== undefined) m.path = jumped === ALWAYS ? entry : m.rejoin(m.path, jumped, entry);
  jumps?.delete(op.label);
  return UNDEFINED;
}

export function runJump(m: Machine, op: Op<"jump">): Value {
  const jumps = (m.activation.jumps ??= new Map());
  jumps.set(op.label, m.rejoin((jumps.get(op.label) as Guard | undefined) ?? NEVER, m.path, ALWAYS));
  m.path = NEVER;
  return NOTHING;
}

export function runReturn(m: Machine, op: Op<"return">): Value {
  const value = keep(m, evaluate(m, op.value), "result", op.source);
  const { activation } = m;
  if (m.path === NEVER) return NOTHING;
  if (op.source && m.frame.call && branchesOf(op.source).some((it) => m.log.promises.has(it)))
    m.log.promises.add(m.frame.call.node);
  if (windowsIn(value).length > 0) noteReturnedSlices(m, value, op);
  if (op.source && (m.frame.call?.sendsResult ?? isRoute(m.frame, m.project.settings.jsonSinks)))
    serialise({ ...callAt(m, op.source, [value]), argNodes: [op.source] }, 0);
  gather(m, activation.returned, value, m.path);
  activation.exits = m.rejoin(activation.exits, m.path, m.frame.entry);
  m.path = NEVER;
  return NOTHING;
}

function noteReturnedSlices(m: Machine, value: Value, { source }: Op<"return">): void {
  const self = only(m.frame.self);
  const fields = self?.kind === "thing" && (self.class ?? self.shape?.classIn) ? [...(self.fields ?? [])] : [];
  for (const window of windowsIn(value)) {
    if (!source || window.flavour !== "slice" || window.store.nil) continue;
    const [field] = fields.find(([, cell]) => windowsIn(cell.value).some(({ store }) => store === window.store)) ?? [];
    m.log.crossings.push({ by: "result", window, site: m.site(source), field });
  }
}

export function runThrow(m: Machine, op: Op<"throw">): Value {
  evaluate(m, op.value);
  m.thrown = m.rejoin(m.thrown, m.path, ALWAYS);
  m.path = NEVER;
  return NOTHING;
}

/** Unseen code may throw, which matters only where something catches. */
export function mayThrow(m: Machine): void {
  if (m.activation.catching === 0) return;
  const throws = m.guards.fresh();
  m.thrown = m.rejoin(m.thrown, m.where(throws), ALWAYS);
  m.path = m.where(not(throws));
}

export function runTry(m: Machine, op: Op<"try">): Value {
  const entry = m.path;
  if (op.handler) {
    const outer = m.thrown;
    m.thrown = NEVER;
    m.activation.catching++;
    evaluate(m, op.body);
    // What was not seen to throw may still do so, and the handler has to be looked at.
    if (m.thrown === NEVER) mayThrow(m);
    m.activation.catching--;
    const completed = m.path;
    [m.path, m.thrown] = [m.guards.and(m.thrown, entry), outer];
    evaluate(m, op.handler);
    m.path = m.rejoin(m.path, completed, entry);
  } else {
    evaluate(m, op.body);
  }
  if (op.finalizer) {
    // Every path that entered runs it, and then goes on to wherever it was bound.
    const completed = m.path;
    m.path = entry;
    evaluate(m, op.finalizer);
    m.path = m.where(completed);
  }
  return UNDEFINED;
}

export function runYield(m: Machine, op: Op<"yield">): Value {
  const value = evaluate(m, op.value);
  const { onYield } = m.activation;
  const source = op.value.node;
  if (op.each) iterate(m, value, op.node, (item) => onYield?.(item, source));
  else {
    const item = keep(m, value, "item", source);
    const [start, held] = [m.tick(), m.retained.length];
    onYield?.(item, source);
    const isTaken = (it: Atom): boolean => it.kind === "window" && (it.keptAgain?.site.time ?? 0) > start;
    const { fn, call } = m.frame;
    if (fn && call && (m.retained.length > held || reaches([item], isTaken, 2))) m.log.keptYields.add(fn);
  }
  return unknown(m);
}
