import { loadBundle } from "./load.js";

const bundle = new TextEncoder().encode("name: web, size: 3\fname: sql, size: 1");
for (const [id, resource] of loadBundle("prod", bundle)) console.log(id, "=>", resource.text());
