import { Board } from "./board.js";
import { CachedRota } from "./cache.js";

const rota = new CachedRota({ shifts: async (week, staff) => staff.map((id) => ({ staff: id, starts: `w${week}` })) });
const names = new Map([
  [1, "Ann"],
  [2, "Bo"],
  [3, "Cy"],
]);
rota.setActive(names.keys());
const board = new Board(rota, names);
console.log(await board.show(1, 1));
console.log(await board.show(1));
console.log(await board.show(2));
