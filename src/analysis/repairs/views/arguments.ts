// A function that reorders its caller's bytes on the way to a result works on a copy instead.
import { bindingOf } from "../../flow/bindings.js";
import { canFollow, functionOf } from "../../flow/order.js";
import { happensAfter } from "../../flow/timing.js";
import { wrapped } from "../../flow/tree.js";
import { BUFFER, BYTES, isOnly, TYPED } from "../../flow/values.js";
import { isDropped, methodCall } from "../../ir/idioms.js";
import type { FunctionNode, Node } from "../../ir/ops.js";
import { contains, parameterPattern, unwrap } from "../../ir/syntax.js";
import { type Access, isWrite } from "../../views/accesses.js";
import { placeOf } from "../../views/hazard.js";
import { unless } from "../repair.js";
import { addBefore, replace } from "../source.js";
import { copyOfView } from "./copies.js";
import { areSurely, fateOf, isTyped, type Outcome, repair, type Site } from "./site.js";

export function repairArgument(site: Site, parameter: Node, write: Node): Outcome {
  const fn = parameter.parent as FunctionNode;
  const name = parameterPattern(parameter);
  if (name.type !== "Identifier") return { reason: "the bytes are a part of the argument" };
  const writes = fateOf(site, name).accesses.filter(isWrite);
  if (writes.some(({ does, node }) => does === "fill" && node === write))
    return { reason: "callers may count on the wipe, which would be of no use on a copy" };
  const copy = copyAtWrite(site, fn, write, writes) ?? copyBeforeWrite(site, fn, name, write);
  if ("reason" in copy) return copy;
  const other = writes.find(({ does }) => does !== "reorder");
  const doubt = other
    ? `callers may count on what is written ${placeOf(site.flow.main, other.node)}`
    : isUndoneByCaller(site, fn);
  return unless(copy, doubt);
}

/** Another method may have been written for the bytes as this one leaves them, so the copy is only suggested. */
export function repairKeptArgument(site: Site, write: Node): Outcome {
  const receiver = isDropped(write) ? undefined : methodCall(write)?.receiver;
  const copy = receiver && copyOfView(site, receiver);
  if (!copy || "reason" in copy) return copy ?? { reason: "only its author knows where a copy belongs" };
  return unless(copy, "the object's other methods may count on the change");
}

/** `toHex(bytes.reverse())`, where that is the last use of the argument. */
function copyAtWrite(site: Site, fn: FunctionNode, write: Node, writes: readonly Access[]): Outcome | undefined {
  const receiver = methodCall(write)?.receiver;
  if (!receiver || functionOf(write) !== fn || isDropped(write) || writes.some(({ node }) => node !== write))
    return undefined;
  let root = unwrap(receiver);
  for (let call; (call = methodCall(root));) root = unwrap(call.receiver);
  if (root.type !== "Identifier" || bindingOf(root).scope !== fn) return undefined;
  const isUsedAgain = bindingOf(root).reads.some(
    (it) => it !== root && (functionOf(it) !== fn || canFollow(write, it)) && !isMeasured(it),
  );
  return isUsedAgain ? undefined : copyOfView(site, receiver);
}

function isMeasured(name: Node): boolean {
  const { parent } = wrapped(name);
  return (
    parent?.type === "MemberExpression" &&
    parent.property.type === "Identifier" &&
    !parent.computed &&
    /^(length|byteLength)$/.test(parent.property.name)
  );
}

/** `bytes.reverse();` gets `bytes = copy of bytes;` before it, so that only the calls that reorder pay for a copy. */
function copyBeforeWrite(
  site: Site,
  fn: FunctionNode,
  name: Extract<Node, { type: "Identifier" }>,
  write: Node,
): Outcome {
  const receiver = methodCall(write)?.receiver;
  const { reads } = bindingOf(name);
  const statement = write.parent;
  if (
    !receiver ||
    !reads.includes(unwrap(receiver) as typeof name) ||
    statement?.type !== "ExpressionStatement" ||
    functionOf(write) !== fn
  )
    return { reason: "only its author knows where a copy belongs" };
  const isAliased = reads.some(
    (it) => it.range[0] < write.range[0] && !contains(write, it) && fateOf(site, it).steps.length > 1,
  );
  if (isAliased) return { reason: "another name for the bytes would not follow the copy" };
  const values = site.flow.checkedValuesOf(receiver);
  const isBuffer = areSurely(values, BUFFER);
  if (!areSurely(values, TYPED) || (isTyped(site) && !values.every((it) => isOnly(it, BYTES))))
    return { reason: "it is not known to be a typed array, which could be copied" };
  const text = `${name.name} = ${isBuffer ? "Buffer.from" : "Uint8Array.prototype.slice.call"}(${name.name})`;
  const edits = addBefore(site.source, statement, [text]) ?? [replace(receiver, `(${text})`)];
  return repair("Work on a copy.", edits);
}

/** A caller that puts the bytes back in order has counted on the change. */
function isUndoneByCaller(site: Site, fn: FunctionNode): string | undefined {
  const { flow } = site;
  for (const { call, args } of flow.callersOf(fn).invocations) {
    const names = args.flatMap((it) => (it && unwrap(it.node).type === "Identifier" ? [unwrap(it.node)] : []));
    const later = names
      .flatMap((it) => (it.type === "Identifier" ? bindingOf(it).reads : []))
      .map((it) => wrapped(it).parent?.parent);
    const undoing = later.find(
      (it) =>
        it &&
        /^(reverse|swap\d+)$/.test(methodCall(it)?.name ?? "") &&
        happensAfter(flow, { node: call }, { node: it }),
    );
    if (undoing) return `a caller turns the bytes back ${placeOf(flow.main, undoing)}`;
  }
  return undefined;
}
