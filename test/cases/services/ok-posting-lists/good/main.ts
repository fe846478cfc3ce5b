import { search } from "./api.js";
import { TextIndex } from "./index.js";

const index = new TextIndex();
for (const title of ["Red fish blue fish", "Red sky", "Blue sky red sea", "Green sea"]) index.add(title);
console.log(search(index, { text: "red blue", mode: "all" }));
index.erase(1);
console.log(search(index, { text: "sky green fish", mode: "any", skip: 1 }));
console.log(search(index, { text: "whale", mode: "all" }));
