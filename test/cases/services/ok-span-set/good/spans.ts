import {
  append,
  appendAll,
  cap,
  clear,
  concat,
  copy,
  len,
  nil,
  sliceOf,
  type Slice,
} from "eslint-plugin-slicecheck/runtime";

export interface Span {
  readonly start: number;
  readonly end: number;
}

export class SpanSet {
  private spans = nil<Span>();

  /** The first span for which `test` holds. It holds for all that follow. */
  private search(test: (span: Span) => boolean): number {
    let low = 0;
    let high = len(this.spans);
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (test(this.spans.get(middle))) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private splice(i: number, j: number, pieces: Slice<Span>): void {
    const old = this.spans;
    const length = len(old) - (j - i) + len(pieces);
    if (length > cap(old)) {
      this.spans = concat(old.slice(0, i), pieces, old.slice(j));
      return;
    }
    const next = old.slice(0, length);
    copy(next.slice(i + len(pieces)), old.slice(j));
    copy(next.slice(i), pieces);
    if (length < len(old)) clear(old.slice(length));
    this.spans = next;
  }

  add({ start, end }: Span): void {
    const i = this.search((span) => span.end >= start);
    const j = this.search((span) => span.start > end);
    if (i < j) {
      start = Math.min(start, this.spans.get(i).start);
      end = Math.max(end, this.spans.get(j - 1).end);
    }
    this.splice(i, j, sliceOf({ start, end }));
  }

  subtract({ start, end }: Span): void {
    const i = this.search((span) => span.end > start);
    const j = this.search((span) => span.start >= end);
    if (i >= j) return;
    const first = this.spans.get(i);
    const last = this.spans.get(j - 1);
    let pieces = nil<Span>();
    if (first.start < start) pieces = append(pieces, { start: first.start, end: start });
    if (last.end > end) pieces = append(pieces, { start: end, end: last.end });
    this.splice(i, j, pieces);
  }

  forgetBefore(time: number): void {
    this.spans = this.spans.slice(this.search((span) => span.end > time));
  }

  appendTo(out: Slice<Span>): Slice<Span> {
    return appendAll(out, this.spans);
  }
}
