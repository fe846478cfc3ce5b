import { emptyingOf } from "../heap/damage.js";
import { reaches } from "../heap/reach.js";
import type { Damage } from "../heap/storage.js";
import { capturedBy, sweep } from "../heap/sweep.js";
import { just, only, type Atom, type Class, type Closure, type Thing } from "../heap/values.js";
import { declaredName } from "../ir/syntax.js";
import type { Guard } from "../logic/guards.js";
import { constantOf } from "../logic/terms.js";
import { withBudget } from "./budget.js";
import { anyInstance, publicMethods } from "./classes.js";
import { callEntry, readLasting, type Entry, type Outcome } from "./entries.js";
import type { Machine } from "./machine.js";

/** How many methods of an object are tried beside its sibling. */
const MAX_METHODS = 8;

/** The new object that a call returned, if it holds a slice that was there before. */
export function derivedBy({ result, journal: { start } }: Outcome): Thing | undefined {
  const made = only(result);
  return made?.kind === "thing" && made.form === "object" && made.born > start && inherits(made, start)
    ? made
    : undefined;
}

/** An object, or one of its closures, holds a slice that is older than `start`. */
function inherits(made: Thing, start: number): boolean {
  const isShared = (atom: Atom): boolean =>
    atom.kind === "window" &&
    (atom.store.born < start || atom.store.stored === true) &&
    constantOf(atom.capacity) !== 0;
  const captured = [...(made.fields?.values() ?? [])].flatMap(({ value }) =>
    value.flatMap(({ atom }) => (atom.kind === "function" ? capturedBy(atom) : [])),
  );
  const own = captured.filter(({ born }) => born > start).map(({ value }) => value);
  return reaches([just(made), ...own], isShared, 2);
}

/** Derives two objects from one, as a router's groups are. */
export function deriveSiblings(m: Machine, entry: Entry): void {
  m.undoing(() => {
    const first = callEntry(m, entry);
    const second = first && callEntry(m, entry, first.args);
    const [elder, younger] = [first, second].map((it) => it && derivedBy(it));
    if (first && elder && younger) useSiblings(m, elder, younger, first.readBack);
  });
}

/** Makes a second instance of a class whose first began with a slice of the module's, such as a list of defaults. */
export function constructSibling(m: Machine, type: Class, elder: Thing, guard: Guard): void {
  if (!inherits(elder, elder.born)) return;
  const apart = (work: () => void): void => withBudget(m, type.node, m.root, () => m.apart(guard, work, true));
  m.undoing(() => {
    let younger: Thing | undefined;
    apart(() => (younger = anyInstance(m, type)));
    if (!younger) return;
    const readElder = (): void => apart(() => sweep(m, just(elder), {}));
    // The constructor may itself have appended to what both start from.
    readLasting(m, readElder, isCollision);
    useSiblings(m, elder, younger, readElder);
  });
}

/** Calls a method on the younger object and reads the elder. One that appends is called on the elder first. */
function useSiblings(m: Machine, elder: Thing, younger: Thing, readElder: () => void): void {
  const guard = m.guards.and(elder.since, younger.since);
  const call = (closure: Closure, self: Thing) => callEntry(m, { closure, guard, open: true, self: just(self) });
  const theirs = methodsOf(younger);
  for (const closure of methodsOf(elder).slice(0, MAX_METHODS)) {
    const twin = theirs.find(({ node }) => node === closure.node);
    if (!twin) continue;
    const removes = m.undoing(() => {
      const writes = call(closure, elder)?.journal.writes ?? [];
      if (writes.some(({ by }) => by === "append") && call(twin, younger)) readLasting(m, readElder, isCollision);
      return writes.some(({ by }) => by === "shift");
    });
    if (removes) m.undoing(() => call(twin, younger) && readLasting(m, readElder, ({ harm }) => harm === "shift"));
  }
}

/** Two objects may well share a scratch slice that each of them empties before it uses it. */
const isCollision = ({ harm, write }: Damage): boolean => harm === "spill" && !emptyingOf(write.through);

/** The methods that take something which they may add or remove. */
function methodsOf(object: Thing): Closure[] {
  const own = [...(object.fields?.values() ?? [])]
    .map(({ value }) => only(value))
    .filter((it) => it?.kind === "function");
  const inherited = object.class ? publicMethods(object.class).filter(({ self }) => !self) : [];
  return [...inherited, ...own].filter(({ node }) => node.params.length > 0 && declaredName(node) !== "constructor");
}
