import { Playlist } from "./playlist.js";

const mine = new Playlist();
mine.add(..."abcdefghijklmnopqrstuvw");
const yours = mine.branch();
mine.add("X");
yours.add("Y");
yours.exchange(0, 22);
console.log(JSON.stringify([mine, yours]), yours.alphabetical());
yours.undo();
console.log(JSON.stringify(yours));
