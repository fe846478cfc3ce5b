import { testRule } from "./tester.js";

testRule("no-argument-mutation", {
  runtime: false,
  valid: [
    "export const f = (b: Buffer) => Buffer.from(b).reverse().toString('hex');",
    "export const f = (b: number[]) => b.reverse().join();",
    "export function f(b: Uint8Array) { b.reverse(); }",
    "export function f(b: Uint8Array) { b.reverse(); return b; }",
    "export function f(out: Uint8Array) { out.reverse(); return out.join(); }",
    "export const joinInPlace = (b: Uint8Array) => b.reverse().join();",
    "/** Reverses the bytes in place. */ export function f(b: Uint8Array) { return b.reverse().join(); }",
    "export function f(b: Uint8Array) { b.reverse(); const text = b.join(); b.reverse(); return text; }",
    "function g(b: Uint8Array) { return b.reverse().join(); } export const f = (b: Uint8Array) => g(Uint8Array.from(b));",
  ],
  invalid: [
    {
      id: "scrambles",
      code: "export const f = (b: Buffer) => «b.reverse()».toString('hex');",
      suggests: ["b.reverse()", "Buffer.from(b).reverse()"],
    },
    { id: "scrambles", code: "export function f(b: Uint8Array) { «b[0]» &= 248; return b.join(); }" },
    {
      id: "scrambles",
      code: "export function f(pair: { key: Uint8Array }) { const text = pair.key.join(); «pair.key.fill(0)»; return text; }",
    },
    {
      id: "scrambles",
      code: "function g(b: Uint8Array) { b.reverse(); } export function f(b: Uint8Array) { «g(b)»; return b.join(); }",
    },
  ],
});

testRule("no-argument-mutation", {
  valid: ["export function f(s: Slice<number>) { const own = go.clone(s); go.sort(own); return own.get(0); }"],
  invalid: [
    {
      id: "scrambles",
      code: "export function f(s: Slice<number>) {\n  «go.sort(s)»;\n  return s.get(0);\n}",
      suggests: ["go.sort(s);", "s = go.clone(s);\n  go.sort(s);"],
    },
  ],
});
