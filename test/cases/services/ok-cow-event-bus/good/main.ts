import { len } from "eslint-plugin-slicecheck/runtime";
import { Bus } from "./bus.js";

const bus = new Bus<number>();
bus.once("tick", (n) => bus.post("tick", n + 1));
bus.on("tick", (n) => console.log("low", n));
bus.on("tick", (n) => console.log("high", n), 5);
bus.on("fail", () => {
  throw new Error("boom");
});
bus.post("tick", 1);
console.log(bus.health());
bus.post("fail", 0);
console.log(bus.health(), len(bus.takeFailures()));
