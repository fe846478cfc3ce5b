// no-escaping-slice, for views: an object shares its bytes with its caller.
import { isInternal } from "../flow/callers.js";
import { functionOf } from "../flow/order.js";
import type { Flow, Step } from "../flow/questions.js";
import { isBeside } from "../flow/timing.js";
import { identifiersIn, treeOf } from "../flow/tree.js";
import { trailOf } from "../flow/uses.js";
import { isOnly, MEMORY, rootOf, TYPED, VIEW, type Kinds } from "../flow/values.js";
import { methodCall } from "../ir/idioms.js";
import type { FunctionNode, Node } from "../ir/ops.js";
import { dottedName, parametersOf, unwrap } from "../ir/syntax.js";
import { followView, isCall } from "./accesses.js";
import { textOf, type Hazard } from "./hazard.js";

export function judgeEscapes(flow: Flow): Hazard[] {
  return flow.main.functions.flatMap((fn) =>
    isInternal(fn.parent) ? [] : [...keptArguments(flow, fn), ...returnedFields(flow, fn)],
  );
}

const hazard = (flow: Flow, messageId: string, node: Node, field: string): Hazard => ({
  rule: "no-escaping-slice",
  messageId,
  certainty: "possible",
  node,
  data: { field },
  related: [],
  cause: node,
  use: node,
  values: flow.valuesOf(node),
});

const isSurelyView = (evidence: Kinds): boolean => (evidence & TYPED) !== 0 && (evidence & ~VIEW) === 0;

function keptArguments(flow: Flow, fn: FunctionNode): Hazard[] {
  return parametersOf(fn)
    .flatMap(identifiersIn)
    .flatMap((parameter) => {
      const given = flow.valuesGiven(parameter).filter(({ origin }) => origin === "caller");
      const isView = given.some(
        (it) =>
          it.shown & TYPED ||
          (it.shown === 0 && isSurelyView(flow.evidenceFor(parameter))) ||
          flow.itemsOf(it, parameter).some((item) => isOnly(item, TYPED)),
      );
      const start = parameter.parent.type === "TSParameterProperty" ? parameter.parent : parameter;
      return isView ? followView(flow, start).flatMap((step) => keptAt(flow, fn, step) ?? []) : [];
    });
}

function keptAt(flow: Flow, fn: FunctionNode, step: Step): Hazard | undefined {
  const { fate, site, node, path } = step;
  const trail = trailOf(step);
  if (treeOf(node) !== flow.main) return undefined;
  if (fate === "returned" && site === fn && path.length > 0) {
    const cut = trail.findLast(
      (it) => isCall(it.node) && it.path.length === 0 && methodCall(it.node) && treeOf(it.node) === flow.main,
    );
    return cut && hazard(flow, "viewOfInput", cut.node, textOf(trail.at(-1)!.node).replace(/\W.*/, ""));
  }
  if (fate !== "stored" || trail.slice(1).some((it) => it.fate === "stored")) return undefined;
  if (site?.type === "TSParameterProperty")
    return hazard(flow, "keptView", site, `this.${identifiersIn(site)[0]!.name}`);
  const place = isCall(site) ? methodCall(site)?.receiver : site;
  const field = place && dottedName(place)?.replace(/\.\[\]$/, "");
  return field?.startsWith("this.")
    ? hazard(flow, "keptView", trail.find((it) => it.path.length === 0)!.node, field)
    : undefined;
}

function choicesOf(result: Node): Node[] {
  if (result.type === "LogicalExpression") return [result.left, result.right].flatMap(choicesOf);
  return result.type === "ConditionalExpression" ? [result.consequent, result.alternate].flatMap(choicesOf) : [result];
}

function returnedFields(flow: Flow, fn: FunctionNode): Hazard[] {
  return (flow.main.returns.get(fn) ?? []).flatMap(choicesOf).flatMap((result) => {
    const isOfMemory = flow.valuesOf(result).some((it) => it.extent === "part" && rootOf(it).shown === MEMORY);
    if (isOfMemory && flow.callersOf(fn).isOpen) return [hazard(flow, "memoryView", result, "")];
    const place = methodCall(result, "subarray")?.receiver ?? methodCall(result, "slice")?.receiver ?? unwrap(result);
    const field = place.type === "MemberExpression" && !place.computed ? dottedName(place) : undefined;
    if (!field?.startsWith("this.") || !flow.callersOf(fn).isOpen) return [];
    const isShared = flow
      .valuesOf(result)
      .some(
        (it) =>
          isOnly(it, TYPED) &&
          rootOf(it).origin !== "caller" &&
          rootOf(it).shown !== MEMORY &&
          !(isBeside(rootOf(it).node, result) && functionOf(result) && rootOf(it).node === unwrap(result)),
      );
    return isShared ? [hazard(flow, "returnedView", result, field)] : [];
  });
}
