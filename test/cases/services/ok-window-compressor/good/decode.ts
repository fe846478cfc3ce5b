import { appendAll, kind, len, make, type Slice } from "eslint-plugin-slicecheck/runtime";

function appendUnpacked(out: Slice<number>, packed: Slice<number>): Slice<number> {
  while (len(packed) > 0) {
    let count = packed.get(0) & 0x7f;
    if (packed.get(0) < 0x80) {
      out = appendAll(out, packed.slice(1, 1 + count));
      packed = packed.slice(1 + count);
      continue;
    }
    const start = len(out) - packed.get(1);
    if (start < 0 || start === len(out)) throw new Error("bad distance");
    while (count > 0) {
      const piece = out.slice(start, Math.min(len(out), start + count));
      out = appendAll(out, piece);
      count -= len(piece);
    }
    packed = packed.slice(2);
  }
  return out;
}

export function decompress(stream: Slice<number>): Slice<number> {
  let out = make(kind.byte, 0, 2 * len(stream));
  while (len(stream) >= 3) {
    const end = 3 + ((stream.get(1) << 8) | stream.get(2));
    if (end > len(stream)) break;
    const body = stream.slice(3, end);
    out = stream.get(0) === 0 ? appendAll(out, body) : appendUnpacked(out, body);
    stream = stream.slice(end);
  }
  if (len(stream) > 0) throw new Error("truncated block");
  return out;
}
