import type { TSESTree } from "@typescript-eslint/utils";
import { follows } from "../effects/conventions.js";
import type { Sighting } from "../heap/observations.js";
import { flavourOf, type Likeness, type Write } from "../heap/storage.js";
import { rootOf, type Site } from "../heap/values.js";
import { isAssigned, measured } from "../ir/assignments.js";
import { argumentsOf, isAssignedBack, methodCall, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { declaredName, enclosing, isFunction, outermost, someIn, unwrap, variablesIn } from "../ir/syntax.js";
import { takeAgain } from "../repairs/retake.js";
import { cloned, makeRealCopy } from "../repairs/sharing.js";
import { certaintyOfDamage, worded } from "./certainty.js";
import { isReported } from "./spills.js";
import { callLeadingTo, type Verdicts } from "./verdicts.js";

const MESSAGES: Readonly<Record<Likeness["by"], string>> = {
  alias: "alias",
  field: "alias",
  slice: "sliceIsNoCopy",
  window: "sliceIsNoCopy",
  spread: "shallowCopy",
  clone: "shallowCopy",
  repeat: "repeated",
};

/** A write showed in a slice that looked like a copy of the one written, or the other way round. */
export function judgeLookalikes(verdicts: Verdicts, sightings: readonly Sighting[]): void {
  const done = new Set<Node>();
  const report = (likeness: Likeness, write: Write, sighting?: Sighting): void => {
    const [read, isSnapshot] = [sighting?.read, sighting?.damage.harm === "snapshot"];
    const writer = callLeadingTo(write.site, write.through.store, likeness.site.time);
    if (done.has(likeness.site.node) || verdicts.explained.has(write.site.frame.fn ?? write.site.node)) return;
    const site = placeBetween(verdicts, writer, likeness.site);
    if (!site || !looksCopied(likeness, write, isSnapshot, read)) return;
    done.add(likeness.site.node);
    verdicts.explained.add(write.site.node);
    const made = likeness.site;
    const certainty = sighting ? certaintyOfDamage(sighting) : "possible";
    const data = {
      changes: certainty === "certain" ? "also changes" : "may also change",
      shows: worded(certainty, "show"),
      original: verdicts.nameOf(likeness.original),
      copy: verdicts.text(made.node, made.frame.module),
      made: verdicts.place(made),
      written: verdicts.place(writer),
      read: verdicts.place(read),
    };
    const harm = isSnapshot && likeness.by !== "repeat" ? "snapshot" : MESSAGES[likeness.by];
    const repair = makeRealCopy(verdicts.source, verdicts.main, likeness);
    const related = [
      site === made ? verdicts.related(writer, "it is written here") : verdicts.related(made, "this does not copy"),
      verdicts.related(read, "the change shows here"),
    ];
    verdicts.report(
      "no-alias-mutation",
      site === made ? "handedOut" : harm,
      site.node,
      data,
      repair,
      related,
      certainty,
    );
  };
  for (const sighting of sightings) {
    const likeness = ofSlice(sighting.damage.likeness!);
    if (likeness) report(likeness, sighting.damage.write, sighting);
  }
  // Nobody makes a copy of the caller's slice in order to change the caller's slice.
  for (const likeness of verdicts.log.likenesses.flatMap((it) => ofSlice(it) ?? [])) {
    const isSortedTwin =
      likeness.by === "alias" &&
      likeness.firstWrite?.by === "reorder" &&
      likeness.firstWrite.through.likeness === likeness;
    const isDeliberate = likeness.by === "slice" || likeness.site.node.type === "SpreadElement" || isSortedTwin;
    if (isDeliberate && likeness.firstWrite && likeness.original.store.origin === "caller")
      report(likeness, likeness.firstWrite);
  }
}

/** The report stands on the write, unless the copy that is none lies in another file: that is where it can be mended. */
export function placeBetween(verdicts: Verdicts, writer: Site, made: Site): Site | undefined {
  if (verdicts.isHere(made)) return verdicts.here(writer) ?? made;
  const site = verdicts.isLeftTo(made) ? undefined : verdicts.here(writer);
  return site === verdicts.here(made) && !verdicts.isHere(writer) ? undefined : site;
}

/** An untyped value that was sliced may have been an array, whose `slice` does copy. */
const ofSlice = (likeness: Likeness): Likeness | undefined =>
  flavourOf(likeness.original) === "slice" ? likeness : undefined;

/** Tells a mistaken copy from a second name that is there to write through. */
function looksCopied(likeness: Likeness, write: Write, isSnapshot: boolean, read?: Site): boolean {
  const { by, site, wholeRead, itemRead, firstWrite } = likeness;
  const isReadAfter =
    wholeRead > write.site.time || (write.by === "reorder" && (itemRead?.time ?? 0) > write.site.time);
  if (by === "slice") return !isOutput(likeness, write);
  if (by === "clone" || by === "repeat") return true;
  if (by === "window") return isReadAfter && !isPartInTheMaking(likeness);
  if (by === "spread") return copiesObject(site.node);
  const declarator = outermost(site.node).parent;
  const variable =
    declarator?.type === "VariableDeclarator" && declarator.id.type === "Identifier" ? declarator.id : undefined;
  if (variable && isCursor(variable, site.frame.fn ?? site.frame.module.ast) && (!isSnapshot || by === "field"))
    return false;
  if (isSnapshot) return !firstWrite && (by === "alias" || isReadAfter);
  if (!variable) return false;
  // `const items = this.items` is shorthand, unless it is sorted, returned, or used beside the field as if they were two.
  const isOwnField = by === "field" && write.by !== "reorder" && placeOf(site.node)?.startsWith("this.");
  if (isOwnField && read?.frame !== site.frame && !isReturned(variable, site.frame.fn)) return false;
  return by === "alias" || isReadAfter;
}

/** `putUint16(header.slice(), n)` is Go's `header[:]`: a copy that is only written would be of no use. */
function isOutput({ site: { node, frame }, wholeRead, itemRead }: Likeness, { by, through }: Write): boolean {
  if (wholeRead !== 0 || itemRead || through.kept) return false;
  const isArgument = (value: Node): boolean => argumentsOf(value.parent ?? value).includes(value);
  const value = outermost(node);
  const variable = value.parent?.type === "VariableDeclarator" ? value.parent.id : undefined;
  if (variable?.type !== "Identifier" || by !== "bulk") return isArgument(value);
  return variablesIn(frame.fn ?? frame.module.ast).every(
    (it) => it.name !== variable.name || it === variable || isArgument(outermost(it)) || measured(it.parent),
  );
}

/** What was just added after a saved length, or one row of a function's new table, is put in order where it lies. */
function isPartInTheMaking({ site: { node, frame, turn }, original, itemRead }: Likeness): boolean {
  const { receiver, args: [low] = [] } = methodCall(node, "slice") ?? {};
  if (!frame.fn || !receiver || low?.type !== "Identifier") return false;
  const isMark = (it: Node): boolean =>
    it.type === "VariableDeclarator" &&
    placeOf(it.id) === low.name &&
    placeOf((it.init && measured(it.init)) ?? it) === (placeOf(receiver) ?? null);
  return someIn(frame.fn, isMark) || (turn?.frame === frame && original.store.site?.frame === frame && !itemRead);
}

const isReturned = ({ name }: TSESTree.Identifier, fn: Node | undefined): boolean =>
  fn !== undefined &&
  variablesIn(fn).some((it) => it.name === name && /^(ReturnStatement|Property|NewExpression)$/.test(it.parent.type));

/** The variable goes on to other slices than its own longer self. */
function isCursor(variable: TSESTree.Identifier, code: Node): boolean {
  const block = enclosing(variable, ({ type }) => type === "BlockStatement") ?? code;
  return variablesIn(block).some((it) => {
    if (it.name !== variable.name || it.range[0] <= variable.range[0] || !isAssigned(it)) return false;
    return it.parent.type !== "AssignmentExpression" || !isAssignedBack(unwrap(it.parent.right));
  });
}

/** One field taken over may be shared on purpose. Several, or one in a `clone`, are a copy written out. */
function copiesObject(node: Node): boolean {
  const member = unwrap(node);
  if (member.type !== "MemberExpression") return true;
  const holder = node.parent?.type === "Property" ? node.parent.parent : node.parent;
  const values =
    holder?.type === "ObjectExpression"
      ? holder.properties.map((it) => (it.type === "Property" ? unwrap(it.value) : it))
      : holder
        ? argumentsOf(holder)
        : [];
  const taken = values.filter((it) => it.type === "MemberExpression" && placeOf(it.object) === placeOf(member.object));
  const fn = enclosing(node, isFunction);
  return taken.length > 1 || holder?.type === "NewExpression" || follows("copying", fn && declaredName(fn));
}

/** Two slices shared a store until an append, and one of them was written after it. */
export function judgeTwins(verdicts: Verdicts, sightings: readonly Sighting[]): void {
  const done = new Set<Node>();
  for (const { damage, read } of sightings) {
    const { write, victim } = damage;
    const move = damage.move!;
    const append = verdicts.here(move.site);
    const certainty = certaintyOfDamage({ damage, read });
    const writer = verdicts.here(callLeadingTo(write.site, write.through.store, move.site.time));
    if (!append || !writer || isReported(verdicts, move.site) || (append === writer && victim.born > append.time))
      continue;
    // A variable's newer value is no twin of its older one.
    if (victim.name !== undefined && victim.name === write.through.name && write.by !== "missed") continue;
    // Nor is a field's, which a later call seems to read only where it is forgotten which objects are the same.
    if (victim === move.base && !victim.kept && read && rootOf(read) !== rootOf(write.site)) continue;
    const baseNode = verdicts.log.replacements.get(append.node)?.target;
    const written = verdicts.nameOf(write.through);
    const data = {
      original: verdicts.nameOf(victim, written),
      written,
      base: baseNode ? verdicts.text(baseNode) : verdicts.nameOf(move.base),
      made: verdicts.place(move.site),
      read: verdicts.place(read),
    };
    const shows = verdicts.related(read, `\`${data.original}\` is read here`);
    const isFork = !isAssignedBack(append.node);
    const repair =
      isFork && baseNode ? cloned(verdicts.source, baseNode) : takeAgain(verdicts.source, verdicts.log, writer.node);
    if (done.has(append.node)) continue;
    done.add(append.node);
    if (isFork && write.by !== "missed" && victim.born < move.site.time) {
      verdicts.report(
        "no-alias-mutation",
        "appendIsNoCopy",
        writer.node,
        data,
        repair,
        [verdicts.related(move.site, "this may not copy"), shows],
        certainty,
      );
    } else {
      verdicts.report(
        "no-stale-slice",
        "moved",
        writer.node,
        data,
        repair,
        [verdicts.related(move.site, "this may move it"), shows],
        certainty,
      );
    }
  }
}
