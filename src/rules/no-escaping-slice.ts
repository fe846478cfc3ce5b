import { createRule } from "./create-rule.js";

export default createRule({
  name: "no-escaping-slice",
  meta: {
    type: "suggestion",
    docs: {
      description: "Disallow a class handing out or keeping a slice or a view without cloning it",
      recommended: false,
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      returned:
        "The caller can change `{{field}}` through this result, which shares its storage. Return a `clone`, or type it as `ReadonlySlice`.",
      stored: "The caller can still change `{{field}}`, which shares the storage of the argument. Keep a `clone`.",
      returnedView: "The caller can change `{{field}}` through this result, which shares its bytes. Return a copy.",
      memoryView:
        "This result is a view of WebAssembly memory, which changes or empties as the module runs on. Return a copy.",
      keptView: "The caller can still change `{{field}}`, which shares the bytes of the argument. Keep a copy.",
      viewOfInput:
        "The result shares these bytes with `{{field}}`, and changes if the caller fills that again. Put a copy in it.",
    },
  },
});
