import { PoolController } from "./controller.js";
import { Leases } from "./leases.js";
import { RangeStore } from "./store.js";

const store = new RangeStore();
const controller = new PoolController(store, new Leases());
await controller.apply({
  name: "edge",
  blocks: [
    [80, 89],
    [440, 449],
    [8000, 8099],
  ],
});
await controller.apply({ name: "edge", blocks: [[8000, 8099]] });
console.log(
  store
    .rangesOf("edge")
    .map(({ first }) => first)
    .join(),
);
