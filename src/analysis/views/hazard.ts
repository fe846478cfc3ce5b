import { dirname, relative } from "node:path";
import type { Certainty, Related, RuleName } from "../findings.js";
import { follows } from "../flow/conventions.js";
import type { Flow, Step } from "../flow/questions.js";
import { isBeside } from "../flow/timing.js";
import { treeOf, type Tree } from "../flow/tree.js";
import { trailOf } from "../flow/uses.js";
import type { Value } from "../flow/values.js";
import type { FunctionNode, Node } from "../ir/ops.js";
import { contains, dottedName } from "../ir/syntax.js";

/** A finding before it has a repair, with the facts that one is made from. */
export interface Hazard {
  readonly rule: RuleName;
  readonly messageId: string;
  readonly certainty: Certainty;
  readonly node: Node;
  readonly data: Readonly<Record<string, string>>;
  readonly related: readonly Related[];
  /** The expression at fault: the `.buffer`, the `.slice()`, the view that is kept, the constructor, the parameter. */
  readonly cause: Node;
  /** Where the harm shows: the consumer of the buffer, the write, the stale read. */
  readonly use: Node;
  /** What the view in question may be. */
  readonly values: readonly Value[];
}

const MAX_NAME_LENGTH = 48;

/** An expression as a message shows it: on one line, and short. */
export function textOf(node: Node): string {
  const text = treeOf(node)
    .module.text.slice(...node.range)
    .replace(/\s*\n\s*(\.?)/g, (_, dot: string) => dot || " ");
  return text.length > MAX_NAME_LENGTH ? `${text.slice(0, MAX_NAME_LENGTH - 1)}…` : text;
}

/** "on line 4", or for another file "at ../lib.ts:4". */
export function placeOf(main: Tree, node: Node): string {
  const [{ module }, { line }] = [treeOf(node), node.loc.start];
  return module === main.module ? `on line ${line}` : `at ${relative(dirname(main.module.path), module.path)}:${line}`;
}

export function relatedAt(main: Tree, node: Node, label: string): Related {
  const tree = treeOf(node);
  return tree === main ? { loc: node.loc, label } : { path: tree.module.path, loc: node.loc, label };
}

/** Where in the file being linted a step is to be reported: at the call that hands the value to a helper, or at `site`. */
export function blameFor(main: Tree, step: Step, site: Node): Node | undefined {
  const first = trailOf(step).at(-1)!.frame;
  let node = site;
  for (let { frame } = step; frame && frame !== first; frame = frame.caller) {
    // A callback that is written into its call answers for itself.
    if (!contains(frame.call, frame.fn) || treeOf(frame.call) !== treeOf(frame.fn)) node = frame.call;
  }
  return treeOf(node) === main ? node : trailOf(step).find((it) => treeOf(it.node) === main)?.node;
}

export function nameOfFunction(fn: FunctionNode): string | undefined {
  const { parent } = fn;
  if (parent.type === "MethodDefinition" && parent.kind === "constructor") return parent.parent.parent.id?.name;
  const name =
    fn.id ??
    ("key" in parent
      ? parent.key
      : parent.type === "VariableDeclarator"
        ? parent.id
        : parent.type === "AssignmentExpression"
          ? parent.left
          : undefined);
  return name ? dottedName(name)?.split(".").at(-1) : undefined;
}

/** The function's name, or that of an object which holds it, warns its callers. */
export function isUnchecked(flow: Flow, fn: FunctionNode): boolean {
  const isWarning = ({ node: { parent } }: Step): boolean =>
    parent?.type === "VariableDeclarator" && follows("unchecked", dottedName(parent.id));
  return follows("unchecked", nameOfFunction(fn)) || flow.stepsFrom(fn).some(isWarning);
}

/** With this many origins, the analysis no longer tells the ways to a place apart. */
const CROWD = 20;

/** The values that count against a place. Of a crowd with fresh arrays in it, only those from its own function do. */
export function tellingOf(values: readonly Value[], place: Node): readonly Value[] {
  const isCrowd = values.length >= CROWD && values.some(({ origin, extent }) => origin === "own" && extent === "whole");
  return isCrowd ? values.filter(({ node }) => isBeside(node, place)) : values;
}
