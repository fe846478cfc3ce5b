import type { NoRepair, Repair } from "../findings.js";
import { emptyingOf, truncationOf } from "../heap/damage.js";
import type { Crossing, Sighting } from "../heap/observations.js";
import { descendsFrom, endOf, likenessesOf, lineage, type Damage, type Window, type Write } from "../heap/storage.js";
import { callChain, isWithin, rootOf, type Site, type Turn } from "../heap/values.js";
import { destinationOf, isAssignedBack, isDropped, methodCall, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { areExclusive, outermost } from "../ir/syntax.js";
import { constantOf, subtract } from "../logic/terms.js";
import { clipped, cloned, endSpill, indexesOwnLoop, makeRealCopy } from "../repairs/sharing.js";
import { blameFor, type Blame } from "./blame.js";
import { certaintyOfDamage, worded } from "./certainty.js";
import { keepsCountOfStorage } from "./counted.js";
import { fillsStorage } from "./discarded.js";
import { strandedInCopy } from "./lost.js";
import type { Verdicts } from "./verdicts.js";

/** An append overwrote what another slice still reads. */
export function judgeSpills(verdicts: Verdicts, sightings: readonly Sighting[]): void {
  const harmful = new Map<Site, Set<Window>>();
  for (const { damage } of sightings)
    harmful.set(damage.write.site, (harmful.get(damage.write.site) ?? new Set()).add(damage.victim));
  // An append into the room that a harmful removal has left is no second cause.
  for (const { damage } of verdicts.log.sightings.filter((it) => it.damage.harm === "shift"))
    harmful.set(damage.write.site, (harmful.get(damage.write.site) ?? new Set()).add(damage.victim));
  const followsAnother = ({ write, victim }: Damage): boolean =>
    lineage(write.through).some(
      ({ step }) => step && step.site.node !== write.site.node && harmful.get(step.site)?.has(victim),
    );

  const candidates = sightings.flatMap((sighting) => {
    const blame =
      isMeant(verdicts, sighting.damage) ||
      isOnLoan(verdicts, sighting) ||
      isLeftAsScratch(verdicts, sighting) ||
      followsAnother(sighting.damage)
        ? undefined
        : blameFor(verdicts, sighting, true);
    return blame ? { ...sighting, ...blame } : [];
  });
  // The owner that grows its own slice is the last to blame.
  candidates.sort((a, b) => Number(isAssignedBack(a.site.node)) - Number(isAssignedBack(b.site.node)));
  const repaired = new Set<string>();
  for (const { damage, read, site, baseNode, base, isParting } of candidates) {
    if (verdicts.has(site.node) || isLaterRefill(damage, site, candidates)) continue;
    const { victim, write } = damage;
    const cut = truncationOf(write.through);
    const isCut = cut !== undefined && !descendsFrom(victim, cut);
    // The callee cuts what it is given, so no less capacity can stop it.
    const isRewritten = isCut && baseNode !== undefined && cut.born > site.time;
    const spread = likenessesOf(write.through).find(
      (it) => it.site.node.type === "SpreadElement" && verdicts.isHere(it.site),
    );
    const atSpread = (): Repair | NoRepair | undefined =>
      spread && makeRealCopy(verdicts.source, verdicts.main, spread);
    const proposed =
      (isParting ? (atSpread() ?? atParting(verdicts, site.node)) : undefined) ??
      indexesOwnLoop(site, read) ??
      (isRewritten ? cloned(verdicts.source, baseNode) : undefined) ??
      endSpill({
        source: verdicts.source,
        main: verdicts.main,
        site,
        baseNode,
        base,
        victim,
        crossings: verdicts.log.crossings,
      });
    const repair =
      strandedInCopy(verdicts, site.node) ?? ("reason" in proposed && !isCut ? (atSpread() ?? proposed) : proposed);
    const key = "edits" in repair ? JSON.stringify(repair.edits) : undefined;
    if (key && repaired.has(key)) continue;
    if (key) repaired.add(key);
    const made = lineage(victim).find(({ step }) => step?.by === "append")?.step?.site;
    const messageId = isParting
      ? "sharesCapacity"
      : isRewritten
        ? "rewritesArgument"
        : isCut
          ? "overwritesOriginal"
          : made?.node === write.site.node && verdicts.here(made)?.node === site.node
            ? "overwritesEarlier"
            : "overwritesSibling";
    const certainty = certaintyOfDamage({ damage, read });
    const baseName = baseNode ? verdicts.text(baseNode) : verdicts.nameOf(base);
    const cutSite = isCut ? cut.step!.site : undefined;
    const whole = verdicts.isHere(cutSite) && !victim.name ? methodCall(cutSite.node)?.receiver : undefined;
    const victimName =
      whole && cut && descendsFrom(cut, victim)
        ? verdicts.text(whole)
        : verdicts.nameOf(victim, isCut ? undefined : baseName);
    const data = {
      overwrites: worded(certainty, "overwrite"),
      victim: victimName,
      held: victimName === verdicts.text(site.node) ? "" : ` \`${victimName}\`,`,
      base: baseName,
      cut: verdicts.isHere(cutSite) ? verdicts.text(cutSite.node) : baseName,
      read: verdicts.place(read),
    };
    const related = [
      verdicts.related(read, `\`${data.victim}\` is read here`),
      read ? undefined : verdicts.related(made, `\`${data.victim}\` is made here`),
      verdicts.isHere(write.site) ? undefined : verdicts.related(write.site, "this is the append"),
    ];
    const isElsewhere = write.site.frame.module !== site.frame.module || site.implementation !== undefined;
    const where = isElsewhere ? ` ${verdicts.place(write.site)}` : "";
    verdicts.report("no-append-aliasing", messageId, site.node, { ...data, where }, repair, related, certainty);
  }
}

/** A fork is clipped before it grows, and anything else as it is handed on. */
function atParting({ source, log }: Verdicts, node: Node): Repair {
  return clipped(source, log.replacements.get(node)?.target ?? node);
}

/** `append(s.slice(), x)` is how an Array is extended without changing it, and whoever owns `s` may append too. */
export function judgeFalseCopies(verdicts: Verdicts): void {
  for (const likeness of verdicts.log.likenesses) {
    const { by, original, site, firstAppend: write } = likeness;
    if (by !== "slice" || !write || write.isCoarse || !verdicts.isHere(site) || !verdicts.isHere(write.site)) continue;
    const receiver = methodCall(site.node)?.receiver;
    const isForeign = original.store.origin !== "own" && !original.store.array;
    if (!receiver || !isForeign || destinationOf(write.site.node) === placeOf(receiver)) continue;
    if (
      isReported(verdicts, write.site) ||
      verdicts.has(site.node) ||
      truncationOf(write.through)?.likeness !== likeness
    )
      continue;
    if (verdicts.log.sightings.some(({ damage }) => damage.write.site.node === write.site.node)) continue;
    const data = { copy: verdicts.text(site.node), base: verdicts.text(receiver), made: verdicts.place(site) };
    const repair = makeRealCopy(verdicts.source, verdicts.main, likeness);
    const related = [verdicts.related(site, "this does not copy")];
    verdicts.report("no-append-aliasing", "sliceIsNoCopy", write.site.node, data, repair, related, "possible");
  }
}

/** A loop that packs a slice into its own front, by one item a turn, writes behind what it reads unless that is seen not to be so. */
export function trailsItsReads({ damage: { harm, write, victim }, read, isCertain }: Sighting): boolean {
  const { turn, node } = write.site;
  const isSeen = isCertain && !lineage(write.through).some(({ step }) => step?.blurs);
  const cut = harm === "spill" && turn && !isSeen ? truncationOf(write.through) : undefined;
  if (!turn || !cut || read?.frame !== write.site.frame) return false;
  // The front may start with the items that the loop skips, as `s.slice(0, 1)` does for a loop over `s.slice(1)`.
  if (constantOf(cut.length) !== 0 && !((constantOf(subtract(victim.start, endOf(cut))) ?? -1) >= 0)) return false;
  const isInLoop = (at: Turn | undefined): boolean => at !== undefined && (at.loop === turn.loop || isInLoop(at.outer));
  const isAlone = victim.store.writes.every(
    (it) =>
      it.by !== "append" ||
      it.site.node === node ||
      it.site.turn?.loop !== turn.loop ||
      areExclusive(it.site.node, node),
  );
  const count = constantOf(subtract(write.to, write.from));
  return (
    (isInLoop(read.turn) || read.node === turn.loop) &&
    isAlone &&
    (count ?? 1) <= 1 &&
    descendsFrom(victim, cut.step!.from)
  );
}

/** Of the appends that refill one emptied slice, the first that grows it stands for all. */
function isLaterRefill(damage: Damage, site: Site, all: readonly (Sighting & Blame)[]): boolean {
  const emptiedAt = ({ write, victim }: Damage): Node | undefined => {
    const cut = emptyingOf(write.through);
    return cut && !descendsFrom(victim, cut) ? cut.step!.site.node : undefined;
  };
  const cut = emptiedAt(damage);
  const isEarlier = ({ node }: Site): boolean => node.range[0] < site.node.range[0] && isAssignedBack(node);
  return cut !== undefined && all.some((it) => isEarlier(it.site) && emptiedAt(it.damage) === cut);
}

/** `remove` or `compact` rewrote a slice whose old header is still read. */
export function judgeShifts(verdicts: Verdicts, sightings: readonly Sighting[]): void {
  for (const sighting of sightings) {
    const { damage, read } = sighting;
    const { write, victim } = damage;
    if (keepsCountOfStorage(write.site.node)) continue;
    const isWrapper = write.byHand !== undefined || isReadByCaller(damage, read);
    const blame = isReported(verdicts, write.site) ? undefined : blameFor(verdicts, sighting, isWrapper);
    if (!blame) continue;
    const { site, baseNode, base } = blame;
    const certainty = certaintyOfDamage(sighting);
    const data = {
      callee: verdicts.log.runtimeCalls.get(write.site.node) ?? "remove",
      is: certainty === "certain" ? "is still" : "may still be",
      victim: verdicts.nameOf(victim),
      base: baseNode ? verdicts.text(baseNode) : verdicts.nameOf(base),
      moved: verdicts.place(write.site),
      read: verdicts.place(read),
    };
    const loop = verdicts.isHere(read) && read.node.parent?.type === "ForOfStatement" ? read.node : undefined;
    const copied = baseNode ?? loop;
    const reason = write.byHand
      ? "the elements are moved one by one, in a slice that others hold"
      : "the slice is rewritten in another file";
    const repair =
      strandedInCopy(verdicts, site.node) ??
      indexesOwnLoop(site, read) ??
      (copied ? cloned(verdicts.source, copied) : { reason });
    const related = [
      verdicts.related(read, `\`${data.victim}\` is read here`),
      site === write.site ? undefined : verdicts.related(write.site, "the elements are moved here"),
    ];
    const messageId = write.byHand ? "compacted" : "rewritten";
    verdicts.report("no-stale-slice", messageId, site.node, data, repair, related, certainty);
    if (write.byHand) verdicts.explained.add(write.byHand.fn ?? write.site.node);
  }
}

/** The callee only returns the shortened slice. Whoever called it goes on using the old one. */
const isReadByCaller = ({ write: { site }, victim }: Damage, read: Site | undefined): boolean =>
  /^(ReturnStatement|ArrowFunctionExpression)$/.test(outermost(site.node).parent?.type ?? "") &&
  victim.born < site.frame.start &&
  (read === undefined || !isWithin(read.frame, site.frame));

/** A dropped or lost result explains whatever its call did to the old slice. */
export function isReported(verdicts: Verdicts, start: Site): boolean {
  for (let site: Site | undefined = start; site; site = site.frame.call) if (verdicts.has(site.node)) return true;
  return false;
}

/** A method returns the scratch slice that its next call refills, and all its callers in sight are done with it by then. */
function isOnLoan({ log }: Verdicts, { damage: { write, victim }, read }: Sighting): boolean {
  const root = rootOf(write.site);
  const cut = read ? undefined : emptyingOf(write.through);
  if (!cut || cut.born < root.start || rootOf(victim.step?.site ?? write.site).fn !== root.fn) return false;
  const results = log.crossings.filter(({ by }) => by === "result");
  const loans = results.filter(({ site: { frame } }) => frame.fn === root.fn && frame.call);
  const isHeld = ({ window, site }: Crossing): boolean =>
    window.store.exposed === true ||
    (window.keptAgain?.site.time ?? 0) > site.time ||
    results.some((it) => it.window === window && it.site.time > site.time);
  return loans.length > 0 && !loans.some(isHeld);
}

/** The slice is only stored for its capacity: each call that uses that field or variable empties it first. */
function isLeftAsScratch({ log }: Verdicts, { damage: { write, victim }, read }: Sighting): boolean {
  const cut = read || victim.keptAgain ? undefined : emptyingOf(write.through);
  const receiver = cut?.step!.from === victim ? methodCall(cut.step.site.node, "slice")?.receiver : undefined;
  const place = receiver && placeOf(receiver);
  if (!place || place !== (victim.kept ? destinationOf(victim.kept.site.node) : victim.name)) return false;
  const leftThere = log.leftovers.filter(
    ({ name }) => name === place || (name !== undefined && name === lineage(victim).at(-1)!.name),
  );
  const isHandedOut = ({ by, window, site: { frame } }: Crossing): boolean =>
    by === "result" && !frame.call && window === victim;
  return (
    leftThere.length > 0 &&
    !leftThere.some(({ store }) => log.readStores.has(store)) &&
    !log.crossings.some(isHandedOut)
  );
}

/** `appendLength(out.slice(0, mark), size);` is there to write over what follows the mark, so it drops its result. */
function isPatch({ log }: Verdicts, { site }: Write): boolean {
  return callChain(site).some(({ node }) => {
    const { parent } = outermost(node);
    const isVoid = parent?.type === "UnaryExpression" && parent.operator === "void";
    const target = log.replacements.get(node)?.target;
    return (
      target !== undefined &&
      methodCall(target, "slice") !== undefined &&
      (isVoid || (isDropped(node) && !log.runtimeCalls.has(node)))
    );
  });
}

/** Appending to `buffer.slice(0, 0)` is a way to fill a buffer that holds nothing yet. */
function isMeant(verdicts: Verdicts, { write, victim }: Damage): boolean {
  if (
    isReported(verdicts, write.site) ||
    [write.site, write.site.frame.call].some((it) => it && verdicts.cursors.has(it.node))
  )
    return true;
  if (isPatch(verdicts, write)) return true;
  const cut = emptyingOf(write.through);
  if (!cut) return false;
  const replacement = verdicts.log.replacements.get(write.site.node);
  const isWhole = victim.step === undefined || victim.step.by === "alias";
  if (victim.store.array && isWhole) return true;
  const isBlank =
    victim.store.blank === true &&
    isWhole &&
    victim.store.writes.every(
      ({ by, site, to }) =>
        by === "append" || site.time > write.site.time || (constantOf(subtract(to, write.from)) ?? 1) <= 0,
    );
  return (
    isBlank ||
    (replacement !== undefined && fillsStorage(replacement) && write.site.node.parent?.type === "ExpressionStatement")
  );
}
