import { follows } from "../effects/conventions.js";
import type { NoRepair, Repair } from "../findings.js";
import type { Sighting } from "../heap/observations.js";
import type { Store } from "../heap/storage.js";
import { callChain, only, rootOf, windowsIn, type Atom, type Frame, type Site } from "../heap/values.js";
import { argumentsOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { declaredName, enclosing, isLoop, outermost, someIn } from "../ir/syntax.js";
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
    if (isFolded(read.node) || isSameOwner(site, read, byHand)) continue;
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

/** The function that sorts reads the new order, in this call or a later one. That must not stand for the reads of others. */
export const isReadBySorter = ({ damage: { harm, write }, read }: Sighting): boolean =>
  harm === "reorder" && read !== undefined && callChain(read).some(({ frame }) => frame.fn === write.byHand?.fn);

/** A slice that a store or a cache handed out was sorted, which changes it for all who ask later. */
export function judgeBorrowedReorders(verdicts: Verdicts): void {
  for (const { site, given } of verdicts.log.borrowedReorders) {
    const call = given.frame.call!;
    if (!verdicts.isHere(call) || verdicts.explained.has(site.node) || isReported(verdicts, site)) continue;
    const at = callChain(site).find(({ frame }) => frame === call.frame) ?? verdicts.here(site);
    if (!at) continue;
    verdicts.explained.add(site.node);
    const data = { call: verdicts.text(call.node), kept: verdicts.place(given) };
    const related = [verdicts.related(given, "this hands out the slice that it keeps")];
    verdicts.report(
      "no-alias-mutation",
      "borrowed",
      at.node,
      data,
      cloned(verdicts.source, outermost(call.node)),
      related,
      "possible",
    );
  }
}

/** A loop that only adds up its items does not mind their order. */
function isFolded({ parent: loop }: Node): boolean {
  if (loop?.type !== "ForOfStatement") return false;
  const statements = loop.body.type === "BlockStatement" ? loop.body.body : [loop.body];
  const isText = (it: Node): boolean =>
    it.type === "TemplateLiteral" || (it.type === "Literal" && typeof it.value === "string");
  return statements.every(
    (it) =>
      it.type === "ExpressionStatement" &&
      it.expression.type === "AssignmentExpression" &&
      it.expression.operator !== "=" &&
      !someIn(it, isText),
  );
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
