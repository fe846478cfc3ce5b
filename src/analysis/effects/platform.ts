import { each } from "../heap/alternatives.js";
import { fieldCell, load, newCell, save } from "../heap/cells.js";
import { itemAt, newCollection, push, resize, setEntry, tableOf } from "../heap/collections.js";
import { keep, lookalikesOf } from "../heap/keeping.js";
import type { State } from "../heap/state.js";
import { put } from "../heap/tables.js";
import { isArray } from "../heap/truth.js";
import { asTerm, named, newThing, unknown } from "../heap/unknowns.js";
import { booleanOf, just, numberOf, only, windowsIn, type Site, type Thing, type Value } from "../heap/values.js";
import { not } from "../logic/guards.js";
import { constant, ONE, ZERO } from "../logic/terms.js";
import { widthOf } from "../types/shapes.js";
import { fileRead, newBytes } from "./bytes.js";
import { argument, readArguments, textArgument, type Call, type Model } from "./call.js";
import { mapCursor, pushAll } from "./collection-methods.js";
import { REACT } from "./frameworks.js";
import { stringify } from "./json.js";
import { applyEffects, type Effects } from "./rows.js";

/** Copies the own fields of `source`, as a spread does: the slices in them are shared, and look copied. */
export function spreadInto(state: State, target: Thing, source: Value, site: Site): void {
  const copy = (value: Value, field?: string): Value => lookalikesOf(state, value, "spread", site, field);
  target.copiedAt = site;
  each(state, source, (from) => {
    if (from.kind !== "thing") return;
    if (from.open) {
      target.open = true;
      target.spreadFrom = { source: from, site };
    }
    for (const [name, cell] of [...(from.fields ?? [])]) {
      if (windowsIn(cell.value).length > 0) state.log.spreads.push({ source: from, target, field: name, site });
      each(state, copy(load(state, cell), name), (atom) =>
        atom.kind === "absent" ? undefined : save(state, fieldCell(target, name), just(atom)),
      );
    }
    for (const { key, cell } of [...(from.items?.all ?? [])])
      put(state, tableOf(target), key, copy(load(state, cell)), target.born);
  });
}

const arrayFrom: Model = (call) => {
  const { state, host, site } = call;
  const array = newCollection(state, "array");
  const mapper = call.args[1];
  const given = only(call.args[0]);
  const counted =
    given?.kind === "thing" && given.form === "object" && given.fields?.has("length")
      ? newCollection(state, "array")
      : undefined;
  if (counted) resize(state, counted, asTerm(state, host.member(argument(call, 0), "length", site.node)));
  host.iterate(counted ? just(counted) : argument(call, 0), site.node, (item, index) =>
    push(state, array, mapper ? keep(state, host.invoke(mapper, [item, index], site.node), "item", site.node) : item),
  );
  return just(array);
};

const keyed =
  (form: "map" | "object"): Model =>
  (call) => {
    const { state, host, site } = call;
    const map = form === "map" ? newCollection(state, "map") : newThing(state, "object");
    if (form === "map") {
      const item = host.typeArgument(site.node, 1);
      map.shape = item && { is: "map", item: () => item };
    }
    if (call.args[0]) {
      host.iterate(call.args[0], site.node, (entry) =>
        each(state, entry, (pair) => {
          if (pair.kind !== "thing" || pair.form !== "array") return void (map.open = true);
          each(state, itemAt(state, pair, ZERO), (key) => setEntry(state, map, key, itemAt(state, pair, ONE)));
          return undefined;
        }),
      );
    }
    return just(map);
  };

const objectCursor =
  (mode: string): Model =>
  (call) => {
    const array = newCollection(call.state, "array");
    each(call.state, argument(call, 0), (object) =>
      pushAll(call, array, object.kind === "thing" ? mapCursor(call, object, mode) : unknown(call.state)),
    );
    return just(array);
  };

const extreme =
  (greatest: boolean): Model =>
  (call) => {
    const { state } = call;
    if (call.args.length !== 2 || call.spread) return numberOf(state.math.integer());
    const [a, b] = [asTerm(state, argument(call, 0)), asTerm(state, argument(call, 1))];
    const first = greatest ? state.math.atMost(b, a) : state.math.atMost(a, b);
    return numberOf(
      state.math.choice(
        [
          { guard: first, term: a },
          { guard: not(first), term: b },
        ].filter(({ guard }) => state.may(guard)),
      ),
    );
  };

/** A promise is taken to be its value: what `resolve` is given while the executor runs, or else anything. */
const promise: Model = (call) => {
  const { state, host, site } = call;
  const settles = newCell(state, unknown(state));
  const before = state.path;
  host.invoke(
    argument(call, 0),
    [just({ ...newThing(state, "unknown", "unseen"), settles }), unknown(state)],
    site.node,
  );
  // A throw in the executor only rejects.
  state.path = before;
  return load(state, settles);
};

const readsAll: Model = (call) => {
  readArguments(call);
  return unknown(call.state);
};
const loads: Model = (call) => call.host.require(textArgument(call, 0) ?? "");
const first: Model = (call) => argument(call, 0);
const fillsFirst: Effects = { writes: [{ index: 0, by: "bulk" }], results: [{ is: "argument", index: 0 }] };

/** The platform's functions, by their global name or by module and export. */
const PLATFORM: Readonly<Record<string, Model | Effects>> = {
  ...REACT,
  "JSON.stringify": stringify,
  require: loads,
  import: loads,
  "module.createRequire": ({ state }) => just(named(state, "require")),
  String: readsAll,
  Number: (call) => numberOf(asTerm(call.state, argument(call, 0))),
  "Math.min": extreme(false),
  "Math.max": extreme(true),
  Promise: promise,
  "Promise.resolve": first,
  "Promise.all": first,
  "Object.freeze": first,
  "Object.seal": first,
  "Object.keys": objectCursor("keys"),
  "Object.values": objectCursor("values"),
  "Object.entries": objectCursor("entries"),
  "Object.fromEntries": keyed("object"),
  "Object.assign": (call) => {
    for (const source of call.args.slice(1)) {
      each(call.state, argument(call, 0), (target) =>
        target.kind === "thing" ? spreadInto(call.state, target, source, call.site) : undefined,
      );
    }
    return argument(call, 0);
  },
  Array: (call) => {
    const array = newCollection(call.state, "array");
    resize(
      call.state,
      array,
      call.args.length === 1 ? asTerm(call.state, argument(call, 0)) : constant(call.args.length),
    );
    return just(array);
  },
  "Array.from": arrayFrom,
  "Array.isArray": (call) => booleanOf(isArray(call.state, argument(call, 0))),
  Map: keyed("map"),
  WeakMap: keyed("map"),
  Set: (call) => {
    const set = newCollection(call.state, "set");
    if (call.args[0]) pushAll(call, set, call.args[0]);
    return just(set);
  },
  "Buffer.from": newBytes,
  "Buffer.alloc": newBytes,
  "Buffer.allocUnsafe": newBytes,
  "fs.readSync": fileRead,
  "fs.read": fileRead,
  "crypto.randomFillSync": fillsFirst,
  "crypto.getRandomValues": fillsFirst,
  "crypto.webcrypto.getRandomValues": fillsFirst,
};

function rowFor(path: string): Model | Effects | undefined {
  if (Object.hasOwn(PLATFORM, path)) return PLATFORM[path];
  if (path.startsWith("console.")) return readsAll;
  if (path.startsWith("Math.")) return ({ state }) => numberOf(state.math.integer());
  const [name = "", method] = path.split(".");
  return widthOf(name) !== undefined && (method ?? "from") === "from" ? newBytes : undefined;
}

/** Undefined where the table has no row for `path`. */
export function callPlatform(call: Call, path: string): Value | undefined {
  const row = rowFor(path.replace(/^(globalThis|window|self|global|buffer)\./, ""));
  return typeof row === "function" ? row(call) : row && applyEffects(call, row);
}
