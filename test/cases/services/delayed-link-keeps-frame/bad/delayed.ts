import { len, type Slice } from "eslint-plugin-slicecheck/runtime";
import type { Link } from "./link.js";

export class DelayedLink implements Link {
  private sent = 0;

  constructor(
    private readonly inner: Link,
    private readonly delayMs: number,
    private readonly dropEvery = Infinity,
  ) {}

  write(frame: Slice<number>): number {
    if (this.delayMs === 0) return this.inner.write(frame);
    if (++this.sent % this.dropEvery !== 0) {
      setTimeout(() => this.inner.write(frame), this.delayMs); // expect: no-reused-buffer-view|no-alias-mutation|no-append-aliasing
    }
    return len(frame);
  }
}
