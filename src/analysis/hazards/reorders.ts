import { follows } from "../effects/conventions.js";
import type { NoRepair, Repair } from "../findings.js";
import { isGiven } from "../heap/arguments.js";
import type { Sighting } from "../heap/observations.js";
import type { Store, Write } from "../heap/storage.js";
import { callChain, only, rootOf, windowsIn, type Atom, type Frame, type Site } from "../heap/values.js";
import { isFolded } from "../ir/folds.js";
import { argumentsOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { contains, declaredName, enclosing, isLoop, outermost } from "../ir/syntax.js";
import { historyOf } from "../repairs/conditions/history.js";
import { isPromise } from "../repairs/promises.js";
import { cloned } from "../repairs/sharing.js";
import { addBefore, variableOf } from "../repairs/source.js";
import { certaintyOfDamage, worded } from "./certainty.js";
import { onClone } from "./parameter-clones.js";
import { isReported } from "./spills.js";
import type { Verdicts } from "./verdicts.js";

/** A function sorted a slice for its own use, and someone else went on to read it in the old order. */
export function judgeReorders(verdicts: Verdicts, sightings: readonly Sighting[]): void {
  for (const sighting of sightings) {
    const {
      damage: { write, victim },
      read,
    } = sighting;
    const { site, byHand } = write;
    if (!read || !byHand?.fn || verdicts.explained.has(site.node) || follows("inPlace", declaredName(byHand.fn)))
      continue;
    if (isSameOwner(site, read, byHand) || isOrderNeeded(verdicts, write)) continue;
    const at = verdicts.answerFor(byHand === site.frame ? site : callChain(site).find(({ frame }) => frame === byHand));
    if (!at) continue;
    const certainty = certaintyOfDamage(sighting);
    const [sorted] = argumentsOf(at.node);
    const data = {
      reorders: worded(certainty, "reorder"),
      original: verdicts.nameOf(victim),
      read: verdicts.place(read),
    };
    const repair =
      at.frame === byHand && sorted
        ? cloneFirst(verdicts, at, sorted, write.through.store)
        : { reason: "the slice is sorted in another file" };
    const related = [verdicts.related(read, "the new order shows here")];
    verdicts.report("no-alias-mutation", "reordered", at.node, data, repair, related, certainty);
  }
}

/** The reader is the function that sorts, or one that any order suits. That must not stand for the reads of others. */
export const acceptsNewOrder = ({ damage: { harm, write }, read }: Sighting): boolean =>
  harm === "reorder" &&
  read !== undefined &&
  (isFolded(read.node) || callChain(read).some(({ frame }) => frame.fn === write.byHand?.fn));

/** A slice that a store or a cache handed out was sorted, which changes it for all who ask later. */
export function judgeBorrowedReorders(verdicts: Verdicts): void {
  for (const { site, given, store } of verdicts.log.borrowedReorders) {
    const call = given.frame.call!;
    if (isGivenBack(verdicts, store, site, given.frame)) continue;
    if (!verdicts.isHere(call) || verdicts.explained.has(site.node) || isReported(verdicts, site)) continue;
    const at = callChain(site).find(({ frame }) => frame === call.frame) ?? verdicts.here(site);
    if (!at) continue;
    verdicts.explained.add(site.node);
    const data = { call: verdicts.text(call.node), kept: verdicts.place(given) };
    const [lent, [sorted]] = [outermost(call.node), argumentsOf(at.node)];
    const repair =
      sorted && at === site && isPromise(verdicts.source, verdicts.log, lent)
        ? cloneFirst(verdicts, at, sorted, store)
        : cloned(verdicts.source, lent);
    const related = [verdicts.related(given, "this hands out the slice that it keeps")];
    verdicts.report("no-alias-mutation", "borrowed", at.node, data, repair, related, "possible");
  }
}

/** The caller goes on to do what works only on a sorted slice. */
function isOrderNeeded({ log }: Verdicts, { through: { store }, site, byHand }: Write): boolean {
  return historyOf(log, store).mentions.some(({ node, time }) => {
    const { parent } = outermost(node);
    const needsOrder = /^(binarySearch|compact)$/.test((parent && log.runtimeCalls.get(parent)) ?? "");
    return needsOrder && time >= (byHand?.end ?? site.time) && !contains(byHand!.fn!, node);
  });
}

/** The sorted slice goes back to the object that lent it, so the new order is meant for that. */
function isGivenBack({ log }: Verdicts, store: Store, sort: Site, lender: Frame): boolean {
  const isReturn = ({ frame }: { readonly frame: Frame }): boolean =>
    frame.start > sort.time &&
    frame.call?.frame === lender.call?.frame &&
    (lender.self ? only(frame.self) === only(lender.self) : frame.closure?.scope === lender.closure?.scope) &&
    isGiven(frame, store);
  return [...log.values.values()].some((moments) => moments.some(isReturn));
}

const ownerOf = (site: Site): Atom | undefined =>
  callChain(site)
    .map(({ frame }) => only(frame.self))
    .find((it) => it?.kind === "thing" && (it.class ?? it.shape?.classIn) !== undefined);

/** An object may keep its own slice in any order, unless one call of it sorts and then goes on as if it had not. */
function isSameOwner(sort: Site, read: Site, sorter: Frame): boolean {
  const owner = ownerOf(sort);
  const isArgument = sorter.args.some((arg) => windowsIn(arg).length > 0);
  return owner === ownerOf(read) && (!isArgument || rootOf(sort) !== rootOf(read));
}

/** `items = clone(items);` before the statement that sorts a parameter. */
function cloneFirst(verdicts: Verdicts, { node: call, frame }: Site, sorted: Node, store: Store): Repair | NoRepair {
  const { source } = verdicts;
  const definition = sorted.type === "Identifier" ? variableOf(source, sorted)?.defs[0] : undefined;
  const declarator = definition?.node.type === "VariableDeclarator" ? definition.node : undefined;
  if (declarator?.init && declarator.id.type === "Identifier") return cloned(source, declarator.init);
  const name = source.getText(sorted);
  const isStatement =
    definition?.type === "Parameter" && call.parent?.type === "ExpressionStatement" && !enclosing(call, isLoop);
  const edits = isStatement
    ? addBefore(source, call.parent!, [`${name} = `, { runtime: "clone" }, `(${name})`])
    : undefined;
  return edits
    ? onClone(verdicts, frame, store, sorted, edits)
    : { reason: "the code after it would have to use the clone as well" };
}
