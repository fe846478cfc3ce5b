import { pushAll } from "../effects/collection-methods.js";
import { serveHandlers } from "../effects/frameworks.js";
import { isConfiguredSink, serialise } from "../effects/json.js";
import { gather, simplify } from "../heap/alternatives.js";
import { newCell } from "../heap/cells.js";
import { arrayOf } from "../heap/collections.js";
import { revealMoves } from "../heap/compaction.js";
import { anyOf, unknown } from "../heap/unknowns.js";
import { callChain, just, NOTHING, only, UNDEFINED, type Closure, type Frame, type Value } from "../heap/values.js";
import { lowerFunction } from "../ir/lower.js";
import { contains, parametersOf } from "../ir/syntax.js";
import { NEVER } from "../logic/guards.js";
import { isTypeScript } from "../modules/module.js";
import { newScope } from "./bindings.js";
import { evaluate, typed } from "./evaluate.js";
import type { MachineCall } from "./host.js";
import { Activation, type Machine } from "./machine.js";
import { applySummary } from "./summaries.js";
import { watchingResult } from "./wrappers.js";

/** Calls nested deeper than this go by their summaries. */
const MAX_CALL_DEPTH = 8;

/** Arguments that stand for any that a caller may give. */
export function anyArguments(m: Machine, { node, scope }: Closure): Value[] {
  // Only its own class calls a private constructor, and those calls are seen.
  const isSealed =
    node.parent?.type === "MethodDefinition" &&
    node.parent.kind === "constructor" &&
    node.parent.accessibility === "private";
  const parameters = parametersOf(node);
  return m.annotations.ofParameters(scope.module, node).map((shape, at) => {
    const parameter = parameters[at]!;
    const defaulted =
      (parameter.type === "TSParameterProperty" ? parameter.parameter : parameter).type === "AssignmentPattern";
    return anyOf(m, shape && defaulted ? { ...shape, optional: true } : shape, isSealed ? "unseen" : "caller");
  });
}

/** Runs a callee in its caller's state where that is affordable, and applies its summary where it is not. */
export function callClosure(closure: Closure, call: MachineCall, self?: Value): Value {
  const m = call.state;
  const { node, scope } = closure;
  if (isConfiguredSink(call)) {
    call.args.forEach((_, index) => serialise(call, index));
    serveHandlers(call, undefined, undefined);
  }
  let activations = 0;
  for (let frame: Frame | undefined = m.frame; frame; frame = frame.call?.frame) if (frame.fn === node) activations++;
  const summarised = m.hurried || m.frame.depth >= MAX_CALL_DEPTH || activations >= 2;
  if (m.summarising === 0 && (summarised || activations > 0 || !m.frame.fn)) m.coverage.wanted.add(node);
  if (m.summarising === 0 && !m.coverage.firstArguments.has(node)) m.coverage.firstArguments.set(node, call.args);
  const takesCallback = call.args.some((arg) => only(arg)?.kind === "function");
  // The linted file's own runs could not know what a witness's callback does with what it is given.
  if (
    m.summarising === 0 &&
    closure.scope.module === m.main &&
    takesCallback &&
    !m.coverage.closures.has(node) &&
    !closure.owner
  )
    m.coverage.closures.set(node, closure);
  const run = (): Value => (summarised ? applySummary(closure, call, self) : enter(m, closure, call, self));
  // A callback that is written into the call answers for its own result.
  return scope.module === m.frame.module && contains(call.site.node, node) ? run() : watchingResult(call, self, run);
}

/** `call` is absent for a root, whose arguments are `args`. */
export function enter(
  m: Machine,
  closure: Closure,
  call: Pick<MachineCall, "args"> & Partial<MachineCall> & Pick<Frame, "isOpen">,
  receiver?: Value,
): Value {
  const { node, scope } = closure;
  const self = node.type === "ArrowFunctionExpression" ? undefined : (receiver ?? closure.self ?? unknown(m));
  const run = (onYield?: Activation["onYield"]): Value => {
    const body = lowerFunction(node);
    const inner = newScope(m, scope, body.names);
    if (self) inner.cells.set("this", newCell(m, self));
    if (closure.owner) inner.cells.set("class", newCell(m, just(closure.owner)));
    if (node.type === "FunctionExpression" && node.id && !inner.cells.has(node.id.name))
      inner.cells.set(node.id.name, newCell(m, just(closure)));
    if (m.summarising === 0) m.coverage.entered.add(node);
    if (call.site) m.log.called.add(node);
    if (call.site && node.async && !node.generator) m.log.promises.add(call.site.node);
    if (scope.module === m.main) m.mainCalls++;
    const activation = new Activation(slotsFor(m, closure, call), onYield);
    const frame: Frame = {
      module: scope.module,
      fn: node,
      closure,
      call: call.site,
      args: call.args,
      argNodes: call.argNodes ?? [],
      self,
      constructs: call.constructs,
      madeIn: closure.madeIn,
      isOpen: call.isOpen,
      depth: call.site ? m.frame.depth + 1 : 0,
      isRecursive:
        call.site && (m.frame.isRecursive === true || callChain(call.site).some((it) => it.frame.fn === node)),
      entry: m.path,
      start: m.tick(),
    };
    m.within(frame, inner, activation, () => evaluate(m, body.code));
    frame.end = m.tick();
    gather(m, activation.returned, UNDEFINED, m.path);
    m.path = m.rejoin(m.path, activation.exits, frame.entry);
    if (m.path === NEVER) return NOTHING;
    frame.result = simplify(m, activation.returned);
    return revealMoves(m, frame, frame.result);
  };
  return node.generator ? just({ kind: "cursor", run: (visit) => void run(visit) }) : run();
}

function slotsFor(
  m: Machine,
  { node, scope }: Closure,
  call: Pick<MachineCall, "args"> & Partial<MachineCall>,
): Value[] {
  const { args, spread, site, host } = call;
  const isJavaScript = !isTypeScript(scope.module);
  return parametersOf(node).map((parameter, at) => {
    if (parameter.type !== "RestElement" || !site || !host) {
      const value = args[at] ?? (spread ? unknown(m) : UNDEFINED);
      return isJavaScript ? typed(m, value, () => m.annotations.ofParameters(scope.module, node)[at]) : value;
    }
    const rest = arrayOf(m, args.slice(at, spread?.index));
    if (spread) pushAll({ state: m, host, site }, rest, spread.source);
    return just(rest);
  });
}
