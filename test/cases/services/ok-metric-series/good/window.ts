import { clone, copy, kind, len, make, type Slice } from "eslint-plugin-slicecheck/runtime";

function select(values: Slice<number>, rank: number): number {
  while (len(values) > 1) {
    const last = len(values) - 1;
    const pivot = values.get(last);
    let smaller = 0;
    for (let i = 0; i <= last; i++) {
      const value = values.get(i);
      if (value >= pivot && i < last) continue;
      values.set(i, values.get(smaller));
      values.set(smaller++, value);
    }
    if (rank === smaller - 1) return pivot;
    if (rank < smaller) {
      values = values.slice(0, smaller - 1);
    } else {
      values = values.slice(smaller);
      rank -= smaller;
    }
  }
  return values.get(0);
}

export class Samples {
  private readonly ring: Slice<number>;
  private written = 0;

  constructor(size: number) {
    this.ring = make(kind.float64, size);
  }

  observe(value: number): void {
    this.ring.set(this.written++ % len(this.ring), value);
  }

  oldestFirst(): Slice<number> {
    if (this.written <= len(this.ring)) return clone(this.ring.slice(0, this.written));
    const head = this.written % len(this.ring);
    const ordered = make(kind.float64, len(this.ring));
    const count = copy(ordered, this.ring.slice(head));
    copy(ordered.slice(count), this.ring);
    return ordered;
  }

  quantiles(...shares: number[]): number[] {
    const values = this.oldestFirst();
    if (len(values) === 0) return [];
    return shares.map((share) => select(values, Math.floor(share * (len(values) - 1))));
  }
}
