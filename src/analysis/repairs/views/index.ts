import type { NoRepair, Repair } from "../../findings.js";
import type { Flow } from "../../flow/questions.js";
import { BUFFER, isOnly } from "../../flow/values.js";
import { treeOf } from "../../flow/tree.js";
import type { Hazard } from "../../views/hazard.js";
import { assignResult } from "../assign.js";
import type { SourceCode } from "../source.js";
import { copyInsteadOfSlice } from "../views.js";

export function repairFor({ rule, node, cause, values }: Hazard, source: SourceCode, flow: Flow): Repair | NoRepair {
  if (treeOf(cause) !== flow.main) return { reason: "its cause is in another file" };
  if (rule === "no-discarded-append") return assignResult(source, node, cause === node ? undefined : cause);
  if (rule !== "no-buffer-slice-mutation") return { reason: "no edit is known to be harmless here" };
  const isBuffer = values.every((it) => isOnly(it, BUFFER));
  return copyInsteadOfSlice(source, cause, isBuffer, false);
}
