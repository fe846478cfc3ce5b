import { from, kind, len } from "eslint-plugin-slicecheck/runtime";
import { decompress } from "./decode.js";
import { CompressingWriter } from "./stream.js";

const writer = new CompressingWriter(32);
for (const text of ["la".repeat(14), "the cat and the hat and the bat", "xyz123"]) writer.write(from(text, kind.byte));
const packed = writer.finish();
console.log(len(packed), String.fromCharCode(...decompress(packed)));
