import { sliceOf } from "eslint-plugin-slicecheck/runtime";
import { MemoryQueue } from "./queue.js";
import { requeueStuck } from "./requeue.js";

const queue = new MemoryQueue();
await queue.enqueue("p1", "first try");
await requeueStuck({ stuck: async () => sliceOf({ id: "p1", depot: "north" }) }, queue, (text) => console.log(text));
console.log([...queue.jobs]);
