import { createRule } from "./create-rule.js";

export default createRule({
  name: "no-lost-append",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow assigning the result of `append` where the slice's owner never sees it",
      recommended: true,
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      parameter:
        "The caller never sees this result: `{{name}}` is a parameter, and assigning it changes only this function's copy. Return `{{name}}` and assign it at the call.",
      loopVariable:
        "The collection never sees this result: `{{name}}` is a copy of one item. Store `{{name}}` back under its index or key.",
      copy: "`{{owner}}` never sees this result: `{{name}}` is a local copy of it. Store `{{name}}` back in `{{owner}}`.",
      copiedObject:
        "This result is lost with `{{name}}`, a copy of an object that is not used again. Assign it to the original's field, or store `{{name}}` back.",
      stranded:
        "`{{owner}}` never sees this result: it goes to `{{name}}`, which is not stored or returned. Assign it to `{{owner}}`, or return it.",
      shadow:
        "The outer `{{name}}` never sees this result: it goes to an inner `{{name}}` that hides it. Assign to the outer variable instead of declaring a new one.",
      overwritten:
        "This replaces `{{name}}` instead of growing it: what was put there {{earlier}} is never read. Append to `{{name}}` itself.",
      unread: "This result is never read: `{{name}}` is only ever appended to. Return it, store it, or remove it.",
    },
  },
});
