import { concat, sliceOf, type Slice } from "eslint-plugin-slicecheck/runtime";

export function without(list: Slice<string>, unwanted: string): Slice<string> {
  let kept = 0;
  for (const item of list) {
    if (item !== unwanted) list.set(kept++, item); // expect: no-alias-mutation|no-stale-slice
  }
  return list.slice(0, kept);
}

export function withOnce(list: Slice<string>, item: string): Slice<string> {
  return list.includes(item) ? list : concat(list, sliceOf(item));
}
