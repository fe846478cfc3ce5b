import { Deployer } from "./deploy.js";
import { LogNotifier } from "./events.js";

const host = {
  list: async () => new Set<string>(),
  upload: async (name: string) => console.log("put", name),
  erase: async () => {},
};
await new Deployer(host, new LogNotifier()).deploy(new Set(["index.html", "site.css"]));
