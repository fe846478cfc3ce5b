import { planBuild } from "./planner.js";

console.log(planBuild({ app: ["ui", "db"], ui: ["core"], db: ["core"], docs: [] }));
console.log(planBuild({ a: ["b"], b: ["c"], c: ["a"], d: ["e"], e: ["d"] }));
