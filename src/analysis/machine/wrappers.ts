import { each } from "../heap/alternatives.js";
import { reaches } from "../heap/reach.js";
import { lineage, type Window } from "../heap/storage.js";
import { NOTHING, only, windowsIn, type Value } from "../heap/values.js";
import { isDropped, methodCall } from "../ir/idioms.js";
import type { MachineCall } from "./host.js";

/** Runs a call of a user's function, and notes whether it is a wrapper of `append`, whose result has to be kept. */
export function watchingResult(call: MachineCall, self: Value | undefined, run: () => Value): Value {
  const { state: m, site } = call;
  if (site.node.type !== "CallExpression") return run();
  let result = NOTHING;
  const { outsideCalls } = m;
  const journal = isDropped(site.node) ? m.record(() => (result = run())) : void (result = run());
  noteSuccessor(call, result);
  const didNothingElse = journal?.cells.size === 0 && m.outsideCalls === outsideCalls;
  if (didNothingElse && !m.log.replacements.has(site.node)) noteExtension(call, self, result);
  return result;
}

/** It returns a successor of a slice that it was given, and stores it nowhere. */
function noteSuccessor({ state: m, site, args, argNodes }: MachineCall, result: Value): void {
  each(m, result, (window) => {
    if (window.kind !== "window" || window.born < site.time || (window.kept && window.kept.as !== "result")) return;
    const line = lineage(window);
    const at = args.findIndex((arg) => windowsIn(arg).some((it) => line.includes(it)));
    const base = windowsIn(args[at]).find((it) => line.includes(it));
    const steps = line.slice(0, base && line.indexOf(base)).map(({ step }) => step?.by);
    if (base && argNodes[at] && (steps.includes("append") || steps.includes("shrink"))) {
      m.log.replacements.set(site.node, { site, target: argNodes[at], base });
    }
  });
}

/** All that it does is to return an extended slice of its object's, or a new object with one, as a `with…` method does. */
function noteExtension({ state: m, site }: MachineCall, self: Value | undefined, result: Value): void {
  const isExtended = ({ step }: Window): boolean =>
    step?.by === "append" && step.site.time > site.time && step.from.born < site.time;
  if (!reaches([result], (atom) => atom.kind === "window" && lineage(atom).some(isExtended), 1)) return;
  const [made, receiver] = [only(result), only(self)];
  const isSameClass =
    made?.kind === "thing" && receiver?.kind === "thing" && made.class !== undefined && made.class === receiver.class;
  m.log.replacements.set(site.node, { site, target: isSameClass ? methodCall(site.node)?.receiver : undefined });
}
