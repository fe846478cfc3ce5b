// Which functions a call runs, and what it gives.
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { isFunction, unwrap } from "../ir/syntax.js";
import { constructorOf, isClass } from "./classes.js";
import { GIVES_ITEM, KEEPS_ITEMS, VISITS_ITEMS } from "./collections.js";
import { partOf } from "./objects.js";
import { platformResult } from "./platform.js";
import type { Callees, Flow } from "./questions.js";
import { treeOf, type Call } from "./tree.js";
import {
  ARRAY,
  ARRAY_BUFFER,
  instanceOf,
  isOnly,
  named,
  OBJECT,
  own,
  STRING,
  TYPED,
  typed,
  unknown,
  vague,
  type Argument,
  type Frame,
  type Invocation,
  type Value,
} from "./values.js";
import { viewMethodResult } from "./view-values.js";

/** How many parameters a spread argument is taken to fill. */
const SPREAD_WIDTH = 4;

export const argumentsIn = (nodes: readonly (Node | null)[]): (Argument | undefined)[] =>
  nodes.flatMap((node) =>
    node?.type === "SpreadElement"
      ? Array.from({ length: SPREAD_WIDTH }, () => ({ node: node.argument, isItem: true }))
      : [node ? { node } : undefined],
  );

/** A call as its callee sees it, with `f.call(self, …)` and `f.apply(self, […])` undone. */
export function invocationOf(call: Call): Invocation & { readonly callee: Node } {
  const callee = unwrap(call.callee);
  const method = methodCall(call);
  if (method?.name !== "call" && method?.name !== "apply") {
    return { call, callee, args: argumentsIn(call.arguments), self: method?.receiver, gives: "result" };
  }
  const [self, ...rest] = method.args;
  const [list] = rest;
  const applied =
    list?.type === "ArrayExpression"
      ? argumentsIn(list.elements)
      : Array.from({ length: list ? SPREAD_WIDTH : 0 }, () => ({ node: list!, isItem: true }));
  return {
    call,
    callee: method.receiver,
    args: method.name === "call" ? argumentsIn(rest) : applied,
    self,
    gives: "result",
  };
}

/** How a method of arrays or promises calls the function that it is given first. */
export function callbackInvocation(call: Call): Invocation | undefined {
  const method = methodCall(call);
  if (!method) return undefined;
  const [whole, item] = [{ node: method.receiver }, { node: method.receiver, isItem: true }];
  if (method.name === "then") return { call, args: [whole], gives: "result" };
  if (method.name === "reduce" || method.name === "reduceRight")
    return { call, args: [method.args[1] ? { node: method.args[1] } : item, item, undefined, whole], gives: "result" };
  if (!VISITS_ITEMS.test(method.name)) return undefined;
  return { call, args: [item, undefined, whole], gives: /^(flat)?map$/i.test(method.name) ? "items" : "nothing" };
}

export function calleesOf(flow: Flow, call: Call, frame: Frame | undefined): Callees {
  const invocation = invocationOf(call);
  const frames: Frame[] = [];
  const others: Value[] = [];
  for (const callee of flow.valuesOf(invocation.callee, frame)) {
    const { node, origin, isInstance } = callee;
    const isCode = origin === "own" && !isInstance && !callee.base;
    const fn = isCode && isClass(node) ? constructorOf(flow, node) : isCode && isFunction(node) ? node : undefined;
    if (fn) frames.push(flow.frameFor({ ...callee, node: fn }, invocation, frame));
    else if (origin !== "own") others.push(callee);
  }
  return { frames, others };
}

/** The method of views or arrays that a call borrows, as in `Array.prototype.reverse.call(bytes)`. */
export function borrowedMethod(flow: Flow, call: Call): { type: string; name: string; receiver: Node } | undefined {
  const method = methodCall(call);
  if ((method?.name !== "call" && method?.name !== "apply") || !method.args[0]) return undefined;
  const literal = unwrap(method.receiver);
  const isOfLiteral = literal.type === "MemberExpression" && literal.object.type === "ArrayExpression";
  const apis =
    isOfLiteral && literal.property.type === "Identifier"
      ? [named(call, `Array.prototype.${literal.property.name}`)]
      : flow.valuesOf(method.receiver);
  const [, type, name] = apis.map(({ api }) => /^(\w+)\.prototype\.(\w+)$/.exec(api ?? "")).find(Boolean) ?? [];
  return type && name ? { type, name, receiver: method.args[0] } : undefined;
}

export function resultsOf(flow: Flow, call: Call, frame: Frame | undefined): readonly Value[] {
  const borrowed = borrowedMethod(flow, call);
  if (borrowed) return borrowedResults(flow, call, borrowed, frame);
  const method = methodCall(call);
  const receivers = method ? flow.valuesOf(method.receiver, frame) : [];
  const builtin = receivers.map((it) => methodResults(flow, call, it, frame));
  const known = builtin.flatMap((it) => it ?? []);
  if (method && builtin.every(Boolean)) return known;
  if (call.type === "NewExpression") return constructed(flow, call, frame);
  const { frames, others } = flow.calleesOf(call, frame);
  return [
    ...known,
    ...frames.flatMap((it) => returnedValues(flow, it)),
    ...others.flatMap((it) => platformResult(flow, call, it, frame) ?? unseenResult(call, it)),
  ];
}

function constructed(flow: Flow, call: Call, frame: Frame | undefined): readonly Value[] {
  const { frames } = flow.calleesOf(call, frame);
  return flow.valuesOf(call.callee, frame).flatMap((type) => {
    if (type.origin !== "own") return platformResult(flow, call, type, frame) ?? unseenResult(call, type);
    const fn = constructorOf(flow, type.node);
    return isClass(type.node) || fn
      ? instanceOf(
          type.node,
          frames.find((it) => it.fn === fn),
        )
      : [];
  });
}

/** Calls nested deeper than this are not followed. */
const MAX_FRAMES = 5;

export function isRecursive({ fn, caller }: Frame): boolean {
  for (let outer = caller; outer; outer = outer.caller) if (outer.fn === fn) return true;
  return false;
}

export const isTracked = (frame: Frame): boolean => frame.depth <= MAX_FRAMES && !isRecursive(frame);

function returnedValues(flow: Flow, frame: Frame): readonly Value[] {
  const { fn } = frame;
  if (frame.depth > MAX_FRAMES && !isRecursive(frame)) return [vague(frame.call)];
  const context = isTracked(frame) ? frame : undefined;
  if (fn.generator) return [own(fn, context, OBJECT)];
  const { module, returns } = treeOf(fn);
  const values = (returns.get(fn) ?? []).flatMap((it) => flow.valuesOf(it, context));
  const shape = fn.returnType && flow.annotations.of(module, fn.returnType.typeAnnotation);
  return shape ? values.map((it) => typed(it, shape)) : values;
}

/** What a caller's own function gives is the caller's too. */
function unseenResult(call: Call, callee: Value): Value {
  const api = callee.api && (callee.api.length > 80 ? "?" : `${callee.api}()`);
  const result =
    callee.origin === "caller" && call.type === "CallExpression"
      ? unknown("caller", call, callee.path.endsWith(".getReader") ? `${callee.path}()` : "")
      : { ...unknown("unseen", call), api };
  return typed(result, callee.shape?.result?.());
}

function borrowedResults(
  flow: Flow,
  call: Call,
  { type, name, receiver }: { type: string; name: string; receiver: Node },
  frame: Frame | undefined,
): Value[] {
  return flow.valuesOf(receiver, frame).map((value) => {
    if (name !== "slice" || type === "Buffer")
      return viewMethodResult(call, value, name, frame) ?? unknown("unseen", call);
    const kinds = type === "Array" ? ARRAY : value.shown & TYPED || TYPED;
    return own(call, frame, kinds, { extent: "whole", width: value.width });
  });
}

/** The result of one of the language's own methods. Undefined where it may be another. */
function methodResults(
  flow: Flow,
  call: Call,
  receiver: Value,
  frame: Frame | undefined,
): readonly Value[] | undefined {
  const { name, args } = methodCall(call)!;
  if (name === "catch" || name === "finally") return [receiver];
  if (name === "then") return callbackResults(flow, call, args[0], frame);
  if (receiver.origin === "own" && isFunction(receiver.node) && name === "bind")
    return [args.length > 1 ? unknown("unseen", call) : receiver];
  const isCollection =
    receiver.origin === "own"
      ? !receiver.isInstance &&
        !isFunction(receiver.node) &&
        !isClass(receiver.node) &&
        !/^(ObjectExpression|Program)$/.test(receiver.node.type)
      : receiver.origin !== "named" && !receiver.shape?.field;
  if (!isCollection) return undefined;
  const view = viewMethodResult(call, receiver, name, frame);
  if (view) return [view];
  if (name === "arrayBuffer" && args.length === 0) return [own(call, frame, ARRAY_BUFFER, { extent: "whole" })];
  if (name === "split") return [own(call, frame, ARRAY)];
  if (name === "toString" || name === "join") return [own(call, frame, STRING)];
  if (isOnly(receiver, STRING)) return name === "slice" ? [own(call, frame, STRING)] : undefined;
  // A reader that is given a view to fill hands back that view's own buffer.
  if (name === "getReader" && args.length > 0) return [unknown("unseen", call)];
  if (name === "getReader" && receiver.shape?.item) return [receiver];
  if (
    name === "read" &&
    args.length === 0 &&
    (receiver.shape?.is === "set" || receiver.path.endsWith(".body.getReader()"))
  )
    return [
      {
        ...partOf(receiver, "read", call),
        shape: {
          is: "object",
          field: (field) =>
            field === "value" ? (receiver.shape?.item?.() ?? { is: "window", flavour: "Uint8Array" }) : undefined,
        },
      },
    ];
  const isList = receiver.origin === "own" || receiver.shape?.item !== undefined || (receiver.shown & ARRAY) !== 0;
  if (GIVES_ITEM.test(name) && (isList || name !== "get")) return flow.itemsOf(receiver, call);
  const takesFunction =
    args[0] !== undefined && (isFunction(args[0]) || (name === "filter" && args[0].type === "Identifier"));
  const isArray = (receiver.shown & ARRAY) !== 0 || (takesFunction && receiver.shown === 0);
  if (!(KEEPS_ITEMS.test(name) || name === "map" || name === "flatMap") || !(isArray || (isList && name === "values")))
    return undefined;
  return [own(call, frame, ARRAY, { isGuessed: receiver.shown === 0 || receiver.isGuessed })];
}

function callbackResults(flow: Flow, call: Call, callback: Node | undefined, frame: Frame | undefined): Value[] {
  return (callback ? flow.valuesOf(callback, frame) : []).flatMap((fn) =>
    fn.origin === "own" && isFunction(fn.node)
      ? returnedValues(flow, flow.frameFor(fn, callbackInvocation(call)!, frame))
      : unknown("unseen", call),
  );
}
