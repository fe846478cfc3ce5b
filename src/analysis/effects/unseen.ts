import { each } from "../heap/alternatives.js";
import { fieldCell, load, save } from "../heap/cells.js";
import { resize } from "../heap/collections.js";
import { write } from "../heap/headers.js";
import { endOf, positionOf, type Window } from "../heap/storage.js";
import { sweep } from "../heap/sweep.js";
import { just, only, type Atom, type Thing, type Value } from "../heap/values.js";
import { lastName } from "../ir/assignments.js";
import { dottedName } from "../ir/syntax.js";
import { ZERO } from "../logic/terms.js";
import { numberArgument, type Call } from "./call.js";
import { follows } from "./conventions.js";
import { serialisedArguments } from "./json.js";
import { applyEffects } from "./rows.js";

/**
 * A call of code that cannot be seen. It reads its arguments and calls the functions among them.
 * Beyond that only its name says what it does, and what it returns is never a hazard.
 */
export function callUnseen(call: Call, path: string | undefined, receiver?: Atom): Value {
  const { state, site } = call;
  const name = lastName(site.node);
  if (receiver?.kind === "thing" && receiver.origin === "own") relayEvent(call, name, receiver);
  const all = call.args.map((_, index) => index);
  const keeps = call.outlivesCall || isKeeping(name, call, receiver) ? all : undefined;
  if (!keeps) for (const value of call.args) each(state, value, (atom) => touch(call, atom, name));
  if (receiver?.kind === "thing" && receiver.form === "unknown" && receiver.window)
    sweep(state, just(receiver.window), { read: site });
  const result = applyEffects(call, {
    reads: all,
    keeps,
    serialises: serialisedArguments(call, path),
  });
  return receiver && follows("listens", name) ? just(receiver) : result;
}

/** An emitter calls the listeners that it was seen to be given. */
function relayEvent({ state, host, site, args }: Call, name: string, emitter: Thing): void {
  const [event, ...rest] = args;
  const title = only(event);
  if (title?.kind !== "string") return;
  const listener = `@@on ${title.text}`;
  if (follows("listens", name) && rest[0]) save(state, fieldCell(emitter, listener), rest[0]);
  if (name !== "emit" || !emitter.fields?.has(listener)) return;
  each(state, load(state, fieldCell(emitter, listener)), (it) =>
    it.kind === "function" ? host.invoke(just(it), rest, site.node) : undefined,
  );
}

function isKeeping(name: string, call: Call, receiver: Atom | undefined): boolean {
  if (follows("enqueues", name)) return true;
  // A Node stream holds on to a chunk until it has been flushed.
  if (name === "write" && receiver?.kind === "thing")
    return (
      call.args.length === 1 &&
      (follows("writable", typeNameOf(receiver) ?? "") ||
        (!typeNameOf(receiver) && follows("socketWrite", dottedName(call.site.node))))
    );
  // A transform stream's callback takes the chunk to push.
  const method = call.site.frame.fn?.parent;
  if (!receiver && method && "key" in method && follows("transforms", dottedName(method.key)))
    return call.args.length === 2;
  if ((name !== "push" && name !== "unshift") || receiver?.kind !== "thing") return false;
  // Decoders and inflaters have a `push` too, and it copies.
  const type = typeNameOf(receiver);
  return type === undefined
    ? (receiver.origin === "caller" || dottedName(call.site.node) === `this.${name}`) && call.args.length === 1
    : follows("queue", type);
}

function typeNameOf(thing: Thing): string | undefined {
  let type: Atom | undefined = thing.class;
  while (type?.kind === "class") type = type.parent;
  return (type?.kind === "thing" ? type.path : undefined) ?? thing.shape?.name ?? thing.madeBy;
}

function touch(call: Call, atom: Atom, name: string): void {
  if (atom.kind === "thing" && atom.form === "array" && atom.origin === "own")
    resize(call.state, atom, call.state.math.natural());
  if (atom.kind !== "window") return;
  if (isFilledBy(call, atom, name)) {
    // A buffer that two numbers follow is filled from the first of them on.
    const at = call.args.findIndex((arg) => arg.some((it) => it.atom === atom));
    const hasOffset =
      at >= 0 &&
      call.args.length > at + 2 &&
      call.args[at + 1]!.every(
        (it) => it.atom.kind === "number" || (it.atom.kind === "thing" && it.atom.form === "unknown"),
      );
    const from = positionOf(atom, hasOffset ? numberArgument(call, at + 1)! : ZERO);
    write(call.state, atom, "bulk", from, endOf(atom), call.site);
  }
  atom.store.exposed = true;
}

/** A buffer that holds only zeros is handed over to be filled, and so it is at each later call of that function. */
function isFilledBy({ site }: Call, window: Window, name: string): boolean {
  const { store } = window;
  // A slice that is grown on other paths is a list that has stayed as it was made, not a buffer.
  const blank = store.blank && !store.exposed && store.writes.length === 0 && !store.zeroed?.appended;
  const callee = dottedName(site.node) ?? String(site.node.range);
  if (blank) store.filler = callee;
  return store.filler === callee || (follows("fills", name) && (store.blank === true || window.flavour !== "slice"));
}
