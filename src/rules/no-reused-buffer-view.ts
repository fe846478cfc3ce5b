import { createRule } from "./create-rule.js";

export default createRule({
  name: "no-reused-buffer-view",
  meta: {
    type: "problem",
    docs: { description: "Disallow keeping a view or a slice while its buffer is filled again", recommended: true },
    hasSuggestions: true,
    schema: [],
    messages: {
      refilled:
        "`{{view}}` shares the storage of `{{buffer}}`, which is filled again {{filled}} before the kept one is read {{read}}. Keep a copy instead.",
      kept: "`{{view}}` is kept while its storage, `{{buffer}}`, is filled again {{filled}}. Keep a copy instead.",
      lent: "{{lender}} only lends `{{view}}`, and fills it again for the next call. Keep a copy instead.",
      handedOut:
        "Whoever keeps `{{view}}` may find it changed: a later call fills its storage, `{{buffer}}`, again {{filled}}. Hand out a copy instead.",
    },
  },
});
