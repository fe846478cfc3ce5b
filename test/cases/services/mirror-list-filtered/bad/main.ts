import { sliceOf } from "eslint-plugin-slicecheck/runtime";
import { planInstall } from "./installer.js";
import { Resolver } from "./resolver.js";

const resolver = new Resolver({ has: async (url, plugin) => (url === "corp") === (plugin === "sso") });
const mirrors = sliceOf({ name: "public", url: "pub" }, { name: "private", url: "corp" });
console.log(await planInstall(resolver, { mirrors, plugins: ["sso@private", "charts"] }));
