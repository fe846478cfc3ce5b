import { OverviewPage } from "./overview.js";

await new OverviewPage({ list: () => Promise.reject(new Error("no agent")) }, (body) => console.log(body)).handle(
  "db-1",
);
