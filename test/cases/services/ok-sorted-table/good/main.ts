import { from, kind, type Slice } from "eslint-plugin-slicecheck/runtime";
import { scanPrefix } from "./reader.js";
import { MemoryFile, TableWriter } from "./writer.js";

const bytes = (text: string) => from(text, kind.byte);
const text = (data: Slice<number>) => String.fromCharCode(...data);
const file = new MemoryFile();
const writer = new TableWriter(file, 20);
for (const key of ["car", "card", "care", "cart", "cat", "dog"]) writer.add(bytes(key), bytes(key.toUpperCase()));
console.log(writer.close().map(text).join());
for (const [key, value] of scanPrefix(file.blocks, bytes("car"))) console.log(text(key), text(value));
