import { testRule } from "./tester.js";

testRule("no-stale-slice", {
  valid: [
    "export function f(s: Slice<number>) { s = go.remove(s, 0, 1); return s; }",
    "export function f(s: Slice<number>) { const r = go.compact(s); return [go.len(s), r]; }",
    "export function f(s: Slice<number>) { s = go.append(s, 1); const head = s.slice(0, 1); head.set(0, 2); return s; }",
  ],
  invalid: [
    {
      id: "rewritten",
      code: "export function f(s: Slice<number>) { for (const [i, x] of s.entries()) if (x) s = «go.remove(s, i, i + 1)»; return s; }",
    },
    {
      id: "rewritten",
      code: "export function f(s: Slice<number>) { return [«go.remove(s, 0, 1)», s]; }",
      suggests: ["remove(s,", "remove(go.clone(s),"],
    },
    {
      id: "moved",
      code: "export function f(s: Slice<number>) { const head = s.slice(0, 1); s = go.append(s, 1); «head.set(0, 2)»; return [head, s]; }",
    },
  ],
});
