import { testRule } from "./tester.js";

testRule("no-escaping-slice", {
  valid: [
    "export class A { private s = go.sliceOf(1, 2); all() { return go.clone(this.s); } }",
    "export class A { private s = go.sliceOf(1, 2); all(): go.ReadonlySlice<number> { return this.s; } }",
    "export class A { private s = go.sliceOf(1, 2); private all() { return this.s; } }",
    "export class A { private s = go.sliceOf(1, 2); add(x: number) { this.s = go.append(this.s, x); } }",
    "export class A { private s = go.sliceOf(1, 2); set(s: Slice<number>) { this.s = go.clone(s); } }",
    "export class A { private b = new Uint8Array(4); head() { return this.b.slice(0, 2); } }",
    "export class A { set(b: Uint8Array) { this.b = Uint8Array.from(b); } }",
  ],
  invalid: [
    {
      id: "returned",
      code: "export class A { private s = go.sliceOf(1, 2); get all() { return «this.s»; } }",
      suggests: ["return this.s", "return go.clone(this.s)"],
    },
    {
      id: "returned",
      code: "export class A { private s = go.sliceOf(1, 2); tail() { return «this.s.slice(1)»; } }",
      suggests: ["this.s.slice(1)", "go.clone(this.s.slice(1))"],
    },
    {
      id: "stored",
      code: "export class A { private s = go.sliceOf(1, 2); set(s: Slice<number>) { this.s = «s»; } }",
      suggests: ["this.s = s", "this.s = go.clone(s)"],
    },
    { id: "stored", code: "export class A {  constructor(«private s: Slice<number>») {} }" },
    {
      id: "returnedView",
      code: "export class A { private b = new Uint8Array(4); head() { return «this.b.subarray(0, 2)»; } }",
    },
    { id: "keptView", code: "export class A { set(b: Uint8Array) { this.b = «b»; } }" },
    { id: "viewOfInput", code: "export function f(b: Uint8Array) { return { tag: b[0], body: «b.subarray(1)» }; }" },
    {
      id: "memoryView",
      code: "export function f(memory: WebAssembly.Memory, at: number) { return «new Uint8Array(memory.buffer, at, 4)»; }",
    },
  ],
});
