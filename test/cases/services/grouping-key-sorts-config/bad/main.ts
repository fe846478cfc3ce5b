import { ConfigStore } from "./config.js";
import { UniqueRows } from "./report.js";

const store = new ConfigStore();
store.load("visitors", "name,email,city", 10);
const report = new UniqueRows(store.report("visitors"));
report.start();
report.add({ name: "Ann", email: "A@x.example", city: "Oslo" });
console.log(report.render());
