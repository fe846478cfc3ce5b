import type { TSESTree } from "@typescript-eslint/utils";
import { each, split } from "../heap/alternatives.js";
import { fieldCell, load } from "../heap/cells.js";
import { holdsSlice } from "../heap/reach.js";
import { testOf, unknown } from "../heap/unknowns.js";
import { callChain, just, only, type Thing, type Value } from "../heap/values.js";
import type { Node } from "../ir/ops.js";
import { annotationOf, isFunction, someIn, unwrap } from "../ir/syntax.js";
import type { Module } from "../modules/module.js";
import { hasSlice, type Declared, type Shape } from "../types/shapes.js";
import { age, ageCaptured } from "./ageing.js";
import { loadVariable } from "./bindings.js";
import { callMethod, invokeValue } from "./calls.js";
import { anyInstance } from "./classes.js";
import { anyArguments, enter } from "./functions.js";
import { callAt, type MachineCall } from "./host.js";
import type { Machine } from "./machine.js";
import { supertypesOf, usersOf } from "./relatives.js";

/** How many implementations of one type are followed, and through how many interfaces in a row. */
const MAX_IMPLEMENTATIONS = 4;
const MAX_NESTING = 2;
const MAX_SUPERTYPES = 4;

/** A top-level class, constant or function of the project's that says it is, or returns, a value of some type. */
export interface Implementation {
  readonly module: Module;
  readonly name: string;
  readonly by: "class" | "value" | "factory";
}

/**
 * Calls a method of an unknown value, or with no `method` the value itself. Where its type is one of the project's
 * and the call carries a slice, each implementation is run on paths of its own, beside the call as `otherwise` makes it.
 */
export function throughInterface(
  call: MachineCall,
  target: Thing,
  method: string | undefined,
  otherwise: (call: MachineCall) => Value,
): Value {
  const { state: m, site } = call;
  const declared = target.form === "unknown" && !target.class && !m.hurried ? target.shape?.declared : undefined;
  if (!declared || !carriesSlice(call, target, method)) return otherwise(call);
  const guesses = callChain(site).flatMap(({ implementation }) => implementation ?? []);
  const self = only(m.frame.self);
  const running = self?.kind === "thing" ? self.class?.node.id?.name : undefined;
  // Within a class's own file its fields are read directly, so no other object can stand for an instance.
  const isOwnClass = ({ by, module, name }: Implementation): boolean =>
    by === "class" &&
    module.types.get(name) === declared.node &&
    (module === m.frame.module || hasOpenFields(declared.node));
  const found = (target.shape?.isInferred ? originalOf(declared) : implementationsOf(m, declared)).filter(
    (it) => it.name !== running && !guesses.includes(it.name) && !isOwnClass(it),
  );
  if (guesses.length >= MAX_NESTING || found.length === 0) return otherwise(call);

  const choose = ([first, ...rest]: readonly Implementation[]): Value => {
    if (!first) return otherwise({ ...call, outlivesCall: false });
    const key = `#${first.name} in ${first.module.path}`;
    const run = (): Value => {
      const value = load(
        m,
        fieldCell(target, key, () => m.inThePast(() => valueOf(m, first, site.node))),
      );
      const guessed = { ...call, site: { ...site, implementation: first.name } };
      return method === undefined
        ? invokeValue(value, guessed)
        : each(m, value, (it) => callMethod(guessed, it, method));
    };
    return split(m, testOf(m, target, key), run, () => choose(rest));
  };
  return choose(found);
}

function carriesSlice({ state: m, args }: MachineCall, { shape }: Thing, method: string | undefined): boolean {
  const signature = method === undefined ? shape : shape?.field?.(method);
  const source = shape?.isInferred ? shape.declared?.module : undefined;
  if (source && m.project.runtimeFrom(source.path) !== undefined) return true;
  if (signature || method === undefined) return holdsSlice(args) || hasSlice(signature?.result?.());
  // A class's methods are no part of its shape, and need not state their result.
  const home = shape?.classIn;
  return home !== undefined && m.project.runtimeFrom(home.path) !== undefined;
}

/** Other files can get at the slices of this class without calling it. */
const hasOpenFields = (node: Node): boolean =>
  node.type === "ClassDeclaration" &&
  node.body.body.some(
    (it) =>
      it.type === "PropertyDefinition" &&
      !it.static &&
      it.key.type !== "PrivateIdentifier" &&
      (it.accessibility ?? "public") === "public",
  );

/** The value or the factory that a `typeof` names. */
function originalOf({ module, node, isResult }: Declared): Implementation[] {
  const name = [...module.values].find(([, it]) => it.node === node)?.[0];
  return name === undefined ? [] : [{ module, name, by: isResult ? "factory" : "value" }];
}

function implementationsOf(m: Machine, declared: Declared): readonly Implementation[] {
  let found = m.implementations.get(declared.node);
  if (!found) {
    const isIt = (shape: Shape | undefined, depth = 0): boolean => {
      const own = shape?.declared;
      if (!own || depth > MAX_SUPERTYPES) return false;
      return (
        own.node === declared.node ||
        supertypesOf(own.node).some((it) => isIt(m.annotations.ofName(own.module, it), depth + 1))
      );
    };
    const all = [...new Set([declared.module, m.main, ...usersOf(m.project, declared.module)])].flatMap((module) =>
      [...module.values].flatMap(([name, { node }]) => {
        const by = howItImplements(m, module, node, isIt);
        return by ? { module, name, by } : [];
      }),
    );
    m.implementations.set(declared.node, (found = all.slice(0, MAX_IMPLEMENTATIONS)));
  }
  return found;
}

function howItImplements(
  { annotations }: Machine,
  module: Module,
  node: Node,
  isIt: (shape: Shape | undefined) => boolean,
): Implementation["by"] | undefined {
  if (node.type === "ClassDeclaration")
    return !node.abstract && isIt(annotations.ofClass(module, node)) ? "class" : undefined;
  const says = (type: TSESTree.TypeNode | undefined): boolean =>
    type !== undefined && isIt(annotations.of(module, type));
  const value = node.type === "VariableDeclarator" ? node.init : node;
  if (!value) return undefined;
  if (node.type === "VariableDeclarator" && (says(annotationOf(node.id)) || says(assertedType(value)))) return "value";
  const fn = unwrap(value);
  if (!isFunction(fn)) return undefined;
  // One that only calls a constructor adds nothing to its class.
  const writesOneOut = (): boolean => someIn(fn.body, (it) => it.type === "ObjectExpression" || isFunction(it));
  const isFactory = says(fn.returnType?.typeAnnotation)
    ? writesOneOut()
    : someIn(fn.body, (it) => returnsAs(it, says), isFunction);
  return isFactory ? "factory" : undefined;
}

const assertedType = (node: Node): TSESTree.TypeNode | undefined =>
  node.type === "TSSatisfiesExpression" || node.type === "TSAsExpression" ? node.typeAnnotation : undefined;

const returnsAs = (node: Node, says: (type: TSESTree.TypeNode | undefined) => boolean): boolean =>
  (node.parent?.type === "ReturnStatement" || node.parent?.type === "ArrowFunctionExpression") &&
  says(assertedType(node));

/** One value of an implementation, at any point of its life. */
function valueOf(m: Machine, { module, name, by }: Implementation, node: Node): Value {
  const definition = loadVariable(m, name, m.scopeOf(module));
  const maker = only(definition);
  let value = definition;
  if (maker?.kind === "class") value = just(anyInstance(m, maker));
  else if (by === "factory" && maker?.kind === "function") {
    value = enter(m, maker, callAt(m, node, anyArguments(m, maker)));
    for (const { atom } of value) ageCaptured(m, atom, maker);
  }
  for (const { atom } of value) if (atom.kind === "thing" && atom.class) age(m, atom);
  return value.length > 0 ? value : unknown(m);
}
