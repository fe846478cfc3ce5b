import { outermost, unwrap } from "../ir/syntax.js";
import { ALWAYS } from "../logic/guards.js";
import { stepsBetween } from "./blur.js";
import { load, oldCell, save } from "./cells.js";
import { write } from "./headers.js";
import type { State } from "./state.js";
import { descendsFrom, endOf, type Share, type Store, type Window } from "./storage.js";
import { ABSENT, just, only, type Atom, type Cell, type Site, type Thing, type Value } from "./values.js";

/** How the program got at an object or a store: as an item of a slice that shares its structs, or inside such an item. */
export interface Route {
  readonly shares: readonly Share[];
  readonly isNested: boolean;
}

const holdsStructs = ({ element, itemShape, holds }: Store): boolean =>
  element?.of === "struct" || itemShape?.struct === true || holds === "structs";

/** Go copies the structs in a slice with the slice. Here both slices hold the same objects. */
export function shareStructs(original: Window, copy: Window, site: Site): void {
  const { parent } = outermost(site.node);
  // A loop over a copy wants the list to hold still, not its items.
  if (original.store === copy.store || parent?.type === "ForOfStatement") return;
  // Go shares what pointers point to as well.
  if ([original, copy].some(({ store }) => store.element?.of === "ref")) return;
  if (!holdsStructs(original.store) && !holdsStructs(copy.store)) return;
  copy.store.shares = [{ other: original, isCopy: true, site }];
  original.store.shares = [...(original.store.shares ?? []).slice(-2), { other: copy, isCopy: false, site }];
}

const keyOf = (atom: Atom): Thing | Store | undefined =>
  atom.kind === "window" ? atom.store : atom.kind === "thing" ? atom : undefined;

/** Notes that `value` was just taken out of an object or a slice. */
export function noteRoute({ routes }: State, holder: Thing | Store, value: Value): void {
  const own = "writes" in holder ? holder.shares : undefined;
  const shares = own ?? routes.get(holder)?.shares;
  if (!shares) return;
  for (const { atom } of value) {
    const key = keyOf(atom);
    if (key) routes.set(key, { shares, isNested: !own });
  }
}

/** A write to a struct, or to a slice in one, shows in each slice that holds the struct. */
export function noteSharedWrite(state: State, written: Thing | Store, site: Site): void {
  const route = state.routes.get(written);
  for (const share of route?.shares ?? []) {
    const { other, isCopy } = share;
    const isNew = written.origin === "own" && written.born > share.site.time && !isStored(written);
    if (isNew || (route!.isNested && !isCopy)) continue;
    write(state, other, "missed", other.start, endOf(other), site, ALWAYS, { share });
    if (!state.hurried) state.log.structWrites.push({ share, site, isNested: route!.isNested });
  }
}

const isStored = (it: Thing | Store): boolean => it.stored === true || ("decode" in it && it.decode !== undefined);

/** An object's place in a slice, and the write that has changed it since. */
interface Listing {
  readonly list: Window;
  readonly site: Site;
  readonly change?: Site;
}

const listings = new WeakMap<Atom, Listing>();

function setListing(state: State, thing: Thing, listing: Listing): void {
  const mark: Atom = { kind: "string", text: String(state.tick()) };
  listings.set(mark, listing);
  save(state, (thing.listing ??= oldCell(ABSENT, thing.born)), just(mark));
}

const listingsOf = (state: State, { listing }: Thing): Listing[] =>
  listing ? load(state, listing).flatMap(({ atom }) => listings.get(atom) ?? []) : [];

/** `list` is what an append of `item` gave. The same object may be in it already, as it was before a change. */
export function noteListed(state: State, item: Value, list: Window, site: Site): void {
  const thing = only(item);
  const isNamed = /^(Identifier|MemberExpression)$/.test(unwrap(site.node).type);
  if (thing?.kind !== "thing" || thing.form !== "object" || thing.class || !isNamed || state.provenance.has(thing))
    return;
  for (const { list: earlier, site: first, change } of listingsOf(state, thing)) {
    const hasOnlyGrown =
      descendsFrom(list, earlier) &&
      stepsBetween(list, earlier).every(({ by, blurs }) => by !== "reslice" && by !== "shrink" && !blurs);
    if (change && hasOnlyGrown && !state.hurried && (thing.isStruct === true || first.node === site.node))
      state.log.repeatedObjects.push({ first, change, again: site });
  }
  setListing(state, thing, { list, site });
}

/** @param isReplaced The field is given a new value, and not only counted up. */
export function noteChanged(state: State, thing: Thing, change: Site, isReplaced: boolean): void {
  noteSharedWrite(state, thing, change);
  const listing = listingsOf(state, thing).at(-1);
  if (listing && (isReplaced || thing.isStruct)) setListing(state, thing, { ...listing, change });
}

/** The cell says that an object has been put in a slice. */
export const isListing = ({ value }: Cell): boolean => value.some(({ atom }) => listings.has(atom));
