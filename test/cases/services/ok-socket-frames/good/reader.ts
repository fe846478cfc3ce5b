import { append, appendAll, kind, len, nil, type Slice } from "eslint-plugin-slicecheck/runtime";
import { FINAL, HEADER_ROOM, maskInPlace } from "./writer.js";

export class FrameReader {
  private pending = nil(kind.byte);
  private message = nil(kind.byte);

  /** Returns the messages that these bytes complete. They are the caller's. */
  feed(bytes: Slice<number>): Slice<Slice<number>> {
    this.pending = appendAll(this.pending, bytes);
    let complete = nil<Slice<number>>();
    let rest = this.pending;
    while (len(rest) >= 2) {
      const flags = rest.get(0);
      let size = flags & 127;
      let header = 2;
      if (size === 127) {
        if (len(rest) < HEADER_ROOM) break;
        size = (rest.get(1) << 8) | rest.get(2);
        header = HEADER_ROOM;
      }
      if (len(rest) < header + size) break;

      const start = len(this.message);
      this.message = appendAll(this.message, rest.slice(header, header + size));
      maskInPlace(this.message.slice(start), rest.get(header - 1));
      rest = rest.slice(header + size);
      if (flags & FINAL) {
        complete = append(complete, this.message);
        this.message = nil(kind.byte);
      }
    }
    this.pending = appendAll(this.pending.slice(0, 0), rest);
    return complete;
  }
}
