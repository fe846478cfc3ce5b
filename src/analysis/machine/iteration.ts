import { mapCursor } from "../effects/collection-methods.js";
import { each } from "../heap/alternatives.js";
import { load, newCell, save } from "../heap/cells.js";
import { itemAt, sizeOf } from "../heap/collections.js";
import { readAll, readItems } from "../heap/damage.js";
import { getItem } from "../heap/items.js";
import { anyOf, asTerm, unknown } from "../heap/unknowns.js";
import { just, numberOf, only, UNDEFINED, type Atom, type Value } from "../heap/values.js";
import type { Node, Op } from "../ir/ops.js";
import { ONE, shift, ZERO, type Term } from "../logic/terms.js";
import { invokeValue } from "./calls.js";
import { evaluate } from "./evaluate.js";
import { callAt } from "./host.js";
import { repeat } from "./loops.js";
import type { Machine } from "./machine.js";
import { getMember } from "./members.js";

export function runIteration(m: Machine, op: Op<"iterate">): Value {
  const source = evaluate(m, op.source);
  if (source.every(({ atom }) => atom.kind === "window" || (atom.kind === "thing" && atom.form === "array")))
    m.log.sizedLoops.add(op.node);
  const first = source[0]?.atom;
  if (m.log.sizedLoops.has(op.node)) m.log.entryStyles.set(op.source.node, first?.kind === "window" ? "set" : "index");
  if (first?.kind === "thing" && first.form === "map") m.log.entryStyles.set(op.source.node, "set");
  const { frame, scope, activation } = m;
  const visit = (item: Value): void => {
    // A generator calls this from inside its own frame.
    m.within(frame, scope, activation, () => {
      activation.slots[op.slot] = item;
      m.coverage.takenArms.add(op.body);
      evaluate(m, op.body);
    });
  };
  const object = only(source);
  const keys = (): Value =>
    object?.kind === "thing" && object.form === "object"
      ? mapCursor(callAt(m, op.node, []), object, "keys")
      : anyOf(m, { is: "array" }, "unseen");
  iterate(m, op.keys ? keys() : source, op.source.node, visit, op.calls);
  if (frame.fn && op.calls) m.coverage.skippedArms.set(op.body, frame.fn);
  return UNDEFINED;
}

/** Runs `visit` as the body of a loop over the items of `source`. */
export function iterate(
  m: Machine,
  given: Value,
  node: Node,
  visit: (item: Value, index: Value) => void,
  calls = true,
): void {
  const source = each(m, given, (atom) => iteratorOf(m, atom, node));
  if (source.some(({ atom }) => atom.kind === "cursor")) {
    each(m, source, (atom) =>
      atom.kind === "cursor" ? atom.run((item) => visit(item, unknown(m))) : iterate(m, just(atom), node, visit, calls),
    );
    return;
  }
  const site = m.site(node);
  const lengthOf = (atom: Atom): Term => {
    if (atom.kind === "thing") return sizeOf(m, atom);
    if (atom.kind !== "window") return m.math.natural();
    readAll(m, atom, site);
    atom.iteratedAt = site;
    return atom.length;
  };
  const length = asTerm(
    m,
    each(m, source, (atom) => numberOf(lengthOf(atom))),
  );
  const counter = newCell(m, numberOf(ZERO));
  const itemOf = (atom: Atom, index: Term): Value => {
    if (atom.kind === "thing") return itemAt(m, atom, index);
    if (atom.kind !== "window") return unknown(m);
    const inspected = atom.store.zeroed?.inspected;
    readItems(m, atom, index, ONE, site);
    if (atom.store.zeroed) atom.store.zeroed.inspected = inspected!;
    return getItem(m, atom, index);
  };
  repeat(m, {
    node,
    counted: true,
    trips: () => length,
    calls,
    test: () => m.math.below(asTerm(m, load(m, counter)), length),
    body: () => {
      const index = asTerm(m, load(m, counter));
      visit(
        each(m, source, (atom) => itemOf(atom, index)),
        numberOf(index),
      );
      save(m, counter, numberOf(shift(index, 1)));
    },
  });
}

function iteratorOf(m: Machine, atom: Atom, node: Node): Value {
  if (atom.kind !== "thing") return just(atom);
  if (atom.form === "map") return mapCursor(callAt(m, node, []), atom, "entries");
  if (atom.form !== "object") return just(atom);
  const method = ["@@iterator", "@@asyncIterator"]
    .map((name) => getMember(m, just(atom), name, node))
    .find((it) => only(it)?.kind === "function");
  return method ? invokeValue(method, callAt(m, node, []), just(atom)) : unknown(m);
}
