import { sliceOf } from "eslint-plugin-slicecheck/runtime";
import { runAll } from "./batch.js";
import { ConnectionPool } from "./pool.js";

let ids = 0;
const pool = new ConnectionPool(async () => ({ id: ++ids, close: async () => console.log("closed") }), 2);
const done = runAll(pool, sliceOf(1, 2, 3, 4, 5, 6, 7), 2, async ({ id }, part) => `${id}:${part.join("+")}`);
pool.cancel("part 2");
console.log(await done);
console.log(await pool.sweep(10));
