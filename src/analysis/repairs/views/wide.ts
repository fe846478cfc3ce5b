// A view of wide items cannot start at every offset. Where it cannot, it may be made over a copy if it is only read.
import type { Repair } from "../../findings.js";
import { constantOf } from "../../flow/numbers.js";
import type { Call } from "../../flow/tree.js";
import { isOnly, lineOf, type Value, WIDE } from "../../flow/values.js";
import { viewClassesOf } from "../../flow/view-values.js";
import { argumentsOf } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { contains, enclosing } from "../../ir/syntax.js";
import { isCall } from "../../views/accesses.js";
import { placeOf } from "../../views/hazard.js";
import { unless } from "../repair.js";
import { isRepeatable, operand, replace } from "../source.js";
import type { Leak } from "./leaks.js";
import { fateOf, isNumber, isTyped, itemSizeOf, type Outcome, repair, type Site } from "./site.js";
import { isZero, needsParentheses, sumText, termsOf } from "./text.js";

/** Where a wide view is to lie in its buffer: `from` in bytes and `count` in items, as text. */
export interface Bounds<Width = number | string> {
  readonly width: Width;
  readonly from: string;
  /** `from` is no operand as it stands. `count` is one. */
  readonly isSum: boolean;
  readonly count?: string;
}

/** @param shared The repair that only gives the view its bounds. */
export function repairWideView(leak: Leak, call: Call, shared: Repair, bounds: Bounds<number>): Outcome {
  const { values } = leak;
  const isAligned = (it: Value): boolean =>
    it.extent === "whole" ||
    (it.alignedTo ?? 1) >= bounds.width ||
    (isOnly(it, WIDE) && (it.width ?? 0) >= bounds.width);
  if (!shared.codemod || (values.length > 0 && values.every(isAligned))) return shared;
  const doubt = againstCopy(leak, call);
  if (!doubt) return sharedOrCopied(leak, call, bounds, copyOfOwnBytes(leak, call));
  const isOdd = values.some((it) => startOf(leak, it) % bounds.width !== 0);
  return unless(shared, isOdd && `its offset is no multiple of ${bounds.width}, and ${doubt}`);
}

/** A view that starts with its owner can be made in the old way, over a copy of the owner's bytes. */
function copyOfOwnBytes({ source, start, size }: Leak, { arguments: [buffer, ...bounds] }: Call): string | undefined {
  if (bounds[0] && !isZero(bounds[0])) return undefined;
  return [
    `${operand(source, buffer!)}.slice(${start}, ${start} + ${size})`,
    ...bounds.map((it) => source.getText(it)),
  ].join(", ");
}

/** The fixed part of the offset that a view was cut at. */
const startOf = ({ flow }: Site, view: Value): number =>
  lineOf(view).reduce((sum, { by, node, frame, base }) => {
    const start =
      by === "constructor"
        ? argumentsOf(node)[1]
        : by === "subarray" || by === "slice"
          ? argumentsOf(node)[0]
          : undefined;
    return sum + (start ? (constantOf(flow, start, frame) ?? 0) * (by === "constructor" ? 1 : (base?.width ?? 1)) : 0);
  }, 0);

function againstCopy(site: Site, call: Call): string | undefined {
  const { write, isStored, steps } = fateOf(site, call);
  if (write) return `a copy would lose what is written ${placeOf(site.flow.main, write.node)}`;
  // Unseen code takes its output after its input, and the platform's own writers are known.
  const output = steps.find(
    ({ fate, site: taker, node, frame }) =>
      fate === "passed" &&
      isCall(taker) &&
      taker.arguments[0] !== node &&
      !site.flow
        .calleesOf(taker, frame)
        .others.every(({ origin, api }) => origin === "named" && /^[A-Z]|^console\./.test(api ?? "")),
  );
  if (output) return `a copy would lose what the call ${placeOf(site.flow.main, output.node)} may write`;
  if (isStored) return "it is kept in a field, where a copy would not see later writes";
  return call.arguments.every(isRepeatable) ? undefined : "a test of the offset would run an expression twice";
}

/** Every offset at which the view could be made before still shares. */
function sharedOrCopied(site: Site, call: Call, { width, from, isSum, count }: Bounds, overCopy?: string): Repair {
  const { source } = site;
  const [buffer, , length] = call.arguments;
  const head = source.text.slice(
    call.range[0],
    source.getTokenAfter(call.typeArguments ?? call.callee, ({ value }) => value === "(")!.range[1],
  );
  const start = isSum ? `(${from})` : from;
  const end = count === undefined ? "" : `, ${from} + ${count} * ${width}`;
  const shared = `${head}${[source.getText(buffer), from, ...(count === undefined ? [] : [length ? source.getText(length) : count])].join(", ")})`;
  const copied = `${head}${overCopy ?? `${operand(source, buffer!)}.slice(${from}${end})`})`;
  const text = `${start} % ${width} === 0 ? ${shared} : ${copied}`;
  return repair("Keep to these bytes, and copy them where they are not aligned.", [
    replace(call, needsParentheses(call) ? `(${text})` : text),
  ]);
}

/** A view that would throw at an odd offset is made over a copy there. */
export function repairUnaligned(site: Site, call: Call): Outcome {
  const { source, flow } = site;
  const [, offset, length] = call.arguments;
  const [known, other] = new Set(viewClassesOf(flow, call).map((it) => it.width));
  const width = other === undefined && known !== undefined ? known : itemSizeOf(site, call);
  if (width === undefined || !offset) return { reason: "the width of its items is not known" };
  const doubt = againstCopy(site, call);
  if (doubt) return { reason: doubt };
  if (source.getCommentsInside(call).length > 0) return { reason: "a comment stands in the way" };
  if (![offset, length].every((it) => !it || isNumber(site, it)) && !isTyped(site))
    return { reason: "a bound may be left out, and then has no sum" };
  const bounds = {
    width,
    from: sumText(source, termsOf(offset)),
    isSum: offset.type === "BinaryExpression",
    count: length && sumText(source, [length]),
  };
  const isCaught = (it: Node): boolean => it.type === "TryStatement" && it.handler !== null && contains(it.block, call);
  // An error is better than writes that are silently lost.
  const isHandedOut = fateOf(site, call).steps.some(({ fate }) => fate === "returned" || fate === "yielded");
  return unless(
    sharedOrCopied(site, call, bounds),
    enclosing(call, isCaught)
      ? "the `catch` around it may be there for this very error"
      : isHandedOut && "it is handed out, and a copy would lose what callers write to it",
  );
}
