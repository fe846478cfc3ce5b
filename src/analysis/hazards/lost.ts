import type { NoRepair, Repair } from "../findings.js";
import { parameterBehind } from "../heap/arguments.js";
import { emptyingOf } from "../heap/damage.js";
import type { Replacement } from "../heap/observations.js";
import type { Site, Thing } from "../heap/values.js";
import { argumentsOf, isAssignedBack, isDropped, methodCall, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { contains, enclosing, isFunction, isLoop, outermost, unwrap } from "../ir/syntax.js";
import { suggested } from "../repairs/repair.js";
import { variableOf, type Variable } from "../repairs/source.js";
import { assignOuter, callbackItemHome, itemHome, returnParameter, storeBack } from "../repairs/store-back.js";
import {
  belongsElsewhere,
  canFollow,
  giverOf,
  holderOf,
  initialValueOf,
  isDeclaredIn,
  isExported,
  isPassedToItself,
  originOf,
  type Owner,
} from "./owners.js";
import type { Verdicts } from "./verdicts.js";

/** The runtime's functions that look at a slice's header, or write to it, and take nothing away from it. */
const NO_USE = new Set(["len", "cap", "isNil", "sort", "reverse", "clear"]);

export interface Loss {
  readonly messageId: string;
  readonly owner: string;
  readonly repair: Repair | NoRepair;
}

/** A result is lost when it goes into a local variable that nothing takes it from. */
export function judgeLost(verdicts: Verdicts): void {
  const reported = new Set<Variable>();
  for (const [call, replacement] of verdicts.log.replacements) {
    if (!verdicts.isHere(replacement.site) || !replacement.base || replacement.growsOnly) continue;
    const assignment = outermost(call).parent;
    const target =
      assignment?.type === "VariableDeclarator"
        ? assignment.id
        : assignment?.type === "AssignmentExpression" && isDropped(assignment)
          ? unwrap(assignment.left)
          : undefined;
    const name = target?.type === "MemberExpression" ? unwrap(target.object) : target;
    const variable = name?.type === "Identifier" ? variableOf(verdicts.source, name) : undefined;
    if (!assignment || !variable || reported.has(variable) || isExported(variable)) continue;
    const isField = target?.type === "MemberExpression";
    if (isField && !isSpreadCopy(variable) && !isReturnedCopy(verdicts, variable, target)) continue;
    const isRead = ({ identifier }: Reference): boolean => isUse(verdicts, identifier, assignment, isField);
    const reads = readsOf(variable);
    // A callback may run at any time, so any use of its outer function's variable may come after it.
    const isOuter = !isDeclaredIn(variable, call);
    const isLocal = variable.identifiers.some((it) => enclosing(it, isFunction) !== undefined);
    const isOnlyGrown = reads.every(({ identifier }) => isAssignedBack(identifier.parent, identifier));
    if (isOuter && (isField || !isLocal || !isOnlyGrown)) continue;
    if (!isField && isFill(replacement, variable)) {
      if (!reads.some(isRead) && parameterBehind(replacement.site.frame, replacement.base)) verdicts.cursors.add(call);
      continue;
    }
    // Handing a parameter to the same function again is a use only if that function has another.
    const isUsed = reads.findLast((it) => isRead(it) && canFollow(it.identifier, assignment, variable));
    if (isUsed && reads.findLast((it) => isRead(it) && !isPassedToItself(it.identifier, variable))) continue;
    const loss = isField
      ? {
          messageId: "copiedObject",
          owner: verdicts.text(target),
          repair: { reason: "it is not clear which object was meant" },
        }
      : lossOf(verdicts, variable, assignment, replacement);
    if (!loss) continue;
    reported.add(variable);
    const isLate = isOuter && !methodCall(enclosing(call, isFunction)!.parent!, "forEach");
    const repair = isLate ? { reason: "the callback may run after its function has returned" } : loss.repair;
    verdicts.report("no-lost-append", loss.messageId, call, { name: variable.name, owner: loss.owner }, repair, [
      { loc: variable.identifiers[0]!.loc, label: `\`${variable.name}\` is local` },
    ]);
  }
}

type Reference = Variable["references"][number];

const allReads = new WeakMap<Variable, readonly Reference[]>();

function readsOf(variable: Variable): readonly Reference[] {
  if (!allReads.has(variable))
    allReads.set(
      variable,
      variable.references.filter((it) => it.isRead()),
    );
  return allReads.get(variable)!;
}

function isSpreadCopy(variable: Variable): boolean {
  const value = initialValueOf(variable);
  return value?.type === "ObjectExpression" && value.properties.some((it) => it.type === "SpreadElement");
}

/** In each run, the object that is assigned to is a spread copy that the variable's initialiser returned at once. */
function isReturnedCopy({ log }: Verdicts, variable: Variable, target: Node): boolean {
  const start = initialValueOf(variable);
  const owners = log.growths.filter(({ site }) => contains(site.node, target)).map(({ owner }) => owner);
  const isCopy = ({ copiedAt }: Thing): boolean => {
    const holder = copiedAt?.node.parent && outermost(copiedAt.node.parent).parent;
    const call = copiedAt?.frame.call?.node;
    return (
      /^(ReturnStatement|ArrowFunctionExpression)$/.test(holder?.type ?? "") &&
      call !== undefined &&
      outermost(call) === outermost(start!)
    );
  };
  return start !== undefined && owners.length > 0 && owners.every(isCopy);
}

/**
 * The result goes to a field of a spread copy that is neither handed on nor looked at further down. The original was
 * then the one to change, and ending the sharing would only hide that.
 */
export function strandedInCopy({ source }: Verdicts, call: Node): NoRepair | undefined {
  const assignment = outermost(call).parent;
  if (assignment?.type !== "AssignmentExpression" || !isDropped(assignment)) return undefined;
  const target = unwrap(assignment.left);
  const name = target.type === "MemberExpression" ? unwrap(target.object) : undefined;
  const variable = name?.type === "Identifier" ? variableOf(source, name) : undefined;
  if (!variable || !isSpreadCopy(variable) || isExported(variable) || !isDeclaredIn(variable, call)) return undefined;
  const isUsed = readsOf(variable).some(({ identifier }) => {
    const { parent } = outermost(identifier);
    if (parent?.type !== "MemberExpression") return true;
    const isLater = identifier.range[0] > assignment.range[1] || !isDeclaredIn(variable, identifier);
    return isLater && placeOf(parent) === placeOf(target);
  });
  return isUsed
    ? undefined
    : {
        reason: `the result stays in \`${variable.name}\`, a copy that is never stored, so the original may be the one to change`,
      };
}

/** `let out = dst.slice(0, 0)` is a cursor that fills `dst`. */
function isFill({ base }: Replacement, variable: Variable): boolean {
  const cut = base && emptyingOf(base);
  return base?.store.array !== undefined || (cut !== undefined && variable.defs[0]?.type !== "Parameter");
}

function isUse(verdicts: Verdicts, name: Node, assignment: Node, isField: boolean): boolean {
  let node = outermost(name);
  if (isField) {
    if (node.parent?.type !== "MemberExpression") return true;
    node = outermost(node.parent);
    if (assignment.type === "AssignmentExpression" && placeOf(node) !== placeOf(assignment.left)) return false;
  }
  const { parent } = node;
  if (parent?.type === "AssignmentExpression" && parent.left === node) return false;
  if (parent?.type === "MemberExpression")
    return !(methodCall(parent.parent, "set") ?? placeOf(parent)?.endsWith(".length"));
  if (!parent || !argumentsOf(parent).includes(node)) return true;
  const callee = verdicts.log.runtimeCalls.get(parent) ?? "";
  if (NO_USE.has(callee) || (callee === "copy" && argumentsOf(parent)[0] === node)) return false;
  const next = outermost(parent).parent;
  const growsItself =
    verdicts.log.replacements.get(parent)?.target === node &&
    next?.type === "AssignmentExpression" &&
    placeOf(next.left) === placeOf(node);
  return !growsItself;
}

/** Whose slice the variable stands for. A slice of its own that is only counted has lost nothing. */
export function lossOf(
  verdicts: Verdicts,
  variable: Variable,
  assignment: Node,
  { target, site, base }: Replacement,
): Loss | undefined {
  const { source } = verdicts;
  const { name, defs } = variable;
  const definition = defs[0]!;
  const isGrown = target !== undefined && placeOf(methodCall(target, "slice")?.receiver ?? target) === name;
  const copyOf = ({ owner, home }: Owner): Loss => ({
    messageId: "copy",
    owner,
    repair: storeBack(source, assignment, variable, home),
  });
  if (definition.type === "Parameter") {
    if (!isGrown || !isFunction(definition.node)) return undefined;
    const holder = holderOf(verdicts, variable, assignment);
    if (holder) return copyOf(holder);
    const call = definition.node.parent;
    if (call.type !== "CallExpression")
      return {
        messageId: "parameter",
        owner: name,
        repair: returnParameter(source, definition.node, variable, assignment),
      };
    const home = callbackItemHome(source, definition.node, variable, verdicts.log.entryStyles.get(call));
    return { messageId: "loopVariable", owner: name, repair: storeBack(source, assignment, variable, home) };
  }
  if (definition.node.type !== "VariableDeclarator") return undefined;
  const loop = definition.node.parent.parent;
  if (loop.type === "ForOfStatement" && loop.left === definition.node.parent) {
    return isGrown
      ? {
          messageId: "loopVariable",
          owner: name,
          repair: storeBack(
            source,
            assignment,
            variable,
            itemHome(source, loop, verdicts.log.entryStyles.get(loop.right)),
          ),
        }
      : undefined;
  }
  const origin = isGrown && (originOf(source, variable, definition.node) ?? giverOf(verdicts, variable, base));
  // What is left after `compact` may well be wanted only for its length.
  const isShrunk = !/^(append|appendAll|insert)$/.test(verdicts.log.runtimeCalls.get(site.node) ?? "");
  const isOwned =
    target !== undefined &&
    assignment.type === "VariableDeclarator" &&
    belongsElsewhere(source, target) &&
    (!isShrunk || variable.references.every((it) => !it.isRead()));
  if (origin) return copyOf(origin);
  const holder = isGrown && !spills(verdicts, site) ? holderOf(verdicts, variable, assignment) : undefined;
  if (holder) {
    const { repair, ...loss } = copyOf(holder);
    const doubt = `\`${holder.owner}\` may be meant to keep the slice as it was`;
    return { ...loss, repair: "reason" in repair ? repair : suggested(repair, doubt) };
  }
  const unclear = { reason: "it is not clear where the result was meant to go" };
  if (shadows(variable))
    return {
      messageId: "shadow",
      owner: name,
      repair: definition.node.init ? assignOuter(source, definition.node, assignment) : unclear,
    };
  if (isOwned) return { messageId: "stranded", owner: verdicts.text(target), repair: unclear };
  return isGrown && isUnreadAccumulator(verdicts, variable, assignment)
    ? { messageId: "unread", owner: name, repair: unclear }
    : undefined;
}

/** The append overwrites another slice, which is worse than leaving one behind, and is reported as that. */
const spills = ({ log }: Verdicts, { node }: Site): boolean =>
  log.sightings.some(({ damage: { write } }) => write.site.node === node || write.site.frame.call?.node === node);

/** It starts empty and a loop collects into it, but nothing else ever names it. */
function isUnreadAccumulator({ log }: Verdicts, variable: Variable, assignment: Node): boolean {
  const start = initialValueOf(variable);
  const loop = enclosing(assignment, isLoop);
  const isBare = start !== undefined && /^(nil|empty|make)$/.test(log.runtimeCalls.get(start) ?? "");
  return (
    isBare &&
    loop !== undefined &&
    variable.references.every(({ init, identifier }) => init === true || contains(loop, identifier)) &&
    variable.references.every((it) => !it.isRead() || isAssignedBack(it.identifier.parent))
  );
}

function shadows({ name, scope }: Variable): boolean {
  for (let outer = scope.upper; outer; outer = outer.upper) {
    if (outer.set.get(name)?.defs.some(({ type }) => type === "Variable" || type === "Parameter")) return true;
  }
  return false;
}
