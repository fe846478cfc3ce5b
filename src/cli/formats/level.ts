import type { Problem } from "../../driver/index.js";

/** A finding is an error where it is certain, unless a comment in its file has lowered the rule to a warning. */
export function levelOf({ certainty, message }: Problem): "error" | "warning" {
  return certainty === "certain" && message.severity === 2 ? "error" : "warning";
}
