// What the items of an array, a map, a set or a generator are.
import type { TSESTree } from "@typescript-eslint/utils";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { dottedName, isFunction, parametersOf } from "../ir/syntax.js";
import { partOf } from "./objects.js";
import type { Flow } from "./questions.js";
import { callOf, isTarget, nameOf, treeOf } from "./tree.js";
import { BYTES, isOnly, NUMBER, own, STRING, TYPED, typed, unknown, type Frame, type Value } from "./values.js";
import { argumentValues } from "./variables.js";

/** Methods whose result has the items of their receiver. */
export const KEEPS_ITEMS = /^(slice|splice|filter|concat|flat|sort|reverse|to(Sorted|Reversed|Spliced)|values)$/;
export const GIVES_ITEM = /^(pop|shift|at|get|find|findLast)$/;
export const VISITS_ITEMS = /^(forEach|map|flatMap|filter|some|every|find|findLast|findIndex|findLastIndex)$/;

/** The arguments of a method call that become items of its receiver. */
export function storedArguments(call: TSESTree.CallExpression, name: string | undefined): readonly Node[] {
  if (name === "push" || name === "unshift" || name === "add") return call.arguments;
  return name === "set" ? call.arguments.slice(1, 2) : name === "splice" ? call.arguments.slice(2) : [];
}

export function itemsOf(flow: Flow, collection: Value, site: Node): readonly Value[] {
  if (isOnly(collection, TYPED) && !collection.isGuessed) return [own(site, undefined, NUMBER)];
  if (isOnly(collection, STRING)) return [own(site, undefined, STRING)];
  if (collection.origin === "named") return [unknown("unseen", site)];
  if (collection.origin !== "own") return [foreignItem(collection, site)];
  const stores = collection.isInstance || isFunction(collection.node) ? [] : flow.stepsFrom(collection.node);
  const stored = stores.flatMap(({ fate, site: member, path, frame }) => {
    if (fate !== "member" || path.length > 0 || member?.type !== "MemberExpression") return [];
    if (member.computed && isTarget(member)) return flow.valuesGiven(member, frame);
    const call = callOf(member);
    return call ? storedArguments(call, nameOf(member)).flatMap((it) => elementValues(flow, it, frame)) : [];
  });
  return [...firstItems(flow, collection, site), ...stored];
}

function foreignItem(collection: Value, site: Node): Value {
  const item = typed(partOf(collection.base ?? collection, "[]", site), collection.shape?.item?.());
  // The body of a request or a response is a stream of bytes.
  const isChunk = item.shown === 0 && /\.body\.(getReader\(\)\.)?\[\]$/.test(item.path);
  return isChunk ? { ...item, origin: "caller", shown: BYTES, isGuessed: true } : item;
}

function elementValues(flow: Flow, element: Node | null, frame: Frame | undefined): readonly Value[] {
  if (element?.type !== "SpreadElement") return element ? flow.valuesOf(element, frame) : [];
  return argumentValues(flow, { node: element.argument, isItem: true }, frame);
}

function firstItems(flow: Flow, { node, frame, isInstance }: Value, site: Node): readonly Value[] {
  const itemsIn = (list: Node | undefined): readonly Value[] =>
    list ? argumentValues(flow, { node: list, isItem: true }, frame) : [];
  if (node.type === "ArrayExpression") return node.elements.flatMap((it) => elementValues(flow, it, frame));
  if (node.type === "ObjectExpression")
    return node.properties.flatMap((it) =>
      it.type === "Property" ? flow.valuesOf(it.value, frame) : itemsIn(it.argument),
    );
  if (node.type === "RestElement" && isFunction(node.parent)) return restItems(flow, node, node.parent, frame);
  if (isFunction(node) && !isInstance) {
    const yields = treeOf(node).yields.get(node) ?? [];
    return yields.flatMap(({ argument, delegate }) =>
      delegate ? itemsIn(argument ?? undefined) : elementValues(flow, argument, frame),
    );
  }
  if (node.type === "NewExpression") return dottedName(node.callee) === "Set" ? itemsIn(node.arguments[0]) : [];
  const call = methodCall(node);
  if (!call) return [unknown("unseen", site)];
  const mapper = call.name === "map" ? call.args[0] : call.name === "from" ? call.args[1] : undefined;
  if (!mapper)
    return call.name === "from" || dottedName(call.receiver) === "Object"
      ? itemsIn(call.args[0])
      : [...itemsIn(call.receiver), ...(call.name === "concat" ? call.args.flatMap(itemsIn) : [])];
  return flow.valuesOf(mapper, frame).flatMap((fn) => {
    if (fn.origin !== "own" || !isFunction(fn.node)) return [unknown("unseen", site)];
    return (treeOf(fn.node).returns.get(fn.node) ?? []).flatMap((it) => flow.valuesOf(it, fn.frame));
  });
}

function restItems(
  flow: Flow,
  rest: TSESTree.RestElement,
  fn: Parameters<Flow["callersOf"]>[0],
  frame: Frame | undefined,
): Value[] {
  const index = parametersOf(fn).length - 1;
  if (frame?.fn === fn) return frame.args.slice(index).flatMap((it) => argumentValues(flow, it, frame.caller));
  const { invocations, isOpen } = flow.callersOf(fn);
  const shape = flow.annotations.ofParameters(treeOf(fn).module, fn)[index]?.item?.();
  return [
    ...(isOpen ? [typed(unknown("caller", rest, ".[]"), shape)] : []),
    ...invocations.flatMap(({ args }) => args.slice(index).flatMap((it) => argumentValues(flow, it))),
  ];
}
