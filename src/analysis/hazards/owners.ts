import type { TSESTree } from "@typescript-eslint/utils";
import type { Change, NoRepair } from "../findings.js";
import { lineage, type Window } from "../heap/storage.js";
import { argumentsOf, methodCall, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { contains, enclosing, isFunction, isLoop, outermost, staticKey, unwrap } from "../ir/syntax.js";
import { isRepeatable, operand, variableOf, type SourceCode, type Variable } from "../repairs/source.js";
import { homeOf, type Home } from "../repairs/store-back.js";
import type { Verdicts } from "./verdicts.js";

/** The place that a local variable stands for, by name and as a way to store a value there. */
export interface Owner {
  readonly owner: string;
  readonly home: Home | NoRepair;
}

/** A variable of an outer function is that function's to read, at any time. */
export function isDeclaredIn({ identifiers: [name] }: Variable, node: Node): boolean {
  return name !== undefined && enclosing(name, isFunction) === enclosing(node, isFunction);
}

export const isExported = ({ defs }: Variable): boolean => defs[0]?.parent?.parent?.type === "ExportNamedDeclaration";

export function initialValueOf({ defs: [definition] }: Variable): Node | undefined {
  return definition?.node.type === "VariableDeclarator" && definition.node.init
    ? unwrap(definition.node.init)
    : undefined;
}

/** A place that outlives the function: a parameter, an outer variable, or something in one of them or in `this`. */
export function belongsElsewhere(source: SourceCode, wrapped: Node): boolean {
  const node = unwrap(wrapped);
  const owner = node.type === "MemberExpression" ? node.object : methodCall(node, "get")?.receiver;
  if (owner) return belongsElsewhere(source, owner);
  const variable = node.type === "Identifier" ? variableOf(source, node) : undefined;
  return (
    node.type === "ThisExpression" ||
    (variable !== undefined && (variable.defs[0]?.type === "Parameter" || !isDeclaredIn(variable, node)))
  );
}

/** The field, entry or variable that a local was copied from. */
export function originOf(
  source: SourceCode,
  variable: Variable,
  declarator: TSESTree.VariableDeclarator,
): Owner | undefined {
  const value = initialValueOf(variable);
  const property = variable.identifiers[0]!.parent;
  const member =
    property.type === "Property" &&
    property.parent === declarator.id &&
    !property.computed &&
    property.key.type === "Identifier"
      ? `.${property.key.name}`
      : property.type === "ArrayPattern" && property === declarator.id && value?.type !== "CallExpression"
        ? `[${property.elements.findIndex((it) => it === variable.identifiers[0])}]`
        : undefined;
  if (value && member) {
    const owner = operand(source, value) + member;
    if (property.type === "ArrayPattern")
      return { owner, home: { reason: "it is not known how its owner stores an item" } };
    const change: Change = { does: "assign-in", owner: value, key: member.slice(1) };
    return {
      owner,
      home: isRepeatable(value)
        ? { store: (it) => `${owner} = ${it}`, relies: [value], change }
        : { reason: "its owner is the result of an expression, which would have to run twice" },
    };
  }
  const first = variable.references.find(({ writeExpr }) => writeExpr)?.writeExpr;
  const read = first && unwrap(first);
  const place =
    read?.type === "LogicalExpression" || read?.type === "AssignmentExpression"
      ? unwrap(read.left)
      : read?.type === "ConditionalExpression"
        ? unwrap(read.consequent)
        : read;
  const isPlace =
    place &&
    (place.type === "Identifier"
      ? belongsElsewhere(source, place)
      : place.type !== "Literal" && placeOf(place) !== undefined);
  const copied = isPlace ? place : undefined;
  if (!copied || declarator.id.type !== "Identifier") return undefined;
  const sources = variable.references.flatMap(({ writeExpr }) => (writeExpr ? placesIn(writeExpr) : []));
  const isOne = sources.every((it) => it === placeOf(copied) || it === variable.name);
  return {
    owner: source.getText(copied),
    home: isOne ? homeOf(source, copied) : { reason: "it may be a copy of more than one place" },
  };
}

function placesIn(wrapped: Node): string[] {
  const node = unwrap(wrapped);
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(placesIn);
  const place = node.type === "Literal" ? undefined : placeOf(node);
  return place === undefined || place === "undefined" ? [] : [place];
}

/** The field or entry that a local was put in before `assignment`, which has kept the old header. */
export function holderOf(verdicts: Verdicts, variable: Variable, assignment: Node): Owner | undefined {
  const earlier = variable.references.filter((it) => it.isRead() && it.identifier.range[1] < assignment.range[0]);
  return earlier.map(({ identifier }) => placeTaking(verdicts, outermost(identifier))).findLast(Boolean);
}

function placeTaking(verdicts: Verdicts, value: Node): Owner | undefined {
  const { source } = verdicts;
  const parent = value.parent!;
  if (parent.type === "AssignmentExpression" && parent.right === value && parent.left.type === "MemberExpression")
    return { owner: verdicts.text(parent.left), home: homeOf(source, parent.left) };
  const entry = methodCall(parent, "set");
  if (entry?.args[1] === value && [entry.receiver, entry.args[0]!].every(isRepeatable)) {
    const [map, key] = [operand(source, entry.receiver), source.getText(entry.args[0])];
    return {
      owner: `${map}.get(${key})`,
      home: {
        store: (it) => `${map}.set(${key}, ${it})`,
        relies: [parent],
        change: { does: "assign-in", owner: entry.receiver, bySet: true },
      },
    };
  }
  const holder = parent.type === "Property" && !parent.computed ? outermost(parent.parent).parent : undefined;
  if (holder?.type !== "VariableDeclarator" || holder.id.type !== "Identifier" || parent.type !== "Property")
    return undefined;
  const key = source.getText(parent.key);
  const owner = holder.id.name + (parent.key.type === "Identifier" ? `.${key}` : `[${key}]`);
  const change: Change = { does: "assign-in", owner: holder.id, key: staticKey(parent.key, false) };
  return { owner, home: { store: (it) => `${owner} = ${it}`, relies: [], change } };
}

/** The field whose slice a method gave to a local, or the call that stored the slice before it gave it. */
export function giverOf(verdicts: Verdicts, variable: Variable, base: Window | undefined): Owner | undefined {
  const call = initialValueOf(variable);
  const line = base ? lineage(base) : [];
  const given = verdicts.log.crossings.find(
    ({ by, window, site, field }) =>
      by === "result" && field !== undefined && site.frame.call?.node === call && line.includes(window),
  );
  const isStored = ({ kept }: Window): boolean =>
    kept !== undefined && kept.as !== "result" && kept.site.frame.call?.node === call;
  if (!call || !(given || line.some(isStored))) return undefined;
  return {
    owner: given ? `${verdicts.text(methodCall(call)?.receiver ?? call)}.${given.field}` : verdicts.text(call),
    home: { reason: "the slice comes from a call, which has no place to store it" },
  };
}

export function canFollow(read: Node, assignment: Node, variable: Variable): boolean {
  if (enclosing(read, isFunction) !== enclosing(assignment, isFunction)) return true;
  const declared = variable.identifiers[0]!;
  for (let loop = enclosing(assignment, isLoop); loop; loop = enclosing(loop, isLoop)) {
    const livesOn =
      !contains(loop, declared) ||
      (loop.type === "ForStatement" && !contains(loop.body, declared)) ||
      variable.scope.type === "function";
    if (livesOn && contains(loop, read)) return true;
  }
  const fork = enclosing(assignment, (it) => contains(it, read));
  return (
    read.range[0] >= assignment.range[1] && !(fork?.type === "IfStatement" && contains(fork.consequent, assignment))
  );
}

export function isPassedToItself(name: Node, { defs: [definition], identifiers: [declared] }: Variable): boolean {
  const [fn, call] = [definition?.node, name.parent];
  if (!fn || !isFunction(fn) || call?.type !== "CallExpression") return false;
  const own = fn.id ?? ("id" in fn.parent ? fn.parent.id : "key" in fn.parent ? fn.parent.key : undefined);
  const isSame = own && placeOf(call.callee)?.replace(/^this\./, "") === placeOf(own);
  return isSame === true && fn.params[argumentsOf(call).indexOf(name)] === declared;
}
