import { clone, concat, sliceOf, type Slice } from "eslint-plugin-slicecheck/runtime";

export function without(list: Slice<string>, unwanted: string): Slice<string> {
  list = clone(list);
  let kept = 0;
  for (const item of list) {
    if (item !== unwanted) list.set(kept++, item);
  }
  return list.slice(0, kept);
}

export function withOnce(list: Slice<string>, item: string): Slice<string> {
  return list.includes(item) ? list : concat(list, sliceOf(item));
}
