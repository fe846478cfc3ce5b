import type { NoRepair, Repair } from "../findings.js";
import { isInternal } from "../flow/callers.js";
import { follows } from "../flow/conventions.js";
import { isGiven } from "../heap/arguments.js";
import { emptyingOf } from "../heap/damage.js";
import { reaches } from "../heap/reach.js";
import { likenessesOf, lineage, type Store, type Window, type Write } from "../heap/storage.js";
import { callChain, NOTHING, only, rootOf, windowsIn, type Atom, type Frame } from "../heap/values.js";
import { lastName, measured } from "../ir/assignments.js";
import type { Node } from "../ir/ops.js";
import { boundNames, contains, declaredName, parameterPattern, parametersOf, variablesIn } from "../ir/syntax.js";
import { ALWAYS } from "../logic/guards.js";
import { same } from "../logic/terms.js";
import { addBefore } from "../repairs/source.js";
import { docCommentOf } from "../types/jsdoc.js";
import { onClone } from "./parameter-clones.js";
import { isReported } from "./spills.js";
import { argumentWith, type Verdicts } from "./verdicts.js";

/** A function that unseen code calls for its result sorts, shortens or overwrites that caller's slice on the way. */
export function judgeArgumentWrites(verdicts: Verdicts): void {
  const { writes } = verdicts.log;
  const done = new Set<Node>();
  for (const write of writes) {
    const { through, site } = write;
    const root = rootOf(site);
    const { fn } = root;
    if (!fn || !root.isOpen || root.module !== verdicts.main || through.store.origin !== "caller") continue;
    if (done.has(fn) || write.isCoarse || through.flavour !== "slice" || !scrambles(verdicts, write, root)) continue;
    done.add(fn);
    const at = callChain(site).at(-1)!;
    const others = writes.filter(
      (it) => it.site.node === site.node && callChain(it.site).some(({ frame }) => frame.fn === fn && frame.call),
    );
    // Callers in sight that all pass a slice of their own making know what the function does with it.
    const isKnown =
      others.length > 0 && others.every(({ through: { store } }) => store.origin === "own" && !store.assumed);
    const isExplained = [site.node, site.frame.fn].some((it) => it && verdicts.explained.has(it));
    if (isKnown || isExplained || isReported(verdicts, site) || isUndone(writes, write)) continue;
    const original = lineage(through).at(-1)!;
    const data = { argument: verdicts.nameOf(original), function: declaredName(fn)! };
    const related = at === site ? [] : [verdicts.related(site, "it is written here")];
    verdicts.report(
      "no-argument-mutation",
      "scrambles",
      at.node,
      data,
      cloneArgument(verdicts, root, original, at.node),
      related,
    );
  }
}

function scrambles({ log }: Verdicts, { by, through, site }: Write, root: Frame): boolean {
  const { store } = through;
  const index = argumentWith(root, store);
  if (index < 0 || !computesResult(root, store) || isDeclared(root, index)) return false;
  // A lookalike of the argument was meant as a copy, which is another rule's to say.
  if (likenessesOf(through).some(({ by: like }) => like === "slice" || like === "spread")) return false;
  if (by === "reorder") return true;
  // A slice in a field of an argument is that object's state, which a function may well be there to change.
  if (!isGiven(root, store)) return false;
  if (by === "shift") return true;
  const reads = log.reads.filter(({ window, time }) => window.store === store && time < root.end!);
  const isReadBefore = reads.some(({ time }) => time <= site.time);
  if (by === "append") return isReadBefore && emptyingOf(through) !== undefined;
  // What is first overwritten is an output, or room to work in.
  return isReadBefore && reads.some(({ time, isWhole }) => isWhole && time > site.time);
}

/** It returns something that it has worked out, and that is not the slice, a part of it or its own object. */
export function computesResult({ result = NOTHING, self }: Frame, store: Store): boolean {
  const isPlain = (atom: Atom): boolean =>
    atom.kind === "undefined" ||
    atom === only(self) ||
    (result.length === 1 && atom.kind === "boolean" && atom.holds === ALWAYS);
  const isOnStore = (atom: Atom): boolean => atom.kind === "window" && lineage(atom).some((it) => it.store === store);
  return !result.every(({ atom }) => isPlain(atom)) && !reaches([result], isOnStore);
}

/** Its name, its parameter's name or its doc comment says that it writes there, or it is not for others to call. */
function isDeclared({ fn, module }: Frame, index: number): boolean {
  const name = declaredName(fn!);
  return (
    name === undefined ||
    isInternal(fn!.parent) ||
    follows("changesInPlace", name) ||
    follows("output", boundNames(parametersOf(fn!)[index] ?? null)[0]) ||
    follows("documentsChange", docCommentOf(module.text, fn!))
  );
}

/** A second reversal, or a second write of the same item, puts things back. */
function isUndone(writes: readonly Write[], first: Write): boolean {
  const isAlike = ({ site, through, from }: Write): boolean =>
    site.frame === first.site.frame &&
    site.node !== first.site.node &&
    through.store === first.through.store &&
    same(from, first.from) &&
    lastName(site.node) === lastName(first.site.node);
  return /^(reverse|set|swap)$/.test(lastName(first.site.node)) && writes.some(isAlike);
}

function cloneArgument(verdicts: Verdicts, root: Frame, original: Window, write: Node): Repair | NoRepair {
  const parameter = parametersOf(root.fn!)[root.args.findIndex((arg) => windowsIn(arg).includes(original))];
  const pattern = parameter && parameterPattern(parameter);
  const { body } = root.fn!;
  if (pattern?.type !== "Identifier" || body.type !== "BlockStatement")
    return { reason: "the slice lies inside an argument, or the function has no block to add to" };
  const { name } = pattern;
  const isUse = (it: Node): boolean =>
    contains(it, write) || variablesIn(it).some((use) => use.name === name && !measured(use.parent));
  const edits = pattern.optional
    ? undefined
    : addBefore(verdicts.source, body.body.find(isUse)!, [`${name} = `, { runtime: "clone" }, `(${name})`]);
  return edits ? onClone(verdicts, root, original.store, pattern, edits) : { reason: `\`${name}\` may be missing` };
}
