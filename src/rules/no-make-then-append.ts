import { createRule } from "./create-rule.js";

export default createRule({
  name: "no-make-then-append",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow appending to a slice whose length from `make` was meant as a capacity",
      recommended: true,
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      appendedElsewhere:
        "This gives the slice a length, and the append {{appended}} goes after those zeros, which nothing writes over. Use `make(kind, 0, n)` to reserve room without a length.",
      leadingZeros:
        "This appends after the zeros that `{{name}}` was made with {{made}}, and nothing writes over them. Use `make(kind, 0, n)` to reserve room without a length.",
    },
  },
});
