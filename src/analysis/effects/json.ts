import { each, guardOf } from "../heap/alternatives.js";
import { load, save } from "../heap/cells.js";
import { readAll } from "../heap/damage.js";
import { newStore, wholeOf } from "../heap/headers.js";
import { forItems, holdsZero, zeroOf } from "../heap/items.js";
import type { Store, Window } from "../heap/storage.js";
import { sweep } from "../heap/sweep.js";
import { anyOf, unknown } from "../heap/unknowns.js";
import { just, only, type Atom, type Cell, type ElementKind, type Thing, type Value } from "../heap/values.js";
import { measured } from "../ir/assignments.js";
import { destinationOf, isAssignedBack } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { dottedName, enclosing, isLoop, outermost, someIn, staticKey, unwrap } from "../ir/syntax.js";
import { ALWAYS, NEVER, not, type Guard } from "../logic/guards.js";
import { ZERO } from "../logic/terms.js";
import { argument, type Call, type Model } from "./call.js";
import { follows } from "./conventions.js";
import { kindIn } from "./kinds.js";

const MAX_DEPTH = 12;

/** Tags under which a nil slice does not become `null`, or is meant to. */
const NIL_TAGS = new Set(["omitempty", "omitzero", "nilasempty", "nonil", "format:emitempty", "format:emitnull"]);

export function isConfiguredSink({ host, site }: Call, path?: string): boolean {
  if (host.jsonSinks.length === 0) return false;
  const names = [dottedName(site.node) ?? "", path ?? ""];
  return host.jsonSinks.some((sink) => names.some((name) => name === sink || name.endsWith(`.${sink}`)));
}

/** Which arguments a call of unseen code serialises, going by its name. */
export function serialisedArguments(call: Call, path: string | undefined): number[] {
  if (isConfiguredSink(call, path)) return call.args.map((_, index) => index);
  const written = dottedName(call.site.node) ?? "";
  // The body may follow a status, as in `context.json(200, body)`.
  if (follows("sendsJson", written)) return call.args.map((_, index) => index);
  return follows("postsJson", written) ? [1] : [];
}

/** Reads a value as JSON does, and notes each nil slice that it meets. */
export function serialise(call: Call, index: number, rootKind?: ElementKind, omitsZero = false): void {
  const { state, site } = call;
  let holder: Store | undefined;
  const open = new Set<Atom>();
  const entry = state.path;

  const visit = (atom: Atom, path: readonly string[], kind: ElementKind | undefined): void => {
    if (path.length > MAX_DEPTH || open.has(atom)) return;
    if (kind?.hidden || (kind?.of === "ref" && kind.inner?.hidden)) return sweep(state, just(atom), { read: site });
    state.charge();
    state.log.serialised.add(atom);
    open.add(atom);
    if (atom.kind === "window") visitWindow(atom, path, kind);
    else if (atom.kind === "thing" && atom.path === undefined) visitThing(atom, path, kind);
    open.delete(atom);
  };
  const visitAll = (value: Value, path: readonly string[], kind?: ElementKind): void => {
    each(state, value, (atom) => visit(atom, path, kind));
  };

  const visitWindow = (window: Window, path: readonly string[], kind: ElementKind | undefined): void => {
    const { store } = window;
    // Past the budget, the test that rules the nil out may have been forgotten.
    const isSure = !state.hurried || (state.path === entry && !state.rushed);
    if (store.nil && isSure && !kind?.tag?.slice(1).some((option) => NIL_TAGS.has(option))) {
      state.log.nilLeaks.push({ store, window, sink: site, path, serialised: call.argNodes[index], holder });
    }
    readAll(state, window, site);
    const inner = kind?.inner ?? (isMarshal(call) ? store.element : undefined);
    forItems(state, window, (item) => visit(item, [...path, "[]"], inner));
    // Items that nothing has looked at are still as they were decoded.
    if (store.decode && !store.items) visitAll(store.decode(), [...path, "[]"], inner);
    if (store.site && (store.element?.of === "slice" || store.element?.of === "struct")) {
      const cause = { by: "make", site: store.site } as const;
      holder = store;
      state.under(holdsZero(state, window), () =>
        visitAll(zeroOf(state, store.element, cause), [...path, "[]"], inner),
      );
      holder = undefined;
    }
  };

  const visitThing = (thing: Thing, path: readonly string[], given: ElementKind | undefined): void => {
    if (hasToJson(thing)) {
      const self = just(thing);
      return visitAll(call.host.invoke(call.host.member(self, "toJSON", site.node), [], site.node, self), path);
    }
    if (thing.window) visit(thing.window, path, given);
    // `JSON.stringify` writes a Map as `{}`; only `marshal` looks inside.
    if (thing.form === "set" || (thing.form === "map" && !isMarshal(call))) return;
    const kind = given?.of === "ref" ? given.inner : given;
    for (const [name, cell] of [...(thing.fields ?? [])]) {
      const field = kind?.fields?.get(name);
      const hidden =
        name.startsWith("#") || (field?.tag?.length === 1 && field.tag[0] === "-") || (kind?.fields && !field);
      const value = load(state, cell);
      const seen =
        (thing.blurred && value.length > 1) || (omitsZero && field)
          ? value.filter(({ atom }) => atom.kind !== "window" || !atom.store.nil)
          : value;
      if (!hidden) visitAll(seen, [...path, name], field ?? (kind?.of === "map" ? kind.inner : undefined));
    }
    for (const { cell } of [...(thing.items?.all ?? [])]) visitAll(load(state, cell), [...path, "[]"], kind?.inner);
  };

  visitAll(argument(call, index), [], rootKind);
}

const isMarshal = ({ state, site }: Call): boolean =>
  /^marshal(Stream)?$/.test(state.log.runtimeCalls.get(site.node) ?? "");

function hasToJson(thing: Thing): boolean {
  for (let type: Atom | undefined = thing.class; type?.kind === "class"; type = type.parent)
    if (type.methods.has("toJSON")) return true;
  return only(thing.fields?.get("toJSON")?.value)?.kind === "function";
}

function justRead(call: Call): Value {
  sweep(call.state, argument(call, 0), { read: call.site });
  return anyOf(call.state, { is: "string" }, "own");
}

/** A replacer that cannot be seen may do anything with nil, and a list of keys may leave it out. */
function passesNull(replacer: Atom | undefined): boolean {
  if (replacer?.kind !== "function") return replacer?.kind === "undefined" || replacer?.kind === "null";
  // One that only converts values of other types has no way to treat `null` apart.
  const { body } = replacer.node;
  const asksType = (it: Node): boolean =>
    "operator" in it && (it.operator === "typeof" || it.operator === "instanceof");
  return someIn(body, asksType) && !someIn(body, mayConcernNull);
}

function mayConcernNull(node: Node): boolean {
  if (node.type === "Literal") return node.raw === "null" || node.value === "object";
  if (node.type === "Identifier") return node.name === "undefined";
  if (node.type === "ArrayExpression") return node.elements.length === 0;
  return node.type === "ThisExpression" || ("operator" in node && (node.operator === "??" || node.operator === "!"));
}

export const stringify: Model = (call) => {
  if (!passesNull(only(argument(call, 1)))) return justRead(call);
  serialise(call, 0);
  return anyOf(call.state, { is: "string" }, "own");
};

export const marshal: Model = (call) => {
  const { state, host, site } = call;
  const options = argument(call, 1);
  const isOff = (atom: Atom) =>
    atom.kind === "undefined" ? ALWAYS : atom.kind === "boolean" ? not(atom.holds) : NEVER;
  const given = only(options)?.kind !== "undefined";
  const lacks = (option: string): Guard =>
    given ? guardOf(state, host.member(options, option, site.node), isOff) : ALWAYS;
  const keepsNil = lacks("nilAsEmpty");
  const kind = given ? host.member(options, "kind", site.node) : undefined;
  // A kind that cannot be seen may have tags.
  const tagsKnown = !kind || kindIn(kind) || only(kind)?.kind === "undefined";
  if (!tagsKnown || !state.must(keepsNil)) justRead(call);
  if (tagsKnown) state.under(keepsNil, () => serialise(call, 0, kindIn(kind), !state.must(lacks("omitZero"))));
  return anyOf(state, { is: "string" }, "own");
};

/** Each of the values is written as `marshal` writes it. That they are none is no `null`. */
export const marshalStream: Model = (call) => {
  const [, ...options] = call.args;
  call.host.iterate(argument(call, 0), call.site.node, (item) =>
    marshal({ ...call, args: [item, ...options], argNodes: [] }),
  );
  return unknown(call.state);
};

export function emptyIfNil({ state, site }: Call, atom: Atom): Value {
  const isNil = atom.kind === "window" && atom.store.nil;
  return just(isNil ? wholeOf(state, newStore(state, { site, element: atom.store.element }), "slice", ZERO) : atom);
}

/** `item.tags = orEmpty(item.tags)`, or `empty()` stored under a test of that place, in a loop. Not every turn is run. */
export function noteMend({ state, site }: Call, name: "orEmpty" | "empty"): void {
  const { node, turn } = site;
  const place = (turn ?? enclosing(node, isLoop)) ? destinationOf(node) : undefined;
  if (!place?.includes(".")) return;
  const branch = enclosing(node, (it) => it.type === "IfStatement");
  const asks = (it: Node): boolean => measured(it) !== undefined || state.log.runtimeCalls.get(it) === "isNil";
  const isTested = branch?.type === "IfStatement" && someIn(branch.test, asks);
  if (name === "orEmpty" ? !isAssignedBack(node) : !isTested) return;
  const target = outermost(node).parent;
  const member = target?.type === "AssignmentExpression" ? unwrap(target.left) : undefined;
  state.log.mends.push({
    site,
    field: member?.type === "MemberExpression" ? staticKey(member.property, member.computed) : undefined,
  });
}

export const initialize: Model = (call) => {
  const { state } = call;
  const seen = new Set<Atom>();
  const mend = (cell: Cell): void => {
    const value = load(state, cell);
    if (value.some(({ atom }) => atom.kind === "window" && atom.store.nil))
      save(
        state,
        cell,
        each(state, value, (atom) => emptyIfNil(call, atom)),
      );
    each(state, value, visit);
  };
  const visit = (atom: Atom): void => {
    if (seen.has(atom) || (atom.kind !== "window" && atom.kind !== "thing")) return;
    seen.add(atom);
    const holder = atom.kind === "window" ? atom.store : atom;
    if (atom.kind === "window" && atom.store.zeroed) atom.store.zeroed.filled = true;
    if (atom.kind === "window") atom.store.decode = undefined;
    if (atom.kind === "thing") atom.fields?.forEach(mend);
    holder.items?.all.forEach(({ cell }) => mend(cell));
    seen.delete(atom);
  };
  each(state, argument(call, 0), visit);
  return each(state, argument(call, 0), (atom) => emptyIfNil(call, atom));
};
