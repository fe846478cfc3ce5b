import type { Moment, Observations } from "../../heap/observations.js";
import type { Store, Window } from "../../heap/storage.js";
import { methodCall } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { constantOf, mentions, subtract } from "../../logic/terms.js";

/** An expression that gave a window. */
export interface Mention extends Moment {
  readonly node: Node;
}

/** What was done with one store, beside its writes. */
export interface History {
  readonly mentions: Mention[];
  /** When each of its windows was read. */
  readonly reads: Map<Window, number[]>;
}

const histories = new WeakMap<Observations, Map<Store, History>>();

export function historyOf(log: Observations, store: Store): History {
  let all = histories.get(log);
  const of = (it: Store): History => all!.get(it) ?? all!.set(it, { mentions: [], reads: new Map() }).get(it)!;
  if (!all) {
    histories.set(log, (all = new Map<Store, History>()));
    for (const [node, moments] of log.values)
      for (const { window, time } of moments) of(window.store).mentions.push({ node, window, time });
    for (const { window, time } of log.reads) {
      const { reads } = of(window.store);
      if (!reads.get(window)?.push(time)) reads.set(window, [time]);
    }
  }
  return of(store);
}

/** The expression is a `slice` that reaches past the length, into the spare capacity. */
export function reachesIntoSpare({ node, window }: Mention): boolean {
  const { step } = window;
  if (step?.by !== "reslice" || step.site.node !== node || !methodCall(node, "slice")) return false;
  const { from } = step;
  const low = subtract(window.start, from.start);
  const beyond = subtract(window.length, subtract(from.length, low));
  const spare = subtract(from.capacity, from.length);
  if (constantOf(beyond) !== undefined) return constantOf(beyond)! > 0;
  const isMore = beyond.constant >= 0 && beyond.parts.every(({ factor, unknown }) => factor > 0 && !unknown.cases);
  // An unknown bound on a slice of some known length is taken to lie within it.
  return isMore || (constantOf(spare) === undefined && mentions(beyond, spare) && !mentions(from.length, spare));
}
