import { append, appendAll, len, type Slice } from "eslint-plugin-slicecheck/runtime";

/** `out` may be `a.slice(0, 0)`: it is never written ahead of where `a` is read. */
export function appendIntersection(out: Slice<number>, a: Slice<number>, b: Slice<number>): Slice<number> {
  let j = 0;
  for (const id of a) {
    while (j < len(b) && b.get(j) < id) j++;
    if (j === len(b)) break;
    if (b.get(j) === id) out = append(out, id);
  }
  return out;
}

/** `out` must overlap neither. */
export function appendUnion(out: Slice<number>, a: Slice<number>, b: Slice<number>): Slice<number> {
  while (len(a) > 0 && len(b) > 0) {
    const x = a.get(0);
    const y = b.get(0);
    out = append(out, Math.min(x, y));
    if (x <= y) a = a.slice(1);
    if (y <= x) b = b.slice(1);
  }
  return appendAll(appendAll(out, a), b);
}
