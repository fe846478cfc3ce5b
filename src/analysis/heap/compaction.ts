import { destinationOf, isDropped, methodCall, placeOf } from "../ir/idioms.js";
import { same, ZERO, type Term } from "../logic/terms.js";
import { each } from "./alternatives.js";
import { isGiven } from "./arguments.js";
import { damageOf } from "./damage.js";
import { derive, write } from "./headers.js";
import type { State } from "./state.js";
import { descendsFrom, endOf, type Window, type Write } from "./storage.js";
import { just, windowsIn, type Frame, type Value } from "./values.js";

/** How many of a store's latest writes are looked through. */
const MAX_WRITES = 40;

/** Where an item was read from the store that it is now written to, unless that is the same place. */
export function sourceIn(state: State, { store }: Window, position: Term, item: Value): Term | undefined {
  const read = item.map(({ atom }) => state.provenance.get(atom)).findLast((it) => it?.store === store);
  return read && !same(read.position, position) ? read.position : undefined;
}

/**
 * A function that moves items over others and then cuts the slice short has done what `remove` does.
 * A swap loses nothing, so it does not count.
 */
export function noteCompaction(state: State, window: Window, cut: Window): void {
  const { frame } = state;
  const moves = window.store.writes
    .slice(-MAX_WRITES)
    .filter(({ movedFrom, site, guard }) => movedFrom && site.frame === frame && state.may(guard));
  const isSwap = (a: Write): boolean => moves.some((b) => same(a.from, b.movedFrom!) && same(b.from, a.movedFrom!));
  const [first] = moves;
  if (!first || moves.some(isSwap) || !state.may(state.math.below(cut.length, window.length))) return;
  if (isPartOfBuffer(frame, window, cut, first)) return;
  (frame.compacted ??= []).push({
    ...first,
    through: window,
    result: cut,
    to: endOf(window),
    guard: state.where(first.guard),
  });
}

/**
 * A buffer is filled only in part, and its owner counts how far. Moving its contents to the front shortens nothing,
 * unless the cut takes its place.
 */
function isPartOfBuffer(frame: Frame, window: Window, cut: Window, move: Write): boolean {
  const slides = move.by === "bulk" && same(move.from, ZERO);
  if (!(slides || window.store.blank) || isGiven(frame, window.store) || !cut.step) return false;
  const { node } = cut.step.site;
  const destination = destinationOf(node);
  return destination === undefined || ![window.name, placeOf(methodCall(node)?.receiver ?? node)].includes(destination);
}

/** A function knows what it has moved. Those who held the slice before it was called do not. Returns its result. */
export function revealMoves(state: State, frame: Frame, result: Value): Value {
  for (const { through, from, to, site, guard, result: cut } of frame.compacted ?? []) {
    const goesOn = cut!.kept !== undefined || windowsIn(result).some((it) => descendsFrom(it, cut!));
    if (goesOn) write(state, through, "shift", from, to, site, guard, { byHand: frame });
  }
  const { call } = frame;
  const isReturned = ({ store }: Window): boolean => windowsIn(result).some((it) => it.store === store);
  for (const entry of frame.reordered ?? []) {
    const { through, from, to, site, guard } = entry;
    if (through.store.born > frame.start || !call) continue;
    const isForItself = isReturned(through) ? !isDropped(call.node) : isReadSince(state, through, site.time);
    if (!isForItself) (call.frame.reordered ??= []).push(entry);
    if (!isForItself) continue;
    write(state, through, "missed", from, to, site, guard, { byHand: frame });
    // Whoever takes the result expects the new order.
    result = each(state, result, (atom) =>
      just(
        atom.kind === "window" && atom.store === through.store && atom.born < frame.start
          ? derive(state, atom, "join", site, {
              damage: damageOf(state, atom).filter(({ harm }) => harm !== "reorder"),
            })
          : atom,
      ),
    );
  }
  return result;
}

function isReadSince({ log: { reads } }: State, { store }: Window, time: number): boolean {
  const latest = reads.findLast((it) => it.window.store === store || it.time < time);
  return latest !== undefined && latest.time >= time;
}
