import { appendAll, clone, copy, kind, len, make, type Slice } from "eslint-plugin-slicecheck/runtime";

export class GapBuffer {
  private runes = make(kind.rune, 8);
  private gapStart = 0;
  private gapEnd = 8;

  get size(): number {
    return len(this.runes) - (this.gapEnd - this.gapStart);
  }

  private moveGap(to: number): void {
    if (to < this.gapStart) {
      const count = this.gapStart - to;
      copy(this.runes.slice(this.gapEnd - count), this.runes.slice(to, this.gapStart));
      this.gapEnd -= count;
    } else if (to > this.gapStart) {
      const count = to - this.gapStart;
      copy(this.runes.slice(this.gapStart), this.runes.slice(this.gapEnd, this.gapEnd + count));
      this.gapEnd += count;
    }
    this.gapStart = to;
  }

  private reserve(count: number): void {
    if (this.gapEnd - this.gapStart >= count) return;
    const tail = this.runes.slice(this.gapEnd);
    const larger = make(kind.rune, 2 * len(this.runes) + count);
    copy(larger, this.runes.slice(0, this.gapStart));
    this.gapEnd = len(larger) - len(tail);
    copy(larger.slice(this.gapEnd), tail);
    this.runes = larger;
  }

  /** Returns what was there. */
  splice(at: number, count: number, text: Slice<number>): Slice<number> {
    if (at < 0 || count < 0 || at + count > this.size) throw new RangeError("outside the text");
    this.moveGap(at);
    const removed = clone(this.runes.slice(this.gapEnd, this.gapEnd + count));
    this.gapEnd += count;
    this.reserve(len(text));
    this.gapStart += copy(this.runes.slice(this.gapStart, this.gapEnd), text);
    return removed;
  }

  appendTo(out: Slice<number>): Slice<number> {
    out = appendAll(out, this.runes.slice(0, this.gapStart));
    return appendAll(out, this.runes.slice(this.gapEnd));
  }
}
