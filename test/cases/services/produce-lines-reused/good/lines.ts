import { copy, kind, make, type Slice } from "eslint-plugin-slicecheck/runtime";

export interface ByteSource {
  /** How many bytes it put into `into`; 0 at the end. */
  read(into: Slice<number>): Promise<number>;
}

/** A line is valid until the next is asked for. */
export async function* readLines(source: ByteSource, size: number): AsyncGenerator<Slice<number>> {
  const buffer = make(kind.byte, size);
  let filled = 0;
  for (;;) {
    const count = await source.read(buffer.slice(filled));
    if (count === 0) break;
    filled += count;
    let start = 0;
    for (let end = 0; end < filled; end++) {
      if (buffer.get(end) !== 10) continue;
      yield buffer.slice(start, end);
      start = end + 1;
    }
    filled = copy(buffer, buffer.slice(start, filled));
    if (filled === size) throw new Error("a line is too long");
  }
  if (filled > 0) yield buffer.slice(0, filled);
}
