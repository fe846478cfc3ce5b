import { Grid } from "./grid.js";
import { Solver } from "./solver.js";

const puzzle = Grid.parse(["12..", "..1.", "3...", "...1"]);
for (const { grid, order } of Solver.solve(puzzle, 3)) console.log(String(grid), order.join());
console.log(String(puzzle));
