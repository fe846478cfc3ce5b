// A view of a WebAssembly memory that is used after its address was freed becomes a copy, taken before that.
import { canFollow, functionOf, within } from "../../flow/order.js";
import { callOf, wrapped } from "../../flow/tree.js";
import { methodCall } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { contains } from "../../ir/syntax.js";
import { calleeName } from "../../views/accesses.js";
import { placeOf } from "../../views/hazard.js";
import { releaseOf } from "../../views/releases.js";
import { unless } from "../repair.js";
import { chain } from "../source.js";
import { lastNameOf } from "../tree.js";
import { fateOf, type Outcome, repair, type Site } from "./site.js";
import { renamed } from "./text.js";

/** @param memory The memory's `.buffer`, or one of Emscripten's views of all of it. */
export function repairFreed(site: Site, memory: Node): Outcome {
  const { flow } = site;
  const outer = wrapped(memory).parent;
  const { parent } = wrapped(outer && lastNameOf(outer) === "buffer" ? outer : memory);
  const made = parent?.type === "NewExpression" ? parent : undefined;
  const holder = made ? wrapped(made).parent : parent;
  const call = holder?.type === "MemberExpression" ? callOf(holder) : undefined;
  const cut = call && methodCall(call, "subarray") ? call : undefined;
  const view = cut ?? (made?.arguments.length === 3 && calleeName(made).endsWith("Array") ? made : undefined);
  const fn = view && functionOf(view);
  if (!view || !fn) return { reason: "only its author knows when the bytes are complete" };

  const later = within(flow.main.calls, fn).filter((it) => !contains(it, view) && canFollow(view, it));
  const free = view.arguments.map((it) => releaseOf(flow, view, it)).find((it) => it && later.includes(it));
  if (!free) return { reason: "the address is freed before the view is made" };
  const { write, steps } = fateOf(site, view);
  const between = later.find((it) => it.range[0] < free.range[0] && !steps.some(({ node }) => contains(it, node)));
  const doubt = write
    ? `it is written through ${placeOf(flow.main, write.node)}, and a copy would lose that`
    : between && `the call ${placeOf(flow.main, between)} may fill it after the copy is taken`;
  return unless(
    repair("Copy the bytes out before they are freed.", cut ? renamed(cut, "slice") : chain(view, ".slice()")),
    doubt,
  );
}
