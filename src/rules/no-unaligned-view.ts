import { createRule } from "./create-rule.js";

export default createRule({
  name: "no-unaligned-view",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow a view of wide items at an offset that may not be a multiple of their width",
      recommended: true,
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      unaligned:
        "This throws a RangeError: `{{offset}}` is not always a multiple of {{width}}. Copy the bytes first, or read them with a `DataView`.",
      callersOffset:
        "This may throw a RangeError: the caller's view can start anywhere, and `{{offset}}` has to be a multiple of {{width}}. Test the remainder, and copy the bytes where there is one.",
    },
  },
});
