import { testRule } from "./tester.js";

testRule("no-reused-buffer-view", {
  runtime: false,
  valid: [
    "export function f(read: any) { const page = new Uint8Array(8); const all = []; for (let n; (n = read(page)); ) all.push(page.slice(0, n)); return all; }",
    "export function f(read: any) { const page = Buffer.alloc(8); const all = []; for (let n; (n = read(page)); ) all.push(page.subarray(0, n).toString()); return all; }",
  ],
  invalid: [
    {
      id: "kept",
      code: "export function f(read: any) { const page = new Uint8Array(8); const all = []; for (let n; (n = read(page)); ) all.push(«page.subarray(0, n)»); return all; }",
      suggests: ["subarray", "slice"],
    },
    {
      id: "kept",
      code: "export function f(read: any) { const page = Buffer.alloc(8); const all = []; for (let n; (n = read(page)); ) all.push(«page.slice(0, n)»); return all; }",
      suggests: ["page.slice(0, n)", "Buffer.from(page.slice(0, n))"],
    },
    {
      id: "kept",
      code: "export function f(read: any) { const page = new Int16Array(8); const all = []; for (let n; (n = read(page)); ) all.push(«page»); return all; }",
      suggests: ["push(page)", "push(page.slice())"],
    },
    {
      id: "handedOut",
      code: "const page = new Uint8Array(8); export function f(n: number) { page[0] = n; return «page.subarray(0, 1)»; }",
      suggests: ["subarray", "slice"],
    },
  ],
});
