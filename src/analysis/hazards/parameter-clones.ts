import type { Edit, Repair } from "../findings.js";
import type { Store, Write } from "../heap/storage.js";
import { isWithin, windowsIn, type Frame } from "../heap/values.js";
import type { Node } from "../ir/ops.js";
import { outermost } from "../ir/syntax.js";
import { historyOf, reachesIntoSpare } from "../repairs/conditions/history.js";
import { repairBy, unless } from "../repairs/repair.js";
import type { Verdicts } from "./verdicts.js";

/**
 * `items = clone(items)`, in the function that `frame` runs. The conditions of a `clone` follow one expression, and this
 * one parts all later uses of a name, so it has its own: the caller may lose the new order, and nothing else.
 */
export function onClone(verdicts: Verdicts, frame: Frame, store: Store, parameter: Node, edits: Edit[]): Repair {
  const name = parameter.type === "Identifier" ? parameter.name : verdicts.text(parameter);
  const repair = repairBy("clone-aliases")(`Work on a clone of \`${name}\`.`, edits, {
    does: "assign",
    place: parameter,
  });
  return unless(repair, sharesMoreThanOrder(verdicts, frame, store));
}

function sharesMoreThanOrder(verdicts: Verdicts, frame: Frame, store: Store): string | undefined {
  const { log } = verdicts;
  const { start, end = Infinity, result } = frame;
  const mentions = historyOf(log, store).mentions.filter(({ time }) => start < time && time <= end);
  const isStorage = ({ parent }: Node): boolean =>
    parent?.type === "BinaryExpression"
      ? /^[=!]==?$/.test(parent.operator) && [parent.left, parent.right].every(mayBeSlice)
      : /^(cap|overlaps|sharesBacking)$/.test((parent && log.runtimeCalls.get(parent)) ?? "");
  if (mentions.some((it) => reachesIntoSpare(it) || isStorage(outermost(it.node))))
    return "the function relies on the slice's capacity or identity, which a clone does not have";

  const outlives =
    windowsIn(result ?? []).some((it) => it.store === store) ||
    mentions.some(({ window: { kept, keptAgain } }) =>
      [kept, keptAgain].some((it) => it && isWithin(it.site.frame, frame)),
    );
  const matters = ({ by, site }: Write): boolean => {
    if (by === "missed" || site.time < start) return false;
    if (isWithin(site.frame, frame)) return by !== "reorder";
    // A caller that turns the slice back counts on the first reversal.
    return by === "reorder" ? log.runtimeCalls.get(site.node) === "reverse" : outlives;
  };
  const write = store.writes.find(matters);
  return write && `what is written ${verdicts.place(write.site)} may be meant to show in the caller's slice`;
}

const mayBeSlice = (node: Node): boolean =>
  node.type !== "Literal" && !(node.type === "Identifier" && node.name === "undefined");
