import { WatchedProcess } from "./process.js";
import { statusLines } from "./status.js";

const watched = new WatchedProcess({ names: () => ["0", "3"], linkTarget: (path) => `file-${path.at(-1)}` }, 41);
console.log(statusLines(watched, false));
console.log(statusLines(watched, true));
