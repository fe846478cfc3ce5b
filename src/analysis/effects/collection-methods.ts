import { each, guardOf, split } from "../heap/alternatives.js";
import { load, newCell, save } from "../heap/cells.js";
import {
  arrayOf,
  clearCollection,
  entryOf,
  itemAt,
  newCollection,
  push,
  resize,
  setEntry,
  setItemAt,
  sizeOf,
  tableOf,
  takeEnd,
} from "../heap/collections.js";
import { keep } from "../heap/keeping.js";
import { sweep } from "../heap/sweep.js";
import { asKey, assumeEntry, put } from "../heap/tables.js";
import { truthOf } from "../heap/truth.js";
import { anyOf, asTerm, unknown } from "../heap/unknowns.js";
import {
  ABSENT,
  booleanOf,
  just,
  numberOf,
  only,
  UNDEFINED,
  type Atom,
  type Thing,
  type Value,
} from "../heap/values.js";
import { ALWAYS, NEVER, not } from "../logic/guards.js";
import { add, constantOf, ZERO } from "../logic/terms.js";
import { argument, numberArgument, type Call } from "./call.js";
import { entriesOf } from "./slice-methods.js";

type Method = (call: Call, collection: Thing) => Value;

/** Adds the items of any iterable to an array. */
export function pushAll(
  { state, host, site }: Pick<Call, "state" | "host" | "site">,
  array: Thing,
  source: Value,
): void {
  const given = only(source);
  const count =
    given?.kind === "window"
      ? given.length
      : given?.kind === "thing" && given.form === "array"
        ? sizeOf(state, given)
        : undefined;
  const size = count && add(sizeOf(state, array), count);
  host.iterate(source, site.node, (item) => push(state, array, item));
  if (size) resize(state, array, size);
}

const pushArguments: Method = (call, array) => {
  call.args.forEach((item, at) => {
    if (call.spread?.index === at) pushAll(call, array, call.spread.source);
    else push(call.state, array, keep(call.state, item, "item", call.argNodes[at]));
  });
  return numberOf(sizeOf(call.state, array));
};

/** A new array with the same items. Their order is not tracked. */
const copied: Method = (call, array) => {
  const result = newCollection(call.state, "array");
  result.shape = array.shape;
  if (array.items?.all.length) pushAll(call, result, just(array));
  resize(call.state, result, call.state.math.natural());
  return just(result);
};

/** `concat` and `toSpliced` leave their array as it is. */
const replacing: Method = (call, array) => {
  const result = copied(call, array);
  each(call.state, result, (copy) => {
    for (const value of call.args) {
      each(call.state, value, (atom) =>
        atom.kind === "thing" && atom.form === "array"
          ? pushAll(call, copy as Thing, just(atom))
          : push(call.state, copy as Thing, just(atom)),
      );
    }
  });
  return result;
};

const ARRAY: Readonly<Record<string, Method>> = {
  push: pushArguments,
  unshift: pushArguments,
  pop: ({ state }, array) => takeEnd(state, array, "last"),
  shift: ({ state }, array) => takeEnd(state, array, "first"),
  at: (call, array) => {
    const index = numberArgument(call, 0) ?? ZERO;
    return itemAt(call.state, array, (constantOf(index) ?? 0) < 0 ? add(sizeOf(call.state, array), index) : index);
  },
  splice: (call, array) => {
    const removed = copied(call, array);
    if (call.args.length === 1) clearCollection(call.state, array);
    for (const item of call.args.slice(2)) push(call.state, array, item);
    resize(call.state, array, call.state.math.natural());
    return removed;
  },
  fill: (call, array) => {
    call.host.iterate(just(array), call.site.node, (_, index) =>
      setItemAt(
        call.state,
        array,
        asTerm(call.state, index),
        keep(call.state, argument(call, 0), "item", call.argNodes[0]),
      ),
    );
    return just(array);
  },
  sort: (_, array) => just(array),
  reverse: (_, array) => just(array),
  slice: copied,
  flat: copied,
  toSorted: copied,
  toReversed: copied,
  concat: replacing,
  toSpliced: replacing,
};

const withKey = (call: Call, work: (key: Atom) => Value | void): Value =>
  each(call.state, asKey(call.state, argument(call, 0)), work);

const MAP: Readonly<Record<string, Method>> = {
  get: (call, map) => withKey(call, (key) => entryOf(call.state, map, key)),
  has: (call, map) =>
    booleanOf(
      guardOf(call.state, MAP["get"]!(call, map), (atom) =>
        atom.kind === "undefined"
          ? NEVER
          : atom.kind === "thing" && atom.form === "unknown"
            ? truthOf(call.state, just(atom))
            : ALWAYS,
      ),
    ),
  set: (call, map) => {
    const value = keep(call.state, argument(call, 1), "item", call.argNodes[1]);
    withKey(call, (key) => setEntry(call.state, map, key, value));
    return just(map);
  },
  delete: (call, map) => {
    withKey(call, (key) => put(call.state, tableOf(map), key, ABSENT, map.born));
    resize(call.state, map, call.state.math.natural());
    return booleanOf(call.state.guards.fresh());
  },
};

/** Sets, and the other iterables whose order is not tracked. */
const SET: Readonly<Record<string, Method>> = {
  add: (call, set) => {
    pushArguments(call, set);
    return just(set);
  },
  has: ({ state }) => booleanOf(state.guards.fresh()),
  delete: ({ state }, set) => {
    resize(state, set, state.math.natural());
    return booleanOf(state.guards.fresh());
  },
};

export function callCollectionMethod(call: Call, collection: Thing, name: string): Value {
  const table = collection.form === "array" ? ARRAY : collection.form === "map" ? MAP : SET;
  if (Object.hasOwn(table, name)) return table[name]!(call, collection);
  if (name === "entries" || name === "keys" || name === "values") {
    return collection.form === "map" ? mapCursor(call, collection, name) : entriesOf(call, just(collection), name);
  }
  if (name === "forEach" && collection.form !== "set")
    call.state.log.entryStyles.set(call.site.node, collection.form === "map" ? "set" : "index");
  if (name === "clear") clearCollection(call.state, collection);
  const result = callIteratorMethod(
    call,
    collection.form === "map" ? mapCursor(call, collection, "values") : just(collection),
    name,
  );
  if (!result) sweep(call.state, just(collection), { read: call.site });
  return result ?? unknown(call.state);
}

/** The entries of a map, or of an object that is used as one. */
export function mapCursor(call: Call, map: Thing, mode: string): Value {
  const { state, host, site } = call;
  if (mode === "entries") state.log.entryStyles.set(site.node, map.form === "map" ? "set" : "index");
  const run = (visit: (item: Value) => void): void => {
    const give = (key: Value, value: Value) =>
      visit(mode === "keys" ? key : mode === "values" ? value : just(arrayOf(state, [key, value])));
    const known = [
      ...[...(map.form === "map" ? [] : (map.fields ?? []))].map(([text, cell]) => ({
        key: { kind: "string", text } as const,
        cell,
      })),
      ...(map.items?.all ?? []),
    ];
    const shape = map.shape?.item?.();
    // A copy of the map shares its slices, so the map has to have one of those that it gives.
    let isShared = shape?.is === "window" && map.open && !map.items?.loose.length;
    const other = (key: Value): void => {
      const value = anyOf(state, shape, map.origin === "own" ? "unseen" : map.origin);
      if (isShared && only(key)) assumeEntry(state, tableOf(map), only(key)!, map.born, value);
      isShared = false;
      give(key, value);
    };
    if (map.open || known.length > MAX_VISITED_ENTRIES) {
      const keys = anyOf(state, { is: "array" }, "unseen");
      if (map.form === "map" && map.origin !== "own" && known.length === 0)
        resize(state, only(keys) as Thing, sizeOf(state, map));
      host.iterate(keys, site.node, other);
    }
    for (const { key, cell } of known.slice(-MAX_VISITED_ENTRIES)) {
      const value = load(state, cell);
      const present = guardOf(state, value, (atom) => (atom.kind === "absent" ? NEVER : ALWAYS));
      state.maybe(present, () => give(just(key), each(state, value, just)));
    }
  };
  return just({ kind: "cursor", run });
}

const MAX_VISITED_ENTRIES = 12;

/** The methods that call a function for each item, on anything iterable. Undefined for any other method. */
export function callIteratorMethod(call: Call, source: Value, name: string): Value | undefined {
  const { state, host, site } = call;
  const loop = (visit: (answer: Value, item: Value) => void, first?: () => Value): void =>
    host.iterate(source, site.node, (item, index) =>
      visit(
        host.invoke(argument(call, 0), first ? [first(), item, index, source] : [item, index, source], site.node),
        item,
      ),
    );
  const collect = (step: (array: Thing, answer: Value, item: Value) => void): Value => {
    const array = newCollection(state, "array");
    loop((answer, item) => step(array, answer, item));
    return just(array);
  };
  switch (name) {
    case "forEach":
      loop(() => undefined);
      return UNDEFINED;
    case "map":
      return collect((array, answer) => push(state, array, keep(state, answer, "item", site.node)));
    case "flatMap":
      return collect((array, answer) =>
        each(state, answer, (atom) =>
          atom.kind === "thing" && atom.form === "array"
            ? pushAll(call, array, just(atom))
            : push(state, array, just(atom)),
        ),
      );
    case "filter":
      return collect((array, answer, item) => state.under(truthOf(state, answer), () => push(state, array, item)));
    case "reduce":
    case "reduceRight": {
      const total = newCell(state, call.args[1] ?? unknown(state));
      loop(
        (answer) => save(state, total, answer),
        () => load(state, total),
      );
      return load(state, total);
    }
    case "find":
    case "findLast": {
      const found = newCell(
        state,
        split(
          state,
          not(state.guards.fresh()),
          () => UNDEFINED,
          () => unknown(state),
        ),
      );
      loop((answer, item) => state.under(truthOf(state, answer), () => save(state, found, item)));
      return load(state, found);
    }
    case "some":
    case "every":
    case "findIndex":
    case "findLastIndex":
      loop(() => undefined);
      return unknown(state);
    default:
      return undefined;
  }
}
