import type { Crossing } from "../../heap/observations.js";
import { lineage, type Window } from "../../heap/storage.js";
import { isZero, methodCall, placeOf } from "../../ir/idioms.js";
import { outermost } from "../../ir/syntax.js";
import { constantOf, same, subtract } from "../../logic/terms.js";
import { isRepeatable, replace } from "../../repairs/source.js";
import type { Verdicts } from "../verdicts.js";
import { cloning } from "./escaping-slice.js";

/** A store is large from this many items on, and a slice of it is small up to this share. */
const LARGE_STORE = 1024;
const SMALL_SHARE = 1 / 8;

/** A slice that is kept holds on to a large store, or to the objects past its end. */
export function judgeRetention(verdicts: Verdicts, { by, window, site }: Crossing): void {
  const call = methodCall(site.node, "slice");
  const whole = window.step?.by === "reslice" ? window.step.from : undefined;
  if (!call || !whole) return;
  const name = verdicts.text(call.receiver);
  const [length, size] = [
    constantOf(window.length),
    constantOf(lineage(window).findLast((it) => it.store === window.store)!.capacity),
  ];
  const isSmall =
    size !== undefined &&
    size >= LARGE_STORE &&
    (length === undefined ? false : length > 0 && length <= size * SMALL_SHARE);
  if (isSmall)
    return verdicts.report(
      "no-retained-backing",
      "largeStore",
      site.node,
      { name, size: String(size) },
      cloning(site.node),
    );
  const assignment = outermost(site.node).parent;
  const isTruncation =
    by === "field" &&
    assignment?.type === "AssignmentExpression" &&
    placeOf(assignment.left) === placeOf(call.receiver) &&
    !same(window.length, whole.length);
  const isCleared = window.store.writes.some((it) => it.by !== "append" && it.site.frame === site.frame);
  if (!isTruncation || isCleared || !holdsReferences(window)) return;
  const [low, high] = call.args.map((it) => verdicts.source.getText(it));
  const text = verdicts.source.getText(call.receiver);
  const canRewrite =
    call.args.every((it) => isRepeatable(it) || constantOf(subtract(window.length, whole.length)) !== undefined) &&
    low !== undefined &&
    (high === undefined || isZero(call.args[0]));
  const range = high === undefined ? [`0, ${low})`] : [`${high}, `, { runtime: "len" }, `(${text}))`];
  const repair = canRewrite
    ? {
        certain: false,
        description: "Use `remove`, which clears what it drops.",
        edits: [replace(site.node, { runtime: "remove" }, `(${text}, `, ...range)],
      }
    : { reason: "it drops elements at both ends" };
  verdicts.report("no-retained-backing", "deadReferences", site.node, { name }, repair);
}

function holdsReferences({ store }: Window): boolean {
  if (store.element) return store.element.of !== "scalar" && store.element.of !== "byte";
  return store.itemShape
    ? !/^(number|boolean|string)$/.test(store.itemShape.is)
    : (store.items ?? store.holds) !== undefined;
}
