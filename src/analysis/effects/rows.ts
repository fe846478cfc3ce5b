import { each, split } from "../heap/alternatives.js";
import { derive, foreignWindow, nilSlice, write } from "../heap/headers.js";
import { keep } from "../heap/keeping.js";
import { grow } from "../heap/slicing.js";
import { endOf, type Flavour, type NilCause, type Write } from "../heap/storage.js";
import { sweep } from "../heap/sweep.js";
import { asWindow, unknown } from "../heap/unknowns.js";
import { just, type Value } from "../heap/values.js";
import { shift } from "../logic/terms.js";
import { argument, withWindow, type Call } from "./call.js";
import { serialise } from "./json.js";

/** One thing that a call may return. */
export type Result =
  | { readonly is: "unknown" }
  | { readonly is: "nil"; readonly cause: NilCause }
  | { readonly is: "fresh"; readonly flavour: Flavour }
  | { readonly is: "argument" | "appended" | "shrunk"; readonly index: number };

/** What a call does to its arguments, by position. The platform's functions and summaries share this form. */
export interface Effects {
  readonly reads?: readonly number[];
  readonly writes?: readonly { readonly index: number; readonly by: Write["by"] }[];
  readonly keeps?: readonly number[];
  readonly serialises?: readonly number[];
  readonly results?: readonly Result[];
}

export function applyEffects(call: Call, effects: Effects): Value {
  const { state, site } = call;
  for (const index of effects.serialises ?? []) serialise(call, index);
  for (const index of effects.reads ?? []) sweep(state, argument(call, index), { read: site, escapes: "all" });
  for (const { index, by } of effects.writes ?? []) {
    each(state, argument(call, index), (atom) => {
      if (atom.kind !== "window" && atom.kind !== "thing") return;
      const window = asWindow(state, atom, "unsure");
      write(state, window, by, window.start, endOf(window), site);
    });
  }
  for (const index of effects.keeps ?? []) {
    state.retained.push({ value: keep(state, argument(call, index), "item", call.argNodes[index]), guard: state.path });
  }
  const oneOf = ([first, ...rest]: readonly Result[]): Value => {
    if (!first) return unknown(state);
    return rest.length === 0
      ? resultOf(call, first)
      : split(
          state,
          state.guards.fresh(),
          () => resultOf(call, first),
          () => oneOf(rest),
        );
  };
  return oneOf(effects.results ?? []);
}

function resultOf(call: Call, result: Result): Value {
  const { state, site } = call;
  switch (result.is) {
    case "unknown":
      return unknown(state);
    case "nil":
      return just(nilSlice(state, result.cause));
    case "fresh":
      return just(foreignWindow(state, result.flavour, result.flavour === "slice" ? "own" : "unseen"));
    case "argument":
      return argument(call, result.index);
    case "shrunk":
      return withWindow(call, result.index, "slice", (base) =>
        just(base.store.nil ? base : derive(state, base, "shrink", site, { length: state.math.natural(), damage: [] })),
      );
    case "appended":
      return withWindow(call, result.index, "slice", (base) =>
        grow(state, base, { count: shift(state.math.natural(), 1) }, site),
      );
  }
}
