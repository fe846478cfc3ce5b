import { ThemeEngine } from "./engine.js";
import { themeRoutes } from "./routes.js";

const routes = themeRoutes(new ThemeEngine({ has: () => false, save: async () => {} }));
await routes["POST /themes"](
  { name: "dusk", entries: ["dusk.css"] },
  { writeHead() {}, end: (body) => console.log(body) },
);
