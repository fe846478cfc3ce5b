// Buffers and typed arrays, as far as they are the storage of a slice: through `view` or `bytesOf`.
import { each } from "../heap/alternatives.js";
import { sizeOf } from "../heap/collections.js";
import { readItems } from "../heap/damage.js";
import { newLikeness, newStore, wholeOf, write } from "../heap/headers.js";
import { reslice } from "../heap/slicing.js";
import type { State } from "../heap/state.js";
import { endOf, positionOf, type Window } from "../heap/storage.js";
import { asTerm } from "../heap/unknowns.js";
import { just, numberOf, only, UNDEFINED, type Atom, type Value } from "../heap/values.js";
import { isZero } from "../ir/idioms.js";
import { add, constantOf, ONE, subtract, ZERO, type Term } from "../logic/terms.js";
import { argument, numberArgument, readArguments, withWindow, type Call, type Model } from "./call.js";

type Method = (call: Call, bytes: Window) => Value;

function lengthOf(state: State, value: Value): Term {
  const lengthIn = (atom: Atom): Term => {
    if (atom.kind === "window") return atom.length;
    return atom.kind === "thing" && atom.form === "array" ? sizeOf(state, atom) : state.math.natural();
  };
  return asTerm(
    state,
    each(state, value, (atom) => numberOf(lengthIn(atom))),
  );
}

const allocate = ({ state, site }: Call, length: Term, blank = false): Value =>
  just(wholeOf(state, newStore(state, { site, blank }), "bytes", length));

/** `new Uint8Array(length)`, `Buffer.alloc(length)`, or a copy of what they are given. */
export const newBytes: Model = (call) => {
  const { state } = call;
  const source = argument(call, 0);
  const first = only(source);
  readArguments(call);
  const isLength = first?.kind === "number" || (first?.kind === "thing" && first.term !== undefined);
  return isLength
    ? allocate(call, asTerm(state, source), true)
    : allocate(call, call.args.length === 1 ? lengthOf(state, source) : state.math.natural());
};

function bound(call: Call, bytes: Window, index: number, otherwise: Term): Term {
  const given = numberArgument(call, index) ?? otherwise;
  const fromEnd = given.constant <= 0 && given.parts.every(({ factor }) => factor < 0) && constantOf(given) !== 0;
  return fromEnd ? add(bytes.length, given) : given;
}

const cut = (call: Call, bytes: Window, changes?: Partial<Window>): Value =>
  just(
    reslice(
      call.state,
      bytes,
      bound(call, bytes, 0, ZERO),
      bound(call, bytes, 1, bytes.length),
      undefined,
      call.site,
      changes,
    ),
  );

/** A typed array's `slice` copies. A value of unknown type may yet turn out to be a slice, whose `slice` does not. */
const slice: Method = (call, bytes) => {
  const { state, site, args, argNodes } = call;
  if (bytes.flavour === "unsure") {
    const isWhole = args.length === 0 || (args.length === 1 && isZero(argNodes[0]));
    return cut(call, bytes, { likeness: isWhole ? newLikeness(state, "slice", bytes, site) : undefined });
  }
  const low = bound(call, bytes, 0, ZERO);
  const length = subtract(bound(call, bytes, 1, bytes.length), low);
  readItems(state, bytes, low, length, site);
  return allocate(call, length);
};

const reorder: Method = ({ state, site }, bytes) => {
  write(state, bytes, "reorder", bytes.start, endOf(bytes), site);
  return just(bytes);
};

const METHODS: Readonly<Record<string, Method>> = {
  slice,
  subarray: (call, bytes) => cut(call, bytes),
  reverse: reorder,
  sort: reorder,
  fill: (call, bytes) => {
    const [from, to] = [bound(call, bytes, 1, ZERO), bound(call, bytes, 2, bytes.length)];
    write(call.state, bytes, "bulk", positionOf(bytes, from), positionOf(bytes, to), call.site);
    return just(bytes);
  },
  set: (call, bytes) => {
    const { state, site } = call;
    // A slice's `set` takes an index and an item.
    const isItem = bytes.flavour === "unsure";
    const from = positionOf(bytes, numberArgument(call, isItem ? 0 : 1) ?? ZERO);
    readArguments(call);
    write(
      state,
      bytes,
      isItem ? "item" : "bulk",
      from,
      add(from, isItem ? ONE : lengthOf(state, argument(call, 0))),
      site,
    );
    return UNDEFINED;
  },
};

/** Undefined for a method that only reads. */
export const callBytesMethod = (call: Call, bytes: Window, name: string): Value | undefined =>
  Object.hasOwn(METHODS, name) ? METHODS[name]!(call, bytes) : undefined;

/** `readSync(fd, buffer, offset, length)` */
export const fileRead: Model = (call) => {
  const count = call.state.math.natural();
  withWindow(call, 1, "bytes", (buffer) => {
    const hasOffset = only(call.args[2])?.kind === "number" || call.args.length > 3;
    const from = positionOf(buffer, (hasOffset && numberArgument(call, 2)) || ZERO);
    write(call.state, buffer, "bulk", from, add(from, count), call.site);
  });
  for (const callback of call.args.slice(2))
    if (only(callback)?.kind === "function")
      call.host.invoke(callback, [UNDEFINED, numberOf(count), argument(call, 1)], call.site.node);
  return numberOf(count);
};
