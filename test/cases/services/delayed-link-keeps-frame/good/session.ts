import { copy, kind, len, make, type Slice } from "eslint-plugin-slicecheck/runtime";
import type { Link } from "./link.js";

const HEADER = 2;
const PAYLOAD = 3;

export class Session {
  private readonly frame = make(kind.byte, HEADER + PAYLOAD);
  private sequence = 0;

  constructor(private readonly link: Link) {}

  send(message: Slice<number>): void {
    while (len(message) > 0) {
      const size = copy(this.frame.slice(HEADER), message);
      this.frame.set(0, this.sequence++);
      this.frame.set(1, size);
      this.link.write(this.frame.slice(0, HEADER + size));
      message = message.slice(size);
    }
  }
}
