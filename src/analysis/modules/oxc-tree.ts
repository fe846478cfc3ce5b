import type { TSESTree } from "@typescript-eslint/utils";
import type * as Oxc from "oxc-parser";

const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/g;

/** Turns offsets into lines and columns. Few nodes are ever asked where they are, so the lines are found on demand. */
class Lines {
  private starts: number[] | undefined;
  /** A node gives the same object each time, because places are compared by identity. */
  private readonly places = new Map<Oxc.Span, TSESTree.SourceLocation>();

  constructor(private readonly text: string) {}

  placeOf(span: Oxc.Span): TSESTree.SourceLocation {
    let place = this.places.get(span);
    if (!place) this.places.set(span, (place = { start: this.positionOf(span.start), end: this.positionOf(span.end) }));
    return place;
  }

  private positionOf(offset: number): TSESTree.Position {
    const starts = (this.starts ??= [
      0,
      ...Array.from(this.text.matchAll(LINE_BREAK), (it) => it.index + it[0].length),
    ]);
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! };
  }
}

interface Raw extends Oxc.Span {
  [key: string]: unknown;
  parent?: Raw;
}

const linesOf = new WeakMap<Raw, Lines>();

/** The prototype of every node. One for all files keeps the shapes of nodes few, and the analysis's reads of them quick. */
const LOCATED = Object.defineProperty({}, "loc", {
  get(this: Raw) {
    let root = this.parent ?? this;
    while (root.parent) root = root.parent;
    return linesOf.get(root)?.placeOf(this);
  },
});

/** What oxc sets to null where typescript-eslint leaves it undefined. */
const OPTIONAL = new Set([
  "accessibility",
  "constraint",
  "default",
  "directive",
  "readonly",
  "returnType",
  "superTypeArguments",
  "typeAnnotation",
  "typeArguments",
  "typeParameters",
]);

/** Adds `range`, `parent`, `loc` and `comments` in place. Asking oxc for ranges would nearly double the cost of parsing. */
export function completeTree(program: Oxc.Program, comments: Oxc.Comment[], text: string): TSESTree.Program {
  const root = program as unknown as Raw;
  const pending: Raw[] = [];
  const adopt = (node: Raw, parent: Raw | undefined): void => {
    node["range"] = [node.start, node.end];
    node.parent = parent;
    pending.push(Object.setPrototypeOf(node, LOCATED) as Raw);
  };
  adopt(root, undefined);
  for (let node; (node = pending.pop());) {
    for (const key in node) {
      const value = node[key];
      if (typeof value !== "object" || key === "parent" || key === "range") continue;
      if (value === null) {
        if (OPTIONAL.has(key)) node[key] = undefined;
      } else if (Array.isArray(value)) {
        for (const item of value as (Raw | null)[]) if (item) adopt(item, node);
      } else if ("type" in value) adopt(value as unknown as Raw, node);
    }
  }
  for (const comment of comments) adopt(comment as unknown as Raw, root);
  root["comments"] = comments;
  linesOf.set(root, new Lines(text));
  return root as unknown as TSESTree.Program;
}
