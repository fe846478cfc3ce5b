import { appendAll, len, type Slice } from "eslint-plugin-slicecheck/runtime";
import { Household } from "./model.js";

export function forgetRehomed(households: Slice<Household>): number {
  let forgotten = 0;
  for (let h = len(households) - 1; h >= 0; h--) {
    const household = { ...households.get(h) }; // expect: no-lost-append|no-stale-slice|no-append-aliasing|no-alias-mutation
    for (let p = len(household.pets) - 1; p >= 0; p--) {
      if (!household.pets.get(p).rehomed) continue;
      household.pets = appendAll(household.pets.slice(0, p), household.pets.slice(p + 1)); // expect: no-lost-append|no-stale-slice|no-append-aliasing|no-alias-mutation
      forgotten++;
    }
  }
  return forgotten;
}
