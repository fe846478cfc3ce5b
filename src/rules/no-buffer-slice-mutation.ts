import { createRule } from "./create-rule.js";

export default createRule({
  name: "no-buffer-slice-mutation",
  meta: {
    type: "problem",
    docs: { description: "Disallow treating `.slice()` of what may be a `Buffer` as a copy", recommended: true },
    hasSuggestions: true,
    schema: [],
    messages: {
      writesOriginal:
        "This write {{changes}} `{{original}}`: it {{is}} a Buffer, whose `.slice()` {{made}} shares its bytes. Copy with `{{cure}}(…)` there.",
      changesCopy:
        "This write {{changes}} the `.slice()` taken {{made}}, which is still read: `{{original}}` {{is}} a Buffer, whose `.slice()` shares its bytes. Copy with `{{cure}}(…)` there.",
      noCopy:
        "The caller gets this as a copy, but `{{original}}` {{is}} a Buffer, whose `.slice()` shares its bytes. Copy with `{{cure}}(…)`.",
    },
  },
});
