// What the fields of an object hold.
import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../ir/ops.js";
import { dottedName, isFunction } from "../ir/syntax.js";
import { ancestorsOf, compiledMethod, declaredMembers, isClass, mayAlias, prototypesOf } from "./classes.js";
import { follows } from "./conventions.js";
import { exportedValues, exportsHolder, isCommonJs, requiredValues } from "./imports.js";
import type { Flow } from "./questions.js";
import { indexed, nameOf, treeOf } from "./tree.js";
import {
  ARRAY,
  ARRAY_BUFFER,
  PLAIN_BYTES,
  frameAround,
  instanceOf,
  MEMORY,
  named,
  NUMBER,
  OBJECT,
  own,
  STRING,
  typed,
  unknown,
  VIEW,
  WIDE,
  type Frame,
  type Measure,
  type Value,
} from "./values.js";

const MEASURES = new Set(["byteOffset", "byteLength", "length", "BYTES_PER_ELEMENT"]);
const MAX_PATH = 5;

/** One of Emscripten's views of all of the memory of `module`. */
export function heapView(module: Value, node: Node, name: string): Value {
  const width = Number(/\d+/.exec(name)![0]) / 8;
  const kinds = width === 1 ? PLAIN_BYTES : WIDE;
  const base: Value = { ...module, kinds: MEMORY, shown: MEMORY, base: undefined };
  return { ...unknown("unseen", node), kinds, shown: kinds, width, base, by: "constructor", extent: "whole" };
}

/** The value under a key of a value that was not made in sight. */
export function partOf(value: Value, key: string, site: Node): Value {
  const isTracked = value.origin !== "own" && !value.base && value.path.split(".").length < MAX_PATH;
  const part = isTracked ? unknown(value.origin, value.node, `${value.path}.${key}`) : unknown("unseen", site);
  return value.api === undefined ? part : { ...part, api: isTracked ? `${value.api}.${key}` : "?" };
}

export function fieldOf(flow: Flow, object: Value, name: string, site: Node, frame?: Frame): readonly Value[] {
  if (follows("heap", name)) return [heapView(object, site, name)];
  const mayBeView = object.origin !== "named" && (object.kinds & (VIEW | ARRAY_BUFFER | ARRAY | STRING)) !== 0;
  if (MEASURES.has(name) && (mayBeView || name === "BYTES_PER_ELEMENT"))
    return [own(site, frame, NUMBER, { base: object, by: name as Measure })];
  if (name === "buffer" && object.origin !== "named" && object.kinds & (VIEW | MEMORY) && !object.shape?.field) {
    const isSure = (object.shown & (VIEW | MEMORY)) !== 0;
    const kinds = isSure ? { kinds: ARRAY_BUFFER, shown: ARRAY_BUFFER } : {};
    return [{ ...unknown(object.origin, site), frame, ...kinds, base: object, by: "buffer" }];
  }
  if (object.origin === "named") return namedField(object, name, site);
  const holder = asInstance(object);
  if (holder.origin === "own") return ownField(flow, holder, name, site);
  const declared = typed(partOf(object, name, site), object.shape?.field?.(name));
  return [declared, ...assignedValues(flow, object, name)];
}

function namedField(object: Value, name: string, site: Node): Value[] {
  if (object.api === "module" && name === "exports") return [exportsHolder(treeOf(site).module)];
  if (name === "default") return [object];
  const isGlobal = /^(globalThis|window|self|global|buffer)$/.test(object.api!);
  return [named(site, isGlobal ? name : `${object.api}.${name}`)];
}

/** A value that is typed as one of the project's classes is one of its instances. */
function asInstance(value: Value): Value {
  const { classIn, name } = value.shape ?? {};
  const type = value.origin !== "own" && classIn && name !== undefined ? classIn.types.get(name) : undefined;
  if (!type || !classIn) return value;
  indexed(classIn);
  return instanceOf(type);
}

function ownField(flow: Flow, object: Value, name: string, site: Node): readonly Value[] {
  const { node, isInstance } = object;
  const isType = isClass(node) || isFunction(node);
  if (isType && name === (isInstance ? "constructor" : "prototype"))
    return [isInstance ? own(node, undefined, OBJECT) : instanceOf(node)];
  if (node.type === "Program") {
    const { module } = treeOf(node);
    if (!isCommonJs(module)) return exportedValues(flow, module, name, site);
    if (name === "default" && !treeOf(node).assigned.has(name)) return requiredValues(flow, module);
  }
  const declared =
    node.type === "ObjectExpression"
      ? literalField(flow, node, name, object.frame)
      : isType
        ? classField(flow, object, name)
        : undefined;
  const assigned = assignmentsTo(flow, object, name);
  if (!declared && assigned.length === 0) return node.type === "Program" ? [] : [unknown("unseen", site)];
  const values = [
    ...(declared ?? []),
    ...assigned.flatMap((it) => flow.valuesGiven(it, frameAround(it, object.frame))),
  ];
  if (!isClass(node) || values.every(({ origin }) => origin === "own")) return values;
  const shape = flow.annotations.ofClass(treeOf(node).module, node).field?.(name);
  return values.map((it) => typed(it, shape));
}

/** Undefined where the literal has no such field. */
function literalField(
  flow: Flow,
  literal: TSESTree.ObjectExpression,
  name: string,
  frame: Frame | undefined,
): readonly Value[] | undefined {
  let spread: Value[] | undefined;
  for (const property of literal.properties.toReversed()) {
    if (property.type === "SpreadElement") {
      const sources = flow.valuesOf(property.argument, frame);
      (spread ??= []).push(...sources.flatMap((it) => flow.fieldOf(it, name, property)));
    } else if (nameOf(property) === name && property.kind !== "set") {
      return [...(spread ?? []), ...memberValues(flow, property, frame)];
    }
  }
  return spread;
}

function memberValues(flow: Flow, member: Node, frame: Frame | undefined): readonly Value[] {
  if (member.type === "TSParameterProperty") return flow.valuesGiven(member, frameAround(member, frame));
  const value = "value" in member ? (member.value as Node | null) : null;
  if (!value || value.type === "TSEmptyBodyFunctionExpression" || ("kind" in member && member.kind === "set"))
    return [];
  if (!("kind" in member) || member.kind !== "get") return flow.valuesOf(value, frameAround(value, frame));
  return (treeOf(value).returns.get(value) ?? []).flatMap((it) => flow.valuesOf(it));
}

function classField(flow: Flow, object: Value, name: string): readonly Value[] | undefined {
  for (const type of ancestorsOf(flow, object.node)) {
    if (isClass(type)) {
      const members = declaredMembers(type, name, !object.isInstance);
      if (members.length > 0) return members.flatMap((it) => memberValues(flow, it, object.frame));
    }
    for (const literal of object.isInstance ? prototypesOf(type) : []) {
      const entry = literal.properties.find((it) => it.type === "Property" && nameOf(it) === "value");
      const compiled = entry?.type === "Property" ? compiledMethod(flow, entry.value) : undefined;
      const values =
        compiled && compiled.name !== name
          ? undefined
          : literalField(flow, literal, compiled ? "value" : name, undefined);
      if (values) return values;
    }
  }
  return undefined;
}

/** The assignments to a field of an object, in the files of its class and in the one being linted. */
export function assignmentsTo(flow: Flow, object: Value, name: string): TSESTree.MemberExpression[] {
  const homes = object.isInstance ? ancestorsOf(flow, object.node) : [object.node];
  const trees = new Set([...homes.map(treeOf), ...(object.isInstance ? [flow.main] : [])]);
  return [...trees].flatMap((tree) =>
    (tree.assigned.get(name) ?? []).filter(
      (it) =>
        dottedName(it) !== "module.exports" &&
        flow.valuesOf(it.object).some((owner) => mayAlias(flow, asInstance(owner), object)),
    ),
  );
}

const assignedValues = (flow: Flow, object: Value, name: string): Value[] =>
  object.base ? [] : assignmentsTo(flow, object, name).flatMap((it) => flow.valuesGiven(it));
