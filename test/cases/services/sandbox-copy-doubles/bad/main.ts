import { sliceOf } from "eslint-plugin-slicecheck/runtime";
import { inspectSandbox, startSandbox } from "./lifecycle.js";
import { StatusStorage } from "./storage.js";

const storage = new StatusStorage({ state: "created", limits: { memory: 64, devices: sliceOf("gpu0") } });
startSandbox(storage);
console.log(inspectSandbox(storage));
