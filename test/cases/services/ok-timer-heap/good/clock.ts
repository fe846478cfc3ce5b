import { append, cap, clear, clone, len, nil, sort, type Slice } from "eslint-plugin-slicecheck/runtime";
import { pushTimer, removeTimer, type Timer } from "./heap.js";

export class Clock {
  private heap = nil<Timer>();
  private spare = nil<Timer>();
  private readonly cancelled = new WeakSet<Timer>();
  private now = 0;

  schedule(delay: number, fire: (now: number) => void, every = 0): () => void {
    const timer: Timer = { when: this.now + delay, every, fire, slot: -1 };
    this.heap = pushTimer(this.heap, timer);
    return () => {
      this.cancelled.add(timer);
      if (timer.slot >= 0) this.heap = removeTimer(this.heap, timer.slot);
    };
  }

  advance(duration: number): void {
    const end = this.now + duration;
    while (len(this.heap) > 0 && this.heap.get(0).when <= end) {
      this.now = Math.max(this.now, this.heap.get(0).when);
      this.runDue();
    }
    this.now = Math.max(this.now, end);
    if (cap(this.heap) > 64 && len(this.heap) < cap(this.heap) / 4) this.heap = clone(this.heap);
  }

  private runDue(): void {
    // A timer may advance the clock itself, and must not find this list.
    let due = this.spare;
    this.spare = nil();
    while (len(this.heap) > 0 && this.heap.get(0).when <= this.now) {
      due = append(due, this.heap.get(0));
      this.heap = removeTimer(this.heap, 0);
    }
    for (const timer of due) {
      if (this.cancelled.has(timer)) continue;
      if (timer.every > 0) {
        timer.when += timer.every;
        this.heap = pushTimer(this.heap, timer);
      }
      timer.fire(this.now);
    }
    clear(due);
    this.spare = due.slice(0, 0);
  }

  upcoming(count: number): Slice<number> {
    const times = this.heap.map((timer) => timer.when);
    sort(times);
    return times.slice(0, Math.min(count, len(times)));
  }
}
