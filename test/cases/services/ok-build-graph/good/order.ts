import { append, clone, kind, len, make, nil, type ReadonlySlice, type Slice } from "eslint-plugin-slicecheck/runtime";
import { Graph } from "./graph.js";

export function cycles(graph: Graph): Slice<Slice<number>> {
  const marks = make(kind.int, 2 * graph.size);
  const order = marks.slice(0, graph.size);
  const low = marks.slice(graph.size);
  let stack = nil(kind.int);
  let found = nil<Slice<number>>();
  let clock = 0;

  function visit(v: number): void {
    order.set(v, ++clock);
    low.set(v, clock);
    const base = len(stack);
    stack = append(stack, v);
    for (const w of graph.successors(v)) {
      if (order.get(w) === 0) visit(w);
      low.set(v, Math.min(low.get(v), low.get(w)));
    }
    if (low.get(v) !== order.get(v)) return;
    const component = stack.slice(base);
    stack = stack.slice(0, base);
    for (const w of component) low.set(w, graph.size + 1);
    if (len(component) > 1) found = append(found, clone(component));
  }

  for (let v = 0; v < graph.size; v++) if (order.get(v) === 0) visit(v);
  return found;
}

export function forEachLevel(graph: Graph, visit: (level: ReadonlySlice<number>) => void): void {
  const waiting = make(kind.int, graph.size);
  for (let v = 0; v < graph.size; v++) {
    for (const w of graph.successors(v)) waiting.set(w, waiting.get(w) + 1);
  }
  let level = nil(kind.int);
  let next = nil(kind.int);
  for (const [v, count] of waiting.entries()) if (count === 0) level = append(level, v);
  while (len(level) > 0) {
    visit(level);
    for (const v of level) {
      for (const w of graph.successors(v)) {
        waiting.set(w, waiting.get(w) - 1);
        if (waiting.get(w) === 0) next = append(next, w);
      }
    }
    [level, next] = [next, level.slice(0, 0)];
  }
}
