import { Calendar } from "./calendar.js";

const calendar = new Calendar();
for (const [start, end] of [
  [9, 10],
  [13, 14],
  [11, 12],
  [10, 11],
])
  calendar.of("ann").add({ start, end });
calendar.of("bo").add({ start: 14, end: 16 });
calendar.of("ann").subtract({ start: 10, end: 11 });
console.log(calendar.freeForAll(["ann", "bo"], { start: 8, end: 17 }));
console.log(calendar.freeForAll(["bo"], { start: 14, end: 15 }));
