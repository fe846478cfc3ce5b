import { createRule } from "./create-rule.js";

export default createRule({
  name: "no-wrong-view-bounds",
  meta: {
    type: "problem",
    docs: { description: "Disallow a view's bounds in the wrong unit or the wrong order", recommended: true },
    hasSuggestions: true,
    schema: [],
    messages: {
      swapped: "The offset and the length are in each other's place: `{{bound}}` is taken for the offset. Swap them.",
      bytesAsItems:
        "`{{bound}}` counts bytes, but this takes a count of items, and an item {{is}} wider than a byte: the view is too long. Divide by `BYTES_PER_ELEMENT`.",
      itemsAsBytes:
        "`{{bound}}` counts items, but this takes a count of bytes, and an item {{is}} wider than a byte: the rest is cut off. Use `byteLength`.",
      bytesAsIndex:
        "`{{bound}}` counts bytes, but a position in this view counts items, which are wider: it lands too far on. Divide by `BYTES_PER_ELEMENT`.",
      offsetInItems:
        "`{{bound}}` is divided into items, but a constructor takes its offset in bytes: the view starts too early. Leave out the division.",
      overruns:
        "`{{bound}}` is the size of all of the original, but the start of this view {{is}} further on, so it runs past the end. Subtract what is skipped.",
      otherItems:
        "`{{bound}}` counts items of another width than this view's. Divide `byteLength` by this view's `BYTES_PER_ELEMENT`.",
      sizeAsOffset: "`{{bound}}` is a length, but this takes it for the offset. Pass the `byteOffset` before it.",
      endAsLength:
        "`{{bound}}` is an end, but this takes a length, so the view is too long by the offset. Leave out the `byteOffset`.",
      lengthAsEnd:
        "`{{bound}}` is a length elsewhere in this function, but this takes an end, and stops short. Add the start to it.",
      endGiven:
        "`{{bound}}` is an end elsewhere in this function, but this takes a length, and runs too far. Subtract the start from it.",
      offsetTwice: "The view's offset is applied twice, so `{{bound}}` {{is}} too far on. Leave it out once.",
    },
  },
});
