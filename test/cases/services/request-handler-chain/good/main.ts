import { Site } from "./site.js";

const site = new Site();
site
  .use(() => {})
  .use(() => {})
  .use(async (exchange) => void (exchange.user = "ann"));
site.router.get("/me", (exchange) => void (exchange.body = `profile of ${exchange.user}`));
site.router.get("/all", (exchange) => void (exchange.body = "every profile"));
console.log(await Promise.all([site.serve("/me"), site.serve("/all")]));
