import { createRule } from "./create-rule.js";

export default createRule({
  name: "no-stale-view",
  meta: {
    type: "problem",
    docs: { description: "Disallow using a view after its memory was grown, freed or transferred", recommended: true },
    hasSuggestions: true,
    schema: [],
    messages: {
      grown:
        "`{{view}}` was made before the call {{there}}, which {{does}} the WebAssembly memory and so empties every older view. Make the view after that call.",
      kept: "`{{view}}` may be empty by now: it is made once, {{there}}, and growing a WebAssembly memory empties every older view. Make the view where it is used.",
      freed:
        "`{{view}}` shows WebAssembly memory that is freed {{there}}, so the next allocation overwrites it. Copy it with `.slice()` before that.",
      transferred:
        "`{{view}}` is empty here: its buffer is transferred {{moved}}. Read it before that, or transfer a copy.",
      transferredAgain: "`{{view}}` is transferred here, and is empty when this runs again. Transfer a copy.",
      pooledView:
        "This transfers the buffer of `{{buffer}}`, which is the pool that Node cuts all small Buffers from. Pass a copy made by `new Uint8Array(…)`.",
      pool: "`{{buffer}}` is the pool that Node cuts all small Buffers from, which cannot be transferred. Transfer the buffer of a copy made by `new Uint8Array(…)`.",
    },
  },
});
