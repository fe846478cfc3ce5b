import { append, clear, len, type Slice } from "eslint-plugin-slicecheck/runtime";

export interface Timer {
  when: number;
  readonly every: number;
  readonly fire: (now: number) => void;
  /** Its place in the heap, or -1. */
  slot: number;
}

function swap(heap: Slice<Timer>, i: number, j: number): void {
  const held = heap.get(i);
  heap.set(i, heap.get(j));
  heap.set(j, held);
  heap.get(i).slot = i;
  heap.get(j).slot = j;
}

function up(heap: Slice<Timer>, i: number): void {
  while (i > 0) {
    const parent = (i - 1) >> 1;
    if (heap.get(parent).when <= heap.get(i).when) return;
    swap(heap, i, parent);
    i = parent;
  }
}

function down(heap: Slice<Timer>, i: number): void {
  for (let child = 2 * i + 1; child < len(heap); i = child, child = 2 * i + 1) {
    if (child + 1 < len(heap) && heap.get(child + 1).when < heap.get(child).when) child++;
    if (heap.get(i).when <= heap.get(child).when) return;
    swap(heap, i, child);
  }
}

export function pushTimer(heap: Slice<Timer>, timer: Timer): Slice<Timer> {
  timer.slot = len(heap);
  heap = append(heap, timer);
  up(heap, timer.slot);
  return heap;
}

export function removeTimer(heap: Slice<Timer>, i: number): Slice<Timer> {
  const last = len(heap) - 1;
  swap(heap, i, last);
  heap.get(last).slot = -1;
  const rest = heap.slice(0, last);
  clear(heap.slice(last));
  if (i < last) {
    down(rest, i);
    up(rest, i);
  }
  return rest;
}
