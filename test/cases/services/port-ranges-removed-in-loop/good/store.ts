import { append, nil, remove, type Slice } from "eslint-plugin-slicecheck/runtime";

export interface PortRange {
  pool: string;
  first: number;
  last: number;
}

export class RangeStore {
  private readonly byPool = new Map<string, Slice<PortRange>>();

  add(range: PortRange): void {
    this.byPool.set(range.pool, append(this.rangesOf(range.pool), range));
  }

  drop(range: PortRange): void {
    const ranges = this.rangesOf(range.pool);
    const at = ranges.indexOf(range);
    if (at >= 0) this.byPool.set(range.pool, remove(ranges, at, at + 1));
  }

  rangesOf(pool: string): Slice<PortRange> {
    return this.byPool.get(pool) ?? nil();
  }
}
