import { copy, kind, len, make, sort, type ReadonlySlice, type Slice } from "eslint-plugin-slicecheck/runtime";

export class Graph {
  private readonly starts: Slice<number>;
  private readonly targets: Slice<number>;

  constructor(
    readonly size: number,
    edges: Slice<[number, number]>,
  ) {
    const starts = make(kind.int, size + 1);
    for (const [source] of edges) starts.set(source + 1, starts.get(source + 1) + 1);
    for (let v = 0; v < size; v++) starts.set(v + 1, starts.get(v + 1) + starts.get(v));
    const next = make(kind.int, size);
    copy(next, starts);
    this.targets = make(kind.int, len(edges));
    for (const [source, target] of edges) {
      this.targets.set(next.get(source), target);
      next.set(source, next.get(source) + 1);
    }
    this.starts = starts;
    for (let v = 0; v < size; v++) sort(this.targets.slice(starts.get(v), starts.get(v + 1)));
  }

  successors(v: number): ReadonlySlice<number> {
    return this.targets.slice(this.starts.get(v), this.starts.get(v + 1));
  }
}
