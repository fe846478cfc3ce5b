import { append, appendAll, clear, kind, len, make, type Slice } from "eslint-plugin-slicecheck/runtime";

const MIN_MATCH = 3;
const MAX_RUN = 127;
const WINDOW = 255;

function appendLiterals(out: Slice<number>, literals: Slice<number>): Slice<number> {
  while (len(literals) > 0) {
    const count = Math.min(len(literals), MAX_RUN);
    out = appendAll(append(out, count), literals.slice(0, count));
    literals = literals.slice(count);
  }
  return out;
}

export class Compressor {
  private readonly recent = make(kind.int32, 64);

  /** Appends one block: a flag, a size of two bytes, and the data, which is stored as it is if that is shorter. */
  appendBlock(out: Slice<number>, input: Slice<number>): Slice<number> {
    const header = len(out);
    out = append(out, 1, 0, 0);
    const body = len(out);
    out = this.appendPacked(out, input);
    if (len(out) - body >= len(input)) {
      out = appendAll(out.slice(0, body), input);
      out.set(header, 0);
    }
    const size = out.slice(header + 1, body);
    size.set(0, (len(out) - body) >> 8);
    size.set(1, (len(out) - body) & 0xff);
    return out;
  }

  private appendPacked(out: Slice<number>, input: Slice<number>): Slice<number> {
    clear(this.recent);
    let emitted = 0;
    for (let at = 0; at + MIN_MATCH <= len(input);) {
      const hash = (input.get(at) * 33 + input.get(at + 1) * 7 + input.get(at + 2)) & 63;
      const earlier = this.recent.get(hash) - 1;
      this.recent.set(hash, at + 1);
      let run = 0;
      if (earlier >= 0 && at - earlier <= WINDOW) {
        while (run < MAX_RUN && at + run < len(input) && input.get(earlier + run) === input.get(at + run)) run++;
      }
      if (run < MIN_MATCH) {
        at++;
        continue;
      }
      out = append(appendLiterals(out, input.slice(emitted, at)), 0x80 | run, at - earlier);
      emitted = at += run;
    }
    return appendLiterals(out, input.slice(emitted));
  }
}
