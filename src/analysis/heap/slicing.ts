import { isAssignedBack } from "../ir/idioms.js";
import { NEVER, not, type Guard } from "../logic/guards.js";
import { add, constantOf, isExact, mentions, same, scale, subtract, ZERO, type Term } from "../logic/terms.js";
import { split } from "./alternatives.js";
import { carried, damageIn, damageOf } from "./damage.js";
import { derive, newStore, wholeOf, write } from "./headers.js";
import { copyItems } from "./items.js";
import type { State } from "./state.js";
import { endOf, positionOf, type Damage, type Window } from "./storage.js";
import { shareStructs } from "./structs.js";
import { just, windowsIn, type Atom, type Site, type Value } from "./values.js";

const MAX_LIMITS = 3;

/** `window[low:high:max]` */
export function reslice(
  state: State,
  window: Window,
  low: Term,
  high: Term,
  max: Term | undefined,
  site: Site,
  changes: Partial<Window> = {},
): Window {
  if (window.store.nil) return window;
  const start = positionOf(window, low);
  const end = positionOf(window, high);
  const length = subtract(high, low);
  const spare = subtract(window.capacity, window.length);
  const reachesIntoSpare =
    window.flavour === "slice" &&
    (state.must(state.math.below(window.length, high)) || (mentions(high, spare) && !mentions(window.length, spare)));
  const bounded = constantOf(subtract(high, window.length)) === undefined;
  const limits = reachesIntoSpare ? [] : bounded ? [...window.limits, endOf(window)].slice(-MAX_LIMITS) : window.limits;
  const capacity =
    window.flavour === "slice" || window.flavour === "unsure" ? subtract(max ?? window.capacity, low) : length;
  const damage = damageIn(state, window, start, end, { ...window, limits });
  return derive(state, window, "reslice", site, { start, length, capacity, limits, damage, ...changes });
}

/** A new store that holds the items of `source`, with room for `length`. */
export function copyOf(
  state: State,
  source: Window,
  length: Term,
  capacity: Term,
  site: Site,
  asClone = false,
): Window {
  const { element, zeroed } = source.store;
  const store = newStore(state, {
    site,
    element,
    zeroed:
      zeroed &&
      same(source.start, ZERO) &&
      !source.store.items &&
      source.store.writes.length === 0 &&
      element?.of === "slice"
        ? { ...zeroed }
        : undefined,
  });
  const sameStart = same(source.start, ZERO);
  const damage = carried(state, source, ZERO, source.length).map((it) => keepPlace(state, source, it, sameStart));
  const copy = wholeOf(state, store, "slice", length, { capacity, damage });
  copyItems(state, source, copy, ZERO, asClone ? site : undefined);
  if (!source.store.items) store.decode = source.store.decode;
  if (asClone) shareStructs(source, copy, site);
  else store.shares = source.store.shares;
  return copy;
}

/** Where positions do not change, damage stays as narrow as it was. */
function keepPlace(state: State, source: Window, moved: Damage, sameStart: boolean): Damage {
  const original =
    sameStart && damageOf(state, source).find(({ write, victim }) => write === moved.write && victim === moved.victim);
  return original ? { ...moved, from: original.from, to: original.to } : moved;
}

export interface Growth {
  readonly count: Term;
  /** The index from which items are overwritten: the length, unless they are inserted. */
  readonly at?: Term;
  /** The one item that is added. */
  readonly item?: Atom;
  /** Only the capacity grows. */
  readonly reserve?: boolean;
  /** Puts the new items into the result, from `position` on, and returns the damage that they bring. */
  readonly fill?: (result: Window, position: Term) => readonly Damage[];
}

/**
 * Go's append. Where the capacity decides, the result shares the store or has a new one. Where it does not,
 * the result stays on the store and remembers that it may have moved, so both mistakes can be seen.
 */
export function grow(state: State, base: Window, growth: Growth, site: Site): Value {
  const { math } = state;
  const { count } = growth;
  if (constantOf(count) === 0) return just(base);
  const needed = add(base.length, count);
  const length = growth.reserve ? base.length : needed;
  const full = state.must(math.atMost(base.capacity, base.length));
  const room = full ? NEVER : math.atMost(needed, base.capacity);
  // How far growth rounds up is no part of a program's meaning, so any amount may be spare.
  const roomy = (): Term => add(needed, math.natural());

  const finish = (result: Window): Value => {
    const brought = growth.fill?.(result, positionOf(result, growth.at ?? base.length)) ?? [];
    if (brought.length > 0) result.damage = [...result.damage, ...brought];
    return just(result);
  };
  const inPlace = (changes: Partial<Window>, when: Guard): Value => {
    const damage = damageOf(state, base);
    const read = growth.item && !growth.at ? state.provenance.get(growth.item) : undefined;
    const overwrites =
      read?.store === base.store ? state.guards.and(when, not(math.equal(read.position, endOf(base), "proven"))) : when;
    if (!growth.reserve)
      write(
        state,
        base,
        "append",
        positionOf(base, growth.at ?? base.length),
        positionOf(base, needed),
        site,
        overwrites,
      );
    const result = derive(state, base, "append", site, { length, limits: [], damage, ...changes });
    const entry = base.store.writes.at(-1);
    if (entry?.site === site) {
      entry.result = result;
      if (site.frame.fn?.async && isFork(base, site)) (site.frame.forks ??= []).push(entry);
    }
    return finish(result);
  };
  const moved = (): Value => {
    const copy = copyOf(state, base, length, roomy(), site);
    if (base.store.zeroed && base.store.element?.of === "slice" && same(base.start, ZERO))
      copy.store.zeroed = base.store.zeroed;
    linkStores(base, copy, site);
    return finish(Object.assign(copy, { step: { by: "append", from: base, site } }));
  };

  if (base.store.nil) return split(state, math.atMost(count, ZERO), () => just(base), moved);
  if (!state.may(room)) return moved();
  if (state.must(room) || isExact(subtract(base.capacity, needed)))
    return split(state, room, () => inPlace({}, room), moved);
  return inPlace({ capacity: roomy(), move: { site, base, earlier: base.move } }, room);
}

const isFork = (base: Window, { frame, node }: Site): boolean =>
  base.born < frame.start &&
  !isAssignedBack(node) &&
  (frame.call !== undefined || !frame.args.some((arg) => windowsIn(arg).includes(base)));

/** After `s = append(s, x)` has moved `s`, a window that was left behind no longer sees its writes. */
function linkStores(base: Window, copy: Window, site: Site): void {
  if (constantOf(base.length) === 0 || !isAssignedBack(site.node)) return;
  const move = { site, base };
  copy.store.moves = [{ other: base.store, offset: base.start, move }];
  base.store.moves = [
    ...(base.store.moves ?? []).slice(-2),
    { other: copy.store, offset: scale(base.start, -1), move },
  ];
}

/** What `remove`, `removeWhere` and `compact` do: items move down in place from `from` on, and the tail is zeroed. */
export function shrink(state: State, base: Window, from: Term, length: Term, site: Site): Window {
  if (base.store.nil) return base;
  const damage = damageOf(state, base).map((it) => ({ ...it, from: base.start }));
  write(state, base, "shift", positionOf(base, from), endOf(base), site, state.math.below(length, base.length));
  const limits = [...base.limits, endOf(base)].slice(-MAX_LIMITS);
  return derive(state, base, "shrink", site, { length, limits, damage });
}
