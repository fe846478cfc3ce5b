import { Loopback } from "./loopback.js";
import { FrameWriter } from "./writer.js";

const writer = new FrameWriter(new Loopback(5, (text) => console.log(text.length, text.slice(-12))), 130);
await Promise.all([writer.send("hello"), writer.send("ab".repeat(150) + "!"), writer.send("goodbye")]);
