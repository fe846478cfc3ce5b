import { each, guardOf, split } from "../heap/alternatives.js";
import { arrayOf, itemAt, sizeOf, tableOf } from "../heap/collections.js";
import { carried, readAll } from "../heap/damage.js";
import { derive, foreignWindow, newStore, nilSlice, wholeOf, write } from "../heap/headers.js";
import { copyItems, forItems, getItem, setItem, zeroOf } from "../heap/items.js";
import { keep } from "../heap/keeping.js";
import { copyOf, grow, reslice, shrink, type Growth } from "../heap/slicing.js";
import type { State } from "../heap/state.js";
import { endOf, positionOf, type Damage, type Window, type Write } from "../heap/storage.js";
import { noteListed, shareStructs } from "../heap/structs.js";
import { clearTable } from "../heap/tables.js";
import { truthOf } from "../heap/truth.js";
import { anyOf, asTerm, asWindow, unknown } from "../heap/unknowns.js";
import {
  booleanOf,
  just,
  numberOf,
  only,
  UNDEFINED,
  windowsIn,
  type Atom,
  type Site,
  type Value,
} from "../heap/values.js";
import { isDropped, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { variablesIn } from "../ir/syntax.js";
import { ALWAYS, NEVER, not, type Guard } from "../logic/guards.js";
import { add, constant, constantOf, mentions, same, scale, shift, subtract, ZERO, type Term } from "../logic/terms.js";
import { noteBorrowed } from "./borrowed.js";
import { checkBounds, outOfOrder } from "./bounds.js";
import { argument, numberArgument, readArguments, withWindow, type Call, type Model } from "./call.js";
import { emptyIfNil, initialize, marshal, marshalStream, noteMend } from "./json.js";
import { KIND_MODELS, kindIn, unmarshal, unmarshalStream } from "./kinds.js";
import { entriesOf } from "./slice-methods.js";

/** How many items of an array are followed into a slice. */
const MAX_FOLLOWED_ITEMS = 16;

type OnSlice = (call: Call, slice: Window) => Value | void;

const onSlice =
  (model: OnSlice): Model =>
  (call) =>
    withWindow(call, 0, "slice", (slice) => model(call, slice) ?? UNDEFINED);

/** The result stands in for the first argument, and has to be kept. */
const replacing = (model: OnSlice, growsOnly = false): Model =>
  onSlice((call, base) => {
    call.state.log.replacements.set(call.site.node, { site: call.site, target: call.argNodes[0], base, growsOnly });
    return model(call, base);
  });

/** The arguments from `first` on, as items to add. */
function listed(call: Call, first: number): Growth {
  if (call.spread?.index === first && call.args.length === first + 1) return spreadOut(call, call.spread.source);
  const { state } = call;
  const items = call.args.slice(first).map((value, at) => keep(state, value, "item", call.argNodes[first + at]));
  return {
    item: items.length === 1 && !call.spread ? only(items[0]) : undefined,
    count: call.spread ? shift(state.math.natural(), items.length - 1) : constant(items.length),
    fill: (result, position) => {
      items.forEach((item, at) => {
        setItem(state, result, shift(position, at), item);
        const node = call.argNodes[first + at];
        if (node) noteListed(state, item, result, { ...call.site, node });
      });
      return [];
    },
  };
}

/** The contents of a slice or any other iterable, as items to add. They are read now, before anything is written. */
function spreadOut(call: Call, source: Value, asClone = false): Growth {
  const { state, host, site } = call;
  const sizeIn = (atom: Atom): Term => {
    if (atom.kind === "window") return atom.length;
    if (atom.kind === "thing")
      return atom.form === "unknown" ? asWindow(state, atom, "unsure").length : sizeOf(state, atom);
    // Only for ASCII are a string's bytes as many as its characters.
    return atom.kind === "string" && /^[ -~\t\r\n]*$/.test(atom.text)
      ? constant(atom.text.length)
      : state.math.natural();
  };
  const count = asTerm(
    state,
    each(state, source, (atom) => numberOf(sizeIn(atom))),
  );
  const damage: Damage[] = [];
  const samples: Value[] = [];
  each(state, source, (atom) => {
    if (atom.kind === "window") damage.push(...carried(state, atom, ZERO, ZERO));
    else if (atom.kind === "cursor" || (atom.kind === "thing" && atom.form !== "array" && atom.items)) {
      host.iterate(just(atom), site.node, (item) =>
        samples.push(item.map((it) => ({ ...it, guard: state.where(it.guard) }))),
      );
    }
  });
  const fill = (result: Window, position: Term): Damage[] => {
    each(state, source, (atom) => {
      if (atom.kind === "window") copyItems(state, atom, result, position, asClone ? site : undefined);
      if (atom.kind === "window" && same(position, ZERO) && result.store.site?.frame === site.frame)
        shareStructs(atom, result, site);
      if (atom.kind !== "thing" || atom.form !== "array") return;
      const followed = Math.min(atom.items?.all.length ?? 0, MAX_FOLLOWED_ITEMS);
      for (let at = 0; at < followed; at++) {
        state.under(state.math.below(constant(at), count), () =>
          setItem(state, result, shift(position, at), itemAt(state, atom, constant(at))),
        );
      }
    });
    samples.forEach((item, at) =>
      item.forEach(({ guard, atom }) =>
        state.under(guard, () => setItem(state, result, shift(position, at), just(atom))),
      ),
    );
    return damage.map((it) => ({ ...it, from: position, to: add(position, count) }));
  };
  return { count, fill };
}

function appending(growthOf: (call: Call) => Growth): Model {
  return (call) => {
    const growth = growthOf(call);
    return replacing((_, base) => {
      const { zeroed, writes } = base.store;
      if (zeroed) (zeroed.appended ??= []).push(growth.count);
      if (
        zeroed &&
        !growth.at &&
        same(base.start, ZERO) &&
        same(base.length, zeroed.length) &&
        writes.every(({ by }) => by === "append")
      ) {
        call.state.log.zeroAppends.push({
          base,
          count: growth.count,
          site: call.site,
          isExposed: base.store.exposed === true,
        });
      }
      return grow(call.state, base, growth, call.site);
    })(call);
  };
}

/** A new slice, with cap = len unless a capacity is given. */
function built(call: Call, growths: readonly Growth[], kind?: Value, capacity?: Term): Value {
  const { state, site } = call;
  const length = growths.reduce((sum, { count }) => add(sum, count), ZERO);
  const slice = wholeOf(state, newStore(state, { site, element: kindIn(kind) }), "slice", length, { capacity });
  let position = ZERO;
  for (const { count, fill } of growths) {
    slice.damage = [...slice.damage, ...(fill?.(slice, position) ?? [])];
    position = add(position, count);
  }
  return just(slice);
}

const make: Model = (call) => {
  const { state, site } = call;
  const length = numberArgument(call, 1) ?? ZERO;
  const capacity = numberArgument(call, 2);
  checkBounds(state, "make", outOfOrder(state, [length, capacity ?? length]), site);
  const zeroed =
    constantOf(length) === 0 ? undefined : { length, capacity, since: state.path, filled: false, inspected: false };
  const store = newStore(state, { site, element: kindIn(call.args[0]), zeroed, blank: zeroed !== undefined });
  return just(wholeOf(state, store, "slice", length, { capacity }));
};

function retyped({ state, site }: Call, window: Window, changes: Partial<Window>): Value {
  window.store.isSliced = true;
  return just(derive(state, window, "retype", site, changes));
}

const view: Model = (call) =>
  each(call.state, argument(call, 0), (array) => {
    const { state, site } = call;
    if (array.kind === "window") return retyped(call, array, { flavour: "slice", capacity: array.length });
    if (array.kind !== "thing") return just(foreignWindow(state, "slice", "unseen"));
    const store =
      array.window?.store ??
      newStore(state, { site, array, origin: array.origin, born: array.born, items: tableOf(array) });
    const length = sizeOf(state, array);
    // Reading the array is reading this first window.
    if (array.form === "array")
      array.window ??= wholeOf(state, store, "slice", length, { name: call.argNodes[0] && placeOf(call.argNodes[0]) });
    return just(wholeOf(state, store, "slice", length));
  });

const isUsedLater = (source: Node | undefined, { node, frame }: Site): boolean =>
  source?.type === "Identifier" &&
  variablesIn(frame.fn ?? frame.module.ast).some(({ name, range }) => name === source.name && range[0] > node.range[1]);

const copy = onSlice((call, target) => {
  const { state, site } = call;
  const isClone = target.store.blank === true && !target.step && target.store.writes.length === 0;
  const { count, fill } = spreadOut(call, argument(call, 1), isClone);
  const short = state.math.below(target.length, count);
  const isEmpty = constantOf(target.length) === 0 && constantOf(count) !== 0;
  const nothingFits = isEmpty && state.may(short);
  // A caller that looks at the count knows that it may be short.
  // ...and so does one that cuts the destination, or moves items within one slice.
  const isCut = target.step?.by === "reslice" && !same(endOf(target), endOf(target.step.from));
  // Of two slices that one function makes, with lengths that it works out, the shorter is meant to take a part
  // if the longer goes on being used.
  const isSibling = ({ store }: Window): boolean => store.zeroed !== undefined && store.site?.frame === site.frame;
  const isPart =
    constantOf(count) === undefined &&
    isSibling(target) &&
    windowsIn(call.args[1]).some(isSibling) &&
    isUsedLater(call.argNodes[1], site);
  const isMeant = !isDropped(site.node) || isCut || isPart;
  const movedFrom = windowsIn(call.args[1]).find(({ store }) => store === target.store)?.start;
  if (!movedFrom)
    checkBounds(state, "copy", nothingFits ? ALWAYS : isMeant ? NEVER : short, site, target, {
      fillsCapacity: same(count, target.capacity),
      fitsCapacity: state.must(state.math.atMost(count, target.capacity)),
    });
  const isUnrelated = constantOf(count) === undefined && !mentions(target.length, count) && state.may(short);
  if (isClone && isUnrelated && !isMeant && !state.hurried) state.log.unsizedCopies.push({ target, site });
  const copied = state.must(short)
    ? target.length
    : state.may(short)
      ? state.math.choice([
          { guard: short, term: target.length },
          { guard: not(short), term: count },
        ])
      : count;
  // The source has been read by now, and that is no read of what is written.
  write(state, target, "bulk", target.start, add(target.start, copied), state.site(site.node), ALWAYS, { movedFrom });
  const damage = fill?.(target, target.start) ?? [];
  if (damage.length > 0) target.damage = [...target.damage, ...damage];
  if (target.store.zeroed) target.store.zeroed.filled = true;
  return numberOf(copied);
});

const writing = (by: Write["by"], also?: (call: Call, slice: Window) => void): Model =>
  onSlice((call, slice) => {
    also?.(call, slice);
    write(call.state, slice, by, slice.start, endOf(slice), call.site);
  });

/** `removeWhere` and `compact`: any of the items may go. */
const thinning = replacing((call, base) => {
  const { state, host, site } = call;
  const test = call.args[1];
  const { zeroed, element } = base.store;
  if (test && state.log.runtimeCalls.get(site.node) === "removeWhere") {
    const goes = (item: Value): Guard => truthOf(state, host.invoke(test, [item], site.node));
    host.iterate(just(base), site.node, goes);
    // Nil rows that the test removes are no longer there to be serialised.
    if (element?.of === "slice" && state.must(goes(zeroOf(state, element, { by: "make", site })))) {
      if (zeroed) zeroed.filled = true;
      forItems(
        state,
        base,
        (item, at) => item.kind === "window" && item.store.nil && setItem(state, base, at, unknown(state)),
      );
    }
  }
  return just(shrink(state, base, ZERO, constantOf(base.length) === 0 ? ZERO : state.math.natural(), site));
});

const remove = replacing((call, base) => {
  const from = numberArgument(call, 1) ?? ZERO;
  const to = numberArgument(call, 2) ?? from;
  checkBounds(call.state, "bounds", outOfOrder(call.state, [from, to, base.length]), call.site, base);
  return just(shrink(call.state, base, from, subtract(base.length, subtract(to, from)), call.site));
});

function insertion(call: Call, items: Growth): Growth {
  const at = numberArgument(call, 1) ?? ZERO;
  withWindow(call, 0, "slice", (base) =>
    checkBounds(call.state, "bounds", outOfOrder(call.state, [at, base.length]), call.site, base),
  );
  return { ...items, at };
}

/** It inserts where there are more new items than old, removes where there are fewer, and else only overwrites. */
const replace = replacing((call, base) => {
  const { state, site } = call;
  const from = numberArgument(call, 1) ?? ZERO;
  const to = numberArgument(call, 2) ?? from;
  checkBounds(state, "bounds", outOfOrder(state, [from, to, base.length]), site, base);
  const items = listed(call, 3);
  const gain = subtract(items.count, subtract(to, from));
  const inPlace = (): Value => {
    const start = positionOf(base, from);
    write(state, base, "bulk", start, add(start, items.count), site);
    const result = shrink(state, base, from, add(base.length, gain), site);
    items.fill?.(result, start);
    return just(result);
  };
  return split(
    state,
    state.math.below(ZERO, gain),
    () => grow(state, base, { fill: items.fill, count: gain, at: from }, site),
    inPlace,
  );
});

const swap = onSlice((call, slice) => {
  const { state, site } = call;
  const indexes = [1, 2].map((at) => numberArgument(call, at) ?? ZERO);
  const failure = indexes
    .map((it) => outOfOrder(state, [it, shift(slice.length, -1)]))
    .reduce((a, b) => state.guards.or(a, b));
  checkBounds(state, "index", failure, site, slice);
  const items = indexes.map((index) => getItem(state, slice, index));
  indexes.forEach((index, at) => {
    const position = positionOf(slice, index);
    write(state, slice, "item", position, shift(position, 1), site);
    setItem(state, slice, position, items[1 - at]!);
  });
});

/** As in Go, no items give nil. */
const sorted: Model = (call) => {
  const { state, site } = call;
  const growth = spreadOut(call, argument(call, 0));
  const element = windowsIn(call.args[0])[0]?.store.element;
  const filled = (): Value => built(call, [growth], undefined, add(growth.count, state.math.natural()));
  return split(
    state,
    state.math.atMost(growth.count, ZERO),
    () => just(nilSlice(state, { by: "sorted", site }, element)),
    filled,
  );
};

const repeat: Model = (call) => {
  const growth = spreadOut(call, argument(call, 0));
  const times = numberArgument(call, 1) ?? ZERO;
  const [size, factor] =
    constantOf(times) === undefined ? [times, constantOf(growth.count)] : [growth.count, times.constant];
  return built(call, [{ ...growth, count: factor === undefined ? call.state.math.natural() : scale(size, factor) }]);
};

/** `min` and `max`, which throw on an empty slice. */
const extreme = onSlice(({ state, site }, slice) => {
  checkBounds(state, "index", state.math.atMost(slice.length, ZERO), site, slice);
  readAll(state, slice, site);
  return getItem(state, slice, state.math.natural());
});

/** Its result says nothing that is tracked. */
const onlyReads: Model = (call) => {
  readArguments(call);
  return unknown(call.state);
};

function nilness(state: State, { store, length }: Window): Guard {
  if (store.nil) return ALWAYS;
  if (store.origin === "own") return NEVER;
  return state.guards.and((store.isNil ??= state.guards.fresh()), state.math.atMost(length, ZERO));
}

const isNil: Model = (call) => {
  const { state } = call;
  for (const { store } of windowsIn(call.args[0])) if (store.nil) state.log.testedNils.add(store.nil.site.node);
  return booleanOf(guardOf(state, argument(call, 0), (atom) => nilness(state, asWindow(state, atom, "slice"))));
};

const chunk = onSlice((call, slice) => {
  const { state, host, site } = call;
  const size = numberArgument(call, 1) ?? ZERO;
  const piece = (index: Value): Value => {
    const low = constantOf(size) === undefined ? state.math.natural() : add(ZERO, asTerm(state, index), size.constant);
    return just(reslice(state, slice, low, add(low, size), add(low, size), site));
  };
  return just({
    kind: "cursor",
    run: (visit) =>
      state.maybe(state.math.below(ZERO, slice.length), () =>
        host.iterate(anyOf(state, { is: "array" }, "unseen"), site.node, (_, index) => visit(piece(index))),
      ),
  });
});

const asksOnly: Model = ({ state }) => booleanOf(state.guards.fresh());

/** What each export of the runtime does to stores and windows. */
export const RUNTIME: Readonly<Record<string, Model>> = {
  ...KIND_MODELS,
  nil: ({ state, site, args }) => just(nilSlice(state, { by: "nil", site }, kindIn(args[0]))),
  empty: (call) => built(call, [], call.args[0]),
  sliceOf: (call) => built(call, [listed(call, 0)]),
  from: (call) => built(call, [spreadOut(call, argument(call, 0))], call.args[1]),
  concat: (call) => {
    call.state.log.replacements.set(call.site.node, { site: call.site, target: call.argNodes[0] });
    return built(
      call,
      call.args.map((slice) =>
        call.spread ? { ...spreadOut(call, slice), count: call.state.math.natural() } : spreadOut(call, slice),
      ),
    );
  },
  make,
  view,
  len: onSlice((_, slice) => numberOf(slice.length)),
  cap: onSlice((_, slice) => numberOf(slice.capacity)),
  isNil,
  append: appending((call) => listed(call, 1)),
  appendAll: appending((call) => spreadOut(call, argument(call, 1))),
  insert: appending((call) => insertion(call, listed(call, 2))),
  insertAll: appending((call) => insertion(call, spreadOut(call, argument(call, 2)))),
  replace,
  grow: replacing(
    (call, base) => grow(call.state, base, { count: numberArgument(call, 1) ?? ZERO, reserve: true }, call.site),
    true,
  ),
  remove,
  removeWhere: thinning,
  compact: thinning,
  copy,
  clear: writing("bulk", ({ state }, slice) =>
    same(slice.start, ZERO) && !slice.step ? clearTable(state, slice.store.items) : undefined,
  ),
  swap,
  sorted,
  repeat,
  min: extreme,
  max: extreme,
  backward: (call) => entriesOf(call, argument(call, 0), "backward"),
  compare: onlyReads,
  isSorted: onlyReads,
  binarySearch: (call) => {
    readArguments(call);
    return just(arrayOf(call.state, [numberOf(call.state.math.natural()), asksOnly(call)]));
  },
  sort: writing("reorder", noteBorrowed),
  reverse: writing("reorder", noteBorrowed),
  clone: onSlice(({ state, site }, slice) =>
    just(slice.store.nil ? slice : copyOf(state, slice, slice.length, slice.length, site, true)),
  ),
  clip: onSlice(({ state, site }, slice) =>
    just(slice.store.nil ? slice : derive(state, slice, "retype", site, { capacity: slice.length })),
  ),
  orEmpty: onSlice(emptyIfNil),
  chunk,
  bytesOf: onSlice((call, slice) => retyped(call, slice, { flavour: "bytes" })),
  equal: (call) => {
    for (const index of [0, 1]) withWindow(call, index, "slice", (slice) => readAll(call.state, slice, call.site));
    return asksOnly(call);
  },
  isSlice: ({ state, args }) =>
    booleanOf(
      guardOf(state, args[0] ?? UNDEFINED, (atom) =>
        atom.kind === "window" && atom.flavour === "slice" ? ALWAYS : state.guards.fresh(),
      ),
    ),
  overlaps: asksOnly,
  sharesBacking: asksOnly,
  diagram: ({ state }) => unknown(state),
  marshal,
  unmarshal,
  initialize,
  marshalStream,
  unmarshalStream,
  formatJson: onlyReads,
  isValidJson: onlyReads,
  readTokens: onlyReads,
  writeTokens: onlyReads,
  nilAsEmpty: onlyReads,
  SliceError: onlyReads,
  JsonError: onlyReads,
};

/** The exports that are not called. */
export const RUNTIME_VALUES: readonly string[] = ["kind", "jsonV2"];

export function callRuntime(call: Call, name: string): Value {
  call.state.log.runtimeCalls.set(call.site.node, name);
  if (Object.hasOwn(RUNTIME, name)) {
    if (name === "orEmpty" || name === "empty") noteMend(call, name);
    const result = RUNTIME[name]!(call);
    for (const { store } of windowsIn(result))
      if (store.site === call.site) store.itemShape ??= call.host.typeArgument(call.site.node, 0);
    return result;
  }
  readArguments(call);
  return unknown(call.state);
}
