import { append, copy, kind, len, make, type Slice } from "eslint-plugin-slicecheck/runtime";

export class Grid {
  readonly cells: Slice<number>;
  readonly rows: Slice<Slice<number>>;

  constructor(readonly side: number) {
    this.cells = make(kind.uint8, side * side);
    this.rows = make(kind.slice(kind.uint8), side);
    let rest = this.cells;
    for (let y = 0; y < side; y++) {
      this.rows.set(y, rest.slice(0, side, side));
      rest = rest.slice(side);
    }
  }

  static parse(lines: string[]): Grid {
    const grid = new Grid(lines.length);
    for (const [y, line] of lines.entries()) {
      const row = grid.rows.get(y);
      for (let x = 0; x < len(row); x++) row.set(x, Number(line[x]) || 0);
    }
    return grid;
  }

  duplicate(): Grid {
    const twin = new Grid(this.side);
    copy(twin.cells, this.cells);
    return twin;
  }

  appendCandidates(out: Slice<number>, cell: number): Slice<number> {
    const x = cell % this.side;
    let used = 0;
    for (const digit of this.rows.get(Math.floor(cell / this.side))) used |= 1 << digit;
    for (const row of this.rows) used |= 1 << row.get(x);
    for (let digit = 1; digit <= this.side; digit++) if (!(used & (1 << digit))) out = append(out, digit);
    return out;
  }

  toString(): string {
    return this.rows.map((row) => row.join("")).join("/");
  }
}
