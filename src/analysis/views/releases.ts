// Where an address in a WebAssembly memory is given back.
import { bindingOf, isSamePlace } from "../flow/bindings.js";
import { follows } from "../flow/conventions.js";
import { sumOf } from "../flow/numbers.js";
import { functionOf, within } from "../flow/order.js";
import type { Flow } from "../flow/questions.js";
import { isBeside } from "../flow/timing.js";
import { nameOf, treeOf, type Call } from "../flow/tree.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { unwrap } from "../ir/syntax.js";
import { calleeName, isCall } from "./accesses.js";

/** The call in the same function that frees the address of a view, or the object whose storage is there. */
export function releaseOf(flow: Flow, cut: Call, address: Node): Call | undefined {
  const pointers = [
    unwrap(address),
    ...sumOf(flow, address).parts.flatMap(({ node, measure }) => (measure ? [] : node)),
  ];
  const makers = pointers.flatMap((it) => flow.valuesOf(it)).map(({ node }) => node);
  const owners = makers.flatMap((it) => ownerAskedBy(it) ?? []);
  const isPointer = (argument: Node): boolean =>
    [argument, ...sumOf(flow, argument).parts.map(({ node }) => node)].some(
      (it) => it.type !== "Literal" && pointers.some((pointer) => pointer === it || isSamePlace(pointer, it)),
    );
  const releases = (call: Call): boolean => {
    const name = calleeName(call);
    const subject = subjectOf(call);
    if (!subject) return false;
    const isFreed = follows("frees", name) && subject === call.arguments[0] && isPointer(subject);
    const isDisposed = follows("disposes", name) && owners.some((it) => isSamePlace(it, subject));
    const isPopped =
      follows("popsStack", name) && makers.some((it) => isCall(it) && follows("pushesStack", calleeName(it)));
    return (isFreed || isDisposed || isPopped) && !isReassigned(subject, call, cut);
  };
  return within(flow.main.calls, functionOf(cut) ?? flow.main.module.ast).find(
    (it) => isBeside(it, cut) && releases(it),
  );
}

/** The handle in `f(handle)` and in `handle.f()`. */
const subjectOf = (call: Call): Node | undefined => call.arguments[0] ?? methodCall(call)?.receiver;

const ownerAskedBy = (node: Node): Node | undefined =>
  isCall(node) && node.arguments.length < 2 && follows("givesAddress", calleeName(node)) ? subjectOf(node) : undefined;

/** The pointer is given a new address between two places, in either order. */
function isReassigned(pointer: Node, a: Node, b: Node): boolean {
  const name = pointer.type === "MemberExpression" ? nameOf(pointer) : undefined;
  const targets =
    pointer.type === "Identifier" ? bindingOf(pointer).writes : (treeOf(pointer).assigned.get(name ?? "") ?? []);
  const [first, last] = a.range[0] < b.range[0] ? [a, b] : [b, a];
  return targets.some(
    (it) => isSamePlace(it, pointer) && first.range[1] <= it.range[0] && it.range[1] <= last.range[0],
  );
}
