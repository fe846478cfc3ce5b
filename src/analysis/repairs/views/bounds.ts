// A bound in the wrong unit or place. Each edit leaves the value as it was wherever the old one happened to be right.
import type { Edit } from "../../findings.js";
import type { Call } from "../../flow/tree.js";
import { viewClassesOf } from "../../flow/view-values.js";
import { methodCall } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { unwrap } from "../../ir/syntax.js";
import { unless } from "../repair.js";
import { isRepeatable, operand, replace } from "../source.js";
import { lastNameOf } from "../tree.js";
import { fateOf, itemSizeOf, type Outcome, repair, type Site } from "./site.js";
import { inItems, sumText, termsOf } from "./text.js";

const ELSEWHERE: Outcome = { reason: "the bound is worked out elsewhere, and may have other uses" };

const measuring = (terms: readonly Node[], measure: string): Node[] => terms.filter((it) => lastNameOf(it) === measure);

export function repairBounds(site: Site, mistake: string, call: Call, bound: Node): Outcome {
  const { source } = site;
  const terms = termsOf(bound);
  switch (mistake) {
    case "swapped": {
      const [, first, second] = call.arguments;
      if (!isRepeatable(first!) || !isRepeatable(second!)) return ELSEWHERE;
      const edits: Edit[] = [replace(first!, source.getText(second)), replace(second!, source.getText(first))];
      return repair("Swap the offset and the length.", edits);
    }
    case "offsetTwice":
    case "endAsLength": {
      const extra = measuring(terms, "byteOffset").at(-1);
      if (!extra) return ELSEWHERE;
      const rest = sumText(
        source,
        terms.filter((it) => it !== extra),
      );
      return repair(`Leave out \`${source.getText(extra)}\`.`, [replace(bound, rest || "0")]);
    }
    case "itemsAsBytes": {
      const [count, other] = measuring(terms, "length").map(unwrap);
      if (count?.type !== "MemberExpression" || count.computed || other) return ELSEWHERE;
      return repair("Use `byteLength`.", [replace(count.property, "byteLength")]);
    }
    case "bytesAsItems":
      return countInItems(site, call, bound);
    case "otherItems":
    case "sizeAsOffset":
      return spanningItsOwner(site, call, bound, mistake === "sizeAsOffset");
    default:
      return { reason: "only its author knows the bounds that were meant" };
  }
}

/** The bound is a size of the view, so all of that view was meant. */
function spanningItsOwner({ source, flow }: Site, call: Call, bound: Node, needsOffset: boolean): Outcome {
  const [width, other] = new Set(viewClassesOf(flow, call).map((it) => it.width));
  if (
    bound.type !== "MemberExpression" ||
    !isRepeatable(bound) ||
    !["length", "byteLength"].includes(lastNameOf(bound) ?? "")
  )
    return ELSEWHERE;
  if (width === undefined || other !== undefined) return { reason: "the width of its items is not known" };
  const view = operand(source, bound.object);
  const bounds = [...(needsOffset ? [`${view}.byteOffset`] : []), inItems(`${view}.byteLength`, width)];
  return repair(`Cover all of \`${view}\`.`, [replace(bound, bounds.join(", "))]);
}

function countInItems(site: Site, call: Call, bound: Node): Outcome {
  const { source, flow } = site;
  const [width, other] = new Set(viewClassesOf(flow, call).map((it) => it.width));
  const bytes = operand(source, bound);
  const isKnown = width !== undefined && other === undefined;
  const view = (methodCall(call, "subarray") ?? methodCall(call, "slice"))?.receiver;
  const ofView = view && isRepeatable(view) ? `${operand(source, view)}.BYTES_PER_ELEMENT` : undefined;
  const size = view ? ofView : isKnown ? undefined : itemSizeOf(site, call);
  if (!isKnown && !size) return { reason: "the width of its items is not known" };
  const count = isKnown ? inItems(bytes, width) : `Math.floor(${bytes} / ${size})`;
  // With the length in bytes, code may have divided it for itself.
  const isDivided = fateOf(site, call).accesses.some(
    ({ does, node: { parent } }) =>
      does === "measure" && parent?.type === "BinaryExpression" && ["/", ">>", ">>>"].includes(parent.operator),
  );
  const isAllocation = call.type === "NewExpression" && call.arguments.length === 1;
  return unless(
    repair("Divide it by the width of an item.", [replace(bound, count)]),
    isAllocation
      ? "the spare room may be meant"
      : isDivided && "the code divides the view's length, which may make up for it",
  );
}
