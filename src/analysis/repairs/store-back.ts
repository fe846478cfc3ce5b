import type { TSESTree } from "@typescript-eslint/utils";
import type { Change, Edit, NoRepair, Repair } from "../findings.js";
import { methodCall } from "../ir/idioms.js";
import type { FunctionNode, Node } from "../ir/ops.js";
import { annotationOf, enclosing, isFunction } from "../ir/syntax.js";
import { assignTo, storing, unfreeze } from "./assign.js";
import { nodesIn } from "./tree.js";
import { repairBy } from "./repair.js";
import {
  addAfter,
  chain,
  insertAt,
  isRepeatable,
  operand,
  replace,
  variableOf,
  type SourceCode,
  type Variable,
} from "./source.js";

const repair = repairBy("assign-append");

/** Where a local copy came from, as text that stores a value back there. */
export interface Home {
  readonly store: (value: string) => string;
  /** The variables that the text relies on. */
  readonly relies: readonly Node[];
  /** What has to change for the text to work. */
  readonly edits?: readonly Edit[];
  /** The assignment that the text is. */
  readonly change: Change;
  /** The expression that reads the place, where there is one. */
  readonly place?: Node;
}

export function homeOf(source: SourceCode, place: Node): Home | NoRepair {
  const store = storing(source, place);
  if ("reason" in store) return store;
  return store.edits.length > 0
    ? { reason: "its owner is declared constant" }
    : { store: (value) => store.before + value + store.after, relies: [place], change: store.change, place };
}

/** Adds `this.items = items;` after the statement that lost the result. */
export function storeBack(
  source: SourceCode,
  assignment: Node,
  { name, identifiers: [local] }: Variable,
  home: Home | NoRepair,
): Repair | NoRepair {
  if ("reason" in home) return home;
  const statement = assignment.parent;
  if (statement?.type !== "ExpressionStatement" && statement?.type !== "VariableDeclaration")
    return { reason: "the assignment is part of a larger expression" };
  const changes = (node: Node): boolean =>
    nodesIn(node).some((it) => {
      const isName =
        it.type === "Identifier" &&
        (it.parent.type !== "MemberExpression" || it.parent.property !== it || it.parent.computed);
      return (isName ? variableOf(source, it) : undefined)?.references.some(
        (use) =>
          use.isWrite() &&
          !use.init &&
          use.identifier.name !== name &&
          use.identifier.range[0] > node.range[1] &&
          use.identifier.range[0] < statement.range[0],
      );
    });
  if (home.relies.some(changes)) return { reason: "what names its owner has changed since it was read" };
  const edits = [...(home.edits ?? []), ...addAfter(source, statement, [home.store(name)])];
  const owner = home.place ?? home.relies[0];
  return repair(`Store it back: \`${home.store(name)}\`.`, edits, home.change, {
    does: "pass-on",
    local: local!,
    assignment,
    owner,
  });
}

/** Makes a private function return its parameter, and each of its callers assign the result. */
export function returnParameter(
  source: SourceCode,
  fn: FunctionNode,
  parameter: Variable,
  assignment: Node,
): Repair | NoRepair {
  const index = fn.params.findIndex((it) => it === parameter.identifiers[0]);
  const holder = fn.type === "FunctionDeclaration" ? fn : fn.parent;
  const id = "id" in holder && holder.id?.type === "Identifier" ? holder.id : undefined;
  const declaration = holder.type === "VariableDeclarator" ? holder.parent : holder;
  const uses =
    id &&
    source
      .getDeclaredVariables(holder)
      .find((it) => it.identifiers.includes(id))
      ?.references.filter((it) => !it.init);
  if (!uses || declaration.parent?.type.startsWith("Export") || annotationOf(id))
    return { reason: "the function's callers would have to change, and not all of them are in view" };
  const returns = returnsOf(fn);
  if (index < 0 || fn.async || fn.generator || fn.body.type !== "BlockStatement" || returns.some((it) => it.argument)) {
    return { reason: "the function would have to return the slice beside what it returns now" };
  }
  const { name } = parameter;
  const edits: Edit[] = [];
  const changes: Change[] = [{ does: "pass-on", local: parameter.identifiers[0]!, assignment }];
  for (const { identifier } of uses) {
    const call = identifier.parent;
    const isStatement =
      call.type === "CallExpression" && call.callee === identifier && call.parent.type === "ExpressionStatement";
    const place = isStatement ? call.arguments[index] : undefined;
    if (!place) return { reason: "the function is used in a way that cannot take a result" };
    const store = storing(source, place);
    if ("reason" in store) return store;
    const isNew = (edit: Edit): boolean =>
      !edits.some(({ range }) => range[0] === edit.range[0] && range[1] > range[0]);
    edits.push(...assignTo(call, store).filter(isNew));
    changes.push(store.change, { does: "keep-result", call, place });
  }
  const type = annotationOf(fn.params[index]!);
  if (fn.returnType) {
    if (!type) return { reason: "the parameter has no type to return" };
    edits.push(replace(fn.returnType.typeAnnotation, source.getText(type)));
  }
  for (const it of returns) edits.push(insertAt(it.range[0] + "return".length, ` ${name}`));
  const last = fn.body.body.at(-1)!;
  if (last.type !== "ReturnStatement") edits.push(...addAfter(source, last, [`return ${name}`]));
  return repair(`Return \`${name}\`, and assign it where the function is called.`, edits, ...changes);
}

const returnsOf = (fn: FunctionNode): TSESTree.ReturnStatement[] =>
  nodesIn(fn.body).filter(
    (node): node is TSESTree.ReturnStatement => node.type === "ReturnStatement" && enclosing(node, isFunction) === fn,
  );

/** The place of a loop's item. A loop that has no index is given one. */
export function itemHome(
  source: SourceCode,
  loop: TSESTree.ForOfStatement,
  style: "set" | "index" | undefined,
): Home | NoRepair {
  const pattern = loop.left.type === "VariableDeclaration" ? loop.left.declarations[0].id : undefined;
  const entries = methodCall(loop.right, "entries");
  const collection = entries?.args[0] ?? entries?.receiver ?? loop.right;
  const named = pattern?.type === "ArrayPattern" && pattern.elements.length === 2 ? pattern.elements[0] : undefined;
  const isPlain = pattern?.type === "Identifier" && !entries;
  if (!style || !isRepeatable(collection) || !(isPlain || named?.type === "Identifier"))
    return { reason: "the loop has no index or key to store the result under" };
  const key = named?.type === "Identifier" ? named.name : freeName(source, loop);
  const edits = isPlain
    ? [insertAt(pattern.range[0], `[${key}, `), insertAt(pattern.range[1], "]"), ...chain(loop.right, ".entries()")]
    : [];
  return entryHome(source, collection, key, style, edits);
}

/** The place of the item that `forEach` hands to its callback. A callback that takes no key is given one. */
export function callbackItemHome(
  source: SourceCode,
  fn: FunctionNode,
  parameter: Variable,
  style: "set" | "index" | undefined,
): Home | NoRepair {
  const collection = methodCall(fn.parent, "forEach")?.receiver;
  const [item, named] = fn.params;
  const isPlain = item === parameter.identifiers[0] && (!named || named.type === "Identifier");
  if (!style || !collection || !item || !isPlain || !isRepeatable(collection))
    return { reason: "the callback has no index or key to store the result under" };
  const key = named?.type === "Identifier" ? named.name : freeName(source, fn);
  const isBare = source.getTokenAfter(item)?.value === "=>";
  const edits = named
    ? []
    : isBare
      ? [replace(item, `(${parameter.name}, ${key})`)]
      : [insertAt(item.range[1], `, ${key}`)];
  return entryHome(source, collection, key, style, edits);
}

function freeName(source: SourceCode, within: Node): string {
  let name = "index";
  while (source.getTokens(within).some(({ value }) => value === name)) name = `${name}_`;
  return name;
}

function entryHome(
  source: SourceCode,
  collection: Node,
  key: string,
  style: "set" | "index",
  edits: readonly Edit[],
): Home {
  const text = operand(source, collection);
  return {
    store: (value) => (style === "set" ? `${text}.set(${key}, ${value})` : `${text}[${key}] = ${value}`),
    relies: [collection],
    change: { does: "assign-in", owner: collection, bySet: style === "set" },
    edits,
  };
}

/** `const items = append(...)`, which hides an outer `items`, becomes an assignment to that one. */
export function assignOuter(
  source: SourceCode,
  { id, parent }: TSESTree.VariableDeclarator,
  assignment: Node,
): Repair | NoRepair {
  const inner = source.getScope(parent);
  let outer: Variable | undefined;
  for (let scope = inner.upper; scope && id.type === "Identifier"; scope = scope.upper)
    outer ??= scope.set.get(id.name);
  const isPlain = parent.declarations.length === 1 && !annotationOf(id) && parent.parent.type === "BlockStatement";
  const edits =
    outer && isPlain ? unfreeze(source, outer) : { reason: "the declaration does more than hide the outer variable" };
  if ("reason" in edits) return edits;
  return repair(
    "Assign to the outer variable.",
    [...edits, replace({ range: [parent.range[0], id.range[0]] })],
    { does: "assign", place: outer!.identifiers[0]! },
    { does: "pass-on", local: id as TSESTree.Identifier, assignment },
  );
}
