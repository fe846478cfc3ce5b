import { arrayOf, newCollection, resize, setItemAt } from "../heap/collections.js";
import { noteCompaction, sourceIn } from "../heap/compaction.js";
import { readAll, readItems } from "../heap/damage.js";
import { newLikeness, newStore, wholeOf, write } from "../heap/headers.js";
import { forItems, getItem, setItem } from "../heap/items.js";
import { keep } from "../heap/keeping.js";
import { reslice } from "../heap/slicing.js";
import { positionOf, type Window } from "../heap/storage.js";
import { sweep } from "../heap/sweep.js";
import { truthOf } from "../heap/truth.js";
import { asTerm, unknown } from "../heap/unknowns.js";
import { just, numberOf, UNDEFINED, type Value } from "../heap/values.js";
import { placeOf } from "../ir/idioms.js";
import { outermost } from "../ir/syntax.js";
import { ALWAYS } from "../logic/guards.js";
import { add, constantOf, ONE, same, shift, subtract, ZERO, type Term } from "../logic/terms.js";
import { checkBounds, checkIndex, outOfOrder } from "./bounds.js";
import { argument, numberArgument, type Call } from "./call.js";
import { callIteratorMethod } from "./collection-methods.js";

type Method = (call: Call, slice: Window) => Value;

export function entriesOf({ state, host, site }: Call, source: Value, mode: string): Value {
  const indexOf = (index: Value): Value => (mode === "backward" ? numberOf(state.math.natural()) : index);
  if (mode === "entries" || mode === "backward")
    state.log.entryStyles.set(site.node, source[0]?.atom.kind === "window" ? "set" : "index");
  return just({
    kind: "cursor",
    run: (visit) =>
      host.iterate(source, site.node, (item, index) =>
        visit(mode === "keys" ? index : mode === "values" ? item : just(arrayOf(state, [indexOf(index), item]))),
      ),
  });
}

const slice: Method = (call, window) => {
  const { state, site } = call;
  const low = numberArgument(call, 0) ?? ZERO;
  const [first, second] = call.argNodes.map((it) => it && placeOf(it));
  const high = first !== undefined && first === second ? low : (numberArgument(call, 1) ?? window.length);
  const max = numberArgument(call, 2);
  checkBounds(state, "bounds", outOfOrder(state, [low, high, max ?? high, window.capacity]), site, window);
  // Only the spelling says that a copy was meant: `slice(lo, hi)` may happen to cover everything.
  const whole =
    same(low, ZERO) &&
    same(high, window.length) &&
    !max &&
    call.argNodes.every((node, at) => node?.type === (at === 0 ? "Literal" : "CallExpression"));
  noteSliding(call, window, low, high);
  const isEmpty = constantOf(subtract(high, low)) === 0;
  if (window.store.origin === "own" && constantOf(subtract(window.length, subtract(high, low))) === 1)
    notePopped(window);
  const isPlain = isEmpty || window.store.nil || isOnlyWritten(call);
  const likeness = isPlain ? undefined : newLikeness(state, whole ? "slice" : "window", window, site, whole);
  const result = reslice(state, window, low, high, max, site, { likeness });
  if (same(low, ZERO) && !isEmpty) noteCompaction(state, window, result);
  return just(result);
};

/** `copy(digest.slice(), source)` is Go's `digest[:]`. A copy that nothing can read afterwards is not what was meant. */
function isOnlyWritten({ host, site }: Call): boolean {
  const node = outermost(site.node);
  const call = node.parent;
  return (
    call?.type === "CallExpression" &&
    call.arguments[0] === node &&
    /^(copy|clear|sort|reverse|swap)$/.test(host.runtimeName(call.callee) ?? "")
  );
}

function notePopped({ store }: Window): void {
  for (const { atom } of (store.items?.all ?? []).flatMap(({ cell }) => cell.value)) {
    const item = atom.kind === "window" ? atom.store : atom.kind === "thing" ? atom : undefined;
    if (item?.stored) item.pooled = true;
  }
}

/** Dropping from the front as much as was just appended keeps a window of fixed size, which is meant to start as zeros. */
function noteSliding({ state, site }: Call, window: Window, low: Term, high: Term): void {
  const { step } = window;
  if (step?.by !== "append" || step.site.frame !== site.frame || step.site.turn !== site.turn || same(low, ZERO))
    return;
  const { zeroed, site: made } = step.from.store;
  if (made && zeroed && same(subtract(high, low), zeroed.length)) state.log.filledMakes.add(made.node);
}

const toArray: Method = ({ state, site }, window) => {
  readAll(state, window, site);
  const array = newCollection(state, "array");
  resize(state, array, window.length);
  forItems(state, window, (item, position) => setItemAt(state, array, subtract(position, window.start), just(item)));
  return just(array);
};

/** `map` and `filter` */
const deriving =
  (maps: boolean): Method =>
  (call, window) => {
    const { state, host, site } = call;
    const result = wholeOf(state, newStore(state, { site }), "slice", maps ? window.length : state.math.natural());
    host.iterate(just(window), site.node, (item, index) => {
      const answer = host.invoke(argument(call, 0), [item, index], site.node);
      if (maps) setItem(state, result, asTerm(state, index), keep(state, answer, "item", site.node));
      else state.under(truthOf(state, answer), () => setItem(state, result, asTerm(state, index), item));
    });
    return just(result);
  };

const onlyReads: Method = (call, window) => {
  sweep(call.state, just(window), { read: call.site });
  return unknown(call.state);
};

const searching =
  (name: string): Method =>
  (call, window) =>
    callIteratorMethod(call, just(window), name)!;

/** What each method of a slice does. */
export const SLICE_METHODS: Readonly<Record<string, Method>> = {
  get: (call, window) => {
    const index = numberArgument(call, 0) ?? ZERO;
    checkIndex(call.state, window, index, call.site);
    readItems(call.state, window, index, ONE, call.site);
    return getItem(call.state, window, index);
  },
  at: (call, window) => {
    const given = numberArgument(call, 0) ?? ZERO;
    const index = (constantOf(given) ?? 0) < 0 ? add(window.length, given) : given;
    readItems(call.state, window, index, ONE, call.site);
    return getItem(call.state, window, index);
  },
  set: (call, window) => {
    const { state, site } = call;
    const index = numberArgument(call, 0) ?? ZERO;
    checkIndex(state, window, index, site);
    const position = positionOf(window, index);
    const item = keep(state, argument(call, 1), "item", call.argNodes[1]);
    const movedFrom = sourceIn(state, window, position, item);
    write(state, window, "item", position, shift(position, 1), site, ALWAYS, { movedFrom });
    setItem(state, window, position, item);
    return UNDEFINED;
  },
  slice,
  toArray,
  map: deriving(true),
  filter: deriving(false),
  entries: (call, window) => entriesOf(call, just(window), "entries"),
  find: searching("find"),
  findIndex: searching("findIndex"),
  some: searching("some"),
  every: searching("every"),
  indexOf: (call, window) => {
    if (window.store.zeroed) window.store.zeroed.inspected = true;
    return onlyReads(call, window);
  },
  includes: onlyReads,
  join: onlyReads,
  toJSON: onlyReads,
  toString: onlyReads,
};

export const callSliceMethod = (call: Call, window: Window, name: string): Value =>
  (Object.hasOwn(SLICE_METHODS, name) ? SLICE_METHODS[name]! : onlyReads)(call, window);
