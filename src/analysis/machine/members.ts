import { follows } from "../effects/conventions.js";
import { frameworkOf } from "../effects/frameworks.js";
import { serialise } from "../effects/json.js";
import { plainKind } from "../effects/kinds.js";
import { callSliceMethod } from "../effects/slice-methods.js";
import { each } from "../heap/alternatives.js";
import { fieldCell, load, save } from "../heap/cells.js";
import { clearCollection, entryOf, itemAt, resize, setEntry, setItemAt, sizeOf } from "../heap/collections.js";
import { readAll, readItems } from "../heap/damage.js";
import { write } from "../heap/headers.js";
import { getItem } from "../heap/items.js";
import { christen, keep } from "../heap/keeping.js";
import { positionOf } from "../heap/storage.js";
import { noteChanged, noteRoute } from "../heap/structs.js";
import { sweep } from "../heap/sweep.js";
import { asKey, standIn } from "../heap/tables.js";
import { anyOf, asTerm, named, newThing, truthy, unknown } from "../heap/unknowns.js";
import {
  ABSENT,
  just,
  numberOf,
  only,
  UNDEFINED,
  windowsIn,
  type Atom,
  type Class,
  type Closure,
  type Thing,
  type Value,
} from "../heap/values.js";
import { placeOf } from "../ir/idioms.js";
import type { Node, Op } from "../ir/ops.js";
import { dottedName } from "../ir/syntax.js";
import { ALWAYS } from "../logic/guards.js";
import { constant, constantOf, ONE, shift } from "../logic/terms.js";
import { follow, importOf, loadVariable } from "./bindings.js";
import { invokeValue } from "./calls.js";
import { lookalikes, typed } from "./evaluate.js";
import { callAt } from "./host.js";
import type { Machine } from "./machine.js";

export function getMember(m: Machine, object: Value, name: string, node: Node): Value {
  return each(m, object, (atom) => {
    if (atom.kind === "window")
      return name === "length" || (name === "byteLength" && atom.flavour === "bytes")
        ? numberOf(atom.length)
        : unknown(m);
    if (atom.kind === "string" && name === "length") return numberOf(constant(atom.text.length));
    if (atom.kind === "class") return withGetter(m, staticMember(m, atom, name, node), atom, node);
    const thing = atom.kind === "function" ? propertiesOf(m, atom) : atom;
    if (thing.kind !== "thing") return unknown(m);
    const value = thingMember(m, thing, name, node);
    noteRoute(m, thing, value);
    return withGetter(m, value, atom, node);
  });
}

/** Lets the type checker, where there is one, say what an unknown value is. */
export function askChecker(m: Machine, value: Value, node: Node): void {
  const { typeOf } = m;
  if (typeOf && m.scope.module === m.main) typed(m, value, () => typeOf(node));
}

function withGetter(m: Machine, value: Value, self: Atom, node: Node): Value {
  const atom = only(value);
  return atom?.kind === "function" && atom.getter ? invokeValue(value, callAt(m, node, []), just(self)) : value;
}

function thingMember(m: Machine, thing: Thing, name: string, node: Node): Value {
  if (thing.link?.name === "*") return importOf(m, { ...thing.link, name });
  if (name === (thing.form === "array" ? "length" : "size") && /^(array|map|set)$/.test(thing.form))
    return numberOf(sizeOf(m, thing));
  const isBare = thing.form === "unknown" && !thing.shape && thing.path === undefined;
  if (isBare && name === "length") return numberOf(sizeOf(m, thing));
  const cell = thing.fields?.get(name);
  const missing = (): Value =>
    inherited(m, thing, name, node) ??
    (thing.open
      ? discover(m, thing, name, node)
      : thing.items && thing.form === "object"
        ? entryOf(m, thing, { kind: "string", text: name })
        : UNDEFINED);
  if (!cell) return missing();
  const value = load(m, cell);
  return value.some(({ atom }) => atom.kind === "absent")
    ? each(m, value, (atom) => (atom.kind === "absent" ? missing() : just(atom)))
    : value;
}

/** A field of an open object is first looked at: it has been there all along, with any value of its type. */
function discover(m: Machine, thing: Thing, name: string, node: Node): Value {
  let found: Value;
  if (thing.spreadFrom) {
    found = lookalikes(
      m,
      getMember(m, just(thing.spreadFrom.source), name, node),
      "spread",
      thing.spreadFrom.site.node,
      name,
    );
  } else {
    const make = (): Value => fieldOfUnknown(m, thing, name, node);
    found =
      thing.stored === true || thing.born < m.frame.start || thing.born < (m.journals.at(-1)?.start ?? 0)
        ? m.inThePast(make)
        : make();
  }
  const cell = fieldCell(thing, name);
  cell.value = cell.value.flatMap((it) =>
    it.atom.kind === "absent" ? found.map(({ guard, atom }) => ({ guard: m.guards.and(guard, it.guard), atom })) : it,
  );
  christen(found, placeOf(node) ?? name);
  return load(m, cell);
}

function fieldOfUnknown(m: Machine, thing: Thing, name: string, node: Node): Value {
  if (thing.path !== undefined) {
    return (
      (thing.path === "runtime.kind" ? plainKind(name, m.site(node)) : undefined) ??
      just(named(m, `${thing.path}.${name}`))
    );
  }
  const value = anyOf(m, thing.shape?.field?.(name), thing.origin === "own" ? "unseen" : thing.origin);
  if (name === "message" && thing.tests?.get("truthy") === ALWAYS) return truthy(value);
  const field = only(value);
  if (field?.kind === "thing") {
    field.framework = frameworkOf(thing);
    field.context = thing.context;
    if ((thing.stored ?? thing.isListed) && (field.shape?.is ?? "function") === "function") field.isListed = true;
  }
  return value;
}

function inherited(m: Machine, thing: Thing, name: string, node: Node): Value | undefined {
  if (thing.prototype?.fields?.has(name)) return thingMember(m, thing.prototype, name, node);
  const method = methodOf(m, classOf(m, thing), name);
  return method && just(method);
}

/** An unknown value that is typed as one of the project's classes has that class's methods. */
function classOf(m: Machine, thing: Thing): Atom | undefined {
  const { classIn, name } = thing.shape ?? {};
  return thing.class ?? (classIn && name !== undefined ? only(loadVariable(m, name, m.scopeOf(classIn))) : undefined);
}

export function methodOf(m: Machine, type: Atom | undefined, name: string): Closure | undefined {
  for (let at = type; at?.kind === "class"; at = at.parent) {
    const method = at.methods.get(name);
    if (method) return method;
    m.charge();
  }
  return undefined;
}

function staticMember(m: Machine, type: Class, name: string, node: Node): Value {
  const { parent, properties } = type;
  return parent?.kind === "class" && !properties.fields?.has(name)
    ? staticMember(m, parent, name, node)
    : thingMember(m, properties, name, node);
}

export const propertiesOf = (m: Machine, closure: Closure): Thing =>
  (closure.properties ??= m.inThePast(() => newThing(m, "object", "unseen")));

export function getKeyed(m: Machine, object: Value, key: Value, node: Node): Value {
  const fixed = only(key);
  if (fixed?.kind === "string") return getMember(m, object, fixed.text, node);
  return each(m, object, (atom) => {
    if (atom.kind === "window" && atom.flavour === "slice" && isNumeric(key))
      return callSliceMethod(callAt(m, node, [key]), atom, "get");
    if (atom.kind === "window") {
      const index = asTerm(m, key);
      readItems(m, atom, index, ONE, m.site(node));
      return getItem(m, atom, index);
    }
    if (atom.kind === "string") return standIn(m, [...just(atom), ...key], "item");
    if (atom.kind !== "thing") return unknown(m);
    if (isIndexed(atom, key)) {
      if (atom.window) readAll(m, atom.window, m.site(node));
      return itemAt(m, atom, asTerm(m, key));
    }
    return each(m, asKey(m, key), (one) =>
      one.kind === "string"
        ? getMember(m, just(atom), one.text, node)
        : atom.fields?.size && !atom.items
          ? unknown(m)
          : entryOf(m, atom, one),
    );
  });
}

const isIndexed = (thing: Thing, key: Value): boolean =>
  thing.form === "array" ||
  (thing.form === "unknown" && !thing.shape && key.every(({ atom }) => atom.kind === "number"));

export function putMember(
  m: Machine,
  object: Value,
  name: string,
  given: Value,
  { node, source }: Pick<Op<"put">, "node" | "source">,
): void {
  const value = keep(m, given, "field", source);
  christen(value, placeOf(node) ?? name);
  each(m, object, (atom) => {
    const thing = atom.kind === "function" ? propertiesOf(m, atom) : atom.kind === "class" ? atom.properties : atom;
    if (thing.kind !== "thing") return;
    const setter = thing.class && methodOf(m, thing.class, `set ${name}`);
    if (setter) return void invokeValue(just(setter), callAt(m, node, [value]), just(thing));
    if (thing.form === "array" && name === "length") {
      const length = asTerm(m, value);
      return constantOf(length) === 0 ? clearCollection(m, thing) : resize(m, thing, length);
    }
    save(m, fieldCell(thing, name), value);
    const site = m.site(node);
    if (!value.some(({ atom: it }) => it.kind === "window" && isMending(m, source)))
      noteChanged(m, thing, site, source !== undefined);
    for (const window of windowsIn(value))
      if (window.step?.by === "append") m.log.growths.push({ owner: thing, field: name, window, site });
    // An entry under an unknown key may be this very field.
    if (thing.form === "object" && thing.items?.loose.length)
      setEntry(m, thing, { kind: "string", text: name }, ABSENT);
    if (thing.class) noteStoredSlices(m, value, name, source ?? node);
    if (thing.origin !== "unseen" && thing.origin !== "caller") return;
    // Koa sends what is assigned to `ctx.body`.
    if (follows("responseBody", dottedName(node)))
      serialise({ ...callAt(m, node.parent ?? node, [value]), argNodes: [source] }, 0);
    if (thing.origin === "unseen") sweep(m, value, { read: m.site(node), escapes: "all" });
  });
}

/** Turning nil into empty changes nothing that another holder could miss. */
const isMending = (m: Machine, source: Node | undefined): boolean =>
  source !== undefined && m.log.runtimeCalls.get(source) === "orEmpty";

export function noteStoredSlices(m: Machine, value: Value, field: string, node: Node): void {
  for (const window of windowsIn(value)) {
    if (!window.store.nil) m.log.crossings.push({ by: "field", window, site: m.site(node), field });
  }
}

const isNumeric = (value: Value): boolean =>
  value.every(({ atom }) => atom.kind === "number" || (atom.kind === "thing" && atom.term !== undefined));

export function putKeyed(m: Machine, object: Value, key: Value, given: Value, op: Op<"put">): void {
  const fixed = only(key);
  if (fixed?.kind === "string") return putMember(m, object, fixed.text, given, op);
  const value = keep(m, given, "item", op.source);
  each(m, object, (atom) => {
    if (atom.kind === "window" && atom.flavour === "slice" && isNumeric(key)) {
      callSliceMethod(callAt(m, op.node, [key, value]), atom, "set");
    } else if (atom.kind === "window") {
      // An untyped value that is given an unknown value under an unknown key is more likely a record.
      if (atom.flavour === "unsure" && !isNumeric(key) && !isNumeric(value)) return;
      const position = positionOf(atom, asTerm(m, key));
      write(m, atom, "item", position, shift(position, 1), m.site(op.node));
    } else if (atom.kind === "thing" && isIndexed(atom, key)) {
      const [index, size] = [asTerm(m, key), sizeOf(m, atom)];
      setItemAt(m, atom, index, value);
      if (atom.origin === "own" && m.must(m.math.atMost(size, index))) resize(m, atom, shift(index, 1));
    } else if (atom.kind === "thing") {
      each(m, asKey(m, key), (one) =>
        one.kind === "string" ? putMember(m, just(atom), one.text, value, op) : setEntry(m, atom, one, value),
      );
    }
  });
}

/** Loads the file behind an import that has been passed over so far. */
export function followLink(m: Machine, atom: Atom): Value {
  return atom.kind === "thing" && atom.link && atom.link.name !== "*" ? follow(m, atom.link) : just(atom);
}
