import { split } from "../heap/alternatives.js";
import { leftByEarlierCalls } from "../heap/headers.js";
import { anyOf } from "../heap/unknowns.js";
import {
  just,
  only,
  windowsIn,
  type Atom,
  type Cell,
  type Closure,
  type Scope,
  type Thing,
  type Value,
} from "../heap/values.js";
import { fieldAssignments, isAssigned } from "../ir/assignments.js";
import type { Node } from "../ir/ops.js";
import { contains, enclosing, isFunction, unwrap, variablesIn } from "../ir/syntax.js";
import type { Module } from "../modules/module.js";
import type { Machine } from "./machine.js";
import { forget } from "./summaries.js";

/** Where the code of an instance's classes assigns a field, other than in a constructor. */
function laterAssignments(instance: Thing, name: string): { module: Module; value?: Node }[] {
  const found: { module: Module; value?: Node }[] = [];
  for (let type: Atom | undefined = instance.class; type?.kind === "class"; type = type.parent) {
    const { module } = type.scope;
    const constructor = type.methods.get("constructor")?.node;
    for (const { target, value } of fieldAssignments(module.ast).get(name) ?? [])
      if (enclosing(target, isFunction) !== constructor || !constructor) found.push({ module, value });
  }
  return found;
}

/** An instance at any point of its life: only the fields that nothing but the constructor assigns are known. */
export function forgetAssignedFields(m: Machine, instance: Thing): void {
  for (const [name, cell] of instance.fields ?? []) {
    if (laterAssignments(instance, name).length > 0) forget(m, cell, true);
    else openCollection(cell);
  }
}

function openCollection(cell: Cell): void {
  const atom = only(cell.value);
  if (atom?.kind === "thing" && atom.form !== "unknown") Object.assign(atom, { open: true, size: undefined });
}

/** An instance that is either just as its constructor left it, or has been used. */
export function age(m: Machine, instance: Thing): void {
  const isNew = m.guards.fresh();
  for (const [name, cell] of instance.fields ?? []) {
    const initial = cell.value;
    const [slice] = windowsIn(initial);
    if (laterAssignments(instance, name).length === 0) {
      openCollection(cell);
      continue;
    }
    const used = (): Value => {
      if (slice?.flavour !== "slice") return anyOf(m, instance.shape?.field?.(name), "unseen");
      const later = leftByEarlierCalls(m, slice);
      return just(isGrown(m, instance, name) ? later : { ...later, capacity: later.length });
    };
    cell.value = split(m, isNew, () => initial, used);
  }
}

/** The same for what a factory returned, whose state lies in the variables that its functions have captured. */
export function ageCaptured(m: Machine, product: Atom, factory: Closure): void {
  const members =
    product.kind === "thing" ? [...(product.fields?.values() ?? [])].map(({ value }) => only(value)) : [product];
  const closures = members.filter((it) => it?.kind === "function").filter(({ node }) => contains(factory.node, node));
  const scopes = new Set<Scope>();
  for (const closure of closures)
    for (let { scope } = closure; scope !== factory.scope && scope.parent; scope = scope.parent) scopes.add(scope);
  const isNew = m.guards.fresh();
  const assigned = variablesIn(factory.node).filter(
    (it) => isAssigned(it) && enclosing(it, isFunction) !== factory.node,
  );
  for (const [name, cell] of [...scopes].flatMap(({ cells }) => [...cells])) {
    const targets = assigned.filter((it) => it.name === name);
    if (targets.length === 0) {
      openCollection(cell);
      continue;
    }
    const initial = cell.value;
    const [slice] = windowsIn(initial);
    const used = (): Value => {
      if (slice?.flavour !== "slice") return anyOf(m, undefined, "unseen");
      const later = leftByEarlierCalls(m, slice);
      const hasRoom = targets.some(
        ({ parent }) => parent.type === "AssignmentExpression" && isGrowth(m, factory.scope.module, parent.right),
      );
      return just(hasRoom ? later : { ...later, capacity: later.length });
    };
    cell.value = split(m, isNew, () => initial, used);
  }
}

/** Some code gives the field the result of an append, which may have room to spare. */
const isGrown = (m: Machine, instance: Thing, name: string): boolean =>
  laterAssignments(instance, name).some(({ module, value }) => isGrowth(m, module, value));

function isGrowth({ annotations }: Machine, module: Module, value: Node | undefined): boolean {
  const call = value && unwrap(value);
  return call?.type === "CallExpression" && GROWS.test(annotations.runtimeName(module, call.callee) ?? "");
}

const GROWS = /^(append|insert)(All)?$|^grow$/;

/** The slices of an instance, and of the objects in its fields, that code other than its methods may have grown. */
export function grownFields(m: Machine, instance: Thing): Cell[] {
  const holders = [instance, ...[...(instance.fields?.values() ?? [])].flatMap(({ value }) => only(value) ?? [])];
  return holders.flatMap((holder) =>
    [...((holder.kind === "thing" && holder.fields) || [])]
      .filter(([name, { value }]) => windowsIn(value)[0]?.flavour === "slice" && isGrown(m, instance, name))
      .map(([, cell]) => cell),
  );
}
