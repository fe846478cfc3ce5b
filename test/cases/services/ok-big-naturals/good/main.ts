import { kind, nil } from "eslint-plugin-slicecheck/runtime";
import { fibonacci, format, power } from "./functions.js";
import { setSmall } from "./nat.js";

const big = fibonacci(100);
console.log(format(big, 10), format(big, 16));
console.log(format(power(setSmall(nil(kind.int), 2), 100), 10));
