import { clone, type Slice } from "eslint-plugin-slicecheck/runtime";
import { acquire, release } from "./buffers.js";

export function encodeForm(fields: Record<string, string>): Slice<number> {
  const buffer = acquire();
  try {
    for (const [name, value] of Object.entries(fields)) buffer.write(`${name}=${encodeURIComponent(value)}&`);
    return clone(buffer.bytes());
  } finally {
    release(buffer);
  }
}
