// no-unaligned-view: a view of wide items throws unless it starts at a multiple of their width.
import { isSamePlace } from "../flow/bindings.js";
import { sumOf, type Part, type Sum } from "../flow/numbers.js";
import { functionOf } from "../flow/order.js";
import type { Flow } from "../flow/questions.js";
import { treeOf, type Call } from "../flow/tree.js";
import { BYTES, isOnly, MEMORY, NARROW, NUMBER, rootOf, WIDE, type Frame, type Value } from "../flow/values.js";
import { viewClassesOf } from "../flow/view-values.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { childrenOf } from "../ir/syntax.js";
import { followView, isCall } from "./accesses.js";
import type { Construction } from "./bounds.js";
import { blameFor, relatedAt, textOf, type Hazard } from "./hazard.js";

/** Why an offset may not be a multiple: the code shows it at `node`, or a caller may choose it. */
interface Doubt {
  readonly node: Node;
  readonly isShown: boolean;
}

const MAX_DEPTH = 6;

export function judgeAlignment(
  flow: Flow,
  constructions: readonly Construction[],
  parameters: readonly Value[],
): Hazard[] {
  const own = constructions.flatMap(({ call }) => hazardAt(flow, call, undefined, call) ?? []);
  const imported = parameters
    .flatMap(({ node }) => followView(flow, node))
    .flatMap((step) => {
      const { site, frame, fate } = step;
      const isElsewhere = fate === "passed" && site?.type === "NewExpression" && frame && treeOf(site) !== flow.main;
      const node = isElsewhere ? blameFor(flow.main, step, site) : undefined;
      return (isElsewhere && node && !isRemainderTested(flow, node, []) && hazardAt(flow, site, frame, node)) || [];
    });
  return [...own, ...imported];
}

function hazardAt(flow: Flow, call: Call, frame: Frame | undefined, node: Node): Hazard | undefined {
  const classes = viewClassesOf(flow, call, frame);
  const width = Math.max(1, ...classes.map((it) => it.width ?? 2));
  const [buffer, offset] = call.arguments;
  if (width === 1 || !buffer || !offset) return undefined;
  const owners = flow.valuesOf(buffer, frame).flatMap(({ base }) => base ?? []);
  const doubts = new Alignment(flow, width).ofNumber(offset, frame, 0);
  const doubt = doubts.find(({ isShown }) => isShown) ?? doubts[0];
  if (!doubt || owners.some((it) => it.shown === MEMORY) || isRemainderTested(flow, call, sumOf(flow, offset).parts))
    return undefined;
  return {
    rule: "no-unaligned-view",
    messageId: doubt.isShown ? "unaligned" : "callersOffset",
    certainty: doubt.isShown ? "certain" : "possible",
    node,
    data: { offset: textOf(offset), width: classes.some((it) => !it.width) ? "the width of an item" : String(width) },
    related: [
      ...(node === call ? [] : [relatedAt(flow.main, call, "the view is made here")]),
      ...(doubt.node === offset
        ? []
        : [relatedAt(flow.main, doubt.node, doubt.isShown ? "this moves the offset" : "this may start anywhere")]),
    ],
    cause: call,
    use: offset,
    values: owners,
  };
}

/** Earlier in its function, or in a helper called there, the code looks at the remainder of an offset. */
function isRemainderTested(flow: Flow, node: Node, parts: readonly Part[]): boolean {
  const isOffset = (it: Part): boolean =>
    it.measure === "byteOffset" || parts.some((part) => isSamePlace(part.node, it.node));
  const hasRemainder = (at: Node, depth: number): boolean => {
    if (depth === 0 && at.range[0] >= node.range[0]) return false;
    if (at.type === "BinaryExpression" && /^[%&]$/.test(at.operator) && sumOf(flow, at.left).parts.some(isOffset))
      return true;
    const helpers = depth === 0 && at.type === "CallExpression" && isTest(at) ? flow.calleesOf(at).frames : [];
    return helpers.some(({ fn }) => hasRemainder(fn.body, 1)) || childrenOf(at).some((it) => hasRemainder(it, depth));
  };
  return hasRemainder(functionOf(node) ?? treeOf(node).module.ast, 0);
}

const isTest = ({ parent }: Node): boolean =>
  /^(IfStatement|ConditionalExpression|LogicalExpression|UnaryExpression|VariableDeclarator|ExpressionStatement)$/.test(
    parent?.type ?? "",
  );

class Alignment {
  private readonly seen = new Set<Node>();

  constructor(
    private readonly flow: Flow,
    private readonly width: number,
  ) {}

  ofNumber(node: Node, frame: Frame | undefined, depth: number): Doubt[] {
    return depth > MAX_DEPTH ? [] : this.ofSum(sumOf(this.flow, node, frame), node, depth);
  }

  private ofSum({ constant, parts }: Sum, node: Node, depth: number): Doubt[] {
    const loose = parts.filter(({ factor }) => factor % this.width !== 0);
    // A number that is not understood may be the very padding that makes up the difference.
    const isUnderstood = loose.every(
      ({ measure, node: part, frame }) =>
        measure ?? this.flow.valuesOf(part, frame).every((it) => this.isCursorStep(it)),
    );
    const odd = isUnderstood && constant % this.width !== 0 ? [{ node, isShown: true }] : [];
    return [...odd, ...(isUnderstood ? loose.flatMap((it) => this.ofPart(it, depth)) : [])];
  }

  private isCursorStep({ node, kinds, by }: Value): boolean {
    if (kinds !== NUMBER) return false;
    if (node.type === "AssignmentExpression")
      return (
        node.operator === "+=" &&
        sumOf(this.flow, node.right).parts.every((it) => it.measure ?? it.factor % this.width === 0)
      );
    return by === "byteOffset" || node.type === "Literal" || node.type === "UpdateExpression";
  }

  private ofPart({ measure, of, node, frame }: Part, depth: number): Doubt[] {
    if (measure === "byteOffset") return of!.flatMap((it) => this.ofView(it, depth + 1));
    if (measure) return [];
    return this.flow.valuesOf(node, frame).flatMap((step) => {
      if (step.by === "byteOffset") return this.ofView(step.base!, depth + 1);
      // A cursor that moves by a length, or by one in a loop, is anywhere. Fixed steps may add up to a multiple.
      const moves = step.node.type === "AssignmentExpression" ? sumOf(this.flow, step.node.right).parts : [];
      return moves.some(
        (it) => it.measure === "length" && it.factor === 1 && it.of!.every((view) => isOnly(view, BYTES | NARROW)),
      )
        ? [{ node: step.node, isShown: true }]
        : [];
    });
  }

  private ofView(view: Value, depth: number): Doubt[] {
    const { base, node, frame, by, origin } = view;
    const isWideEnough =
      view.shown !== 0 && !view.isGuessed && (view.shown & WIDE) !== 0 && (view.width ?? this.width) >= this.width;
    if (
      view.isAligned ||
      view.extent === "whole" ||
      isWideEnough ||
      rootOf(view).shown === MEMORY ||
      this.seen.has(node)
    )
      return [];
    if (!base) return origin === "caller" && view.shown !== 0 && !isCall(node) ? [{ node, isShown: false }] : [];
    this.seen.add(node);
    const start = isCall(node) ? node.arguments[by === "constructor" ? 1 : 0] : undefined;
    const own = start && (methodCall(node) ?? by === "constructor") ? this.ofNumber(start, frame, depth + 1) : [];
    const isCursor =
      start !== undefined &&
      sumOf(this.flow, start, frame).parts.some(
        (it) => it.measure !== "byteOffset" && it.factor % this.width !== 0 && this.movesOddly(it),
      );
    return [
      ...own,
      ...(isCursor ? [{ node, isShown: true }] : []),
      ...(by === "constructor" ? [] : this.ofView(base, depth + 1)),
    ];
  }

  /** Some step of the cursor is no multiple of the width. */
  private movesOddly({ node, frame }: Part): boolean {
    return this.flow.valuesOf(node, frame).some(({ node: step }) => {
      if (step.type === "UpdateExpression") return true;
      const move =
        step.type === "AssignmentExpression" && step.operator === "+=" ? sumOf(this.flow, step.right) : undefined;
      return move !== undefined && move.parts.length === 0 && move.constant % this.width !== 0;
    });
  }
}
