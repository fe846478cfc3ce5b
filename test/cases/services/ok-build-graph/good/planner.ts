import {
  append,
  compact,
  empty,
  kind,
  len,
  nil,
  sort,
  type ReadonlySlice,
  type Slice,
} from "eslint-plugin-slicecheck/runtime";
import { Graph } from "./graph.js";
import { cycles, forEachLevel } from "./order.js";

export function planBuild(needs: Record<string, string[]>): string {
  let names = nil(kind.string);
  for (const [name, needed] of Object.entries(needs)) names = append(names, name, ...needed);
  sort(names);
  names = compact(names);

  let edges = nil<[number, number]>();
  for (const [name, needed] of Object.entries(needs)) {
    for (const other of needed) edges = append(edges, [names.indexOf(other), names.indexOf(name)]);
  }
  const graph = new Graph(len(names), edges);
  const nameAll = (ids: ReadonlySlice<number>) => ids.map((id) => names.get(id));

  const loops = cycles(graph);
  if (len(loops) > 0) return JSON.stringify({ cycles: loops.map(nameAll) });
  let stages = empty<Slice<string>>();
  forEachLevel(graph, (level) => {
    stages = append(stages, nameAll(level));
  });
  return JSON.stringify({ stages });
}
