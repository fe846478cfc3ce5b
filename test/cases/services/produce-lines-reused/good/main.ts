import { copy, from, kind } from "eslint-plugin-slicecheck/runtime";
import type { ByteSource } from "./lines.js";
import { produce } from "./produce.js";
import { Producer } from "./producer.js";

let rest = from("one\ntwo\nsix\nten\n", kind.byte);
const input: ByteSource = {
  async read(into) {
    const count = copy(into, rest);
    rest = rest.slice(count);
    return count;
  },
};
await produce(input, new Producer(async (topic, value) => console.log(topic, value), 10), "words", 8);
