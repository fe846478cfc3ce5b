import { appendAll, kind, len, make, sliceOf, type Slice } from "eslint-plugin-slicecheck/runtime";

export interface Entry {
  readonly index: number;
  readonly term: number;
  readonly command: string;
}

export class Log {
  /** The first entry only marks where the snapshot ends. */
  private entries = sliceOf<Entry>({ index: 0, term: 0, command: "" });

  private get offset(): number {
    return this.entries.get(0).index;
  }

  get lastIndex(): number {
    return this.offset + len(this.entries) - 1;
  }

  termAt(index: number): number | undefined {
    return index < this.offset || index > this.lastIndex ? undefined : this.entries.get(index - this.offset).term;
  }

  /** The result stays valid, and the caller may append to it. */
  between(low: number, high: number): Slice<Entry> {
    if (low <= this.offset || low > high || high > this.lastIndex + 1) throw new RangeError("not in the log");
    return this.entries.slice(low - this.offset, high - this.offset, high - this.offset);
  }

  accept(incoming: Slice<Entry>): void {
    while (len(incoming) > 0 && this.termAt(incoming.get(0).index) === incoming.get(0).term)
      incoming = incoming.slice(1);
    if (len(incoming) === 0) return;
    const keep = incoming.get(0).index - this.offset;
    if (keep === len(this.entries)) {
      this.entries = appendAll(this.entries, incoming);
    } else {
      // Messages in flight may still hold the tail.
      this.entries = appendAll(this.entries.slice(0, keep, keep), incoming);
    }
  }

  compactThrough(index: number): void {
    const at = index - this.offset;
    if (at <= 0) return;
    const kept = make(kind.ref<Entry>(), 1, len(this.entries) - at) as Slice<Entry>;
    kept.set(0, { index, term: this.entries.get(at).term, command: "" });
    this.entries = appendAll(kept, this.entries.slice(at + 1));
  }
}
