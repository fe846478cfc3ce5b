import { testRule } from "./tester.js";

testRule("no-unaligned-view", {
  runtime: false,
  valid: [
    "export function f(b: Uint8Array) { return new DataView(b.buffer, b.byteOffset, 4).getUint32(0); }",
    "export function f(b: Float64Array) { return new Uint32Array(b.buffer, b.byteOffset, 2)[0]; }",
    "export function f(b: Uint8Array) { if (b.byteOffset % 4) b = new Uint8Array(b); return new Uint32Array(b.buffer, b.byteOffset, 1)[0]; }",
    "export function f(text: string) { const b = Buffer.from(text); return new Uint32Array(b.buffer, b.byteOffset, 1)[0]; }",
    "export function f(file: ArrayBuffer) { return new Uint32Array(file, 8, 1)[0]; }",
  ],
  invalid: [
    {
      id: "callersOffset",
      code: "export function f(b: Uint8Array) { const words = «new Uint32Array(b.buffer, b.byteOffset, 2)»; return words[0]; }",
      suggests: [
        "new Uint32Array(b.buffer, b.byteOffset, 2)",
        "b.byteOffset % 4 === 0 ? new Uint32Array(b.buffer, b.byteOffset, 2) : new Uint32Array(b.buffer.slice(b.byteOffset, b.byteOffset + 2 * 4))",
      ],
    },
    {
      id: "callersOffset",
      code: "export function f(b: Uint8Array) { «new Uint32Array(b.buffer, b.byteOffset, 1)»[0] = 1; }",
    },
    { id: "unaligned", code: "export function f(file: ArrayBuffer) { «new Float64Array(file, 12, 1)»[0] = 1; }" },
    {
      id: "unaligned",
      code: "export function f() { const body = new Uint8Array(9).subarray(1); «new Uint32Array(body.buffer, body.byteOffset, 2)».fill(1); return body; }",
    },
  ],
});
