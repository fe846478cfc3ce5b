// Who holds on to a view once the statement that made it is over.
import { bindingOf, thisScopeOf } from "../flow/bindings.js";
import { foreignBaseOf } from "../flow/classes.js";
import { follows } from "../flow/conventions.js";
import { functionOf, loopsAround } from "../flow/order.js";
import { canonical } from "../flow/platform.js";
import type { Flow, Step } from "../flow/questions.js";
import { isInside } from "../flow/timing.js";
import { trailOf } from "../flow/uses.js";
import type { Call } from "../flow/tree.js";
import type { Value } from "../flow/values.js";
import { methodCall } from "../ir/idioms.js";
import type { FunctionNode, Node } from "../ir/ops.js";
import { contains, dottedName, isFunction, outermost, unwrap } from "../ir/syntax.js";
import { calleeName, isCall } from "./accesses.js";

/**
 * - `result`: unseen code gets it from a call or a generator. `callback`: from a function that it gave earlier.
 * - `item`: a collection has it. `field`: an object does.
 * - `queue`: a stream, a timer or a task that is not waited for will read it later.
 * - `task`: one of Node's asynchronous functions will, and says when it has.
 */
export type Keeper = "result" | "callback" | "item" | "field" | "queue" | "task";

export function keeperAt(flow: Flow, step: Step): Keeper | undefined {
  const { fate, site, previous, path } = step;
  // The results of `map`, and the items of a generator that is spread, are kept side by side.
  if (previous && path.length > previous.path.length && methodCall(step.node, "map")) return "item";
  if (fate === "returned" || (fate === "yielded" && flow.callersOf(functionOf(step.node)!).isOpen)) return "result";
  if (fate === "stored") return isCall(site) || (site?.type === "MemberExpression" && site.computed) ? "item" : "field";
  if (
    previous?.node.parent?.type === "SpreadElement" &&
    step.node.type === "ArrayExpression" &&
    trailOf(step).some((it) => it.fate === "yielded")
  )
    return "item";
  if (isReadLater(step)) return "queue";
  return fate === "passed" && isCall(site) ? keeperOfCall(flow, step, site) : undefined;
}

function keeperOfCall(flow: Flow, { frame, node }: Step, call: Call): Keeper | undefined {
  const name = calleeName(call);
  const receiver = methodCall(call)?.receiver;
  const callees = flow.calleesOf(call, frame).others;
  if (!receiver) {
    const hook = functionOf(call)?.parent;
    const hookName =
      hook && "key" in hook
        ? dottedName(hook.key)
        : hook?.type === "AssignmentExpression"
          ? dottedName(hook.left)?.split(".").at(-1)
          : undefined;
    // The callback of a transform stream takes the chunk to push.
    if (follows("streamHooks", hookName) && call.arguments[1] === node) return "queue";
  }
  if (callees.some(({ api }) => READS_LATER.test(canonical(api ?? ""))))
    return isAwaitedInTurn(flow, call) ? undefined : "task";
  // A datagram is read when it is sent, which is later.
  if (callees.some(({ api }) => api === "dgram.createSocket().send"))
    return call.arguments.some((it) => isFunction(it)) ? undefined : "queue";
  if (!follows("keeps", name)) {
    const isShelved =
      receiver !== undefined &&
      unwrap(receiver).type === "ThisExpression" &&
      callees.some(({ origin }) => origin === "caller");
    return isShelved ? "callback" : undefined;
  }
  if (name === "enqueue") return "queue";
  if (name === "emit") return "callback";
  // A write that is waited for, or is told when it is done, is over before the buffer is used again.
  const isTracked =
    outermost(call).type === "AwaitExpression" ||
    call.arguments.slice(1).some((it) => it.type !== "Literal" || typeof it.value !== "string");
  const isCounted =
    name === "write" && /^(AssignmentExpression|VariableDeclarator|BinaryExpression)$/.test(call.parent.type);
  if (!receiver || isTracked || isCounted) return undefined;
  return flow.valuesOf(receiver, frame).some((it) => mayBeStream(flow, it, receiver)) ? "queue" : undefined;
}

const READS_LATER =
  /^(fs(\.promises)?\.(write|writeFile|appendFile)|zlib\.(gzip|gunzip|(de|in)flate(Raw)?|brotli(C|Dec)ompress))$/;

/** The call stands in no loop, or the loop waits for something before its next turn that may be this call. */
function isAwaitedInTurn(flow: Flow, call: Call): boolean {
  const [loop] = loopsAround(call);
  const isAwaited = ({ node }: Step): boolean => node.type === "AwaitExpression" && isInside(loop!, node);
  const hasCallback = call.arguments.length > 1 && flow.stepsFrom(call).length === 1;
  return !loop || (hasCallback ? functionOf(call)?.async === true : flow.stepsFrom(call).some(isAwaited));
}

/** Decoders and hashes have a `push` or a `write` too, and it copies. */
function mayBeStream(flow: Flow, value: Value, receiver: Node): boolean {
  if (value.isInstance) return follows("streams", foreignBaseOf(flow, value.node) ?? "Stream");
  if (value.origin === "own")
    return unwrap(receiver).type === "ThisExpression" && thisScopeOf(receiver).parent?.type === "Property";
  const type = value.shape?.name ?? value.api;
  return type === undefined
    ? value.origin === "caller" && !value.shape
    : follows("streams", type) || /^process\.std/.test(type);
}

/** The variable is read in a callback for a timer, or after an `await` in a call that nobody waits for. */
function isReadLater({ node, frame }: Step): boolean {
  const fn = functionOf(node);
  if (!fn || node.type !== "Identifier") return false;
  if (!contains(fn, bindingOf(node).scope))
    return isCall(fn.parent) && /^(setTimeout|setImmediate|nextTick|queueMicrotask)$/.test(calleeName(fn.parent));
  const call = frame?.fn === fn ? frame.call : undefined;
  const isLeftRunning =
    call && outermost(call).type !== "AwaitExpression" && outermost(call).parent?.type !== "ReturnStatement";
  return fn.async && isLeftRunning === true && waitsBefore(fn, node);
}

function waitsBefore(fn: FunctionNode, read: Node): boolean {
  const statements = fn.body.type === "BlockStatement" ? fn.body.body : [];
  const waits = (node: Node): boolean =>
    node.type === "AwaitExpression" ||
    (node.type === "ExpressionStatement" && waits(node.expression)) ||
    (node.type === "VariableDeclaration" &&
      node.declarations.some(({ init }) => init && !isFunction(init) && waits(init)));
  return statements.some((it) => it.range[1] <= read.range[0] && waits(it));
}
