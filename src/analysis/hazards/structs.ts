import type { Edit, NoRepair, Repair } from "../findings.js";
import type { Sighting } from "../heap/observations.js";
import type { Share } from "../heap/storage.js";
import { rootOf, type Site } from "../heap/values.js";
import { argumentsOf, destinationOf, isAssignedBack, methodCall, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { unwrap } from "../ir/syntax.js";
import { repairBy, unless } from "../repairs/repair.js";
import { chain, isRepeatable, operand, replace, surround, variableOf } from "../repairs/source.js";
import { certaintyOf, certaintyOfDamage, worded } from "./certainty.js";
import { placeBetween } from "./lookalikes.js";
import { IDENTITY_MAY_MATTER, isCopiedForItsElements, isScratchRecord } from "./object-copies.js";
import { initialValueOf } from "./owners.js";
import type { Verdicts } from "./verdicts.js";

const copying = (description: string, edits: readonly Edit[], isHarmless: boolean): Repair =>
  unless(repairBy("clone-aliases")(description, edits), !isHarmless && IDENTITY_MAY_MATTER);

const EACH_COPIED = ".map((item) => ({ ...item }))";

/** A struct was written in one of two slices that seemed to have their own. */
export function judgeSharedStructs(verdicts: Verdicts, sightings: readonly Sighting[]): void {
  const done = new Set<Node>();
  for (const { share, site: writer, isNested } of verdicts.log.structWrites) {
    const { other, site: made } = share;
    const seen = sightings.find(({ damage: { write } }) => write.share === share && write.site === writer);
    if (done.has(made.node) || !(seen ?? isLasting(verdicts, share, writer))) continue;
    const item = isNested && verdicts.isHere(writer) ? localItem(verdicts, writer.node) : undefined;
    const site = isNested ? verdicts.answerFor(writer) : placeBetween(verdicts, writer, made);
    if (!site) continue;
    done.add(made.node);
    const certainty = seen ? certaintyOfDamage(seen) : "possible";
    const data = {
      shows: worded(certainty, "show"),
      other: verdicts.nameOf(other),
      copy: verdicts.text(made.node, made.frame.module),
      made: verdicts.place(made),
      written: verdicts.place(writer),
    };
    const unknown = {
      reason: isNested ? "what lies inside each element needs a copy of its own" : "the copy is made in another file",
    };
    const repair = item
      ? copying("Write to a copy of the element.", surround(item, ["{ ..."], [" }"]), false)
      : !isNested && verdicts.isHere(made)
        ? copyEach(verdicts, made.node, isCopiedForItsElements(verdicts, share))
        : unknown;
    const related = [
      verdicts.related(made, "this does not copy the elements"),
      verdicts.related(seen?.read, "the change shows here"),
    ];
    verdicts.report("no-alias-mutation", "sharedStruct", site.node, data, repair, related, certainty);
  }
}

/** Nobody clones a slice that is another's to keep in order to change that one's elements. */
function isLasting({ log }: Verdicts, { other, isCopy, site }: Share, writer: Site): boolean {
  const isClone = /^(clone|from)$/.test(log.runtimeCalls.get(site.node) ?? "") && !isAssignedBack(site.node);
  const isKept =
    other.store.origin === "caller" ||
    other.store.assumed === true ||
    (other.kept?.as === "field" && other.kept.site.frame.self !== undefined);
  if (isCopy) return isClone && isKept && rootOf(site) === rootOf(writer);
  // Nor does an object set a clone aside, as it is, in order to see it change.
  const isAside = other.kept !== undefined && other.kept.as !== "result" && other.kept.site.frame.self !== undefined;
  const isReplacement =
    other.kept !== undefined && destinationOf(other.kept.site.node) === placeOf(argumentsOf(site.node)[0] ?? site.node);
  return (
    isClone &&
    isAside &&
    !isReplacement &&
    other.store.element?.of === "struct" &&
    other.store.writes.every(({ by }) => by === "missed")
  );
}

/** The `s.get(i)` of `const item = s.get(i)`, where the item that `target` writes to is then handed on. */
function localItem({ source }: Verdicts, target: Node): Node | undefined {
  const name = target.type === "MemberExpression" ? unwrap(target.object) : undefined;
  const variable = name?.type === "Identifier" ? variableOf(source, name) : undefined;
  const value = variable && initialValueOf(variable);
  const isHandedOn = variable?.references.some(
    ({ identifier }) => identifier.range[0] > target.range[1] && identifier.parent.type !== "MemberExpression",
  );
  return value && isHandedOn && methodCall(value, "get") ? value : undefined;
}

function copyEach({ source, log }: Verdicts, call: Node, isHarmless: boolean): Repair | NoRepair {
  const name = log.runtimeCalls.get(call);
  const original = argumentsOf(call)[name === "copy" || name === "appendAll" ? 1 : 0];
  const description = "Copy each element too.";
  if (!original || original.type === "SpreadElement") return { reason: "the elements come from several slices" };
  // Any other iterable may have no `map`.
  const isSlice = log.values.get(unwrap(original))?.every(({ window }) => window.flavour === "slice") === true;
  if (name === "copy" || name === "appendAll" || argumentsOf(call).length > 1)
    return copying(description, chain(original, EACH_COPIED), isHarmless && isSlice);
  if (!isRepeatable(original) || call.type !== "CallExpression")
    return { reason: "the slice is the result of an expression, which would have to run twice" };
  // Appending to its own empty front keeps the slice's kind, and a nil nil.
  const front = `${operand(source, original)}.slice(0, 0, 0), `;
  const edits = [
    replace({ range: [call.range[0], original.range[0]] }, { runtime: "appendAll" }, `(${front}`),
    ...chain(original, EACH_COPIED),
  ];
  return copying(description, edits, isHarmless && name === "clone");
}

/** One object was appended again and again while it changed, so all those elements are its last state. */
export function judgeRepeatedObjects(verdicts: Verdicts): void {
  for (const { first, change, again } of verdicts.log.repeatedObjects) {
    if (!verdicts.isHere(first)) continue;
    const certainty = certaintyOf(first, change, again);
    const data = { name: verdicts.text(first.node), written: verdicts.place(change), shows: worded(certainty, "show") };
    const repair = copying(
      `Append a copy of \`${data.name}\`.`,
      surround(first.node, ["{ ..."], [" }"]),
      isScratchRecord(verdicts, first.node),
    );
    const related = [verdicts.related(change, "it is changed here")];
    verdicts.report("no-alias-mutation", "repeatedObject", first.node, data, repair, related, certainty);
  }
}
