import { compile } from "./compiler.js";
import { Machine } from "./machine.js";

const machine = new Machine();
const sum = { call: "sum", args: [1, 2, { test: 0, then: 100, otherwise: 4 }] };
console.log(machine.run(compile(sum)));
console.log(
  machine.run(
    compile({ test: { call: "less", args: [sum, 5] }, then: -1, otherwise: { call: "count", args: [sum, sum] } }),
  ),
);
