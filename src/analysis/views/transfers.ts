// no-stale-view, for buffers that are handed to another thread.
import { bindingOf, isSamePlace, soleValueOf } from "../flow/bindings.js";
import { conditionsAt } from "../flow/conditions.js";
import { follows } from "../flow/conventions.js";
import { isDeclaration } from "../flow/definitions.js";
import { alwaysRuns, comesAfter, functionOf, loopsAround } from "../flow/order.js";
import type { Flow, Step } from "../flow/questions.js";
import { isBeside, isInside, leadsTo } from "../flow/timing.js";
import { nameOf, treeOf, type Call } from "../flow/tree.js";
import { trailOf } from "../flow/uses.js";
import { ARRAY_BUFFER, rootOf, sharesMemory, type Value } from "../flow/values.js";
import { argumentsOf, methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { contains, dottedName, enclosing, isFunction, unwrap } from "../ir/syntax.js";
import { accessesIn, calleeName, followRoot, isCall, isWrite, type Access } from "./accesses.js";
import { blameFor, placeOf, relatedAt, textOf, type Hazard } from "./hazard.js";
import { transferredBy } from "./transfer-calls.js";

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
    const messageId = value.by === "buffer" ? "pool" : "pooledView";
    return { ...facts, messageId, node: buffer, use: call, data: { buffer: textOf(buffer) }, related };
  }
  if (
    root.origin === "named" ||
    !(value.shown & ARRAY_BUFFER || value.by === "buffer" || !follows("transfers", calleeName(call)))
  )
    return undefined;
  // A reader hands the buffer back in its result, which the code may go on with.
  if (calleeName(call) === "read" && isReplacedIn(flow, buffer, root)) return undefined;
  const scope = functionOf(call) ?? flow.main.module.ast;
  const accesses = accessesIn(flow, followRoot(flow, root, scope));
  const stale =
    accesses.find((it) => isAfter(flow, call, it, root)) ?? writeInNextCall(flow, call, buffer, root, accesses);
  const isLooped = (lead: Node): boolean =>
    loopsAround(lead).some((loop) => outlives(root, loop)) &&
    (lead === call ||
      (alwaysRuns(call, functionOf(call)!.body) && argumentsOf(lead).some((it) => isOnlyOf(flow, it, root))));
  const isRepeated = leadsTo(flow, { node: call }).slice(0, 2).some(isLooped) || isVisitingWith(call, root);
  const again = (isRepeated && !isReplacedIn(flow, buffer, root)) || isLeftInCache(flow, call, buffer);
  if (!stale && !again) return undefined;
  const node = (stale && blameFor(flow.main, stale.step, stale.node)) ?? buffer;
  const data = { view: textOf(stale?.step.node ?? buffer), moved: placeOf(flow.main, call) };
  return {
    ...facts,
    messageId: stale ? "transferred" : "transferredAgain",
    node,
    use: node,
    data,
    related: [relatedAt(flow.main, call, "it is transferred here")],
  };
}

/** A function that fills a lasting buffer bit by bit transfers it, and nothing makes another for its next call. */
function writeInNextCall(
  flow: Flow,
  call: Call,
  buffer: Node,
  root: Value,
  accesses: readonly Access[],
): Access | undefined {
  const fn = functionOf(call);
  const isLasting = fn && root.origin === "own" && !isInside(fn, root.node) && !root.frame?.caller;
  if (!isLasting || isReplacedIn(flow, buffer, root) || !flow.callersOf(fn).isOpen) return undefined;
  const isWhenFull = conditionsAt(call) !== undefined;
  return accesses.find(
    (it) => isWhenFull && isWrite(it) && it.at && isBeside(it.node, call) && !isRemade(flow, call, it.step),
  );
}

const outlives = ({ node, path }: Value, loop: Node): boolean =>
  !isInside(loop, node) && !path.includes("[]") && isBeside(node, loop);

/** The call is in the callback of a `forEach` or a `map`, each turn of which has this one buffer. */
function isVisitingWith(call: Call, root: Value): boolean {
  const fn = functionOf(call);
  const isVisitor = fn !== undefined && isCall(fn.parent) && /^(forEach|map)$/.test(calleeName(fn.parent));
  return isVisitor && alwaysRuns(call, fn.body) && outlives(root, fn.parent);
}

/** The buffer is looked up in a map that outlives the call, and is not taken out of it. */
function isLeftInCache(flow: Flow, call: Call, buffer: Node): boolean {
  const fn = functionOf(call);
  const lookup = methodCall(buffer.type === "Identifier" ? (soleValueOf(buffer) ?? buffer) : buffer, "get");
  if (!fn || !lookup) return false;
  const isLasting = ({ origin, node }: Value): boolean =>
    origin === "own" && node.type === "NewExpression" && dottedName(node.callee) === "Map" && !isInside(fn, node);
  const isEmptied = ["delete", "clear", "set"].some((name) =>
    flow.main
      .callsOf(name)
      .some(
        (it) =>
          isSamePlace(methodCall(it)!.receiver, lookup.receiver) &&
          isInside(fn, it) &&
          (name !== "set" || conditionsAt(it) === conditionsAt(call)),
      ),
  );
  return !isEmptied && flow.valuesOf(lookup.receiver).some(isLasting);
}

const isOnlyOf = (flow: Flow, node: Node, root: Value): boolean =>
  flow.valuesOf(node).length > 0 && flow.valuesOf(node).every((it) => sharesMemory(it, root));

const isReplacedIn = (flow: Flow, buffer: Node, root: Value): boolean =>
  flow.valuesOf(buffer).some((it) => rootOf(it).node !== root.node);

function isAfter(flow: Flow, call: Call, access: Access, root: Value): boolean {
  const { node, does, step } = access;
  // What an object is given is followed to all uses of that object, also those that come first.
  const isHeld = (): boolean => step.fate !== "passed" || trailOf(step).some(({ fate }) => fate === "stored");
  if (treeOf(node) !== flow.main || contains(call, node) || (step.path.length > 0 && isHeld())) return false;
  // Asking whether the length is zero is how a program looks for this very thing.
  if ((does === "measure" && isComparedWithZero(node)) || isRemade(flow, call, step)) return false;
  const leads = leadsTo(flow, access);
  return leadsTo(flow, { node: call }, functionOf(root.node)).some((transfer) => {
    const lead = leads.find((it) => isBeside(it, transfer));
    if (!lead || lead === transfer || isFunction(transfer) || (transfer !== call && !isHandedTo(flow, transfer, root)))
      return false;
    if (isFunction(lead)) return isListener(lead) && isBeside(root.node, transfer);
    // A buffer that is transferred only on some paths and then merely passed on may be meant to be empty there.
    const fork = enclosing(transfer, (it) => contains(it, lead));
    if (step.fate === "passed" && fork && !alwaysRuns(transfer, fork)) return false;
    const isLooped = (loop: Node): boolean =>
      contains(loop, lead) && outlives(root, loop) && !isReplacedIn(flow, step.node, root);
    return comesAfter(transfer, lead) || loopsAround(transfer).some(isLooped);
  });
}

/** The call of a helper that transfers is given this buffer, or is a method of the object that has it. */
function isHandedTo(flow: Flow, call: Node, root: Value): boolean {
  const given = argumentsOf(call).flatMap((it) => flow.valuesOf(it));
  const isOwnField = methodCall(call)?.receiver.type === "ThisExpression" && !isBeside(root.node, call);
  return isOwnField || given.some((it) => sharesMemory(it, root));
}

/** The view is read from a field or an outer variable that the transferring function assigns again. */
function isRemade(flow: Flow, call: Call, step: Step): boolean {
  const fn = functionOf(call);
  const place =
    trailOf(step).find(({ node }) => node.type === "MemberExpression" && dottedName(node)?.startsWith("this."))?.node ??
    step.node;
  const targets =
    place.type === "MemberExpression"
      ? flow.main.assigned.get(nameOf(place) ?? "")
      : place.type === "Identifier" && !isBeside(place, call)
        ? bindingOf(place).writes
        : [];
  const isRenewal = (target: Node): boolean =>
    leadsTo(flow, { node: target }).some(
      (it) => functionOf(it) === fn && !isDeclaration(target) && (comesAfter(call, it) || contains(it.parent!, call)),
    );
  return targets?.some(isRenewal) === true;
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
