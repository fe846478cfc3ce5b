import { each, split } from "../heap/alternatives.js";
import { fieldCell, load, save } from "../heap/cells.js";
import { newStore, wholeOf } from "../heap/headers.js";
import { structOf, zeroOf } from "../heap/items.js";
import { grow, reslice } from "../heap/slicing.js";
import type { State } from "../heap/state.js";
import type { Window } from "../heap/storage.js";
import { anyOf, unknown } from "../heap/unknowns.js";
import { just, only, UNDEFINED, type Atom, type ElementKind, type Site, type Value } from "../heap/values.js";
import { shift, ZERO } from "../logic/terms.js";
import { argument, readArguments, textArgument, type Call, type Model } from "./call.js";

export function kindIn(value: Value | undefined): ElementKind | undefined {
  const atom = only(value);
  return atom?.kind === "element" ? atom : undefined;
}

/** `kind.int` and the other kinds that are not calls. */
export function plainKind(name: string, site: Site): Value | undefined {
  if (`kind.${name}` in KIND_MODELS) return undefined;
  return just({
    kind: "element",
    of: name === "byte" || name === "uint8" ? "byte" : "scalar",
    numeric: name !== "string" && name !== "bool" && name !== "raw",
    site,
  });
}

const containerKind =
  (of: ElementKind["of"]): Model =>
  (call) =>
    just({
      kind: "element",
      of,
      inner: kindIn(call.args[0]) ?? (call.args[0] && { kind: "element", of: "ref", hidden: true, site: call.site }),
      site: call.site,
    });

/** What is written for its values, and what they start as, is not followed. */
const opaqueKind: Model = ({ site }) => just({ kind: "element", of: "opaque", hidden: true, site });

export const KIND_MODELS: Readonly<Record<string, Model>> = {
  "kind.ref": containerKind("ref"),
  "kind.slice": containerKind("slice"),
  "kind.map": containerKind("map"),
  "kind.bytes": ({ site }) => just({ kind: "element", of: "slice", inner: kindIn(plainKind("byte", site)), site }),
  "kind.time": ({ site }) => just({ kind: "element", of: "scalar", site }),
  "kind.custom": opaqueKind,
  "kind.array": opaqueKind,
  "kind.struct": ({ state, args, site }) => {
    const literal = only(args[0]);
    const cells = literal?.kind === "thing" ? [...(literal.fields ?? [])] : [];
    const fields = new Map(
      cells.map(([name, cell]) => [
        name,
        kindIn(load(state, cell)) ?? { kind: "element" as const, of: "ref" as const, site },
      ]),
    );
    return just({ kind: "element", of: "struct", fields, site });
  },
  field: (call) => {
    const kind = kindIn(call.args[0]);
    // A tag that cannot be read may well say `omitempty`.
    const tag = (textArgument(call, 1) ?? ",omitempty")
      .replace(/^json:"(.*)"$/, "$1")
      .replace(/^'[^']*'/, (name) => name.slice(1, -1).replaceAll(",", " "))
      .split(",")
      .map((it) => it.trim());
    return kind ? just({ ...kind, tag }) : unknown(call.state);
  },
};

/** `Struct.of({ ... })`, or a kind's `zero()`. */
export function callKindMethod(call: Call, kind: ElementKind, name: string): Value {
  const { state, site } = call;
  if (kind.of !== "struct" || name !== "of")
    return name === "zero" ? zeroOf(state, kind, { by: "make", site }) : unknown(state);
  return each(state, argument(call, 0), (given) =>
    just(
      structOf(state, kind, { by: "struct", site }, (field, zero) => {
        if (given.kind !== "thing") return undefined;
        const value = given.open
          ? call.host.member(just(given), field, site.node)
          : load(state, fieldCell(given, field));
        return each(state, value, (atom) =>
          atom.kind === "absent" || atom.kind === "undefined" ? zero() : just(atom),
        );
      }),
    ),
  );
}

const UNREAD = Symbol("unread");

/** `unmarshal`: `null` and a missing key both give nil. */
export const unmarshal: Model = (call) => {
  let parsed: unknown = UNREAD;
  try {
    parsed = JSON.parse(textArgument(call, 0) ?? "");
  } catch {
    // The text is not known, so it may be anything.
  }
  const { state, host, site } = call;
  readArguments(call);
  const into = call.args[2] ? host.member(call.args[2], "into", site.node) : UNDEFINED;
  return each(state, into, (target) =>
    target.kind === "undefined"
      ? decoded(state, kindIn(call.args[1]), parsed, site)
      : decodedInto(call, target, parsed),
  );
};

/** `into` takes the contents: a slice in its own storage as far as that goes, and a struct field by field. */
function decodedInto(call: Call, target: Atom, json: unknown): Value {
  const { state, site } = call;
  const kind = kindIn(call.args[1]);
  const refill = (slice: Window, of: ElementKind | undefined): Value => {
    if (slice.store.nil) return decoded(state, of, of === kind ? json : UNREAD, site);
    const front = reslice(state, slice, ZERO, ZERO, undefined, site);
    return grow(state, front, { count: shift(state.math.natural(), 1) }, site);
  };
  if (target.kind === "window") {
    state.log.replacements.set(site.node, { site, base: target });
    return refill(target, kind);
  }
  for (const [name, cell] of (target.kind === "thing" && target.fields) || []) {
    const of = kind?.fields?.get(name);
    save(
      state,
      cell,
      each(state, load(state, cell), (it) => (it.kind === "window" ? refill(it, of) : unknown(state))),
    );
  }
  return just(target);
}

/** Each value is what `unmarshal` gives, in storage of its own. */
export const unmarshalStream: Model = (call) => {
  const { state, host, site } = call;
  readArguments(call);
  const run = (visit: (item: Value) => void): void =>
    host.iterate(anyOf(state, { is: "array" }, "unseen"), site.node, () =>
      visit(decoded(state, kindIn(call.args[1]), UNREAD, site)),
    );
  return just({ kind: "cursor", run });
};

function decoded(state: State, kind: ElementKind | undefined, json: unknown, site: Site): Value {
  const zero = (): Value => zeroOf(state, kind, { by: "unmarshal", site });
  if (kind?.of === "struct") {
    const entries = typeof json === "object" && json ? Object.entries(json) : [];
    const valueOf = (field: string): unknown => {
      const key = (kind.fields?.get(field)?.tag?.[0] || field).toLowerCase();
      return json === UNREAD ? UNREAD : entries.find(([name]) => name.toLowerCase() === key)?.[1];
    };
    return just(
      structOf(state, kind, { by: "unmarshal", site }, (field) =>
        decoded(state, kind.fields?.get(field), valueOf(field), site),
      ),
    );
  }
  if (kind?.of !== "slice") return unknown(state);
  const filled = (): Value => {
    const length = state.math.natural();
    const store = newStore(state, { site, element: kind.inner, exposed: true });
    const { inner } = kind;
    if (json === UNREAD && (inner?.of === "struct" || inner?.of === "slice"))
      store.decode = () => decoded(state, inner, UNREAD, site);
    return just(wholeOf(state, store, "slice", length));
  };
  if (json === UNREAD) return split(state, state.guards.fresh(), zero, filled);
  return json === null || json === undefined ? zero() : filled();
}
