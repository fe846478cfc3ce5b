// no-stale-view, for buffers that are handed to another thread.
import { follows } from "../flow/conventions.js";
import { alwaysRuns, comesAfter, functionOf, loopsAround } from "../flow/order.js";
import type { Flow } from "../flow/questions.js";
import { isBeside, isInside, leadsTo } from "../flow/timing.js";
import { nameOf, treeOf, type Call } from "../flow/tree.js";
import { ARRAY_BUFFER, isOnly, rootOf, type Value } from "../flow/values.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { contains, enclosing, isFunction, unwrap } from "../ir/syntax.js";
import { accessesIn, calleeName, followRoot, type Access } from "./accesses.js";
import { placeOf, relatedAt, textOf, type Hazard } from "./hazard.js";

/** The argument says what to transfer, and is not itself sent. */
export const isTransferList = (call: Call, argument: Node): boolean =>
  follows("transfers", calleeName(call)) && call.arguments[0] !== argument;

function transferredBy(flow: Flow, call: Call): Node[] {
  const name = calleeName(call);
  const receiver = methodCall(call)?.receiver;
  if (name === "decodeAudioData") return call.arguments.slice(0, 1);
  if (
    /^transfer(ToFixedLength)?$/.test(name) &&
    receiver &&
    flow.valuesOf(receiver).some((it) => isOnly(it, ARRAY_BUFFER))
  )
    return [receiver];
  if (name === "transfer" || !follows("transfers", name)) return [];
  const listed = (node: Node | null): Node[] =>
    (node ? flow.valuesOf(node) : []).flatMap(({ node: literal, origin }) => {
      if (origin !== "own" || treeOf(literal) !== flow.main) return [];
      if (literal.type === "ArrayExpression") return literal.elements.filter((it) => it !== null);
      const properties = literal.type === "ObjectExpression" ? literal.properties : [];
      return properties.flatMap((it) => (it.type === "Property" && nameOf(it) === "transfer" ? listed(it.value) : []));
    });
  return call.arguments.slice(1).flatMap(listed);
}

export function judgeTransfers(flow: Flow): Hazard[] {
  return flow.main.calls.flatMap((call) =>
    transferredBy(flow, call).flatMap((buffer) =>
      flow.valuesOf(buffer).flatMap((value) => hazardOf(flow, call, buffer, value) ?? []),
    ),
  );
}

function hazardOf(flow: Flow, call: Call, buffer: Node, value: Value): Hazard | undefined {
  const root = rootOf(value);
  const facts = { rule: "no-stale-view", certainty: "certain", cause: buffer, values: [value] } as const;
  if (root.extent === "pooled" && !root.isGuessed && value.base?.extent !== "whole") {
    const related = [relatedAt(flow.main, root.node, "this may be cut from the pool")];
    return { ...facts, messageId: "pool", node: buffer, use: call, data: { buffer: textOf(buffer) }, related };
  }
  if (root.origin === "named" || !(value.shown & ARRAY_BUFFER || value.by === "buffer")) return undefined;
  const scope = functionOf(call) ?? flow.main.module.ast;
  const stale = accessesIn(flow, followRoot(flow, root, scope)).find((it) => isAfter(flow, call, it, root));
  const again = loopsAround(call).some((loop) => outlives(root, loop) && !isReplacedIn(flow, buffer, root));
  if (!stale && !again) return undefined;
  const node = stale?.node ?? buffer;
  const data = { view: textOf(stale?.step.node ?? buffer), moved: placeOf(flow.main, call) };
  return {
    ...facts,
    messageId: "transferred",
    node,
    use: node,
    data,
    related: [relatedAt(flow.main, call, "it is transferred here")],
  };
}

const outlives = ({ node, path }: Value, loop: Node): boolean =>
  !isInside(loop, node) && !path.includes("[]") && isBeside(node, loop);

const isReplacedIn = (flow: Flow, buffer: Node, root: Value): boolean =>
  flow.valuesOf(buffer).some((it) => rootOf(it).node !== root.node);

function isAfter(flow: Flow, call: Call, access: Access, root: Value): boolean {
  const { node, does, step } = access;
  const scope = functionOf(call) ?? flow.main.module.ast;
  if (treeOf(node) !== flow.main || contains(call, node) || (step.path.length > 0 && step.fate !== "passed"))
    return false;
  // Asking whether the length is zero is how a program looks for this very thing.
  if (does === "measure" && isComparedWithZero(node)) return false;
  const lead = leadsTo(flow, access).find((it) => isBeside(it, call));
  if (!lead || !contains(scope, node) || lead === call) return false;
  // A buffer that is transferred only on some paths and then merely passed on may be meant to be empty there.
  if (
    step.fate === "passed" &&
    !isFunction(lead) &&
    !alwaysRuns(call, enclosing(call, (it) => contains(it, lead)) ?? scope)
  )
    return false;
  if (isFunction(lead)) return isListener(lead) && isBeside(root.node, call);
  return (
    comesAfter(call, lead) ||
    loopsAround(call).some(
      (loop) => contains(loop, lead) && outlives(root, loop) && !isReplacedIn(flow, step.node, root),
    )
  );
}

function isComparedWithZero({ parent }: Node): boolean {
  const isZero = (it: Node): boolean => unwrap(it).type === "Literal" && (it as { value?: unknown }).value === 0;
  if (parent?.type === "CallExpression") return follows("inspects", calleeName(parent));
  return (
    parent?.type === "UnaryExpression" ||
    (parent?.type === "BinaryExpression" && [parent.left, parent.right].some(isZero))
  );
}

/** It runs once its function has returned, so after any transfer in that. */
const isListener = ({ parent }: Node): boolean =>
  parent?.type === "CallExpression" &&
  /^(on|once|addEventListener|setTimeout|setImmediate|then)$/.test(calleeName(parent));
