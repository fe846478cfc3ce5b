import { createRule } from "./create-rule.js";

export default createRule({
  name: "no-alias-mutation",
  meta: {
    type: "problem",
    docs: { description: "Disallow writing through a slice that looks like a copy and is not one", recommended: true },
    hasSuggestions: true,
    schema: [],
    messages: {
      alias:
        "This write {{changes}} `{{original}}`, read {{read}}: the assignment {{made}} shares its elements. Assign `clone({{copy}})` there.",
      sliceIsNoCopy:
        "This write {{changes}} `{{original}}`, read {{read}}: `{{copy}}` {{made}} would copy an Array, but shares a slice's elements. Use `clone` there.",
      shallowCopy:
        "This write {{changes}} `{{original}}`, read {{read}}: `{{copy}}` {{made}} makes a shallow copy, which shares the slices inside. Clone the slice too.",
      appendIsNoCopy:
        "This write may also change `{{original}}`, read {{read}}: the append {{made}} does not copy while `{{base}}` has spare capacity. Append to `clone({{base}})` there.",
      handedOut:
        "`{{copy}}` does not copy the elements of `{{original}}`, so the write {{written}} {{shows}} in both, read {{read}}. Use `clone` here.",
      sharedStruct:
        "The write {{written}} {{shows}} in `{{other}}` too: `{{copy}}` {{made}} copies the slice, but not the objects in it, as Go would. Copy each element.",
      repeatedObject:
        "This appends the same object again and again, so the write {{written}} {{shows}} in the earlier elements. Append `{ ...{{name}} }` instead.",
      reordered:
        "This also {{reorders}} `{{original}}`, read {{read}}: a slice is passed without its elements being copied. Work on a `clone`.",
      borrowed:
        "This may change the order for all who ask later: `{{call}}` returns the very slice that its object keeps, {{kept}}. Work on a `clone` of it.",
      repeated:
        "This write {{shows}} in several items, read {{read}}: each turn of the loop {{made}} stores the same `{{copy}}`. Store `clone({{copy}})` there.",
      snapshot:
        "This write {{changes}} the slice that was set aside {{made}}, read {{read}}: `{{copy}}` shares the elements of `{{original}}`. Use `clone` there.",
    },
  },
});
