import { testRule } from "./tester.js";

testRule("no-wrong-view-bounds", {
  runtime: false,
  valid: [
    "export const f = (v: Float32Array) => new Uint8Array(v.buffer, v.byteOffset, v.byteLength);",
    "export const f = (v: Float32Array) => new Uint8Array(v.buffer, v.byteOffset, v.length * 4);",
    "export const f = (v: Float32Array) => new Uint32Array(v.buffer, v.byteOffset, v.length);",
    "export const f = (v: Float32Array) => new Uint16Array(v.buffer, v.byteOffset, v.byteLength / 2);",
    "export const f = (b: Buffer) => new Int8Array(b.buffer, b.byteOffset, b.length);",
    "export const f = (b: Uint8Array) => new DataView(b.buffer).getUint8(b.byteOffset);",
  ],
  invalid: [
    {
      id: "swapped",
      code: "export const f = (b: Uint8Array) => «new DataView(b.buffer, b.byteLength, b.byteOffset)»;",
      suggests: ["b.byteLength, b.byteOffset", "b.byteOffset, b.byteLength"],
    },
    {
      id: "bytesAsItems",
      code: "export const f = (b: Uint8Array) => «new Uint16Array(b.buffer, b.byteOffset, b.byteLength)»;",
      suggests: ["b.byteLength", "Math.floor(b.byteLength / 2)"],
    },
    {
      id: "itemsAsBytes",
      code: "export const f = (v: Float32Array) => «Buffer.from(v.buffer, v.byteOffset, v.length)»;",
      suggests: ["v.length", "v.byteLength"],
    },
    {
      id: "itemsAsBytes",
      code: "export const f = (v: Float32Array) => «v.buffer.slice(v.byteOffset, v.byteOffset + v.length)»;",
      suggests: ["v.length", "v.byteLength"],
    },
    {
      id: "otherItems",
      code: "export const f = (v: Float32Array) => «new Uint16Array(v.buffer, v.byteOffset, v.length)»;",
      suggests: ["v.length", "Math.floor(v.byteLength / 2)"],
    },
    {
      id: "sizeAsOffset",
      code: "export const f = (b: Uint8Array) => «new DataView(b.buffer, b.byteLength)»;",
      suggests: ["b.byteLength", "b.byteOffset, b.byteLength"],
    },
    {
      id: "endAsLength",
      code: "export const f = (b: Uint8Array) => «new DataView(b.buffer, b.byteOffset, b.byteOffset + b.byteLength)»;",
      suggests: ["b.byteOffset + b.byteLength", "b.byteLength"],
    },
    {
      id: "offsetTwice",
      code: "export const f = (b: Uint8Array) => «b.subarray(b.byteOffset + 4)»;",
      suggests: ["b.byteOffset + 4", "4"],
    },
  ],
});
