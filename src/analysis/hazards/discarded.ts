import { truncationOf } from "../heap/damage.js";
import type { Replacement } from "../heap/observations.js";
import { argumentsOf, isDropped, methodCall, placeOf } from "../ir/idioms.js";
import { expectsThrow, isCaught } from "../ir/probes.js";
import { dottedName } from "../ir/syntax.js";
import { constantOf } from "../logic/terms.js";
import { suggested } from "../repairs/repair.js";
import { keepResult } from "./dropped-results.js";
import type { Verdicts } from "./verdicts.js";

/** The append is there to write into someone's array, so its result does not matter. */
export function fillsStorage({ base, target }: Replacement): boolean {
  const cut = base && truncationOf(base);
  if (!cut) return false;
  return (
    cut.store.array !== undefined ||
    (constantOf(cut.length) === 0 && target !== undefined && methodCall(target, "slice") !== undefined)
  );
}

/** The runtime's functions that change nothing, and whose result is their first argument in another form. */
const RETURNS_NEW = new Set(["clip", "clone", "orEmpty", "repeat", "sorted"]);

export function judgeDiscarded(verdicts: Verdicts): void {
  judgeReplacements(verdicts);
  for (const [node, name] of verdicts.log.runtimeCalls) {
    if (!RETURNS_NEW.has(name) || !verdicts.owns(node) || !isDropped(node) || expectsThrow(node)) continue;
    if (name === "repeat" && isCaught(node)) continue;
    const [first] = argumentsOf(node);
    // `sorted` also takes any iterable, whose variable could not hold a slice.
    const isSlice = first && (name !== "sorted" || (verdicts.log.values.has(first) && !verdicts.log.others.has(first)));
    const target = isSlice && placeOf(first) !== undefined ? first : undefined;
    const data = { callee: dottedName(node) ?? name, target: target ? verdicts.text(target) : "" };
    const kept = keepResult(verdicts.source, node, target, false);
    const repair = "reason" in kept ? kept : suggested(kept, "the code has so far run without this result");
    verdicts.report("no-discarded-append", target ? "unchanged" : "unused", node, data, repair);
  }
}

function judgeReplacements(verdicts: Verdicts): void {
  for (const [node, replacement] of verdicts.log.replacements) {
    const { site } = replacement;
    if (!verdicts.isHere(site) || !isDropped(node) || fillsStorage(replacement) || expectsThrow(node)) continue;
    // The methods of arrays and `Buffer`s are judged with the views.
    if (
      !replacement.base &&
      !verdicts.log.runtimeCalls.has(node) &&
      ["concat", "toSpliced"].includes(methodCall(node)?.name ?? "")
    )
      continue;
    if (!replacement.target && isCaught(node)) continue;
    let { target } = replacement;
    const isMethod = target !== undefined && methodCall(node)?.receiver === target;
    while (target && verdicts.log.replacements.get(target)?.target)
      target = verdicts.log.replacements.get(target)!.target;
    const cut = target && replacement.base ? methodCall(target, "slice") : undefined;
    // A wrapper that is given the front of a slice writes over what follows it. The delete idiom shortens the slice.
    if (cut && !verdicts.log.runtimeCalls.has(node)) {
      verdicts.cursors.add(node);
      continue;
    }
    const rest = cut && methodCall(argumentsOf(node)[1] ?? node, "slice");
    const deletes = cut && rest && placeOf(rest.receiver) === placeOf(cut.receiver);
    target = deletes ? cut.receiver : target;
    const callee = dottedName(node) ?? "";
    const data = { callee: isMethod ? callee.split(".").at(-1)! : callee, target: target ? verdicts.text(target) : "" };
    const messageId = !target ? "unused" : replacement.base ? "dropped" : "unchanged";
    verdicts.report(
      "no-discarded-append",
      messageId,
      node,
      data,
      keepResult(verdicts.source, node, target, replacement.base !== undefined),
    );
  }
}
