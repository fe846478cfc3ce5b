import type { NoRepair, Repair } from "../../findings.js";
import { mentionsOf } from "../../flow/evidence.js";
import type { Call } from "../../flow/tree.js";
import type { Flow, Step } from "../../flow/questions.js";
import { isOnly, NUMBER, type Kinds, type Value } from "../../flow/values.js";
import type { Node } from "../../ir/ops.js";
import { unwrap } from "../../ir/syntax.js";
import { isTypeScript } from "../../modules/module.js";
import { type Access, accessesIn, followView, isWrite } from "../../views/accesses.js";
import { repairBy } from "../repair.js";
import { isRepeatable, operand, type SourceCode } from "../source.js";
import { lastNameOf } from "../tree.js";

/** What the repairs of views are made from, and checked on. */
export interface Site {
  readonly source: SourceCode;
  readonly flow: Flow;
}

export type Outcome = Repair | NoRepair;

export const repair = repairBy("safe-buffers");

export const isTyped = ({ flow }: Site): boolean => isTypeScript(flow.main.module);

/** A type, a test or its making shows each value to be one of `kinds`. Its uses alone do not. */
export const areSurely = (values: readonly Value[], kinds: Kinds): boolean =>
  values.length > 0 && values.every((it) => isOnly(it, kinds) && (!it.isGuessed || it.origin === "own"));

/** Arithmetic on it gives no `NaN`, as it would on a bound that was left out. */
export function isNumber({ flow }: Site, wrapped: Node): boolean {
  const node = unwrap(wrapped);
  if (["BinaryExpression", "UpdateExpression", "UnaryExpression", "AssignmentExpression"].includes(node.type))
    return true;
  if (node.type === "MemberExpression" && !flow.valuesOf(node).some(({ shape }) => shape?.optional)) return true;
  const values = flow.valuesOf(node);
  return values.length > 0 && values.every(({ kinds, shape }) => kinds === NUMBER && !shape?.optional);
}

/** The text for the width of an item, where the class that a call constructs is a variable. It may be `DataView`. */
export function itemSizeOf(site: Site, { callee }: Call): string | undefined {
  if (!isRepeatable(callee)) return undefined;
  const size = `${operand(site.source, callee)}.BYTES_PER_ELEMENT`;
  if (!isTyped(site)) return `(${size} || 1)`;
  return mentionsOf(unwrap(callee)).some(({ parent }) => parent && lastNameOf(parent) === "BYTES_PER_ELEMENT")
    ? size
    : undefined;
}

/** What becomes of a view or a buffer, and of the views that share its memory. */
export interface Fate {
  readonly steps: readonly Step[];
  readonly accesses: readonly Access[];
  readonly write: Access | undefined;
  /** It is put in an object, which may go on using it. */
  readonly isStored: boolean;
}

export function fateOf({ flow }: Site, node: Node): Fate {
  const steps = followView(flow, node);
  const accesses = accessesIn(flow, steps);
  const isStored = steps.some(({ fate, site }) => fate === "stored" && site?.type !== "CallExpression");
  return { steps, accesses, write: accesses.find(isWrite), isStored };
}
