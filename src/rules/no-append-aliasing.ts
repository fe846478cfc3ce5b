import { createRule } from "./create-rule.js";

export default createRule({
  name: "no-append-aliasing",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow an append that may overwrite elements another slice still reads",
      recommended: true,
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      overwritesSibling:
        "This append {{overwrites}} the end of `{{victim}}`, read {{read}}: both grow into the spare capacity of `{{base}}`. Append to `clip({{base}})` where the two part.",
      overwritesEarlier:
        "This append {{overwrites}} the end of its own earlier result,{{held}} read {{read}}: each one grows into the spare capacity of `{{base}}`. Append to `clip({{base}})` instead.",
      rewritesArgument:
        "This call {{overwrites}} elements of `{{victim}}`, read {{read}}: it cuts `{{base}}` short and appends to it in place{{where}}. Pass `clone({{base}})` instead.",
      sharesCapacity:
        "This gives `{{base}}` a second holder, and the append{{where}} {{overwrites}} the end of what the other one holds, read {{read}}. Hand on a `clip` or a `clone` of it.",
      sliceIsNoCopy:
        "This append may write into the spare capacity of `{{base}}`, which its owner also grows into: `{{copy}}` {{made}} would copy an Array, but not a slice. Use `clone` there.",
      overwritesOriginal:
        "This append {{overwrites}} elements of `{{victim}}`, read {{read}}: `{{cut}}` is shorter, but shares its storage. Append to `clip({{cut}})`, or keep a `clone` of what is still needed.",
    },
  },
});
