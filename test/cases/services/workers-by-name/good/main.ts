import { Actor } from "./actor.js";
import { broadcast } from "./post.js";

for (let i = 0; i < 3; i++) new Actor("indexer", (letter, self) => console.log(self.address, letter));
console.log(broadcast("indexer", "reload"));
