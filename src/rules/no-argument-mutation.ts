import { createRule } from "./create-rule.js";

export default createRule({
  name: "no-argument-mutation",
  meta: {
    type: "problem",
    docs: { description: "Disallow changing the caller's bytes on the way to computing a result", recommended: true },
    hasSuggestions: true,
    schema: [],
    messages: {
      scrambles:
        "This changes the caller's `{{argument}}`, so calling {{function}} twice gives two answers. Work on a copy.",
      scramblesField:
        "This changes `{{argument}}`, which came from a caller, so using `{{function}}` twice gives two answers. Work on a copy.",
    },
  },
});
