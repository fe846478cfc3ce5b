import { testRule } from "./tester.js";

testRule("no-view-buffer-leak", {
  runtime: false,
  valid: [
    "export function f(b: Uint8Array) { return new DataView(b.buffer, b.byteOffset, b.byteLength); }",
    "export function f(b: Uint8Array) { return new Uint8Array(b).buffer; }",
    "export function f(b: { buffer: ArrayBuffer }) { return new DataView(b.buffer); }",
    "export function f(b: Uint8Array) { return b.byteLength === b.buffer.byteLength ? b.buffer : null; }",
  ],
  invalid: [
    {
      id: "wholeBuffer",
      code: "export function f(port: MessagePort, b: Uint8Array) { port.postMessage(«b.buffer», [b.buffer]); }",
    },
    {
      id: "lengthAsEnd",
      code: "export const f = (v: Uint8Array) => «v.buffer».slice(v.byteOffset, v.byteLength);",
      suggests: ["v.byteLength", "v.byteOffset + v.byteLength"],
    },
    {
      id: "wholeBuffer",
      code: "export function f(v: Uint8Array) { const { buffer } = v; return «new DataView(buffer)»; }",
      suggests: ["(buffer)", "(buffer, v.byteOffset, v.byteLength)"],
    },
    { id: "wholeBuffer", code: "export const f = (b: Uint8Array) => new Uint8Array(«b.buffer» ?? b);" },
    {
      id: "wholeBuffer",
      code: "export class A { constructor(b: Uint8Array) { this.words = new Uint32Array(«b.buffer»); } }",
      suggests: ["b.buffer", "b.buffer, b.byteOffset, Math.floor(b.byteLength / 4)"],
    },
    {
      id: "wholeBuffer",
      code: "export function f(b: Uint8Array) { return new DataView(«b.buffer»); }",
      suggests: ["b.buffer", "b.buffer, b.byteOffset, b.byteLength"],
    },
    {
      id: "wholeBuffer",
      code: "export function f(b: Uint8Array) { return new Uint32Array(«b.buffer»)[0]; }",
      suggests: [
        "new Uint32Array(b.buffer)",
        "(b.byteOffset % 4 === 0 ? new Uint32Array(b.buffer, b.byteOffset, Math.floor(b.byteLength / 4)) : new Uint32Array(b.buffer.slice(b.byteOffset, b.byteOffset + b.byteLength)))",
      ],
    },
    {
      id: "wholeBuffer",
      code: "export const f = (b: Uint8Array) => new Uint32Array(«b.buffer»);",
      suggests: [
        "new Uint32Array(b.buffer)",
        "b.byteOffset % 4 === 0 ? new Uint32Array(b.buffer, b.byteOffset, Math.floor(b.byteLength / 4)) : new Uint32Array(b.buffer.slice(b.byteOffset, b.byteOffset + b.byteLength))",
      ],
    },
    {
      id: "wholeBuffer",
      code: "export function f(b: Uint8Array) { new Uint32Array(«b.buffer»)[0] = 1; }",
      suggests: ["b.buffer", "b.buffer, b.byteOffset, Math.floor(b.byteLength / 4)"],
    },
    {
      id: "noLength",
      code: "export function f(b: Uint8Array) { return new Uint8Array(«b.buffer», b.byteOffset); }",
      suggests: ["b.byteOffset", "b.byteOffset, b.byteLength"],
    },
    {
      id: "transfersAll",
      code: "export function f(port: MessagePort, b: Uint8Array) { const head = b.subarray(0, 4); port.postMessage(head, [«head.buffer»]); }",
    },
  ],
});
