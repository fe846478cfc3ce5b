// A serialiser of object graphs keeps the sharing of a buffer: it writes all of it, and the view's bounds beside it.
import { isSamePlace } from "../flow/bindings.js";
import { functionOf, within } from "../flow/order.js";
import type { Flow } from "../flow/questions.js";
import { leadsTo } from "../flow/timing.js";
import type { Member } from "../flow/tree.js";
import { argumentsOf, isDropped } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { enclosing, outermost } from "../ir/syntax.js";
import { isCall } from "./accesses.js";

export function isSerialisedWithBounds(flow: Flow, member: Member): boolean {
  if (member.type !== "MemberExpression") return false;
  const { object: view } = member;
  const walk = walkOf(flow, member);
  // A walk that gives nothing only visits the buffer.
  if (walk && (isDropped(walk) || argumentsOf(outermost(walk).parent!).some((it) => isSamePlace(it, view))))
    return true;
  const text = textAround(member);
  const branch = text && enclosing(text, (it) => it.type === "SwitchCase" || it === functionOf(member));
  const offsets = branch ? within(flow.main.members.get("byteOffset") ?? [], branch) : [];
  return offsets.some(
    (it) =>
      it.type === "MemberExpression" &&
      isSamePlace(it.object, view) &&
      flow.stepsFrom(arithmeticAround(it)).some(({ node }) => textAround(node)),
  );
}

/** The call that hands the buffer to the very walk that has met its view. */
function walkOf(flow: Flow, member: Node): Node | undefined {
  const call = outermost(member).parent;
  if (!isCall(call) || call.type === "NewExpression") return undefined;
  const running = leadsTo(flow, { node: member }).map(functionOf);
  return flow.calleesOf(call).frames.some(({ fn }) => running.includes(fn)) ? call : undefined;
}

const isText = (node: Node): boolean =>
  node.type === "TemplateLiteral" ||
  (node.type === "Literal" && typeof node.value === "string") ||
  (node.type === "BinaryExpression" && node.operator === "+" && (isText(node.left) || isText(node.right)));

/** The template or the sum of strings that an expression is a part of. */
function textAround(node: Node): Node | undefined {
  let at = node.parent;
  while (at && !isText(at) && /Expression$/.test(at.type) && !at.type.includes("Function")) at = at.parent;
  return at && isText(at) ? at : undefined;
}

function arithmeticAround(node: Node): Node {
  return node.parent?.type === "BinaryExpression" && !isText(node.parent) ? arithmeticAround(node.parent) : node;
}
