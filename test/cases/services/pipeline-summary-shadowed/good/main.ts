import { Tracker } from "./tracker.js";

const tracker = new Tracker({ post: async (text) => console.log(text) });
tracker.taskFinished(9, "lint", 1);
tracker.taskFinished(9, "lint", 0);
tracker.taskFinished(9, "unit", 2);
await tracker.runFinished(9);
