import type { Node } from "../ir/ops.js";
import { each } from "./alternatives.js";
import { isGiven } from "./arguments.js";
import { derive, lookalike } from "./headers.js";
import type { State } from "./state.js";
import type { Keep, Likeness, Window } from "./storage.js";
import { resolved } from "./unknowns.js";
import { just, windowsIn, type Site, type Value } from "./values.js";

/** Notes that `node` puts a value somewhere that outlasts the statement. */
export function keep(state: State, value: Value, as: Keep["as"], node: Node | undefined): Value {
  if (!node || !value.some(({ atom }) => resolved(atom).kind === "window")) return value;
  return value.map(({ guard, atom }) => {
    const window = resolved(atom);
    return { guard, atom: window.kind === "window" ? keepWindow(state, window, as, node) : atom };
  });
}

function keepWindow(state: State, window: Window, as: Keep["as"], node: Node): Window {
  const site = state.site(node);
  const { frame } = state;
  const passedIn = isGiven(frame, window.store);
  // Returning what the caller gave, or what was made for it, hands nothing of one's own out.
  if (as === "result" && (passedIn || window.store.born > frame.start)) return window;
  // A buffer that is kept after it was filled is kept for these contents, so it gets a header of this moment.
  const filled = window.store.writes.findLast(({ by }) => by !== "append" && by !== "missed");
  const fresh = filled && filled.site.time > window.born;
  const isRepeated = as === "item" && !fresh && window.kept?.site.node === node && window.kept.site.frame === frame;
  if (isRepeated) return lookalike(state, window, "repeat", site);
  const kept = fresh ? derive(state, window, "keep", site, { name: window.name }) : window;
  if (!kept.kept || (as === "item" && kept.kept.as === "result" && kept.kept.site.frame.call?.node === node))
    kept.kept = { as, site };
  else if (as !== "result") kept.keptAgain = { as, site };
  return kept;
}

/** Gives the windows of a value a name for messages. */
export function christen(value: Value, name: string): void {
  for (const window of windowsIn(value)) window.name ??= name;
  // An untyped value may turn out to be a slice only later.
  for (const { atom } of value) if (atom.kind === "thing" && atom.form === "unknown") atom.name ??= name;
}

/** The lookalikes of the slices that a value may be. */
export function lookalikesOf(state: State, value: Value, by: Likeness["by"], site: Site, field?: string): Value {
  const mayBeMissing = value.some(({ atom }) => /^(null|undefined|absent)$/.test(atom.kind));
  return each(state, value, (atom) => {
    const like = atom.kind === "window" ? lookalike(state, atom, by, site, field) : atom;
    if (like !== atom && like.kind === "window") like.likeness!.mayBeMissing = mayBeMissing;
    return just(like);
  });
}
