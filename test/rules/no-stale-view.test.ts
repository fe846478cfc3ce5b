import { testRule } from "./tester.js";

testRule("no-stale-view", {
  runtime: false,
  valid: [
    "export function f(memory: WebAssembly.Memory) { memory.grow(1); const all = new Uint8Array(memory.buffer); return all[0]; }",
    "const memory = new WebAssembly.Memory({ initial: 1, maximum: 1 }); const all = new Uint8Array(memory.buffer); export function f() { return all[0]; }",
    "export class A { constructor(private memory: WebAssembly.Memory) { this.all = new Uint8Array(memory.buffer); } at(i: number) { if (this.all.buffer !== this.memory.buffer) this.all = new Uint8Array(this.memory.buffer); return this.all[i]; } }",
    "export function f(m: any, at: number) { const out = m.HEAPU8.slice(at, at + 4); m._free(at); return out; }",
    "export function f(port: MessagePort) { const b = new Uint8Array(4); const size = b.length; port.postMessage(b, [b.buffer]); return size; }",
    "export function f(port: MessagePort) { const b = new Uint8Array(4); port.postMessage(b); return b[0]; }",
  ],
  invalid: [
    {
      id: "grown",
      code: "export function f(memory: WebAssembly.Memory) { const all = new Uint8Array(memory.buffer); memory.grow(1); return «all[0]»; }",
    },
    {
      id: "grown",
      code: "export function f(m: any, b: Uint8Array) { const all = m.HEAPU8; const at = m._malloc(b.length); «all.set(b, at)»; }",
    },
    {
      id: "kept",
      code: "export class A { constructor(memory: WebAssembly.Memory) { this.all = new Uint8Array(memory.buffer); } at(i: number) { return «this.all[i]»; } }",
    },
    {
      id: "freed",
      code: "export function f(m: any, at: number) { const out = m.HEAPU8.subarray(at, at + 4); m._free(at); return «out»; }",
      suggests: ["subarray", "slice"],
    },
    {
      id: "transferred",
      code: "export function f(port: MessagePort) { const b = new Uint8Array(4); port.postMessage(b, [b.buffer]); return «b.length»; }",
    },
    {
      id: "pool",
      code: "export function f(port: MessagePort, text: string) { const b = Buffer.from(text); port.postMessage(b, [«b.buffer»]); }",
    },
  ],
});
