// no-discarded-append, for arrays and Buffers: the call gives a new value, and nothing takes it.
import type { Flow } from "../flow/questions.js";
import { treeOf, type Call } from "../flow/tree.js";
import { ARRAY, type Value } from "../flow/values.js";
import { isDropped, methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { dottedName, isFunction, unwrap } from "../ir/syntax.js";
import { textOf, type Hazard } from "./hazard.js";

const GIVE_NEW_ARRAYS = ["concat", "filter", "slice", "toSorted", "toSpliced", "toReversed"];

export function judgeDropped(flow: Flow): Hazard[] {
  return GIVE_NEW_ARRAYS.flatMap((name) => flow.main.callsOf(name))
    .filter((call) => isDropped(call))
    .flatMap((call) => {
      const { receiver, name, args } = methodCall(call)!;
      const values = flow.checkedValuesOf(receiver);
      const isJoin = name === "concat" && values.some(({ api }) => api === "Buffer");
      if (!isJoin && !(isArray(values, call) && !runsForEffects(flow, call))) return [];
      const target = isJoin
        ? args[0]?.type === "ArrayExpression"
          ? args[0].elements[0]
          : undefined
        : firstReceiver(receiver);
      return {
        rule: "no-discarded-append",
        messageId: target ? "unchanged" : "unused",
        certainty: "certain",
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

/** A `filter` whose callback gives nothing is a `forEach`. */
function runsForEffects(flow: Flow, call: Call): boolean {
  const [callback] = methodCall(call, "filter")?.args ?? [];
  return (callback ? flow.valuesOf(callback) : []).some(
    ({ node, origin }) => origin === "own" && isFunction(node) && !treeOf(node).returns.has(node),
  );
}

function firstReceiver(node: Node): Node {
  const call = methodCall(node);
  return call && GIVE_NEW_ARRAYS.includes(call.name) ? firstReceiver(call.receiver) : unwrap(node);
}
