import { callBytesMethod } from "../effects/bytes.js";
import { argument, readArguments } from "../effects/call.js";
import { callCollectionMethod, callIteratorMethod } from "../effects/collection-methods.js";
import { follows } from "../effects/conventions.js";
import { contextOf, frameworkOf, serveHandlers, setState } from "../effects/frameworks.js";
import { callKindMethod } from "../effects/kinds.js";
import { callPlatform } from "../effects/platform.js";
import { applyEffects } from "../effects/rows.js";
import { callRuntime } from "../effects/runtime.js";
import { callSliceMethod } from "../effects/slice-methods.js";
import { callUnseen } from "../effects/unseen.js";
import { each } from "../heap/alternatives.js";
import { save } from "../heap/cells.js";
import { arrayOfSome, itemAt, sizeOf } from "../heap/collections.js";
import { readAll } from "../heap/damage.js";
import { keep } from "../heap/keeping.js";
import { holdsSlice } from "../heap/reach.js";
import { flavourOf, type Window } from "../heap/storage.js";
import { standIn } from "../heap/tables.js";
import { arrayTestOf } from "../heap/truth.js";
import { anyOf, asWindow, refine, truthy, unknown } from "../heap/unknowns.js";
import { just, NOTHING, only, type Atom, type Cell, type Thing, type Value } from "../heap/values.js";
import { lastName } from "../ir/assignments.js";
import type { Node, Op, Operand } from "../ir/ops.js";
import { dottedName, outermost } from "../ir/syntax.js";
import { NEVER, not } from "../logic/guards.js";
import { constant, constantOf, ZERO } from "../logic/terms.js";
import { callSuper, construct } from "./classes.js";
import { mayThrow } from "./control.js";
import { evaluate } from "./evaluate.js";
import { anyArguments, callClosure } from "./functions.js";
import { hostOf, type MachineCall } from "./host.js";
import { throughInterface } from "./implementations.js";
import { iterate } from "./iteration.js";
import type { Machine } from "./machine.js";
import { askChecker, followLink, getKeyed, getMember } from "./members.js";
import { defer, isLeftRunning } from "./tasks.js";

const MAX_SPREAD_ARGUMENTS = 12;

/** Globals whose calls change nothing. */
const PURE = /^(Math\.|Number|String|Boolean|Date|parse(Int|Float)$|performance\.now$|\w*Error$)/;
const PROMISES = /^Promise($|\.)|\.(then|catch|finally)$/;
const PURE_TEXT_METHOD = /^(to(Lower|Upper)Case|trim\w*|normalize)$/;

export function evaluateCall(m: Machine, op: Op<"call" | "construct" | "super">): Value {
  const result = performCall(m, op);
  if (PROMISES.test(dottedName(op.node.type === "NewExpression" ? op.node.callee : op.node) ?? ""))
    m.log.promises.add(op.node);
  const types = op.node.type === "CallExpression" ? op.node.typeArguments?.params : undefined;
  // `container.get<Orders>(token)` says what it gives, where nothing else does.
  for (const { atom } of types?.length === 1 ? result : NOTHING) {
    if (atom.kind !== "thing" || atom.form !== "unknown" || atom.shape || atom.window) continue;
    const shape = m.annotations.of(m.scope.module, types![0]);
    if (shape?.declared) refine(m, atom, { ...shape, optional: true });
  }
  return result;
}

function performCall(m: Machine, op: Op<"call" | "construct" | "super">): Value {
  const callee = op.op === "super" ? NOTHING : evaluate(m, op.callee);
  const key = op.op === "construct" ? undefined : typeof op.key === "object" ? evaluate(m, op.key) : op.key;
  const call = prepareCall(m, op.node, op.args, op.op === "construct");
  if (m.path === NEVER) return NOTHING;
  if (op.op === "super") return callSuper(call, typeof key === "object" ? "" : key);
  if (key === undefined) return invokeValue(callee, call);
  if (typeof key !== "string") return invokeValue(getKeyed(m, callee, key, op.node), call, callee);
  if (key === "slice") askChecker(m, callee, op.callee.node);
  return each(m, callee, (receiver) => callMethod(call, receiver, key));
}

function prepareCall(m: Machine, node: Node, operands: readonly Operand[], constructs: boolean): MachineCall {
  const args: Value[] = [];
  const argNodes: (Node | undefined)[] = [];
  let spread: MachineCall["spread"];
  for (const operand of operands) {
    const value = evaluate(m, operand.value);
    const array = operand.spread ? only(value) : undefined;
    const count = array?.kind === "thing" && array.form === "array" ? constantOf(sizeOf(m, array)) : undefined;
    if (!operand.spread) {
      args.push(value);
      argNodes[args.length - 1] = operand.node;
    } else if (count !== undefined && count <= MAX_SPREAD_ARGUMENTS) {
      for (let at = 0; at < count; at++) args.push(itemAt(m, array as Thing, constant(at)));
    } else {
      spread ??= { index: args.length, source: value };
      if (!/^(append|insert|replace|sliceOf)$/.test(lastName(node)))
        each(m, value, (atom) => (atom.kind === "window" ? readAll(m, atom, m.site(operand.node)) : undefined));
      args.push(array?.kind === "thing" ? itemAt(m, array, ZERO) : unknown(m));
    }
  }
  return { state: m, host: hostOf(m), site: m.site(node), args, argNodes, spread, constructs };
}

export function invokeValue(callee: Value, call: MachineCall, self?: Value): Value {
  return each(call.state, callee, (atom) => invoke(atom, call, self));
}

function invoke(callee: Atom, call: MachineCall, self?: Value): Value {
  const m = call.state;
  if (callee.kind === "class" || (callee.kind === "function" && call.constructs)) return construct(callee, call);
  if (callee.kind === "function") return callClosure(callee, call, self);
  if (callee.kind !== "thing") return unknown(m);
  const { path, link, settles, setsState } = callee;
  if (settles) return settle(call, settles);
  if (setsState) return setState(call, setsState);
  if (path?.startsWith("runtime.")) return callRuntime(call, path.slice("runtime.".length));
  if (link && link.name !== "*" && holdsSlice(call.args)) return invokeValue(followLink(m, callee), call, self);
  if (!PURE.test(path ?? "")) m.outsideCalls++;
  const known = path === undefined ? undefined : callPlatform(call, path);
  if (known) return known;
  return throughInterface(call, callee, undefined, (it) => callOutside(callee, it, only(self)));
}

/** Calls what is neither the project's nor in a table. Only its type says what it returns. */
function callOutside(callee: Thing, call: MachineCall, receiver: Atom | undefined): Value {
  const m = call.state;
  const { path, shape } = callee;
  const outlivesCall = call.outlivesCall !== false && shape?.isAsync === true && isLeftRunning(call.site);
  const result = unseen({ ...call, outlivesCall }, path, receiver);
  if (callee.stored ?? callee.isListed) m.interruptions?.atListener(call.site, receiver !== undefined);
  if (shape?.isAsync) m.log.promises.add(call.site.node);
  const declared = shape?.result?.();
  if (declared?.is === "window") return anyOf(m, declared, callee.origin);
  const thing = only(result);
  if (thing?.kind === "thing" && thing !== receiver) {
    Object.assign(thing, { madeBy: path, framework: frameworkOf(callee), context: contextOf(call, callee) });
    const isCollection = /^(array|map|set|function)$/.test(declared?.is ?? "") && !declared?.optional;
    if (declared && (isCollection || declared.is === "object")) refine(m, thing, declared);
  }
  return call.constructs ? truthy(result) : result;
}

function settle(call: MachineCall, promise: Cell): Value {
  const m = call.state;
  save(m, promise, keep(m, argument(call, 0), "result", call.argNodes[0]));
  // One that is settled by a later callback has nobody left to take its value here.
  return applyEffects(call, { reads: [0] });
}

function unseen(call: MachineCall, path: string | undefined, receiver: Atom | undefined): Value {
  const m = call.state;
  if (!PURE.test(path ?? "")) m.outsideCalls++;
  serveHandlers(call, path, receiver);
  const hasCallback = call.args.some((arg) => only(arg)?.kind === "function");
  const name = hasCallback ? lastName(call.site.node) : "";
  const args = call.args.map((arg) => {
    const callback = only(arg);
    if (callback?.kind === "function" && follows("defers", name)) defer(m, callback);
    if (callback?.kind !== "function" || follows("callsLater", name)) return arg;
    const run = (): void =>
      void callClosure(callback, {
        ...call,
        args: anyArguments(m, callback),
        argNodes: [],
        spread: undefined,
        constructs: false,
      });
    // It may throw on purpose, as in a test, and the code after the call still runs.
    const before = m.path;
    if (name === "then") m.interruptions?.atAwait(call.site, []);
    if (follows("callsForEach", name)) iterate(m, unknown(m), call.site.node, run);
    else run();
    m.path = before;
    return unknown(m);
  });
  const result = callUnseen({ ...call, args }, path, receiver);
  if (outermost(call.site.node).type === "AwaitExpression") m.lent = call.args;
  mayThrow(m);
  return result;
}

export function callMethod(call: MachineCall, receiver: Atom, name: string): Value {
  const m = call.state;
  const self = just(receiver);
  if (receiver.kind === "window") return callWindowMethod(call, receiver, name);
  if (
    call.args.length === 0 &&
    PURE_TEXT_METHOD.test(name) &&
    (receiver.kind === "string" ||
      (receiver.kind === "thing" && receiver.form === "unknown" && !receiver.shape?.classIn))
  )
    return standIn(m, self, name);
  if (receiver.kind === "string") return name === "split" ? just(arrayOfSome(m)) : unknown(m);
  if (receiver.kind === "element") return callKindMethod(call, receiver, name);
  if (receiver.kind === "cursor") return callIteratorMethod(call, self, name) ?? unknown(m);
  if (receiver.kind === "function" && (name === "call" || name === "apply" || name === "bind")) {
    const [target, ...rest] = call.args;
    if (name === "bind") return rest.length === 0 ? just({ ...receiver, self: target }) : unknown(m);
    const args = name === "call" ? rest : anyArguments(m, receiver);
    return callClosure(
      receiver,
      { ...call, args, argNodes: name === "call" ? call.argNodes.slice(1) : [], spread: undefined },
      target,
    );
  }
  if (receiver.kind === "thing" && receiver.form !== "object" && !receiver.fields?.has(name)) {
    const result =
      receiver.form === "unknown"
        ? callOnUnknown(call, receiver, name)
        : (promiseMethod(call, self, name) ?? callCollectionMethod(call, receiver, name));
    if (result) return result;
  }
  const direct = (it: MachineCall): Value => callMember(it, receiver, name);
  return receiver.kind === "thing" ? throughInterface(call, receiver, name, direct) : direct(call);
}

function callMember(call: MachineCall, receiver: Atom, name: string): Value {
  const self = just(receiver);
  const method = getMember(call.state, self, name, call.site.node);
  if (method.every(({ atom }) => atom.kind === "undefined"))
    return promiseMethod(call, self, name) ?? unseen(call, undefined, receiver);
  return invokeValue(method, call, self);
}

const FAILED: Atom = { kind: "absent" };

/** A promise is taken to be its value. */
function promiseMethod(call: MachineCall, value: Value, name: string): Value | undefined {
  if (name === "then" && call.args[0]) return invokeValue(call.args[0], { ...call, args: [value], argNodes: [] });
  if (name !== "catch") return name === "finally" ? value : undefined;
  const m = call.state;
  const recover = (): Value => invokeValue(argument(call, 0), { ...call, args: [truthy(unknown(m))], argNodes: [] });
  const fails = m.guards.fresh();
  return each(m, [{ guard: fails, atom: FAILED }, ...value.map((it) => ({ ...it, guard: not(fails) }))], (atom) =>
    atom === FAILED ? recover() : just(atom),
  );
}

function callWindowMethod(call: MachineCall, window: Window, name: string): Value {
  const m = call.state;
  const self = just(window);
  const promised = promiseMethod(call, self, name);
  if (promised) return promised;
  if (name === "slice" && m.must(arrayTestOf(window.store) ?? NEVER)) return unknown(m);
  if (flavourOf(window) === "slice") return callSliceMethod(call, Object.assign(window, { flavour: "slice" }), name);
  const result = callBytesMethod(call, window, name) ?? callIteratorMethod(call, self, name);
  if (result) return result;
  readAll(m, window, call.site);
  readArguments(call);
  return unknown(m);
}

/** What a method's name says about a value of unknown type. Undefined where it says nothing. */
function callOnUnknown(call: MachineCall, thing: Thing, name: string): Value | undefined {
  const m = call.state;
  if (name === "split") return just(arrayOfSome(m));
  if (name === "catch" && only(call.args[0])?.kind === "function") return promiseMethod(call, just(thing), name);
  if (thing.path !== undefined || thing.link || thing.shape) return undefined;
  if (name === "slice" && call.args.length === 3) return callWindowMethod(call, asWindow(m, thing, "slice"), name);
  if (name === "slice") return callWindowMethod(call, asWindow(m, thing, "unsure"), name);
  const hasCallback = only(call.args[0])?.kind === "function" || name === "filter" || name === "map";
  return hasCallback ? callIteratorMethod(call, just(thing), name) : undefined;
}
