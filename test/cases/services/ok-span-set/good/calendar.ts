import { append, len, nil, orEmpty, sort, type Slice } from "eslint-plugin-slicecheck/runtime";
import { SpanSet, type Span } from "./spans.js";

/** Sorts and joins in place. Use the result instead of `spans`. */
function coalesce(spans: Slice<Span>): Slice<Span> {
  if (len(spans) < 2) return spans;
  sort(spans, (a, b) => a.start - b.start);
  let merged = spans.slice(0, 1);
  for (const span of spans.slice(1)) {
    const last = merged.get(len(merged) - 1);
    if (span.start > last.end) merged = append(merged, span);
    else if (span.end > last.end) merged.set(len(merged) - 1, { start: last.start, end: span.end });
  }
  return merged;
}

export class Calendar {
  private readonly busy = new Map<string, SpanSet>();

  of(person: string): SpanSet {
    let set = this.busy.get(person);
    if (!set) this.busy.set(person, (set = new SpanSet()));
    return set;
  }

  freeForAll(people: string[], day: Span): string {
    let taken = nil<Span>();
    for (const person of people) taken = this.of(person).appendTo(taken);
    let free = nil<Span>();
    let cursor = day.start;
    for (const { start, end } of coalesce(taken)) {
      if (start >= day.end) break;
      if (start > cursor) free = append(free, { start: cursor, end: start });
      cursor = Math.max(cursor, end);
    }
    if (cursor < day.end) free = append(free, { start: cursor, end: day.end });
    return JSON.stringify({ free: orEmpty(free) });
  }
}
