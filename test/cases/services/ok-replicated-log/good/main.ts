import { sliceOf, type Slice } from "eslint-plugin-slicecheck/runtime";
import { Leader } from "./leader.js";
import { Log, type Entry } from "./log.js";

const show = (entries: Slice<Entry>) => entries.map(({ index, command }) => `${index}:${command}`).join();
const leader = new Leader(2, 3);
const follower = new Log();
follower.accept(sliceOf({ index: 1, term: 1, command: "old" }));
const before = follower.between(1, 2);
leader.propose("a", "b");
leader.propose("c");
for (const { to, entries } of leader.takeMessages()) {
  if (to === 1) follower.accept(entries);
  console.log(to, show(entries), "commits", show(leader.acknowledge(to, entries.at(-1)!.index)));
}
console.log(show(before), show(follower.between(1, 4)));
