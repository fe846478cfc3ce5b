import type { Change } from "../../findings.js";
import { descendsFrom } from "../../heap/storage.js";
import { argumentsOf, isAssignedBack, isDropped, methodCall, placeOf } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { contains, enclosing, isFunction, isLoop, outermost, unwrap } from "../../ir/syntax.js";
import { variableOf, type Variable } from "../source.js";
import { doubt, type Facts, lineOf, type Objection } from "./facts.js";
import { historyOf, reachesIntoSpare } from "./history.js";
import { runtimeCallee } from "./runtime-calls.js";
import { assignmentTo, bodyAround, lastNameOf, mentionsIn, nodesIn } from "../tree.js";

const MUTATORS = new Set(["push", "unshift", "pop", "shift", "splice", "sort", "reverse", "fill", "copyWithin", "set"]);
const ADDERS = new Set(["push", "unshift", "concat", "apply", "append", "appendAll"]);
/** The runtime's functions that look at a slice's header, or write to it, and take nothing away from it. */
const TAKE_NOTHING = new Set(["len", "cap", "isNil", "sort", "reverse", "clear"]);

/** A dropped result may be kept if the call is good for nothing else, and no later code makes up for the loss. */
export function againstKeepingResult(
  facts: Facts,
  { call, place }: Extract<Change, { does: "keep-result" }>,
): Objection | undefined {
  const later = mentionsIn(bodyAround(call), place).filter((it) => it.range[0] >= call.range[1]);
  const reason =
    hasOtherPurpose(call) ??
    isMadeUpFor(facts, call, later) ??
    isReachedInPlace(facts, call) ??
    writesThrough(facts, place, later);
  return reason === undefined ? undefined : doubt(reason);
}

function hasOtherPurpose(call: Node): string | undefined {
  const { name, args = [] } = methodCall(call) ?? {};
  if (name === "slice") return "`splice` may be what was meant, and it keeps the other items";
  if (name !== "filter") return undefined;
  const [test] = args;
  if (!test || !isFunction(test))
    return lastNameOf(test ?? call) === "Boolean" ? undefined : "the callback may be run for its effects";
  const nodes = nodesIn(test.body);
  const answers =
    test.body.type !== "BlockStatement" || nodes.some((it) => it.type === "ReturnStatement" && it.argument);
  const acts = (it: Node): boolean =>
    it.type === "AssignmentExpression" ||
    it.type === "UpdateExpression" ||
    it.type === "ExpressionStatement" ||
    (it.type === "UnaryExpression" && it.operator === "delete") ||
    MUTATORS.has(methodCall(it)?.name ?? "") ||
    // What an unknown call gives may be no answer at all.
    (it === test.body &&
      it.type === "CallExpression" &&
      !/^(is|has|includes|test|starts|ends|some|every)/.test(lastNameOf(it.callee) ?? ""));
  return !answers || nodes.some(acts) ? "the callback may be run for its effects" : undefined;
}

/** The code goes on to add the same items, or to set the length by hand. */
function isMadeUpFor(facts: Facts, call: Node, later: readonly Node[]): string | undefined {
  const own = placeOf(later[0] ?? call);
  const added = operandsOf(call).filter((it) => it !== own);
  const block = enclosing(call, (it) => it.type === "BlockStatement" || it.type === "SwitchCase" || !it.parent)!;
  for (const mention of later.filter((it) => contains(block, it))) {
    const assigned = assignmentTo(mention)?.right;
    const shortened = assigned && methodCall(assigned, "slice");
    if (
      shortened &&
      placeOf(shortened.receiver) === own &&
      mention === later[0] &&
      isByLength(facts, shortened.args[1])
    )
      return `${lineOf(mention)} sets the length by hand`;
    const again = enclosing(mention, (it) => it.type === "CallExpression" || it.type === "ArrayExpression");
    if (!again || !adds(facts, again) || (isDropped(again) && calleeOf(facts, again) === calleeOf(facts, call)))
      continue;
    const operands = operandsOf(again);
    if (added.length > 0 && operands.includes(own!) && added.every((it) => operands.includes(it)))
      return `${lineOf(again)} adds the same items again`;
  }
  return undefined;
}

const calleeOf = (facts: Facts, call: Node): string | undefined => runtimeCallee(facts, call) ?? methodCall(call)?.name;

const adds = (facts: Facts, node: Node): boolean =>
  node.type === "ArrayExpression"
    ? node.elements.some((it) => it?.type === "SpreadElement")
    : ADDERS.has(calleeOf(facts, node) ?? "");

/** The spellings of the places and the literals that a call or a list puts together. */
function operandsOf(node: Node): string[] {
  const receiver = methodCall(node)?.receiver;
  const isOperand = receiver && !(receiver.type === "Identifier" && receiver.name === "Buffer");
  const parts =
    node.type === "ArrayExpression" ? node.elements : [...(isOperand ? [receiver] : []), ...argumentsOf(node)];
  return parts.flatMap((part) => {
    const value = part?.type === "SpreadElement" ? part.argument : part;
    if (!value) return [];
    return value.type === "ArrayExpression" ? operandsOf(value) : (placeOf(value) ?? `at ${value.range[0]}`);
  });
}

function isByLength(facts: Facts, bound: Node | undefined): boolean {
  const measures = (it: Node): boolean => runtimeCallee(facts, it) === "len" || lastNameOf(it) === "length";
  return bound?.type === "BinaryExpression" && nodesIn(bound).some(measures);
}

/** What the dropped append wrote is read after all: through a longer slice, or one that reaches into the spare capacity. */
function isReachedInPlace({ state }: Facts, call: Node): string | undefined {
  const { base, site } = state?.log.replacements.get(call) ?? {};
  if (!state || !base || !site) return undefined;
  const regrown = historyOf(state.log, base.store).mentions.find((it) => it.time > site.time && reachesIntoSpare(it));
  if (regrown) return `a \`slice\` on ${lineOf(regrown.node)} reaches what it wrote`;
  const fills = state.log.sightings.some(
    ({ damage: { write, victim, harm } }) =>
      harm === "spill" && write.site.node === call && victim !== write.through && descendsFrom(write.through, victim),
  );
  return fills ? "it may be there to write into the slice that its argument was cut from" : undefined;
}

/** A variable that names someone else's list would name a new one, and later changes would no longer reach the old. */
function writesThrough(facts: Facts, place: Node, later: readonly Node[]): string | undefined {
  const name = unwrap(place);
  const [definition] = (name.type === "Identifier" && variableOf(facts.source, name)?.defs) || [];
  const start = definition?.node.type === "VariableDeclarator" ? definition.node.init : undefined;
  if (definition?.type !== "Parameter" && !(start && start.type !== "Literal" && placeOf(start))) return undefined;
  const change = later.find((it) => isChangedInPlace(facts, it));
  const isReturned = later.some((it) => outermost(it).parent?.type === "ReturnStatement");
  return change && !isReturned ? `${lineOf(change)} changes its owner's items, and would change a copy` : undefined;
}

function isChangedInPlace(facts: Facts, mention: Node): boolean {
  const node = outermost(mention);
  const { parent } = node;
  if (parent?.type === "MemberExpression" && parent.object === node)
    return assignmentTo(parent) !== undefined || MUTATORS.has(methodCall(parent.parent)?.name ?? "");
  return (
    ["sort", "reverse", "clear", "copy"].includes(runtimeCallee(facts, parent) ?? "") &&
    argumentsOf(parent!)[0] === node
  );
}

/** A local's new value may go to its owner if it goes nowhere else, and the local stands for nothing but that owner. */
export function againstPassingOn(
  facts: Facts,
  { local, assignment, owner }: Extract<Change, { does: "pass-on" }>,
): Objection | undefined {
  const variable = variableOf(facts.source, local)!;
  const uses = variable.references
    .filter((it) => it.isRead() && isUse(facts, it.identifier))
    .map((it) => it.identifier);
  const isKept = assignment.type === "CallExpression";
  const loop = enclosing(assignment, isLoop);
  const repeats = loop !== undefined && !contains(loop, variable.identifiers[0]!);
  const after = uses.find(
    (it) =>
      !isHandedBack(it, variable) &&
      (it.range[0] >= assignment.range[1] || (repeats && contains(loop, it) && !isInTest(it))),
  );
  const isExclusive = (it: Node): boolean => {
    const fork = enclosing(assignment, (around) => contains(around, it));
    return fork?.type === "IfStatement" && contains(fork.consequent, assignment);
  };
  if (after && !isKept && !isExclusive(after))
    return doubt(`\`${local.name}\` has a use of its own on ${lineOf(after)}`);
  if (!owner) return undefined;

  const moved = variable.references
    .filter(
      (it) => it.isWrite() && it.writeExpr && !contains(it.writeExpr, owner) && !contains(assignment, it.identifier),
    )
    .find(({ writeExpr, init }) => !init && !isGrowthOrStart(facts, writeExpr!, variable));
  if (moved) return doubt(`\`${local.name}\` is given another slice on ${lineOf(moved.identifier)}`);
  const overwritten = mentionsIn(bodyAround(assignment), owner).find(
    (it) => it.range[0] > owner.range[1] && it.range[1] < assignment.range[0] && isGivenAnother(it, local.name),
  );
  if (overwritten) return doubt(`${lineOf(overwritten)} gives its owner a newer value, which would be overwritten`);
  const own = isLocalTo(facts, owner, assignment) ? uses.find((it) => !isInTest(it) && !isKept) : undefined;
  return (
    own && doubt(`\`${local.name}\` has a use of its own on ${lineOf(own)}, so it may be meant to part from its owner`)
  );
}

/** Anything but counting the slice, writing to it, or growing it again. */
function isUse(facts: Facts, name: Node): boolean {
  const node = outermost(name);
  const { parent } = node;
  if (parent?.type === "MemberExpression" && parent.object === node) {
    const isShortened =
      methodCall(parent.parent, "slice") !== undefined && isAssignedBack(outermost(parent.parent).parent!, name);
    return !isShortened && !["set", "length"].includes(lastNameOf(parent) ?? "");
  }
  if (!parent || argumentsOf(parent)[0] !== node) return !(parent && isAssignedBack(parent, name));
  const callee = runtimeCallee(facts, parent) ?? "";
  return !TAKE_NOTHING.has(callee) && callee !== "copy" && !isAssignedBack(parent, name);
}

/** A parameter goes to another call of its own function. */
function isHandedBack(name: Node, { defs: [definition] }: Variable): boolean {
  const [fn, call] = [definition?.node, name.parent];
  if (!fn || !isFunction(fn) || call?.type !== "CallExpression") return false;
  const own = fn.id ?? ("id" in fn.parent ? fn.parent.id : "key" in fn.parent ? fn.parent.key : undefined);
  return own ? lastNameOf(call.callee) === lastNameOf(own) : false;
}

function isInTest(node: Node): boolean {
  return enclosing(node, (it) => "test" in it && Boolean(it.test) && contains(it.test!, node)) !== undefined;
}

/** `s = append(s, x)`, or the new slice of `if (!s) s = empty()`. */
function isGrowthOrStart(facts: Facts, value: Node, { name }: Variable): boolean {
  const call = unwrap(value);
  const target = facts.state?.log.replacements.get(call)?.target;
  if (target) return isAssignedBack(call, target) || placeOf(methodCall(target, "slice")?.receiver ?? target) === name;
  const guard = enclosing(value, (it) => it.type === "IfStatement");
  const isMissing = guard?.type === "IfStatement" && nodesIn(guard.test).some((it) => placeOf(it) === name);
  const isDefault = value.parent?.type === "AssignmentExpression" && value.parent.operator !== "=";
  return isMissing || isDefault;
}

function isGivenAnother(place: Node, local: string): boolean {
  const value = assignmentTo(place)?.right;
  return value !== undefined && placeOf(value) !== local && nameOfChain(place) !== local;
}

/** The `items` of `items = owner.items = empty()`. */
function nameOfChain(place: Node): string | undefined {
  const outer = enclosing(
    assignmentTo(place)!,
    (it) => it.type === "AssignmentExpression" || it.type === "VariableDeclarator",
  );
  return outer?.type === "AssignmentExpression"
    ? placeOf(outer.left)
    : outer?.type === "VariableDeclarator"
      ? placeOf(outer.id)
      : undefined;
}

/** The owner is an object that the same function made. */
function isLocalTo({ source }: Facts, owner: Node, node: Node): boolean {
  let root = unwrap(owner);
  while (root.type === "MemberExpression" && !root.computed) root = unwrap(root.object);
  const declarator = root.type === "Identifier" ? variableOf(source, root)?.defs[0]?.node : undefined;
  return (
    declarator?.type === "VariableDeclarator" &&
    declarator.init !== null &&
    unwrap(declarator.init).type === "ObjectExpression" &&
    bodyAround(declarator) === bodyAround(node)
  );
}
