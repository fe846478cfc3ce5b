import { pushAll } from "../effects/collection-methods.js";
import { spreadInto } from "../effects/platform.js";
import { each } from "../heap/alternatives.js";
import { fieldCell, save } from "../heap/cells.js";
import { arrayOf, newCollection, push, resize, setEntry } from "../heap/collections.js";
import { christen, keep, lookalikesOf } from "../heap/keeping.js";
import type { Likeness } from "../heap/storage.js";
import { sweep } from "../heap/sweep.js";
import { newThing, refine, truthy, unknown } from "../heap/unknowns.js";
import { booleanOf, just, NOTHING, NULL, numberOf, UNDEFINED, type Atom, type Value } from "../heap/values.js";
import { placeOf } from "../ir/idioms.js";
import type { Node, Op } from "../ir/ops.js";
import { staticKey, unwrap } from "../ir/syntax.js";
import { ALWAYS, NEVER } from "../logic/guards.js";
import { constant } from "../logic/terms.js";
import type { Shape } from "../types/shapes.js";
import { findCell, loadVariable, newScope } from "./bindings.js";
import { evaluateCall } from "./calls.js";
import { defineClass } from "./classes.js";
import { runBlock, runBranch, runJump, runReturn, runThrow, runTry, runYield } from "./control.js";
import { hostOf } from "./host.js";
import { runIteration } from "./iteration.js";
import { runLoop } from "./loops.js";
import type { Machine } from "./machine.js";
import { getKeyed, getMember, putKeyed, putMember } from "./members.js";
import { binary, unary } from "./operators.js";
import { runAwait } from "./tasks.js";

/** An array literal longer than this is a table of data. */
const MAX_LITERAL_ITEMS = 64;

/** Runs an operation on all the paths in `m.path` at once. */
export function evaluate(m: Machine, op: Op): Value {
  const value = perform(m, op);
  for (const { atom } of value) {
    const window = atom.kind === "thing" ? atom.window : atom;
    if (window?.kind !== "window") {
      noteNoWindow(m, op, atom);
      continue;
    }
    const moments = m.log.values.get(op.node) ?? [];
    if (moments.push({ window, time: m.clock, frame: m.frame }) === 1) m.log.values.set(op.node, moments);
  }
  return value;
}

function noteNoWindow(m: Machine, { op, node }: Op, atom: Atom): void {
  // The other operations are steps of an expression, or cannot give a slice at all.
  if (op !== "load" && op !== "get" && op !== "call" && op !== "branch") return;
  if (atom.kind === "null" || atom.kind === "undefined") m.log.missing.add(node);
  else if (atom.kind !== "thing" || atom.form !== "unknown" || atom.shape) m.log.others.add(node);
}

function perform(m: Machine, op: Op): Value {
  if (m.path === NEVER) return NOTHING;
  m.charge();
  switch (op.op) {
    case "constant":
      return constantValue(m, op.value);
    case "opaque":
      if (op.node.type === "JSXElement" || op.node.type === "JSXFragment") return element(m, op);
      for (const operand of op.operands)
        sweep(m, evaluate(m, operand), { read: m.site(op.node), escapes: "functions" });
      return isTruthy(op.node) ? truthy(unknown(m)) : unknown(m);
    case "load":
      return loadVariable(m, op.name);
    case "store":
      return store(m, op);
    case "hold":
      return (m.activation.slots[op.slot] = evaluate(m, op.value));
    case "held":
      return m.activation.slots[op.slot] ?? UNDEFINED;
    case "get": {
      const object = evaluate(m, op.object);
      return typeof op.key === "string"
        ? getMember(m, object, op.key, op.node)
        : getKeyed(m, object, evaluate(m, op.key), op.node);
    }
    case "put": {
      const object = evaluate(m, op.object);
      const key = typeof op.key === "string" ? op.key : evaluate(m, op.key);
      const value = evaluate(m, op.value);
      if (typeof key === "string") putMember(m, object, key, value, op);
      else putKeyed(m, object, key, value, op);
      return value;
    }
    case "call":
    case "construct":
    case "super":
      return evaluateCall(m, op);
    case "object":
      return objectLiteral(m, op);
    case "array":
      return arrayLiteral(m, op);
    case "function":
      return just(m.closure(op.node));
    case "class":
      return just(defineClass(m, op.node));
    case "typed":
      return typed(m, evaluate(m, op.value), () => m.annotations.of(m.scope.module, op.type));
    case "unary":
      return unary(m, op.operator, evaluate(m, op.operand));
    case "binary":
      return binary(m, op, evaluate(m, op.left), evaluate(m, op.right));
    case "sequence": {
      let last = UNDEFINED;
      for (const step of op.steps) last = evaluate(m, step);
      return last;
    }
    case "scope": {
      const outer = m.scope;
      m.scope = newScope(m, outer, op.names);
      evaluate(m, op.body);
      m.scope = outer;
      return UNDEFINED;
    }
    case "branch":
      return runBranch(m, op);
    case "loop":
      return runLoop(m, op);
    case "iterate":
      return runIteration(m, op);
    case "block":
      return runBlock(m, op);
    case "jump":
      return runJump(m, op);
    case "return":
      return runReturn(m, op);
    case "throw":
      return runThrow(m, op);
    case "try":
      return runTry(m, op);
    case "await":
      return runAwait(m, op);
    case "yield":
      return runYield(m, op);
  }
}

/** A JSX element keeps its props and its children, which are read when it is rendered. */
function element(m: Machine, { node, operands }: Op<"opaque">): Value {
  const parts = operands.map((operand) => keep(m, evaluate(m, operand), "item", operand.node));
  for (const part of parts) sweep(m, part, { read: m.site(node), escapes: "functions" });
  const made = newThing(m, "object");
  fieldCell(made, "#props", () => just(arrayOf(m, parts)));
  return just(made);
}

const isTruthy = (node: Node): boolean =>
  node.type === "CatchClause" || (node.type === "TemplateLiteral" && node.quasis.some(({ value }) => value.raw !== ""));

function constantValue(m: Machine, value: Op<"constant">["value"]): Value {
  if (typeof value === "number") return numberOf(Number.isSafeInteger(value) ? constant(value) : m.math.integer());
  if (typeof value === "boolean") return booleanOf(value ? ALWAYS : NEVER);
  if (typeof value === "string") return just({ kind: "string", text: value });
  return value === null ? NULL : UNDEFINED;
}

/** Applies what a type says to the unknown parts of a value. */
export function typed(m: Machine, value: Value, shapeOf: () => Shape | undefined): Value {
  for (const { atom } of value) {
    if (atom.kind === "window" && atom.flavour === "slice") atom.store.itemShape ??= shapeOf()?.item?.();
    const thing =
      atom.kind === "thing"
        ? atom
        : atom.kind === "window" && atom.flavour === "unsure"
          ? atom.store.source
          : undefined;
    const shape = thing && thing.form !== "object" && thing.path === undefined ? shapeOf() : undefined;
    if (thing && shape && (thing.form === "unknown" || thing.form === shape.is)) refine(m, thing, shape);
  }
  return value;
}

export function lookalikes(m: Machine, value: Value, by: Likeness["by"], node: Node, field?: string): Value {
  if (!value.some(({ atom }) => atom.kind === "window")) return value;
  return lookalikesOf(m, value, by, m.site(node), field);
}

function store(m: Machine, op: Op<"store">): Value {
  let value = evaluate(m, op.value);
  const source = op.source && unwrap(op.source);
  if (source?.type === "MemberExpression") christen(value, placeOf(source) ?? op.name);
  if (source?.type === "Identifier") value = lookalikes(m, value, "alias", op.source!);
  else if (source?.type === "MemberExpression" && !source.computed) value = lookalikes(m, value, "field", op.source!);
  christen(value, op.name);
  const cell = findCell(m, op.name, op.declares);
  if (cell) save(m, cell, value);
  else sweep(m, value, { read: m.site(op.node), escapes: "all" });
  return value;
}

function objectLiteral(m: Machine, op: Op<"object">): Value {
  const object = newThing(m, "object");
  const self = just(object);
  for (const entry of op.entries) {
    const { key, node } = entry;
    const computed = typeof key === "object" ? evaluate(m, key) : undefined;
    let value =
      entry.value.op === "function"
        ? just(m.closure(entry.value.node, { self, getter: entry.getter }))
        : evaluate(m, entry.value);
    if (entry.spread) {
      spreadInto(m, object, value, m.site(node));
      continue;
    }
    const source = unwrap(node);
    // `{ tags: other.tags }` is a spread written out.
    if (source.type === "MemberExpression" && staticKey(source.property, source.computed) === key)
      value = lookalikes(m, value, "spread", node);
    value = keep(m, value, "field", node);
    if (computed) each(m, computed, (atom) => setEntry(m, object, atom, value));
    else if (typeof key === "string") {
      christen(value, key);
      // The object exists on no other path, so the field needs no guard.
      if (value.length > 0) fieldCell(object, key).value = value;
    }
  }
  return self;
}

function arrayLiteral(m: Machine, op: Op<"array">): Value {
  const array = newCollection(m, "array");
  if (
    op.items.length > MAX_LITERAL_ITEMS &&
    op.items.every(({ value }) => value.op === "constant" || value.op === "unary")
  ) {
    resize(m, array, constant(op.items.length));
    return just(array);
  }
  for (const item of op.items) {
    const value = evaluate(m, item.value);
    if (item.spread) pushAll({ state: m, host: hostOf(m), site: m.site(item.node) }, array, value);
    else push(m, array, keep(m, value, "field", item.node));
  }
  return just(array);
}
