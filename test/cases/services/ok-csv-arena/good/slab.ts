import { copy, kind, len, make, nil, type Slice } from "eslint-plugin-slicecheck/runtime";

export class Slab {
  private free = nil(kind.string);

  /** A copy that costs no allocation of its own, and cannot grow into its neighbour. */
  keep(cells: Slice<string>): Slice<string> {
    const count = len(cells);
    if (len(this.free) < count) this.free = make(kind.string, Math.max(count, 32));
    const row = this.free.slice(0, count, count);
    this.free = this.free.slice(count);
    copy(row, cells);
    return row;
  }
}
