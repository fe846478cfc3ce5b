import { len } from "eslint-plugin-slicecheck/runtime";
import { readLines, type ByteSource } from "./lines.js";
import { Producer } from "./producer.js";

export async function produce(input: ByteSource, producer: Producer, topic: string, bufferSize = 4096): Promise<void> {
  for await (const line of readLines(input, bufferSize)) { // expect: no-reused-buffer-view|no-alias-mutation
    if (len(line) === 0) continue;
    await producer.send({ topic, value: line }); // expect: no-reused-buffer-view|no-alias-mutation
  }
  await producer.flush();
}
