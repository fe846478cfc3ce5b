// Which uses of a view's buffer take all of it for the view.
import { isSamePlace } from "../flow/bindings.js";
import { isInternal } from "../flow/callers.js";
import { follows } from "../flow/conventions.js";
import { mentionsOf } from "../flow/evidence.js";
import { within } from "../flow/order.js";
import type { Flow, Step } from "../flow/questions.js";
import { happensAfter, isBeside } from "../flow/timing.js";
import { callOf, nameOf, type Call, type Member } from "../flow/tree.js";
import { trailOf } from "../flow/uses.js";
import { isOnly, rootOf, VIEW, type Value } from "../flow/values.js";
import { viewClassesOf } from "../flow/view-values.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { unwrap } from "../ir/syntax.js";
import { accessesIn, calleeName, followView, isCall, passesThrough, type Access } from "./accesses.js";
import {
  faultOfConstructor,
  faultOfSlice,
  hasOffset,
  hasOffsetBeside,
  isListOfBuffers,
  type Fault,
} from "./buffer-bounds.js";
import { isView, type Read } from "./buffer-reads.js";
import { isTransferList } from "./transfer-calls.js";

export function faultAt(flow: Flow, read: Read, step: Step, steps: readonly Step[]): Fault | undefined {
  const views = read.views.filter((it) => isView(flow, it, step));
  const { fate, site, path, node, frame } = step;
  if (views.length === 0) return undefined;
  const owned = { ...read, views };
  if (fate === "member") {
    const name = nameOf(site as Member);
    const call = callOf(site!);
    if (call && name === "slice") return faultOfSlice(flow, owned, call, step);
    // A helper that is given the buffer alone takes its size for the view's.
    const isOnlySize = name === "byteLength" && frame?.args.length === 1 && site!.parent?.type === "ReturnStatement";
    if (name === "byteLength" && !frame && isTakenForOwnSize(read.member, step)) return "wholeSize";
    return isOnlySize && !hasOffsetBeside(flow, owned, step) ? "wholeBuffer" : undefined;
  }
  if (
    fate === "passed" &&
    isCall(site) &&
    path.length === 0 &&
    site.arguments[0] === node &&
    viewClassesOf(flow, site, frame).length > 0
  )
    return faultOfConstructor(flow, owned, site, step);
  if (hasOffsetBeside(flow, owned, step)) return undefined;
  if (fate === "returned" || fate === "yielded")
    return isListOfBuffers(step) && !isAmongViews(flow, step) ? undefined : "wholeBuffer";
  if (!fate || isLeftForOthers(flow, step, steps)) return "wholeBuffer";
  if (fate !== "passed" || !isCall(site)) return undefined;
  if (path.length > 0 && isListOfBuffers(step) && site.arguments.findIndex((it) => it === node) > 1) return undefined;
  if (isTransferList(site, node))
    return !isSentItself(flow, read, site) && views.some((it) => takesNeighbours(flow, it, site))
      ? "transfersAll"
      : undefined;
  // What the call gives for the buffer may be used with the offset instead.
  if (operandsAround(site).some((it) => hasOffset(flow, read, it, step))) return undefined;
  const name = site.callee.type === "Super" ? flow.valuesOf(site.callee)[0]?.api?.split(".").at(-1) : calleeName(site);
  // What gives a number to add an offset to is asked for the buffer's address.
  const isSure = views.some(({ isGuessed }) => !isGuessed) && !isAddedTo(site);
  return follows("consumes", name) || (isSure && path.length === 0 && !follows("inspects", name))
    ? "wholeBuffer"
    : undefined;
}

/** The function works with the view's items, and the size of its buffer is the only size of it that it asks for. */
function isTakenForOwnSize(member: Member, { node }: Step): boolean {
  if (node !== member || member.type !== "MemberExpression") return false;
  const others = mentionsOf(unwrap(member.object)).filter((it) => it !== unwrap(member.object) && isBeside(it, member));
  const nameAfter = ({ parent }: Node): string | undefined =>
    parent?.type === "MemberExpression" ? (nameOf(parent) ?? "[]") : isCall(parent) ? calleeName(parent) : undefined;
  const names = others.map(nameAfter);
  return (
    !names.some((it) => /^(buffer|byteOffset|byteLength|length)$/.test(it ?? "")) &&
    names.some((it) => /^(\[\]|slice|subarray|set)$/.test(it ?? "") || follows("consumes", it))
  );
}

/** The buffer alone is put in a field that nothing in sight reads, of an object that unseen code has. */
export function isLeftForOthers(flow: Flow, step: Step, steps: readonly Step[]): boolean {
  const { fate, site, path, holders, frame } = step;
  if (fate !== "stored" || frame || path.length > 0 || site?.type !== "MemberExpression" || site.computed) return false;
  const isOthers = (it: Value): boolean => (it.isInstance ? flow.isExposed(it) : it.origin === "caller");
  return (
    !isInternal(site) &&
    holders!.some(isOthers) &&
    !steps.some(({ previous, node }) => previous === step && node !== site.parent)
  );
}

const isAddedTo = ({ parent }: Node): boolean =>
  parent?.type === "BinaryExpression"
    ? parent.operator === "+" && ![parent.left, parent.right].some((it) => it.type === "Literal")
    : parent !== undefined && /^(Logical|Assignment)Expression$/.test(parent.type) && isAddedTo(parent);

/** The numbers that a result is added to, and the arguments that it is passed with. */
function operandsAround({ parent }: Node): Node[] {
  if (parent?.type === "BinaryExpression") return [parent.left, parent.right];
  if (isCall(parent)) return parent.arguments;
  return parent && /^(Logical|Assignment|Conditional)Expression$/.test(parent.type) ? operandsAround(parent) : [];
}

/** A method of the project's own that has such a name, and is told nothing else, means all of the buffer too. */
export function isSentAlone({ node, path }: Step): boolean {
  const call = node.parent && methodCall(node.parent);
  return (
    path.length === 0 &&
    call?.args.length === 1 &&
    call.args[0] === node &&
    follows("consumes", call.name) &&
    call.name !== "resolve"
  );
}

/** The message holds the buffer too, which is the one mistake. */
const isSentItself = (flow: Flow, { member }: Read, { arguments: [message] }: Call): boolean =>
  message !== undefined && within(flow.main.members.get("buffer") ?? [], message).some((it) => isSamePlace(it, member));

/** The view was cut from a larger one that somebody still has, and that loses its bytes too. */
function takesNeighbours(flow: Flow, view: Value, transfer: Call): boolean {
  const root = rootOf(view);
  if (view.by !== "subarray" || root.origin === "caller") return view.by === "subarray";
  const isOther = (it: Access): boolean => !isBeside(it.node, transfer) && !passesThrough(it.step, view.node);
  return accessesIn(flow, followView(flow, root.node)).some(
    (it) => isOther(it) && happensAfter(flow, { node: transfer }, it),
  );
}

/** A list that holds views too is one of contents, since a view cannot be transferred. */
const isAmongViews = (flow: Flow, step: Step): boolean =>
  trailOf(step).some(({ holders, node }) =>
    holders?.some((list) =>
      flow.itemsOf(list, node).some((it) => it.by !== "buffer" && !it.isGuessed && isOnly(it, VIEW)),
    ),
  );
