// no-discarded-append, for arrays and Buffers: the call gives a new value, and nothing takes it.
import { bindingOf } from "../flow/bindings.js";
import { mentionsOf } from "../flow/evidence.js";
import { functionOf, loopsAround } from "../flow/order.js";
import type { Flow } from "../flow/questions.js";
import { nameOf, treeOf, wrapped, type Call } from "../flow/tree.js";
import { ARRAY, isOnly, TYPED, type Value } from "../flow/values.js";
import { isDropped, methodCall, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { expectsThrow, isCaught } from "../ir/probes.js";
import { dottedName, isFunction, unwrap } from "../ir/syntax.js";
import { textOf, type Hazard } from "./hazard.js";

const GIVE_NEW_ARRAYS = ["concat", "filter", "slice", "subarray", "toSorted", "toSpliced", "toReversed"];
/** Members of sequences, whose `concat`, `filter` and `slice` change nothing, whatever their class. */
const OF_SEQUENCES = /^(length|indexOf|includes|forEach|map|join|some|every|find(Index)?|reduce)$/;

export function judgeDropped(flow: Flow): Hazard[] {
  return GIVE_NEW_ARRAYS.flatMap((name) => flow.main.callsOf(name))
    .filter((call) => isDropped(call) && !expectsThrow(call))
    .flatMap((call) => {
      const { receiver, name } = methodCall(call)!;
      const values = flow.checkedValuesOf(receiver);
      const isJoin = name === "concat" && values.some(({ api }) => api === "Buffer");
      const isSure = isJoin || isArray(values, call);
      if (!(isSure || isSequence(flow, values, call)) || runsForEffects(flow, call)) return [];
      const target = isJoin ? joinedInto(call) : firstReceiver(receiver);
      if (!target && isCaught(call)) return [];
      return {
        rule: "no-discarded-append",
        messageId: target ? "unchanged" : "unused",
        certainty: isSure ? "certain" : "possible",
        node: call,
        data: { callee: isJoin ? dottedName(call)! : name, target: target ? textOf(target) : "" },
        related: [],
        cause: target ?? call,
        use: call,
        values,
      } as const;
    });
}

/** Builders and queries have methods of these names too, which change them. */
function isArray(values: readonly Value[], call: Call): boolean {
  const { name, args } = methodCall(call)!;
  const isTold = name.startsWith("to") || (name === "concat" && args[0]?.type === "ArrayExpression");
  const isOther = ({ origin, shown, isGuessed }: Value): boolean =>
    shown !== 0 && !(shown & ARRAY) && (origin === "own" || !isGuessed);
  if (values.some((it) => isOther(it) && it.isInstance) || values.every(isOther)) return false;
  return isTold ? values.some(({ origin }) => origin !== "named") : values.some(({ shown }) => shown & ARRAY);
}

/** A view, or something of unknown class that is used as a list or is joined with one. */
function isSequence(flow: Flow, values: readonly Value[], call: Call): boolean {
  const { receiver, name, args } = methodCall(call)!;
  if (values.length > 0 && values.every((it) => isOnly(it, TYPED))) return placeOf(receiver) !== undefined;
  if (!values.some(({ origin, shown, shape }) => origin !== "named" && origin !== "own" && shown === 0 && !shape))
    return false;
  const isUsedAsList = (mention: Node): boolean => {
    const { parent } = wrapped(mention);
    if (parent?.type === "MemberExpression")
      return parent.object === wrapped(mention) && OF_SEQUENCES.test(nameOf(parent) ?? "");
    return (
      parent?.type === "ForOfStatement" ||
      (parent?.type === "SpreadElement" && parent.parent.type !== "ObjectExpression")
    );
  };
  return (
    mentionsOf(unwrap(receiver)).some(isUsedAsList) ||
    (name === "concat" && args.some((it) => flow.valuesOf(it).some((value) => isOnly(value, ARRAY))))
  );
}

/** A `filter` whose callback gives nothing is a `forEach`. */
function runsForEffects(flow: Flow, call: Call): boolean {
  const [callback] = methodCall(call, "filter")?.args ?? [];
  return (callback ? flow.valuesOf(callback) : []).some(
    ({ node, origin }) => origin === "own" && isFunction(node) && !treeOf(node).returns.has(node),
  );
}

/** Of the parts of a dropped `Buffer.concat([a, b])`, the first, unless the code goes on with a later one instead. */
function joinedInto(call: Call): Node | undefined {
  const [list] = call.arguments;
  const [first, ...others] = list?.type === "ArrayExpression" ? list.elements.filter((it) => it !== null) : [];
  if (first?.type === "SpreadElement") return undefined;
  if (first?.type !== "Identifier" || !functionOf(call) || loopsAround(call).length > 0) return first;
  const isReadNext = (name: Node): boolean => {
    const { reads = [], writes = [] } = name.type === "Identifier" ? bindingOf(name) : {};
    const [read, write] = [reads, writes].map((all) => all.find((it) => it.range[0] >= call.range[1])?.range[0]);
    return read !== undefined && read < (write ?? Infinity);
  };
  const isLost = functionOf(bindingOf(first).writes[0] ?? first) === functionOf(call) && !isReadNext(first);
  return (isLost ? others.find(isReadNext) : undefined) ?? first;
}

function firstReceiver(node: Node): Node {
  const call = methodCall(node);
  return call && GIVE_NEW_ARRAYS.includes(call.name) ? firstReceiver(call.receiver) : unwrap(node);
}
