import { append, type Slice } from "eslint-plugin-slicecheck/runtime";

export function appendUvarint(out: Slice<number>, value: number): Slice<number> {
  for (; value >= 0x80; value >>>= 7) out = append(out, (value & 0x7f) | 0x80);
  return append(out, value);
}

export function readUvarint(data: Slice<number>): [value: number, rest: Slice<number>] {
  let value = 0;
  for (const [i, byte] of data.entries()) {
    value |= (byte & 0x7f) << (7 * i);
    if (byte < 0x80) return [value, data.slice(i + 1)];
  }
  throw new Error("truncated number");
}
