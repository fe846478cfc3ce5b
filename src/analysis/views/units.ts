// What a number counts: bytes or items, of which view, or an address in a WebAssembly memory.
import { follows } from "../flow/conventions.js";
import { mentionsOf } from "../flow/evidence.js";
import type { Part, Sum } from "../flow/numbers.js";
import type { Flow } from "../flow/questions.js";
import type { Call } from "../flow/tree.js";
import { isOnly, isSame, VIEW, WIDE, type Measure, type Value } from "../flow/values.js";
import type { Node } from "../ir/ops.js";
import { dottedName } from "../ir/syntax.js";
import { calleeName, isCall } from "./accesses.js";
import { textOf, type Hazard } from "./hazard.js";

export const partOf = ({ parts }: Sum, measure: Measure): Part | undefined =>
  parts.find((it) => it.measure === measure);

export const isJust = (sum: Sum, measure: Measure): boolean =>
  sum.parts.length === 1 && partOf(sum, measure)?.factor === 1;

export const measures = (part: Part | undefined, owners: readonly Value[]): boolean =>
  part?.of?.some((it) => owners.some((owner) => isSame(it, owner))) === true;

/** A type that names all typed arrays, or a union with a wide one, allows items of several bytes. */
export const mayBeWide = ({ shown, isGuessed }: Value): boolean => (shown & WIDE) !== 0 && !isGuessed;

/** The `byteLength` of wide items, of this width if one is given. */
export const isWideBytes = ({ factor, measure, of }: Part, width?: number): boolean =>
  factor === 1 && measure === "byteLength" && of!.every((it) => isOnly(it, WIDE) && (!width || it.width === width));

/** The calls of a module's allocator that give a number. Empty unless it always comes from one. */
export function allocationsOf(flow: Flow, { node, frame }: Part): Call[] {
  const makers = flow.valuesOf(node, frame).map((it) => (it.origin === "own" || it.path ? undefined : it.node));
  const isAllocation = (it: Node | undefined): it is Call => isCall(it) && follows("allocates", calleeName(it));
  return makers.every(isAllocation) ? makers : [];
}

export const isAddress = (flow: Flow, part: Part): boolean => allocationsOf(flow, part).length > 0;

/** Somewhere the variable or field is the size that an allocator is given. */
export const isAskedOfAllocator = (size: Node): boolean =>
  mentionsOf(size).some(
    ({ parent }) => isCall(parent) && follows("allocates", calleeName(parent)) && parent.arguments.length === 1,
  );

/** Every mention of one of Emscripten's heaps. */
export function heapsIn({ main }: Flow): Node[] {
  const heaps: Node[] = [];
  for (const names of [main.members, main.identifiers])
    for (const [name, nodes] of names) if (follows("heap", name)) for (const node of nodes) heaps.push(node);
  return heaps;
}

/** The views whose `.buffer` an expression is. */
export function ownersOf(flow: Flow, buffer: Node): readonly Value[] {
  const direct = buffer.type === "MemberExpression" && dottedName(buffer)?.endsWith(".buffer");
  return direct
    ? flow.checkedValuesOf(buffer.object).filter(({ kinds }) => kinds & VIEW)
    : flow.valuesOf(buffer).flatMap(({ by, base }) => (by === "buffer" ? [base!] : []));
}

export const boundsHazard = (
  messageId: string,
  node: Node,
  bound: Node,
  values: readonly Value[],
  isCertain = true,
): Hazard => ({
  rule: "no-wrong-view-bounds",
  messageId,
  certainty: isCertain ? "certain" : "possible",
  node,
  data: { bound: textOf(bound), is: isCertain ? "is" : "may be" },
  related: [],
  cause: node,
  use: bound,
  values,
});
