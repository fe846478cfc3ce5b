// no-reused-buffer-view, for the views that the platform lends to a callback and fills again for its next call.
import { foreignBaseOf } from "../flow/classes.js";
import type { Flow, Step } from "../flow/questions.js";
import { isBeside } from "../flow/timing.js";
import { nameOf, treeOf } from "../flow/tree.js";
import { ITEM, trailOf } from "../flow/uses.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { dottedName, isFunction, staticKey } from "../ir/syntax.js";
import { followViewBy } from "./accesses.js";
import { nameOfFunction, relatedAt, textOf, type Hazard } from "./hazard.js";
import { keeperAt } from "./keeping.js";

interface Loan {
  readonly node: Node;
  readonly path: readonly string[];
  readonly lender: string;
}

export function judgeLent(flow: Flow): Hazard[] {
  return loansIn(flow).flatMap((loan) =>
    followViewBy(flow, loan.node, { path: loan.path })
      .filter((step) => treeOf(step.node) === flow.main && isKept(flow, loan, step))
      .slice(0, 1)
      .map((step) => hazardAt(flow, loan, step)),
  );
}

function loansIn(flow: Flow): Loan[] {
  const { main } = flow;
  const channels = main.callsOf("getChannelData").filter((call) => {
    const { receiver } = methodCall(call)!;
    return flow.valuesOf(receiver).some(({ origin, path }) => origin === "caller" && path === ".inputBuffer");
  });
  const inputs = main.classes
    .filter((type) => type.superClass && foreignBaseOf(flow, type) === "AudioWorkletProcessor")
    .flatMap(({ body }) => body.body)
    .flatMap((it) =>
      it.type === "MethodDefinition" && staticKey(it.key, it.computed) === "process" ? it.value.params.slice(0, 1) : [],
    );
  const chunks = main.functions.flatMap((fn) => {
    const option = fn.parent.type === "Property" ? fn.parent.parent.parent : undefined;
    const isOnRead = option?.type === "Property" && nameOf(option) === "onread" && nameOfFunction(fn) === "callback";
    const hasOneBuffer = (): boolean =>
      flow
        .valuesOf(fn.parent.parent!)
        .some((it) => flow.fieldOf(it, "buffer", fn).some(({ node }) => !isFunction(node)));
    return isOnRead && hasOneBuffer() ? fn.params.slice(1, 2) : [];
  });
  return [
    ...channels.map((node) => ({ node, path: [], lender: "The audio node" })),
    ...inputs.map((node) => ({ node, path: [ITEM, ITEM], lender: "The audio thread" })),
    ...chunks.map((node) => ({ node, path: [], lender: "The socket" })),
  ];
}

/** It goes into a collection or a queue that outlives the callback. */
function isKept(flow: Flow, loan: Loan, step: Step): boolean {
  const keeper = keeperAt(flow, step);
  const outlives = step.holders?.some(({ node, origin }) => origin === "own" && !isBeside(node, loan.node));
  return (
    keeper === "queue" || (keeper === "item" && outlives === true && dottedName(step.site!)?.endsWith(".push") === true)
  );
}

function hazardAt(flow: Flow, loan: Loan, kept: Step): Hazard {
  const { node } = trailOf(kept).find((it) => it.path.length === 0) ?? kept;
  return {
    rule: "no-reused-buffer-view",
    messageId: "lent",
    certainty: "certain",
    node,
    data: { view: textOf(node), lender: loan.lender },
    related: node === loan.node ? [] : [relatedAt(flow.main, loan.node, "it is lent here")],
    cause: node,
    use: kept.node,
    values: flow.valuesOf(node),
  };
}
