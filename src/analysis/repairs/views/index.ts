import type { Flow } from "../../flow/questions.js";
import { type Call, type Member, treeOf } from "../../flow/tree.js";
import { rootOf } from "../../flow/values.js";
import type { Hazard } from "../../views/hazard.js";
import type { SourceCode } from "../source.js";
import { repairArgument, repairKeptArgument } from "./arguments.js";
import { repairBounds } from "./bounds.js";
import { repairFreed } from "./freed.js";
import { repairKeptView } from "./kept.js";
import { repairLeak } from "./leaks.js";
import type { Outcome, Site } from "./site.js";
import { repairSliceCopy } from "./slices.js";
import { repairUnaligned } from "./wide.js";

/** The repair of a hazard of views. One whose conditions do not hold is a suggestion, with the reason. */
export function repairFor(hazard: Hazard, source: SourceCode, flow: Flow): Outcome {
  const { rule, messageId, cause, use, values } = hazard;
  if (treeOf(cause) !== flow.main) return { reason: "its cause is in another file" };
  const site: Site = { source, flow };
  switch (rule) {
    case "no-view-buffer-leak": {
      if (messageId === "wholeSize") return { reason: "only its author knows which size was meant" };
      // Code that both writes and reads a buffer from its start agrees with itself, until only one side is mended.
      const root = values[0] && rootOf(values[0]);
      const mistake = root && `${treeOf(root.node).module.path} ${root.node.range.join()} ${root.path}`;
      return { ...repairLeak(site, cause as Member, use), mistake };
    }
    case "no-buffer-slice-mutation":
      return repairSliceCopy(site, cause);
    case "no-reused-buffer-view":
      return repairKeptView(site, cause, hazard.certainty === "certain");
    case "no-wrong-view-bounds":
      return hazard.node === cause
        ? repairBounds(site, messageId, cause as Call, use)
        : { reason: "the view is made elsewhere, for other callers too" };
    case "no-unaligned-view":
      return repairUnaligned(site, cause as Call);
    case "no-argument-mutation":
      return messageId === "scramblesField" ? repairKeptArgument(site, use) : repairArgument(site, cause, use);
    case "no-stale-view":
      return messageId === "freed"
        ? repairFreed(site, cause)
        : { reason: "only its author knows where the view should be made again" };
    default:
      return { reason: "only its author knows whether the bytes are meant to be shared" };
  }
}
