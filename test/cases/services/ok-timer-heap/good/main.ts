import { Clock } from "./clock.js";

const clock = new Clock();
const stop = clock.schedule(2, (now) => console.log("beat", now), 3);
clock.schedule(6, (now) => {
  console.log("stop", now);
  stop();
  clock.schedule(10, () => console.log("late"));
});
clock.schedule(30, () => {});
clock.advance(9);
console.log(clock.upcoming(5).join());
