// no-argument-mutation, for bytes that an object keeps: a method that only reports on them scrambles them.
import { isSamePlace } from "../flow/bindings.js";
import { follows } from "../flow/conventions.js";
import { functionOf, within } from "../flow/order.js";
import type { Flow } from "../flow/questions.js";
import { isBeside } from "../flow/timing.js";
import { nameOf } from "../flow/tree.js";
import { ARRAY, lineOf, rootOf, TYPED, type Value } from "../flow/values.js";
import { isDropped, methodCall } from "../ir/idioms.js";
import type { FunctionNode } from "../ir/ops.js";
import { unwrap } from "../ir/syntax.js";
import { accessesIn, followView, isWrite, type Access } from "./accesses.js";
import { isRestored, isUndone, scrambles } from "./arguments.js";
import { nameOfFunction, textOf, type Hazard } from "./hazard.js";

export function judgeKeptArguments(flow: Flow): Hazard[] {
  const { main } = flow;
  const reversals = ["reverse", "swap16", "swap32", "swap64"].flatMap((name) => main.callsOf(name));
  const written = [...reversals.map((it) => methodCall(it)!.receiver), ...main.assignedItems.map((it) => it.object)];
  const hazards = new Map<FunctionNode, Hazard | undefined>();
  for (const view of written) {
    const fn = functionOf(view);
    const isReversed = reversals.some((it) => it.callee === view.parent);
    if (!fn || hazards.has(fn) || !main.returns.has(fn) || !(isReversed || isObserver(fn))) continue;
    const kept = flow.valuesOf(view).filter((it) => isKeptArgument(it, fn));
    if (kept.length > 0) hazards.set(fn, hazardIn(flow, fn, kept));
  }
  return [...hazards.values()].filter((it) => it !== undefined);
}

const isObserver = (fn: FunctionNode): boolean =>
  ("kind" in fn.parent && fn.parent.kind === "get") ||
  (fn.params.length === 0 && follows("observes", nameOfFunction(fn)));

const isKeptArgument = (value: Value, fn: FunctionNode): boolean =>
  (value.shown & TYPED) !== 0 &&
  !(value.shown & ARRAY) &&
  rootOf(value).origin === "caller" &&
  functionOf(rootOf(value).node) !== fn &&
  lineOf(value).every(({ by }) => by !== "slice");

function hazardIn(flow: Flow, fn: FunctionNode, kept: readonly Value[]): Hazard | undefined {
  const name = nameOfFunction(fn);
  if (!name || follows("changesInPlace", name)) return undefined;
  const fields = [...flow.main.members.values()]
    .flatMap((it) => within(it, fn))
    .filter((it) => it.type === "MemberExpression" && unwrap(it.object).type === "ThisExpression")
    .filter((it) => flow.valuesOf(it).some((value) => kept.some((other) => rootOf(other).node === rootOf(value).node)));
  const [field] = fields;
  // A method that gives the field a new value is there to change its object.
  if (!field || within(flow.main.assigned.get(nameOf(field) ?? "") ?? [], fn).length > 0) return undefined;
  const accesses = accessesIn(
    flow,
    fields.filter((it) => isSamePlace(it, field)).flatMap((it) => followView(flow, it)),
  ).filter((it) => isBeside(it.node, field));
  const writes = accesses.filter(isWrite);
  const isHarmful = (write: Access): boolean =>
    write.does === "reorder"
      ? methodCall(write.node)?.name !== "sort" && (isObserver(fn) || !isDropped(write.node))
      : isObserver(fn) && scrambles(flow, write, accesses);
  const write = isUndone(writes) || isRestored(writes, accesses) ? undefined : writes.find(isHarmful);
  return (
    write && {
      rule: "no-argument-mutation",
      messageId: "scramblesField",
      certainty: "certain",
      node: write.node,
      data: { argument: textOf(field), function: name },
      related: [],
      cause: field,
      use: write.node,
      values: kept,
    }
  );
}
