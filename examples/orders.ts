// A small order service with three slice bugs. `npm run demo` finds and repairs them on a copy.
import { append, empty, nil, type Slice } from "slicecheck-runtime";

interface Order {
  id: number;
  daysWaiting: number;
  notes: Slice<string>;
}

function route(stops: string): Slice<string> {
  let result = empty<string>();
  for (const stop of stops.split(" ")) result = append(result, stop);
  return result;
}

function deliveryOptions(trunk: Slice<string>) {
  const home = append(trunk, "door");
  const pickup = append(trunk, "locker");
  return { home, pickup };
}

function addNote(order: Order, note: string): void {
  append(order.notes, note);
}

function overdue(orders: Order[]): Slice<number> {
  let ids = nil<number>();
  for (const order of orders) {
    if (order.daysWaiting > 7) ids = append(ids, order.id);
  }
  return ids;
}

const order: Order = { id: 1, daysWaiting: 2, notes: empty() };
addNote(order, "fragile");

console.log(JSON.stringify(deliveryOptions(route("depot hub van"))));
console.log(JSON.stringify({ notes: order.notes }));
console.log(JSON.stringify({ overdue: overdue([order]) }));
