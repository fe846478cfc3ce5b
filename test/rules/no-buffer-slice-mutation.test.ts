import { testRule } from "./tester.js";

testRule("no-buffer-slice-mutation", {
  runtime: false,
  valid: [
    "export function f(b: Uint8Array) { return b.slice(1).join(); }",
    "export function f(b: number[]) { return b.slice().reverse(); }",
    "export function f(b: Int16Array) { return b.slice().reverse(); }",
    "export function f(b: Buffer) { b.slice(1, 3).fill(0); }",
    "export function f(b: Uint8Array) { return b.subarray(1).fill(0); }",
  ],
  invalid: [
    {
      id: "writesOriginal",
      code: "export const f = (b: number[] | Uint8Array) => «b.slice().reverse()»;",
      suggests: ["b.slice()", "(b instanceof Uint8Array ? Uint8Array.prototype.slice.call(b) : b.slice())"],
    },
    {
      id: "writesOriginal",
      code: "export function f(b: Uint8Array) { return «b.slice().reverse()»; }",
      suggests: ["b.slice()", "Uint8Array.prototype.slice.call(b)"],
    },
    {
      id: "writesOriginal",
      code: "export function f(b: Buffer) { const c = b.slice(0, 4); «c[0]» = 1; return c; }",
      suggests: ["b.slice(0, 4)", "Buffer.from(b.subarray(0, 4))"],
    },
    {
      id: "changesCopy",
      code: "export function f(b: Buffer) { const c = b.slice(); «b.fill(0)»; return c; }",
      suggests: ["b.slice()", "Buffer.from(b)"],
    },
    {
      id: "noCopy",
      code: "export const f = (b: Uint8Array) => «b.slice()»;",
      suggests: ["b.slice()", "Uint8Array.prototype.slice.call(b)"],
    },
  ],
});
