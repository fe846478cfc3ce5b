import { OwnerConfigurer, ownerOf } from "./owners.js";
import { configureTree } from "./walk.js";

const root = {
  name: "repo",
  directives: ["owner .md docs", "owner .yml ops", "owner .ts core"],
  folders: [
    { name: "web", directives: ["owner .ts frontend"], folders: [] },
    { name: "api", directives: ["owner .ts backend"], folders: [] },
  ],
};
for (const [path, config] of configureTree(root, [new OwnerConfigurer()]))
  console.log(path, ownerOf(config, "index.ts"));
