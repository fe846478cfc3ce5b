import { Metrics } from "./registry.js";

const metrics = new Metrics({ zone: "eu", app: "shop" });
for (const value of [9, 4, 7, 1, 8, 3, 6]) metrics.observe({ route: "/cart" }, value);
metrics.observe({ route: "/pay", zone: "" }, 40);
for (const line of metrics.expose()) console.log(line);
