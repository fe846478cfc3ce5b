import { createRule } from "./create-rule.js";

export default createRule({
  name: "no-stale-slice",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow using a slice after an append may have moved its twin, or `remove` rewrote it",
      recommended: true,
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      rewritten:
        "`{{callee}}` moves and zeroes elements in place, and the old `{{victim}}` {{is}} read {{read}}. Use only the result, or pass `clone({{base}})`.",
      compacted:
        "The elements of `{{base}}` are moved in place {{moved}} to shorten it, and the old `{{victim}}` {{is}} read {{read}}. Use only the shorter slice, or work on `clone({{base}})`.",
      leftBehind:
        "This copy keeps `{{name}}` as it is now, and {{misses}} what is appended to it {{grown}}. Pass `{{original}}` itself, or clone the slice to say that a snapshot is meant.",
      copiedEarly:
        "This copy is made before `{{name}}` grows {{grown}}, and nothing reads the longer slice. Make the copy afterwards.",
      moved:
        "This write to `{{written}}` shows in `{{original}}`, read {{read}}, only by chance: the append {{made}} may have moved `{{base}}` to new storage. Take the other slice again after the append, or clone it.",
    },
  },
});
