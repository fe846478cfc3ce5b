import { createRule } from "./create-rule.js";

export default createRule({
  name: "no-discarded-append",
  meta: {
    type: "problem",
    docs: { description: "Disallow throwing away the result of `append`, `concat` and their like", recommended: true },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      dropped:
        "The result of `{{callee}}` is thrown away, so `{{target}}` keeps its old length. Assign the result to `{{target}}`.",
      unchanged:
        "The result of `{{callee}}` is thrown away, and `{{target}}` is left as it was: the call returns a new value. Assign the result to `{{target}}`.",
      unassignable:
        "The result of `{{callee}}` is thrown away, and `{{target}}` is left as it was. It cannot be assigned here, so return the result or pass it to the owner of `{{target}}`.",
      unused:
        "The result of `{{callee}}` is thrown away, and the call changes none of its arguments. Use the result, or remove the call.",
    },
  },
});
