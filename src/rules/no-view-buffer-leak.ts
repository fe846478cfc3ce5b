import { createRule } from "./create-rule.js";

export default createRule({
  name: "no-view-buffer-leak",
  meta: {
    type: "problem",
    docs: { description: "Disallow using a view's `.buffer` without its offset and length", recommended: true },
    hasSuggestions: true,
    schema: [],
    messages: {
      wholeBuffer:
        "This uses all of a `.buffer` of which `{{view}}` {{is}} only a part. Pass on its `byteOffset` and `byteLength`, or use a copy.",
      wholeSize: "This is the size of a `.buffer` of which `{{view}}` {{is}} only a part. Use `{{view}}.byteLength`.",
      lengthAsEnd:
        "`{{view}}` {{is}} only a part of its `.buffer`, and the second argument of `slice` is an end, not a length. Add `{{view}}.byteOffset` to it.",
      noLength: "This runs to the end of a `.buffer` of which `{{view}}` {{is}} only a part. Pass on the length too.",
      transfersAll:
        "`{{view}}` is cut from a larger view, which is emptied too when their `.buffer` is transferred. Send and transfer a copy.",
    },
  },
});
