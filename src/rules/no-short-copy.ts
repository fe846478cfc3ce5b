import { createRule } from "./create-rule.js";

export default createRule({
  name: "no-short-copy",
  meta: {
    type: "problem",
    docs: { description: "Disallow `copy` into a destination that is too short", recommended: true },
    hasSuggestions: true,
    schema: [],
    messages: {
      empty:
        "This copies nothing: `copy` stops at the length of `{{name}}`, which is 0 as made {{made}}, whatever its capacity. Make it with the length of the source.",
      otherLength:
        "This may drop the end of `{{source}}`, or leave zeros after it: `{{name}}` is made {{made}} with the length of what is appended later. Make it with the length of `{{source}}`.",
      short:
        "This drops the end of the source: `copy` stops at the length of `{{name}}`, which is shorter as made {{made}}. Make it long enough, or slice the source to say that a part is meant.",
    },
  },
});
