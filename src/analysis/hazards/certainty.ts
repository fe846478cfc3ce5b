import type { Certainty } from "../findings.js";
import { truncationOf } from "../heap/damage.js";
import type { Sighting } from "../heap/observations.js";
import { callChain, type Site } from "../heap/values.js";

/** The sites lie in one run, and no call on the way to them was taken to reach one implementation of several. */
export function certaintyOf(...sites: readonly (Site | undefined)[]): Certainty {
  const chains = sites.flatMap((site) => (site ? [callChain(site)] : []));
  // A top level or a constructor has run before any call, whoever makes that call.
  const calls = new Set(chains.map((chain) => chain.at(-1)!.frame).filter(({ fn, constructs }) => fn && !constructs));
  return calls.size > 1 || chains.flat().some(({ implementation }) => implementation) ? "possible" : "certain";
}

/** Damage is only possible where it takes spare capacity that was not seen, or a caller that reads its slice again. */
export function certaintyOfDamage({ damage: { harm, write, victim }, read }: Sighting): Certainty {
  const { origin, assumed } = victim.store;
  const isGiven = origin !== "own" || assumed === true;
  if (harm === "refill" && !read) return "possible";
  if (isGiven && (!read || ((harm === "spill" || harm === "twin") && !truncationOf(write.through)))) return "possible";
  return certaintyOf(write.site, victim.step?.site ?? victim.store.site, read);
}

/** Those that are certain come first, since the first report on a node stands. */
export const certainFirst = (sightings: readonly Sighting[]): Sighting[] => [
  ...sightings.filter((it) => certaintyOfDamage(it) === "certain"),
  ...sightings.filter((it) => certaintyOfDamage(it) !== "certain"),
];

/** A verb as a message of this certainty says it: "overwrites", or "may overwrite". */
export const worded = (certainty: Certainty, verb: string): string =>
  certainty === "certain" ? `${verb}s` : `may ${verb}`;
