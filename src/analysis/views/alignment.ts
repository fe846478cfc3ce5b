// no-unaligned-view: a view of wide items throws unless it starts at a multiple of their width.
import { bindingOf, isSamePlace } from "../flow/bindings.js";
import { follows } from "../flow/conventions.js";
import { modulusOf, narrowingOf } from "../flow/narrowing.js";
import { sumOf, type Part } from "../flow/numbers.js";
import { functionOf } from "../flow/order.js";
import type { Flow, Step } from "../flow/questions.js";
import { happensAfter } from "../flow/timing.js";
import { nameOf, treeOf, type Call, type Member } from "../flow/tree.js";
import { DATA_VIEW, MEMORY, sharesMemory, type Frame, type Value } from "../flow/values.js";
import { isOfOwnersClass, viewClassesOf } from "../flow/view-values.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { childrenOf } from "../ir/syntax.js";
import { docCommentOf } from "../types/jsdoc.js";
import { followView, isCall } from "./accesses.js";
import type { Construction } from "./bounds.js";
import { blameFor, isUnchecked, relatedAt, textOf, type Hazard } from "./hazard.js";
import { Remainders, type Doubt } from "./remainders.js";

export function judgeAlignment(
  flow: Flow,
  constructions: readonly Construction[],
  parameters: readonly Value[],
): Hazard[] {
  const own = constructions.flatMap(({ call }) => hazardAt(flow, call, undefined, call, constructions) ?? []);
  const imported = parameters
    .flatMap(({ node }) => followView(flow, node))
    .flatMap((step) => {
      const { site, frame, fate } = step;
      const isElsewhere =
        fate === "passed" && site?.type === "NewExpression" && frame && !frame.caller && treeOf(site) !== flow.main;
      const node = isElsewhere ? blameFor(flow.main, step, site) : undefined;
      return (isElsewhere && node && hazardAt(flow, site, frame, node, [])) || [];
    });
  return [...own, ...imported];
}

function hazardAt(
  flow: Flow,
  call: Call,
  frame: Frame | undefined,
  node: Node,
  others: readonly Construction[],
): Hazard | undefined {
  const classes = viewClassesOf(flow, call, frame);
  // Where the class is chosen at run time, the offset may be chosen to suit it.
  const widths = classes.map((it) => it.width ?? 2).filter((it) => it > 1);
  const width = widths.length > 0 ? Math.min(...widths) : 1;
  const [buffer, offset] = call.arguments;
  if (width === 1 || !buffer || !offset) return undefined;
  const owners = flow.valuesOf(buffer, frame).flatMap(({ base }) => base ?? []);
  const doubts = [
    ...(new Remainders(flow).ofNumber(offset, frame, width) ?? []),
    ...afterBytes(flow, call, width, others),
  ].filter(
    (it) => ![...new Set([call, node])].some((at) => isRemainderTested(flow, at, it, width, sumOf(flow, offset).parts)),
  );
  // A record that describes a part of some other buffer has a `byteOffset` too.
  const isOfBuffer = ({ view }: Doubt): boolean => owners.some((it) => view && sharesMemory(it, view));
  // A view's own offset always suits its own class.
  if (isOfOwnersClass(call) && !doubts.some(({ isShown }) => isShown)) return undefined;
  const doubt =
    doubts.find(({ isShown }) => isShown) ??
    doubts.find((it) => isOfBuffer(it) && !isCallersDuty(flow, it, call, width));
  if (!doubt || owners.some((it) => it.shown === MEMORY)) return undefined;
  return {
    rule: "no-unaligned-view",
    messageId: doubt.isShown ? "unaligned" : "callersOffset",
    certainty: doubt.isShown ? "certain" : "possible",
    node,
    data: { offset: textOf(offset), width: classes.some((it) => !it.width) ? "the width of an item" : String(width) },
    related: [
      ...(node === call ? [] : [relatedAt(flow.main, call, "the view is made here")]),
      ...(doubt.node === offset || doubt.node === call
        ? []
        : [relatedAt(flow.main, doubt.node, doubt.isShown ? "this moves the offset" : "this may start anywhere")]),
    ],
    cause: call,
    use: offset,
    values: owners,
  };
}

/** The function that takes the view asks for an aligned one, or hands it to code that tests it before the cast. */
function isCallersDuty(flow: Flow, { node }: Doubt, cast: Call, width: number): boolean {
  const fn = functionOf(node);
  if (!fn) return false;
  if (follows("documentsAlignment", docCommentOf(treeOf(fn).module.text, fn)) || isUnchecked(flow, fn)) return true;
  const isTested = ({ node: view, fate, site, frame }: Step): boolean => {
    const user = fate === "member" && nameOf(site as Member) === "byteOffset" ? site!.parent : undefined;
    if (user) return user.type === "BinaryExpression" && modulusOf(user) >= width && frame !== undefined;
    const test = view.parent;
    return isCall(test) && isTest(test) && (narrowingOf(flow, view, { test, holds: true }).alignedTo ?? 1) >= width;
  };
  return functionOf(cast) !== fn && followView(flow, node).some(isTested);
}

/** One cursor reads runs of single bytes and of wide items from a buffer, and is never rounded up. */
function afterBytes(flow: Flow, call: Call, width: number, others: readonly Construction[]): Doubt[] {
  const [buffer, cursor] = call.arguments;
  if (cursor?.type !== "Identifier") return [];
  const steps = bindingOf(cursor).writes.flatMap(({ parent }) =>
    parent.type === "AssignmentExpression" ? parent : [],
  );
  const isPlain = (node: Node): boolean =>
    !isCall(node) &&
    !(node.type === "BinaryExpression" && /^[%&]$/.test(node.operator)) &&
    childrenOf(node).every(isPlain);
  const isLoose = ({ right }: (typeof steps)[number]): boolean =>
    sumOf(flow, right).parts.some(({ factor }) => factor % width !== 0);
  if (!steps.every((it) => it.operator === "+=" && isPlain(it.right)) || !steps.some(isLoose)) return [];
  const isBytesBefore = ({ call: other, classes }: Construction): boolean =>
    classes.every((it) => it.width === 1 && it.kinds !== DATA_VIEW) &&
    other.arguments.length === 3 &&
    isSamePlace(other.arguments[0]!, buffer!) &&
    isSamePlace(other.arguments[1]!, cursor) &&
    sumOf(flow, other.arguments[2]!).parts.some(({ factor }) => factor % width !== 0) &&
    happensAfter(flow, { node: other }, { node: call });
  return others.filter(isBytesBefore).map((it) => ({ node: it.call, isShown: true }));
}

/** Earlier in its function, or in a helper called there, the code looks at the remainder of the offset in doubt. */
function isRemainderTested(flow: Flow, node: Node, doubt: Doubt, width: number, parts: readonly Part[]): boolean {
  const isOffset = (it: Part, isInHelper: boolean): boolean => {
    if (parts.some((part) => isSamePlace(part.node, it.node))) return true;
    return (
      it.measure === "byteOffset" &&
      (isInHelper || !doubt.view || it.of!.some((owner) => sharesMemory(owner, doubt.view!)))
    );
  };
  const hasRemainder = (at: Node, isInHelper: boolean): boolean => {
    if (!isInHelper && at.range[0] >= node.range[0]) return false;
    const isRemainder = at.type === "BinaryExpression" && modulusOf(at) >= width;
    if (isRemainder && sumOf(flow, at.left).parts.some((it) => isOffset(it, isInHelper))) return true;
    const helpers = !isInHelper && at.type === "CallExpression" && isTest(at) ? flow.calleesOf(at).frames : [];
    return (
      helpers.some(({ fn }) => hasRemainder(fn.body, true)) || childrenOf(at).some((it) => hasRemainder(it, isInHelper))
    );
  };
  const isFailedRemedy = methodCall(doubt.node, "slice") !== undefined && !doubt.view;
  return !isFailedRemedy && hasRemainder(functionOf(node) ?? treeOf(node).module.ast, false);
}

const isTest = ({ parent }: Node): boolean =>
  /^(IfStatement|ConditionalExpression|LogicalExpression|UnaryExpression|VariableDeclarator|ExpressionStatement)$/.test(
    parent?.type ?? "",
  );
