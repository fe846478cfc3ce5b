import type { Node } from "../ir/ops.js";
import { childrenOf, isWrapper } from "../ir/syntax.js";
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

function shapeAt(text: string, types: ReadonlyMap<string, string>, path: string): Shape | undefined {
  if ([...types.keys()].some((key) => key.startsWith(`${path}.`))) {
    return { is: "object", field: (name) => shapeAt(text, types, `${path}.${name}`) };
  }
  const written = types.get(path);
  return written === undefined ? undefined : shapeFromText(written, (name) => typedef(text, name));
}

function typedef(text: string, name: string): Shape | undefined {
  if (/^(Readonly)?Slice$/.test(name) && /slicecheck[/-]runtime/.test(text)) return { is: "window", flavour: "slice" };
  const match = new RegExp(String.raw`@typedef\s+${TYPE}\s+${name.replaceAll("$", "\\$")}\b([^]*?)\*/`).exec(text);
  if (!match) return undefined;
  const properties = typesIn(match[2]!);
  return properties.size > 0
    ? { is: "object", field: (field) => shapeAt(text, properties, field) }
    : shapeFromText(match[1]!);
}

/** The types that `@param` tags give a function's parameters, by name. */
export function documentedParameters(text: string, fn: Node): (name: string) => Shape | undefined {
  const types = typesIn(docCommentOf(text, fn));
  return (name) => (types.size === 0 ? undefined : shapeAt(text, types, name));
}
