import { append, appendAll, from, kind, len, make, nil, sort, type Slice } from "eslint-plugin-slicecheck/runtime";
import { Log, type Entry } from "./log.js";

export interface Replicate {
  to: number;
  entries: Slice<Entry>;
}

export class Leader {
  readonly log = new Log();
  private readonly matched: Slice<number>;
  private ranked = nil(kind.int);
  private outbox = nil<Replicate>();
  private committed = 0;

  constructor(
    private readonly term: number,
    peers: number,
  ) {
    this.matched = make(kind.int, peers);
  }

  propose(...commands: string[]): void {
    const first = this.log.lastIndex + 1;
    this.log.accept(from(commands).map((command, i) => ({ index: first + i, term: this.term, command })));
    this.matched.set(0, this.log.lastIndex);
    for (let to = 1; to < len(this.matched); to++) {
      const entries = this.log.between(this.matched.get(to) + 1, this.log.lastIndex + 1);
      this.outbox = append(this.outbox, { to, entries });
    }
  }

  takeMessages(): Slice<Replicate> {
    const messages = this.outbox;
    this.outbox = nil();
    return messages;
  }

  /** Returns the entries that this acknowledgement commits. */
  acknowledge(peer: number, index: number): Slice<Entry> {
    this.matched.set(peer, Math.max(index, this.matched.get(peer)));
    this.ranked = appendAll(this.ranked.slice(0, 0), this.matched);
    sort(this.ranked);
    const majority = this.ranked.get((len(this.ranked) - 1) >> 1);
    if (majority <= this.committed) return nil();
    const ready = this.log.between(this.committed + 1, majority + 1);
    this.committed = majority;
    this.log.compactThrough(this.ranked.get(0));
    return ready;
  }
}
