import type { Node } from "../ir/ops.js";
import { childrenOf, isWrapper, someIn } from "../ir/syntax.js";
import type { Module } from "../modules/module.js";
import { shapeFromText, type Shape } from "./shapes.js";

/** The nodes that a function's comment may stand before, as in `export const name = function`. */
const HOLDERS =
  /^(VariableDeclarat(or|ion)|Export\w+Declaration|Property|(Method|Property)Definition|AssignmentExpression|ExpressionStatement)$/;

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

/** The children of each node that was asked about, in source order. */
const siblings = new WeakMap<Node, readonly Node[]>();

/** Where the node before this one ends. Between the two there are only comments and punctuation. */
function gapStart(node: Node, parent: Node): number {
  let all = siblings.get(parent);
  if (!all) siblings.set(parent, (all = childrenOf(parent).sort((a, b) => a.range[0] - b.range[0])));
  let [low, high] = [0, all.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (all[middle]!.range[0] < node.range[0]) low = middle + 1;
    else high = middle;
  }
  return all[low - 1]?.range[1] ?? (parent.type === "Program" ? 0 : parent.range[0]);
}

/** The doc comment of a function, whatever other comments, modifiers and decorators lie between the two. */
export function docCommentOf(text: string, fn: Node): string {
  for (let node = fn; node.parent; node = node.parent) {
    const comments = text.slice(gapStart(node, node.parent), node.range[0]).match(COMMENT);
    const doc = comments?.findLast((it) => it.startsWith("/**") && it.includes("@param"));
    const nearest = doc ?? comments?.findLast((it) => it.startsWith("/**"));
    if (nearest) return nearest;
    if (!HOLDERS.test(node.parent.type) && !isWrapper(node.parent)) break;
  }
  return "";
}

const TYPE = String.raw`\{((?:[^{}]|\{[^{}]*\})+)\}`;
const PARAMETER = new RegExp(String.raw`@(?:param|arg|argument|property|prop)\s+${TYPE}\s+\[?([\w$.]+)`, "g");

function typesIn(comment: string): Map<string, string> {
  return new Map(Array.from(comment.matchAll(PARAMETER), (match) => [match[2]!, match[1]!]));
}

function shapeAt(module: Module, types: ReadonlyMap<string, string>, path: string): Shape | undefined {
  if ([...types.keys()].some((key) => key.startsWith(`${path}.`))) {
    return { is: "object", field: (name) => shapeAt(module, types, `${path}.${name}`) };
  }
  const written = types.get(path);
  return written === undefined ? undefined : shapeFromText(written, (name) => typedef(module, name));
}

const TYPEDEF = new RegExp(String.raw`@typedef\s+${TYPE}\s+([\w$]+)`, "g");

interface Typedefs {
  /** The type of each, and the rest of its comment. */
  readonly byName: ReadonlyMap<string, readonly [type: string, rest: string]>;
  readonly namesRuntime: boolean;
}

const typedefs = new WeakMap<Module, Typedefs>();

function typedefsOf(module: Module): Typedefs {
  let found = typedefs.get(module);
  if (!found) {
    const comments = (module.ast.comments ?? []).map(({ value }) => value);
    const byName = new Map<string, readonly [string, string]>();
    for (const comment of comments)
      for (const match of comment.includes("@typedef") ? comment.matchAll(TYPEDEF) : [])
        byName.set(match[2]!, [match[1]!, comment.slice(match.index)]);
    const specifiers = [...module.imports.values()].map(({ specifier }) => specifier);
    const isRuntime = (text: string): boolean => /slicecheck[/-]runtime/.test(text);
    const requires = (node: Node): boolean =>
      node.type === "Literal" && typeof node.value === "string" && isRuntime(node.value);
    const namesRuntime =
      [...specifiers, ...comments].some(isRuntime) || (isRuntime(module.text) && someIn(module.ast, requires));
    typedefs.set(module, (found = { byName, namesRuntime }));
  }
  return found;
}

function typedef(module: Module, name: string): Shape | undefined {
  const { byName, namesRuntime } = typedefsOf(module);
  if (/^(Readonly)?Slice$/.test(name) && namesRuntime) return { is: "window", flavour: "slice" };
  const [type, rest = ""] = byName.get(name) ?? [];
  if (type === undefined) return undefined;
  const properties = typesIn(rest);
  return properties.size > 0
    ? { is: "object", field: (field) => shapeAt(module, properties, field) }
    : shapeFromText(type);
}

/** The types that `@param` tags give a function's parameters, by name. */
export function documentedParameters(module: Module, fn: Node): (name: string) => Shape | undefined {
  const types = typesIn(docCommentOf(module.text, fn));
  return (name) => (types.size === 0 ? undefined : shapeAt(module, types, name));
}
