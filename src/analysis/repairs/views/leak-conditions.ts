// Where code that uses all of a view's buffer may mean to. Each function gives the doubt, if there is one.
import { isSamePlace } from "../../flow/bindings.js";
import { follows } from "../../flow/conventions.js";
import { mentionsOf } from "../../flow/evidence.js";
import { constantOf, ingredientsOf, offsetOwnersIn, sumOf } from "../../flow/numbers.js";
import { canFollow, functionOf, within } from "../../flow/order.js";
import type { Step } from "../../flow/questions.js";
import { isBeside } from "../../flow/timing.js";
import { type Call, callOf, type Member, nameOf, wrapped } from "../../flow/tree.js";
import { trailOf } from "../../flow/uses.js";
import { type Frame, lineOf, NUMBER, rootOf } from "../../flow/values.js";
import { viewClassesOf } from "../../flow/view-values.js";
import { argumentsOf, methodCall } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { dottedName, enclosing, unwrap } from "../../ir/syntax.js";
import { calleeName, isCall } from "../../views/accesses.js";
import { isLeftForOthers } from "../../views/buffer-uses.js";
import { placeOf, textOf } from "../../views/hazard.js";
import { isTransferList } from "../../views/transfer-calls.js";
import { lastNameOf } from "../tree.js";
import type { Leak } from "./leaks.js";
import { fateOf } from "./site.js";

interface Position {
  readonly at: Node;
  readonly frame?: Frame;
}

/** The offset may be added only if no position counts from the start of the buffer already. */
export function againstMoving(leak: Leak, call: Call, bounds: readonly (Node | undefined)[]): string | undefined {
  const { flow } = leak;
  const isView = viewClassesOf(flow, call).length > 0;
  const { steps, accesses } = isView ? fateOf(leak, call) : { steps: [], accesses: [] };
  const isOwn = (step: Step): boolean => trailOf(step).every((it) => it === step || it.fate !== "member");
  const cuts = steps.flatMap(({ fate, site, frame }) =>
    fate === "member" && ["subarray", "slice"].includes(nameOf(site as Member) ?? "")
      ? [{ at: callOf(site!)?.arguments[0], frame }]
      : [],
  );
  const positions = [...bounds.map((at) => ({ at })), ...accesses.filter(({ step }) => isOwn(step)), ...cuts];
  const absolute = positions.find((it): it is Position => it.at !== undefined && isAbsolute(leak, it as Position));
  if (absolute) return `the position ${placeOf(flow.main, absolute.at)} may count from the start of the buffer already`;
  // An offset that goes to a variable or a field may come back as a position by a way that is not followed.
  const isHandedOn = steps.some(({ fate }) => fate === "stored" || fate === "returned" || fate === "passed");
  const kept = isHandedOn
    ? offsetReadsNear(leak, call).find((it) => !enclosing(it, (around) => isCall(around) && isViewOrCut(leak, around)))
    : undefined;
  if (kept) return `the view's offset is read ${placeOf(flow.main, kept)}, and may be meant for this view`;
  const measured = steps.find(
    (it) =>
      it.fate === "passed" &&
      isOwn(it) &&
      argumentsOf(it.site!).some((at) => isAbsolute(leak, { at, frame: it.frame })),
  );
  return measured && `it is handed on with the view's offset ${placeOf(flow.main, measured.node)}`;
}

const isViewOrCut = ({ flow }: Leak, call: Call): boolean =>
  viewClassesOf(flow, call).length > 0 ||
  (calleeName(call) === "slice" && lastNameOf(methodCall(call)?.receiver ?? call) === "buffer");

/** The number has a `byteOffset` in it, or what the view itself was cut at. */
function isAbsolute({ flow, values }: Leak, { at, frame }: Position): boolean {
  const cuts = values.flatMap(lineOf).flatMap(({ by, node, frame: own }) => {
    const start =
      by === "constructor"
        ? argumentsOf(node)[1]
        : by === "subarray" || by === "slice"
          ? argumentsOf(node)[0]
          : undefined;
    return start && isBeside(start, at) ? [{ start, own }] : [];
  });
  const roots = new Set(values.map((it) => rootOf(it).node));
  if (offsetOwnersIn(flow, at, frame).some((it) => roots.has(rootOf(it).node))) return true;
  const { parts } = sumOf(flow, at, frame);
  return cuts.some(({ start, own }) => {
    const fixed = constantOf(flow, start, own);
    if (fixed !== undefined)
      return fixed > 0 && constantOf(flow, at, frame) === fixed && at.parent?.type === "NewExpression";
    return sumOf(flow, start, own).parts.every((part) => parts.some(({ node }) => isSamePlace(node, part.node)));
  });
}

/** The length may be added only if the new view is not there to reach the room behind the old one. */
export function againstShortening(leak: Leak, call: Call): string | undefined {
  const { flow, values } = leak;
  const { write, steps, accesses } = fateOf(leak, call);
  const isAtEnd = ({ at, frame }: Partial<Position>): boolean =>
    at !== undefined &&
    sumOf(flow, at, frame).constant >= 0 &&
    sumOf(flow, at, frame).parts.length === 1 &&
    sumOf(flow, at, frame).parts.some(
      ({ factor, measure, node }) =>
        factor > 0 &&
        measure !== "byteOffset" &&
        node.type === "MemberExpression" &&
        measure &&
        isSamePlace(node.object, leak.owner),
    );
  const beyond = accesses.find(isAtEnd);
  if (beyond) return `${placeOf(flow.main, beyond.node).replace(/^\w+ /, "")} reaches past the end of the view`;
  const isFront =
    values.length > 0 &&
    values.every(({ extent, origin }) => origin === "own" && (extent === "front" || extent === "whole"));
  const isCutAgain = steps.some(({ fate, site }) => fate === "member" && nameOf(site as Member) === "subarray");
  return isFront && (write ?? isCutAgain)
    ? "the view starts where its buffer does, so the room behind it may be meant"
    : undefined;
}

/** The buffer is in a transfer list, here or elsewhere in its function. */
export function isTransferred(leak: Leak): boolean {
  const { flow, member } = leak;
  const reads = within(flow.main.members.get("buffer") ?? [], functionOf(member) ?? flow.main.module.ast);
  return reads
    .filter((it) => it === member || isSamePlace(it, member))
    .flatMap((it) => flow.stepsFrom(it.type === "Property" ? it.value : it))
    .some(({ site, node }) => isCall(site) && isTransferList(site, node));
}

/** The buffer may give way to a copy only where its bytes are read, at once, and from their start. */
export function againstCopying(leak: Leak, buffer: Node): string | undefined {
  const { flow } = leak;
  const { write, steps } = fateOf(leak, buffer);
  if (write) return `it is written through ${placeOf(flow.main, write.node)}, and a copy would lose that`;
  const itself = flow.stepsFrom(buffer);
  const [offset] = offsetReadsNear(leak, buffer);
  if (offset) return `the view's offset is read ${placeOf(flow.main, offset)}, and may be meant for the whole buffer`;
  const unknown = itself.find((step) => isGivenForUnknownUse(leak, step));
  if (unknown) return `it is not known what the call ${placeOf(flow.main, unknown.site!)} does with it`;
  const left = itself.find((step) => isLeftForOthers(flow, step, itself));
  if (left) return `it is not known what the readers of \`${textOf(left.site!)}\` do with it`;
  const named = itself.find(isUsedForIdentity);
  if (named) return `which buffer it is matters ${placeOf(flow.main, named.node)}`;
  const described = itself.find(
    (step) => trailOf(step).every((it) => it === step || it.fate !== "member") && hasOffsetBeside(leak, step),
  );
  if (described) return `it goes along with the view's offset ${placeOf(flow.main, described.node)}`;
  const window = steps.find((step) => isViewed(leak, step) && (step.frame ?? argumentsOf(step.site!).length > 1));
  if (window) return `a view is made of it ${placeOf(flow.main, window.node)}, which is meant to share it`;
  const placed = steps.find(
    (step) => trailOf(step).every((it) => it === step || !it.fate) && hasNumberAfter(leak, step),
  );
  return placed && `it is handed on with positions ${placeOf(flow.main, placed.node)}, which may count from its start`;
}

/** Where the view's `byteOffset` is read in the same run of the function, for more than a test. */
function offsetReadsNear({ owner }: Leak, node: Node): Node[] {
  return mentionsOf(unwrap(owner))
    .map((it) => wrapped(it).parent!)
    .filter((it) => lastNameOf(it) === "byteOffset" && isBeside(it, node) && !isCompared(it))
    .filter((it) => canFollow(it, node) || canFollow(node, it));
}

const isCompared = ({ parent }: Node): boolean =>
  parent?.type === "UnaryExpression" ||
  parent?.type === "IfStatement" ||
  (parent?.type === "BinaryExpression" && ["===", "!==", "==", "!=", ">"].includes(parent.operator));

/** Unseen code gets the buffer, and nothing says that it only reads all of its bytes. */
function isGivenForUnknownUse({ flow }: Leak, { fate, site, frame }: Step): boolean {
  if (fate !== "passed" || !isCall(site) || viewClassesOf(flow, site, frame).length > 0) return false;
  const name = calleeName(site);
  const isCallback = flow.calleesOf(site, frame).others.some(({ origin, path }) => origin === "caller" && path === "");
  return !follows("consumes", name) && !follows("inspects", name) && !isCallback && name !== "from";
}

/** It is compared, or is a key. */
function isUsedForIdentity({ node, path, site, fate }: Step): boolean {
  const { parent } = wrapped(node);
  if (path.length === 0 && parent?.type === "BinaryExpression" && ["===", "!==", "==", "!="].includes(parent.operator))
    return ![parent.left, parent.right].some((it) => it.type === "Literal" || dottedName(it) === "undefined");
  if (!isCall(site) || (fate !== "passed" && fate !== "stored") || site.arguments[0] !== node) return false;
  const name = calleeName(site);
  return site.type === "NewExpression"
    ? name.endsWith("Set")
    : ["has", "get", "set", "add", "delete", "indexOf", "includes"].includes(name);
}

function hasOffsetBeside({ flow }: Leak, { node, frame }: Step): boolean {
  const { parent } = node;
  const siblings: readonly (Node | null)[] =
    parent?.type === "Property"
      ? parent.parent.properties.map((it) => (it.type === "Property" ? it.value : null))
      : parent?.type === "ArrayExpression"
        ? parent.elements
        : argumentsOf(parent ?? node);
  return siblings.some((it) => it && it !== node && offsetOwnersIn(flow, it, frame).length > 0);
}

/** A view of the buffer is made here, and is kept or has bounds of its own. */
function isViewed(leak: Leak, { fate, site, frame }: Step): boolean {
  if (fate !== "passed" || !isCall(site) || viewClassesOf(leak.flow, site, frame).length === 0) return false;
  return site.arguments.length > 1 || fateOf(leak, site).isStored;
}

function hasNumberAfter({ flow }: Leak, { node, frame, path }: Step): boolean {
  const { parent } = node;
  const siblings = isCall(parent) && path.length === 0 ? parent.arguments : [];
  const next = siblings.includes(node as never) ? siblings[siblings.indexOf(node as never) + 1] : undefined;
  if (!next || (constantOf(flow, next, frame) === 0 && parent?.type !== "NewExpression")) return false;
  return (
    ingredientsOf(flow, next, frame).some(({ kinds }) => kinds === NUMBER) ||
    /offset|pos|start|from|begin/i.test(next.type === "Identifier" ? next.name : "")
  );
}
