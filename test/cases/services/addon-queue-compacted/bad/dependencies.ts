import { append, compact, from, len, nil, sort, type Slice } from "eslint-plugin-slicecheck/runtime";
import { currentId, type Addon, type Catalogue } from "./catalogue.js";

const MAX_ROUNDS = 20;

export async function missingDependencies(
  catalogue: Catalogue,
  root: Addon,
  installed: Set<string>,
): Promise<Slice<Addon>> {
  let found = nil<Addon>();
  let pending = from(root.needs.map(currentId));
  for (let round = 0; len(pending) > 0; round++) {
    if (round === MAX_ROUNDS) throw new Error("the dependencies are nested too deeply");
    let kept = 0;
    for (const id of pending) {
      if (installed.has(id) || [...found].some((addon) => addon.id === id)) continue;
      pending.set(kept++, id);
    }
    pending = pending.slice(0, kept);

    sort(pending);
    compact(pending); // expect: no-discarded-append
    if (len(pending) === 0) break;

    const addons = await catalogue.getMany(pending);
    pending = pending.slice(0, 0);
    for (const addon of addons) {
      found = append(found, addon);
      for (const id of addon.needs) pending = append(pending, currentId(id));
    }
  }
  return found;
}
