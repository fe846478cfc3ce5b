import { expect, test } from "vitest";
import { typeErrors } from "../../scripts/accuracy/typecheck.js";
import { repaired } from "./support.js";

const PROGRAMS = [
  `export function f(v: Buffer | number[]) { const c = v.slice(); c[0] = 1; return c; }`,
  `export function f(v: Uint8Array | string) { if (typeof v === "string") return; const c = v.slice(); c[0] = 1; return c; }`,
  `export function f(v: Buffer | Float32Array): Buffer | Float32Array { const c = v.slice(); c[0] = 1; return c; }`,
  `export function f<T extends Uint8Array>(v: T) { return v.slice().reverse().join(); }`,
  `export function f(v: Buffer): DataView { const c = v.slice(); c.writeUInt8(1, 0); return new DataView(c.buffer); }`,
  `export const f = (v: Uint8Array<ArrayBuffer>): ArrayBuffer => v.buffer;`,
  `export const f = (v: Uint8Array<ArrayBuffer>): Float32Array<ArrayBuffer> => new Float32Array(v.buffer);`,
  `export const f = (v: Uint8Array): number => new Int16Array(v.buffer as ArrayBuffer).length;`,
  `export const f = (v: ArrayBufferView, at?: number) => new DataView(v.buffer, at).getUint8(0);`,
  `export function f(v: Uint8Array): string { v.reverse(); return v.join(); }`,
  `export function f(v: Buffer): string { v.reverse(); return v.toString("hex"); }`,
  `export class A { constructor(private readonly names: string[]) {} add(name: string) { this.names.concat([name]); } }`,
  `export function f(names: readonly string[]) { names.concat(["a"]); return names; }`,
];

test("what is repaired still compiles", () => {
  const texts = PROGRAMS.map((text) => repaired(text).byCodemod);
  expect(texts.filter((text, at) => text === PROGRAMS[at])).toEqual([]);
  const errors = typeErrors(texts.map((text) => ({ text, path: "sample.ts" })));
  expect(errors.flatMap((error, at) => (error ? `${texts[at]}\n${error}` : []))).toEqual([]);
});
