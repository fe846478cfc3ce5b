import { rootOf, TYPED, VIEW } from "../../src/analysis/flow/values.js";
import type { Flow } from "../../src/analysis/flow/questions.js";
import { callOf } from "../../src/analysis/flow/tree.js";
import { viewClassesOf } from "../../src/analysis/flow/view-values.js";
import { keepResult } from "../../src/analysis/hazards/dropped-results.js";
import { isDropped, methodCall } from "../../src/analysis/ir/idioms.js";
import type { Node } from "../../src/analysis/ir/ops.js";
import type { SourceCode } from "../../src/analysis/repairs/source.js";
import { repairArgument } from "../../src/analysis/repairs/views/arguments.js";
import { repairLeak } from "../../src/analysis/repairs/views/leaks.js";
import { repairKeptView } from "../../src/analysis/repairs/views/kept.js";
import { repairSliceCopy } from "../../src/analysis/repairs/views/slices.js";
import { repairUnaligned } from "../../src/analysis/repairs/views/wide.js";
import type { Proposal } from "./places.js";

/** The places that have the shape of a finding about a `Buffer`, a typed array or an array. */
export function* viewPlaces(source: SourceCode, flow: Flow): Generator<Proposal> {
  const site = { source, flow };
  const { main } = flow;
  const mayBe = (node: Node, kinds: number): boolean => flow.valuesOf(node).some((it) => it.kinds & kinds);
  for (const member of main.members.get("buffer") ?? []) {
    const steps = flow.stepsFrom(member.type === "Property" ? member.value : member);
    const uses = steps.flatMap(({ fate, site: at, node }) => {
      if (fate === "member") return methodCall(at!.parent!, "slice") ? [callOf(at!)!] : [];
      return fate === "passed" ? [at!] : fate === "returned" ? [node] : [];
    });
    if (member.type === "MemberExpression" && !mayBe(member.object, VIEW)) continue;
    for (const use of new Set(uses)) yield ["keep to the view", use, repairLeak(site, member, use)];
  }
  for (const call of main.callsOf("slice"))
    if (call.arguments.length <= 2 && mayBe(methodCall(call)!.receiver, TYPED))
      yield ["copying slice", call, repairSliceCopy(site, call)];
  const results = [...main.returns.values()]
    .flat()
    .filter((it) => it.type === "Identifier" || it.type === "MemberExpression");
  for (const view of [...main.callsOf("subarray"), ...results])
    if (flow.valuesOf(view).some((it) => it.shown & TYPED && rootOf(it).origin === "own"))
      yield ["copy of a kept view", view, repairKeptView(site, view, true)];
  for (const call of main.calls) {
    if (call.arguments.length > 1 && viewClassesOf(flow, call).some(({ width }) => width !== 1))
      yield ["unaligned view", call, repairUnaligned(site, call)];
    const { name = "", receiver } = methodCall(call) ?? {};
    if (["concat", "filter", "toSorted", "toSpliced"].includes(name) && isDropped(call))
      yield ["assign", call, keepResult(source, call, receiver, false)];
    const owner = ["reverse", "sort", "swap16", "swap32"].includes(name) ? flow.valuesOf(receiver!).map(rootOf) : [];
    const parameter = owner.find(({ origin, path, kinds }) => origin === "caller" && path === "" && kinds & TYPED);
    if (parameter) yield ["copy of an argument", call, repairArgument(site, parameter.node, call)];
  }
}
