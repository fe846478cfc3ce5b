import { sliceOf } from "eslint-plugin-slicecheck/runtime";
import { Assistant } from "./assistant.js";
import { EchoProvider } from "./provider.js";
import type { Setting } from "./settings.js";

const assistant = new Assistant(new EchoProvider(), { tools: ["search", "clock", "maps"] });
const inThread = (id: string) => sliceOf<Setting>({ type: "thread", id });
console.log(
  await Promise.all([assistant.ask("my balance?", inThread("ann")), assistant.ask("my parcel?", inThread("bo"))]),
);
