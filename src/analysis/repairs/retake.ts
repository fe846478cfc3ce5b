import type { NoRepair, Repair } from "../findings.js";
import type { Observations } from "../heap/observations.js";
import { argumentsOf, isZero, methodCall, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { someIn, unwrap } from "../ir/syntax.js";
import { storing } from "./assign.js";
import { repairBy } from "./repair.js";
import { addBefore, variableNamed, variableOf, type SourceCode, type Variable } from "./source.js";
import { bodyAround } from "./tree.js";

const UNCLEAR: NoRepair = { reason: "only its author knows whether the two slices are meant to share" };

/**
 * `head = frame.slice(0, 2)` again, before a write through `head`. Where the append stayed in place that is the same
 * window. Where it moved, a window that is only ever written has lost its one purpose.
 */
export function takeAgain(source: SourceCode, log: Observations, write: Node): Repair | NoRepair {
  const name = writtenBy(log, write);
  const window = name?.type === "Identifier" ? variableOf(source, name) : undefined;
  const declarator = window?.defs[0]?.node;
  const cut =
    declarator?.type === "VariableDeclarator" && declarator.id.type === "Identifier" ? declarator.init : undefined;
  const { receiver, args = [] } = (cut && methodCall(cut, "slice")) ?? {};
  const whole = receiver?.type === "Identifier" ? variableOf(source, receiver) : undefined;
  if (!name || !window || !cut || !whole || args.length !== 2 || write.parent?.type !== "ExpressionStatement")
    return UNCLEAR;

  const isOnlyWritten = window.references.every(({ init, identifier, writeExpr }) => {
    if (writeExpr) return init === true || source.getText(writeExpr) === source.getText(cut);
    return [identifier.parent, identifier.parent.parent].some((it) => it && writtenBy(log, it) === identifier);
  });
  // Each name in the cut has to mean there what it meant, and a bound has to have the same value.
  const hasChanged = (node: Node): boolean => {
    if (node.type !== "Identifier") return node.type !== "Literal" && node.type !== "BinaryExpression";
    const variable = variableOf(source, node);
    return !variable || isHidden(source, variable, write) || variable.references.some((it) => it.isWrite() && !it.init);
  };
  const keepsItsStart = whole.references.every(
    ({ identifier, writeExpr }) =>
      !writeExpr ||
      (bodyAround(identifier) === bodyAround(cut) &&
        (identifier.range[0] < cut.range[0] || extendsOrTruncates(log, writeExpr, whole.name))),
  );
  if (!isOnlyWritten || !keepsItsStart || bodyAround(write) !== bodyAround(cut)) return UNCLEAR;
  if (isHidden(source, whole, write) || args.some((bound) => someIn(bound, hasChanged))) return UNCLEAR;

  const store = storing(source, name);
  const edits = "reason" in store ? undefined : addBefore(source, write.parent, [store.before + source.getText(cut)]);
  return edits && !("reason" in store)
    ? repairBy("clone-aliases")(
        `Take \`${window.name}\` again before the write.`,
        [...store.edits, ...edits],
        store.change,
      )
    : UNCLEAR;
}

/** The slice that a `set` or a `copy` writes to. */
const writtenBy = (log: Observations, call: Node): Node | undefined =>
  log.runtimeCalls.get(call) === "copy" ? argumentsOf(call)[0] : methodCall(call, "set")?.receiver;

const isHidden = (source: SourceCode, variable: Variable, at: Node): boolean =>
  variableNamed(source, variable.name, at) !== variable;

/** `append(s, x)` or `s.slice(0, n)`, which leave each item of `s` at its index and no less capacity. */
function extendsOrTruncates(log: Observations, wrapped: Node, name: string): boolean {
  const value = unwrap(wrapped);
  const cut = methodCall(value, "slice");
  if (cut) return placeOf(cut.receiver) === name && cut.args.length === 2 && isZero(cut.args[0]);
  const [base] = /^(append|appendAll|grow)$/.test(log.runtimeCalls.get(value) ?? "") ? argumentsOf(value) : [];
  return base !== undefined && (placeOf(base) === name || extendsOrTruncates(log, base, name));
}
