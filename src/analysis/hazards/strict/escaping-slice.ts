import type { Repair } from "../../findings.js";
import type { Crossing } from "../../heap/observations.js";
import { lineage } from "../../heap/storage.js";
import { windowsIn } from "../../heap/values.js";
import type { Node } from "../../ir/ops.js";
import { someIn } from "../../ir/syntax.js";
import { wrapIn } from "../../repairs/source.js";
import type { Verdicts } from "../verdicts.js";

export const cloning = (node: Node): Repair => ({
  certain: false,
  description: "Use a `clone`, which has its own storage.",
  edits: wrapIn("clone", node),
});

/** A public method hands out its own slice, or keeps its caller's. */
export function judgeEscape(verdicts: Verdicts, { by, window, site, field }: Crossing): void {
  const { fn, args } = site.frame;
  const method = fn?.parent;
  if (field === undefined || method?.type !== "MethodDefinition" || method.key.type === "PrivateIdentifier") return;
  if (method.kind !== "constructor" && (method.accessibility ?? "public") !== "public") return;
  if (by === "result") {
    const isReadonly =
      fn?.returnType && someIn(fn.returnType, (it) => it.type === "Identifier" && it.name === "ReadonlySlice");
    if (!isReadonly) verdicts.report("no-escaping-slice", "returned", site.node, { field }, cloning(site.node));
    return;
  }
  const given = args.flatMap(windowsIn).find((it) => it.store === window.store && lineage(window).includes(it));
  if (!given || method.accessibility === "private") return;
  const repair =
    site.node.type === "TSParameterProperty"
      ? { reason: "a parameter property has no expression to clone" }
      : cloning(site.node);
  verdicts.report("no-escaping-slice", "stored", site.node, { field }, repair);
}
