import { append, clone, kind, len, nil, type Slice } from "eslint-plugin-slicecheck/runtime";
import { Grid } from "./grid.js";

export interface Solution {
  grid: Grid;
  /** The cells in the order in which they were filled. */
  order: Slice<number>;
}

export class Solver {
  private readonly grid: Grid;
  private trail = nil(kind.int);
  private options = nil(kind.int);
  private solutions = nil<Solution>();

  private constructor(
    puzzle: Grid,
    private readonly limit: number,
  ) {
    this.grid = puzzle.duplicate();
  }

  static solve(puzzle: Grid, limit: number): Slice<Solution> {
    const solver = new Solver(puzzle, limit);
    solver.search();
    return solver.solutions;
  }

  private mostConstrained(): number {
    let best = -1;
    let fewest = Infinity;
    const base = len(this.options);
    for (const [cell, digit] of this.grid.cells.entries()) {
      if (digit !== 0) continue;
      this.options = this.grid.appendCandidates(this.options, cell);
      if (len(this.options) - base < fewest) [best, fewest] = [cell, len(this.options) - base];
      this.options = this.options.slice(0, base);
    }
    return best;
  }

  private undoTo(mark: number): void {
    for (const cell of this.trail.slice(mark)) this.grid.cells.set(cell, 0);
    this.trail = this.trail.slice(0, mark);
  }

  private search(): void {
    const cell = this.mostConstrained();
    if (cell < 0) {
      this.solutions = append(this.solutions, { grid: this.grid.duplicate(), order: clone(this.trail) });
      return;
    }
    const base = len(this.options);
    const mark = len(this.trail);
    this.options = this.grid.appendCandidates(this.options, cell);
    // Deeper calls only write above these.
    for (const digit of this.options.slice(base)) {
      if (len(this.solutions) === this.limit) break;
      this.grid.cells.set(cell, digit);
      this.trail = append(this.trail, cell);
      this.search();
      this.undoTo(mark);
    }
    this.options = this.options.slice(0, base);
  }
}
