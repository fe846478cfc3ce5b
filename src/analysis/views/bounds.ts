// no-wrong-view-bounds: a bound is in the wrong unit, in the wrong place, or has the offset in it twice.
import { bindingOf, isSamePlace } from "../flow/bindings.js";
import { conditionsAt, listed } from "../flow/conditions.js";
import { offsetOwnersIn, sumOf, type Part, type Sum } from "../flow/numbers.js";
import type { Flow } from "../flow/questions.js";
import type { Call } from "../flow/tree.js";
import {
  BYTES,
  DATA_VIEW,
  isOnly,
  isSame,
  lineOf,
  NARROW,
  sharesMemory,
  TYPED,
  VIEW,
  WIDE,
  type Measure,
  type Value,
} from "../flow/values.js";
import { viewClassesOf, type ViewClass } from "../flow/view-values.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { dottedName } from "../ir/syntax.js";
import { isCall } from "./accesses.js";
import { textOf, type Hazard } from "./hazard.js";

/** A constructor of a view that is given bounds. */
export interface Construction {
  readonly call: Call;
  readonly classes: readonly ViewClass[];
  /** The views whose `.buffer` it is given. */
  readonly owners: readonly Value[];
}

export function constructionsIn(flow: Flow): Construction[] {
  return flow.main.calls.flatMap((call) => {
    const [buffer, offset] = call.arguments;
    const classes = buffer && offset && mayConstructView(call) ? viewClassesOf(flow, call) : [];
    return classes.length > 0 ? [{ call, classes, owners: ownersOf(flow, buffer!) }] : [];
  });
}

/** The classes that the project declares or imports are its own, but for `Buffer`. */
function mayConstructView(call: Call): boolean {
  if (/(^|\.)Buffer(\.from)?$/.test(dottedName(call.callee) ?? "")) return true;
  const [declared] = call.callee.type === "Identifier" ? bindingOf(call.callee).writes : [];
  return call.type === "NewExpression" && !/^(Import|Class)/.test(declared?.parent.type ?? "");
}

function ownersOf(flow: Flow, buffer: Node): readonly Value[] {
  const direct = buffer.type === "MemberExpression" && dottedName(buffer)?.endsWith(".buffer");
  return direct
    ? flow.checkedValuesOf(buffer.object).filter(({ kinds }) => kinds & VIEW)
    : flow.valuesOf(buffer).flatMap(({ by, base }) => (by === "buffer" ? [base!] : []));
}

export function judgeBounds(flow: Flow, constructions: readonly Construction[]): Hazard[] {
  return [
    ...constructions.flatMap((it) => wrongConstruction(flow, it) ?? []),
    ...wrongSlices(flow),
    ...doubledOffsets(flow),
  ];
}

function hazard(messageId: string, node: Node, bound: Node, values: readonly Value[], isCertain = true): Hazard {
  const certainty = isCertain ? "certain" : "possible";
  return {
    rule: "no-wrong-view-bounds",
    messageId,
    certainty,
    node,
    data: { bound: textOf(bound), is: isCertain ? "is" : "may be" },
    related: [],
    cause: node,
    use: bound,
    values,
  };
}

const partOf = ({ parts }: Sum, measure: Measure): Part | undefined => parts.find((it) => it.measure === measure);
const isJust = (sum: Sum, measure: Measure): boolean => sum.parts.length === 1 && partOf(sum, measure)?.factor === 1;
const measures = (part: Part | undefined, owners: readonly Value[]): boolean =>
  part?.of?.some((it) => owners.some((owner) => isSame(it, owner))) === true;

/** A type that names all typed arrays, or a union with a wide one, allows items of several bytes. */
const mayBeWide = ({ shown, isGuessed }: Value): boolean => (shown & WIDE) !== 0 && !isGuessed;

function wrongConstruction(flow: Flow, { call, classes, owners }: Construction): Hazard | undefined {
  const [, first, second] = call.arguments;
  const offset = sumOf(flow, first!);
  if ((partOf(offset, "byteOffset")?.factor ?? 0) > 1) return hazard("offsetTwice", call, first!, owners);
  const isSize = (["byteLength", "length"] as const).some(
    (it) => isJust(offset, it) && offset.constant === 0 && measures(partOf(offset, it), owners),
  );
  if (!second) return undefined;
  const count = sumOf(flow, second);
  if (isSize && isJust(count, "byteOffset")) return hazard("swapped", call, first!, owners);
  const offsets = count.parts.reduce((sum, it) => sum + (it.measure === "byteOffset" ? it.factor : 0), 0);
  if (offsets > 0 && partOf(offset, "byteOffset")) return hazard("endAsLength", call, second, owners);
  const isWide = classes.some(({ width }) => width !== 1);
  if (isClassTested(call)) return undefined;
  const inBytes = count.parts.find(
    (it) =>
      it.factor === 1 &&
      (it.measure === "byteLength" ||
        (it.measure === "length" && measures(it, owners) && it.of!.every((view) => isOnly(view, BYTES | NARROW)))),
  );
  if (
    isWide &&
    inBytes &&
    (measures(inBytes, owners) ||
      inBytes.of!.some(({ shown }) => shown & VIEW) ||
      flow.valuesOf(call.arguments[0]!).some((it) => measures(inBytes, [it])))
  )
    return hazard(
      "bytesAsItems",
      call,
      second,
      owners,
      classes.every(({ width }) => (width ?? 1) > 1),
    );
  const inItems = count.parts.find(
    (it) => it.factor === 1 && it.measure === "length" && measures(it, owners.filter(mayBeWide)),
  );
  return !isWide && inItems
    ? hazard(
        "itemsAsBytes",
        call,
        second,
        owners,
        owners.every((it) => isOnly(it, WIDE)),
      )
    : undefined;
}

/** A test has said which class a variable constructor is. */
const isClassTested = ({ callee }: Call): boolean =>
  [...listed(conditionsAt(callee))].some(
    ({ test, holds }) =>
      holds && test.type === "BinaryExpression" && test.operator.startsWith("=") && isSamePlace(test.left, callee),
  );

/** `wide.buffer.slice(start, start + wide.length)`, and `wide.subarray(0, wide.byteLength)`. */
function wrongSlices(flow: Flow): Hazard[] {
  return [...flow.main.callsOf("slice"), ...flow.main.callsOf("subarray")].flatMap((call) => {
    const { receiver, args } = methodCall(call)!;
    if (!args[1] || receiver.type !== "MemberExpression" || !dottedName(receiver)?.endsWith(".buffer")) return [];
    const owners = ownersOf(flow, receiver).filter(mayBeWide);
    const end = sumOf(flow, args[1]);
    const inItems = end.parts.find((it) => it.factor === 1 && it.measure === "length" && measures(it, owners));
    return inItems
      ? [
          hazard(
            "itemsAsBytes",
            call,
            args[1],
            owners,
            owners.every((it) => isOnly(it, WIDE)),
          ),
        ]
      : [];
  });
}

/** An index into a view counts from the view's own start, so its `byteOffset` has no place there. */
function doubledOffsets(flow: Flow): Hazard[] {
  if (!flow.main.members.has("byteOffset")) return [];
  const placed = flow.main.members
    .get("byteOffset")!
    .flatMap((it) => (it.type === "MemberExpression" ? flow.valuesOf(it.object) : flow.valuesGiven(it.parent)));
  const hazards: Hazard[] = [];
  const judge = (node: Node, receiver: Node, at: Node | undefined): void => {
    const part = at && partOf(sumOf(flow, at), "byteOffset");
    if (!part || part.factor <= 0) return;
    const views = flow.valuesOf(receiver);
    const isPlaced = (view: Value): boolean =>
      (view.shown & (TYPED | DATA_VIEW)) !== 0 && part.of!.some((owner) => startsAt(flow, view, owner));
    if (views.length > 0 && views.every(isPlaced)) hazards.push(hazard("offsetTwice", node, at, views, false));
  };
  for (const [name, members] of placed.length > 0 ? flow.main.members : []) {
    if (!/^(subarray|slice|(get|set|read|write)(Big)?(U?[Ii]nt|Float|Double)\w*)$/.test(name)) continue;
    for (const member of members) {
      const call = member.parent;
      if (member.type === "MemberExpression" && isCall(call) && call.callee === member)
        judge(call, member.object, call.arguments[name.startsWith("write") ? 1 : 0]);
    }
  }
  return hazards;
}

/** The view is `owner`, or was made at the offset of `owner`. */
function startsAt(flow: Flow, view: Value, owner: Value): boolean {
  if (isSame(view, owner)) return view.extent !== "whole";
  const made = lineOf(view).find(({ by }) => by === "constructor");
  return (
    made !== undefined &&
    isCall(made.node) &&
    sharesMemory(view, owner) &&
    offsetOwnersIn(flow, made.node.arguments[1], made.frame).some((it) => isSame(it, owner))
  );
}
