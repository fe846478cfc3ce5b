import type { Flow } from "../flow/questions.js";
import type { Node } from "../ir/ops.js";
import { writtenExpressions } from "./accesses.js";
import { judgeAlignment } from "./alignment.js";
import { judgeArguments } from "./arguments.js";
import { constructionsIn, judgeBounds } from "./bounds.js";
import { judgeDropped } from "./dropped.js";
import { judgeEscapes } from "./escapes.js";
import type { Hazard } from "./hazard.js";
import { judgeKeptArguments } from "./kept-arguments.js";
import { judgeLeaks } from "./leaks.js";
import { judgeLent } from "./lent.js";
import { viewParameters } from "./parameters.js";
import { judgePositions } from "./positions.js";
import { judgeReuse } from "./reuse.js";
import { judgeSliceCopies } from "./slice-copies.js";
import { judgeTransfers } from "./transfers.js";
import { judgeMemoryViews } from "./wasm.js";

/** The hazards of JavaScript's own views and arrays. A node gets one report, from the judge that comes first. */
export function judgeViews(flow: Flow, isStrict: boolean): Hazard[] {
  const constructions = constructionsIn(flow);
  const written = writtenExpressions(flow).flatMap((it) => flow.checkedValuesOf(it));
  const parameters = viewParameters(flow);
  const bounds = [...judgeBounds(flow, constructions), ...judgePositions(flow, constructions)];
  const leaks = judgeLeaks(flow, constructions).filter(({ use }) => !bounds.some(({ node }) => node === use));
  const copies = judgeSliceCopies(flow, written);
  const placed = [...bounds, ...leaks];
  const hazards = [
    ...judgeDropped(flow),
    ...placed,
    ...judgeAlignment(flow, constructions, parameters).filter(
      ({ node }) => !placed.some((it) => it.node === node || it.use === node),
    ),
    ...judgeTransfers(flow).filter(({ use }) => !leaks.some((it) => it.use === use)),
    ...judgeMemoryViews(flow),
    ...copies,
    ...judgeReuse(flow).filter(({ cause }) => !copies.some((it) => it.cause === cause)),
    ...judgeArguments(flow, written, parameters).filter(({ use }) => !copies.some((it) => it.use === use)),
    ...judgeKeptArguments(flow),
    ...judgeLent(flow),
  ];
  // Apart, so that turning the strict rules on never changes what the others report.
  return [...oncePerNode(hazards), ...(isStrict ? oncePerNode(judgeEscapes(flow)) : [])];
}

function oncePerNode(hazards: readonly Hazard[]): Hazard[] {
  const taken = new Set<Node>();
  return hazards.filter(({ node }) => !taken.has(node) && taken.add(node));
}
