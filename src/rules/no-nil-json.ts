import { createRule } from "./create-rule.js";

export default createRule({
  name: "no-nil-json",
  meta: {
    type: "problem",
    docs: { description: "Disallow serialising a slice that may be nil, which becomes `null`", recommended: true },
    hasSuggestions: true,
    schema: [],
    messages: {
      nil: "`{{name}}` may be nil here, and {{written}} as `null` instead of `[]`: it starts as `nil()` {{made}}. Start from `empty()`, or serialise `orEmpty(…)`.",
      struct:
        "`{{name}}` may be nil here, and {{written}} as `null` instead of `[]`: the field `{{field}}` is left out {{made}}. Give it `empty()`, or tag it `nilasempty`.",
      make: "`{{name}}` may be nil here, and {{written}} as `null` instead of `[]`: the slices inside what is made {{made}} start as nil. Set each to `empty()`, or use `nilAsEmpty`.",
      sorted:
        "`{{name}}` may be nil here, and {{written}} as `null` instead of `[]`: `sorted` {{made}} gives nil for no items. Serialise `orEmpty(…)`.",
      unmarshal:
        "`{{name}}` may be nil here, and {{written}} as `null` instead of `[]`: `unmarshal` {{made}} gives nil for `null` or a missing key. Use `initialize` or `nilAsEmpty`.",
    },
  },
});
