import type { Change } from "../../findings.js";
import { emptyingOf, overlap, truncationOf } from "../../heap/damage.js";
import type { State } from "../../heap/state.js";
import { descendsFrom, type Store, type Window, type Write } from "../../heap/storage.js";
import { arrayTestOf } from "../../heap/truth.js";
import type { Site } from "../../heap/values.js";
import { argumentsOf, isDropped, methodCall, placeOf } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { enclosing, isFunction, outermost, unwrap } from "../../ir/syntax.js";
import { NEVER } from "../../logic/guards.js";
import { constantOf } from "../../logic/terms.js";
import { isOptional } from "../assign.js";
import { isPromise } from "../promises.js";
import { variableOf } from "../source.js";
import { isTypeParameter } from "./assignment.js";
import { Cut, type Side } from "./cut.js";
import { DeclaredTypes } from "./declared-types.js";
import { doubt, lineOf, refusal, type Facts, type Objection } from "./facts.js";
import { historyOf, type Mention, reachesIntoSpare } from "./history.js";
import { askedOf, runtimeCallee } from "./runtime-calls.js";
import { bodyAround, lastNameOf, nameTaking, nodesIn } from "../tree.js";

interface Case {
  readonly facts: Facts;
  readonly state: State;
  readonly value: Node;
  readonly cut: Cut;
}

/** A `clip` or a `clone` is harmless if nothing needs the capacity that it drops, or the writes that it stops from showing. */
export function againstEndingSharing(
  facts: Facts,
  { does, value, field, isGuarded }: Extract<Change, { does: "clip" | "clone" }>,
): Objection | undefined {
  const { state } = facts;
  const cut = state && new Cut(state.log, does === "clone", value, field);
  if (!cut || cut.stores.size === 0) return doubt("it is not known what else uses the slice");
  const it: Case = { facts, state, value, cut };
  if (!isGuarded && mayBeMissing(it, field)) return refusal("the slice may be `null` or `undefined` there");
  if (isPromise(facts.source, state.log, value)) return refusal("the value is a promise of a slice");
  let reason = mayBeNoSlice(it) ?? handsOnItsRoom(it) ?? isMeasuredByName(it);
  for (const store of cut.stores) reason ??= needsCapacity(it, store) ?? needsWrites(it, store);
  return reason === undefined ? undefined : doubt(reason);
}

const placeIn = ({ facts: { main } }: Case, node: Node): string =>
  nodesIn(main.ast).includes(node) ? `on ${lineOf(node)}` : "in another file";

/** The runtime throws on `null` and `undefined`, unless the code hands it this very value already. */
function mayBeMissing({ facts, state: { log }, value, cut: { consumer } }: Case, field: string | undefined): boolean {
  if (value.type === "SpreadElement") {
    const types = new DeclaredTypes(facts);
    const owner = types.of(value.argument);
    const member = types.memberOf(owner, field!);
    const name =
      value.argument.type === "Identifier" ? variableOf(facts.source, value.argument)?.identifiers[0] : undefined;
    const isDeclared =
      name?.optional === true ||
      member?.optional === true ||
      [value.argument.type === "TSNonNullExpression" ? undefined : owner, member?.type].some(
        (it) => it?.node.type === "TSUnionType",
      ) ||
      log.missing.has(value.argument);
    return isDeclared || log.likenesses.some((it) => it.site.node === value && it.field === field && it.mayBeMissing);
  }
  if (consumer && log.runtimeCalls.has(consumer) && argumentsOf(consumer)[0] === outermost(value)) return false;
  if (outermost(value).parent?.type === "ForOfStatement" || value.type === "TSNonNullExpression") return false;
  return log.missing.has(unwrap(value)) || log.missing.has(value) || isOptional(value);
}

/** In a run in which the value is no slice, the edit would throw. */
function mayBeNoSlice({ facts, state, value, cut: { consumer, stores } }: Case): string | undefined {
  if (consumer && state.log.runtimeCalls.has(consumer) && argumentsOf(consumer)[0] === value) return undefined;
  const type = new DeclaredTypes(facts).of(value)?.node;
  const isOther = ({ type: member }: Node): boolean =>
    !["TSTypeReference", "TSNullKeyword", "TSUndefinedKeyword"].includes(member);
  const isGeneric = type?.type === "TSUnknownKeyword" || (type?.type === "TSTypeReference" && isTypeParameter(type));
  const isMixed =
    isGeneric ||
    [...stores].some((it) => arrayTestOf(it) !== undefined) ||
    state.log.others.has(unwrap(value)) ||
    type?.type === "TSIndexedAccessType" ||
    (type?.type === "TSUnionType" && type.types.some(isOther));
  return isMixed ? `\`${facts.source.getText(value)}\` may be no slice` : undefined;
}

/** An emptied slice is worth only its capacity to whoever is given it, as a pool is. */
function handsOnItsRoom({ facts, state, value, cut: { moments, consumer } }: Case): string | undefined {
  const isEmptied = moments.every(({ window }) => constantOf(window.length) === 0 && window.step?.by === "reslice");
  if (!isEmptied || !methodCall(value, "slice")) return undefined;
  const { parent } = outermost(value);
  const isAppendedTo =
    consumer !== undefined && state.log.replacements.get(consumer)?.target === outermost(value) && !isDropped(consumer);
  const isHandedOn = consumer ? !isAppendedTo && methodCall(consumer)?.name !== "reduce" : isResult(parent);
  return isHandedOn
    ? `\`${facts.source.getText(value)}\` is handed on for its capacity, which the edit would take away`
    : undefined;
}

const isResult = (parent: Node | undefined): boolean =>
  parent?.type === "ReturnStatement" || parent?.type === "ArrowFunctionExpression";

/** A field is followed only through a few calls, so what is done to the field that takes the value counts wherever it stands. */
function isMeasuredByName({ facts, value }: Case): string | undefined {
  const name = nameTaking(value);
  if (name === undefined) return undefined;
  const isField = (node: Node): boolean => unwrap(node).type === "MemberExpression" && lastNameOf(node) === name;
  const asked = askedOf(facts, "cap").find(isField);
  if (asked) return `its capacity is asked for on ${lineOf(asked)}`;
  const regrown = askedOf(facts, "len").find((it) => {
    const sum = isField(it) ? it.parent!.parent : undefined;
    const cut = sum?.type === "BinaryExpression" && sum.operator === "+" ? methodCall(sum.parent, "slice") : undefined;
    return cut !== undefined && isField(cut.receiver);
  });
  return regrown && `a \`slice\` on ${lineOf(regrown)} reaches into its spare capacity`;
}

function needsCapacity(it: Case, store: Store): string | undefined {
  const { facts, state, cut } = it;
  // A value that is stored as it is has no header of its own, so all later uses of that header may be its uses.
  const stored = isStoredAsItIs(it) ? cut.moments.filter(({ window }) => window.store === store) : [];
  const isOriginal = (node: Node): boolean =>
    placeOf(methodCall(node, "slice")?.receiver ?? node) === (placeOf(it.value) ?? null);
  const isBehind = ({ node, window, time }: Mention): boolean =>
    cut.entryOf(window) !== undefined ||
    (!isOriginal(node) && stored.some((own) => time > own.time && descendsFrom(window, own.window)));
  const firstAppend = store.writes.find((write) => write.by === "append" && cut.sideOfWrite(write))?.site.time;
  for (const mention of historyOf(state.log, store).mentions) {
    const { node, window, time } = mention;
    const asker = runtimeCallee(facts, outermost(node).parent);
    const isCompared = asker === "overlaps" || asker === "sharesBacking" || (cut.copies && isComparison(node));
    if (asker === "cap" && isBehind(mention)) return `its capacity is asked for ${placeIn(it, node)}`;
    if (isCompared && isBehind(mention)) return `its storage is compared ${placeIn(it, node)}`;
    if (!reachesIntoSpare(mention)) continue;
    const findsAppended = firstAppend !== undefined && time > firstAppend && cut.entryOf(window) === undefined;
    if (findsAppended || isBehind({ ...mention, window: window.step!.from }))
      return `a \`slice\` ${placeIn(it, node)} reaches into its spare capacity`;
  }
  return undefined;
}

function isComparison(node: Node): boolean {
  const { parent } = outermost(node);
  if (parent?.type !== "BinaryExpression" || !["===", "!==", "==", "!="].includes(parent.operator)) return false;
  return ![parent.left, parent.right].some((it) => it.type === "Literal" || lastNameOf(it) === "undefined");
}

function isStoredAsItIs({ state, value, cut }: Case): boolean {
  if (value.type === "SpreadElement" || (cut.consumer && state.log.replacements.get(cut.consumer)?.target === value))
    return false;
  const { parent } = outermost(value);
  const isNamed =
    parent?.type === "VariableDeclarator" ||
    (parent?.type === "AssignmentExpression" && parent.left.type === "Identifier");
  return !isNamed && cut.moments.some(({ window }) => window.step?.site.node !== unwrap(value));
}

/** A write that shows across the cut must be one that does damage, and must keep a reader on its own side. */
function needsWrites(it: Case, store: Store): string | undefined {
  const { state, cut } = it;
  const since = cut.moments.find(({ window }) => window.store === store)!.time;
  const readers = [...historyOf(state.log, store).reads].map(([window, times]) => ({
    window,
    times,
    side: cut.sideOf(window),
  }));
  const readersOf = ({ site, undone = Infinity }: Write) =>
    readers.filter(({ times }) => times.some((time) => time > site.time && time <= undone));
  const held = historyOf(state.log, store).mentions.filter(({ window }) => window.kept);
  const isUsed = (write: Write, side: Side): boolean =>
    (side === undefined && (store.origin !== "own" || store.array !== undefined)) ||
    readersOf(write).some((reader) => reader.side === side) ||
    held.some(({ window }) => window.kept!.site.time > write.site.time && cut.sideOf(window) === side) ||
    // A later run of the cut copies what was written.
    cut.moments.some(({ window, time }) => time > write.site.time && window.store === store && side === undefined);

  const unused: Write[] = [];
  const usedSides = new Set<Side>();
  for (const write of store.writes) {
    if (write.site.time < since || write.by === "missed") continue;
    const side = cut.sideOfWrite(write);
    if (write.by === "append" || write.by === "shift") {
      if (side && isFilling(it, write, isUsed(write, side)))
        return `the call ${placeIn(it, write.site.node)} may be there to change the original`;
      continue;
    }
    const showsAcross = readersOf(write).some(
      ({ window, side: other }) =>
        (other !== side || isEitherSide(it, window, write)) &&
        (other?.time ?? 0) < write.site.time &&
        overlap(state, write.from, write.to, window) !== NEVER,
    );
    const reachesCaller = side !== undefined && (store.origin !== "own" || store.array !== undefined);
    if (!showsAcross && !reachesCaller) continue;
    if (!doesDamage(it, write)) return `what is written ${placeIn(it, write.site.node)} may be meant to show in both`;
    if (isUsed(write, side)) usedSides.add(side);
    else unused.push(write);
  }
  // The last steps of work on a scratch copy are never read, and neither is the last filling of a buffer.
  const orphan = unused.find((write) => {
    const side = cut.sideOfWrite(write);
    return !usedSides.has(side) || (side !== undefined && !givesResult(it));
  });
  return (
    orphan &&
    `what is written ${placeIn(it, orphan.site.node)} is read only through the other slice, so it is meant for that`
  );
}

/** The copy and the original are one header to the machine. */
const isEitherSide = (it: Case, reader: Window, { site }: Write): boolean =>
  it.cut.copies &&
  isStoredAsItIs(it) &&
  it.cut.moments.some(({ window, time }) => time < site.time && descendsFrom(reader, window));

/** An append or a removal is made for its effect on the storage, not for its result. */
function isFilling({ facts, state, cut }: Case, write: Write, isUsed: boolean): boolean {
  const { through, site, result } = write;
  const emptied = emptyingOf(through) !== undefined;
  if (through.store.array && (emptied || write.by === "append")) return true;
  for (let call: Site | undefined = site; call; call = call.frame.call)
    if (state.log.replacements.has(call.node) && isDropped(call.node)) return true;
  if (isUsed) return false;
  const side = cut.sideOfWrite(write);
  const isCounted = historyOf(state.log, through.store).mentions.some(
    ({ node, window }) => cut.sideOf(window) === side && isCounting(facts, node) && window.born >= (result?.born ?? 0),
  );
  return isCounted && (truncationOf(through) !== undefined || write.by === "shift");
}

/** The length of the result is kept or handed on, as a bound for the original. */
function isCounting(facts: Facts, node: Node): boolean {
  const { parent } = outermost(node);
  const isLength =
    runtimeCallee(facts, parent) === "len" || (parent?.type === "MemberExpression" && lastNameOf(parent) === "length");
  const user = isLength ? outermost(parent!).parent : undefined;
  return (
    isResult(user) ||
    (user !== undefined && (nameTaking(parent!) !== undefined || methodCall(user, "slice") !== undefined))
  );
}

/** The analysis takes this write, or another on its side, for a mistake. It takes all others to be shared on purpose. */
function doesDamage({ state: { log }, cut }: Case, write: Write): boolean {
  const side = cut.sideOfWrite(write);
  const isAlike = (other: Write | undefined): boolean =>
    other !== undefined &&
    (other.site.node === write.site.node ||
      (other.through.store === write.through.store && cut.sideOfWrite(other) === side));
  return (
    log.sightings.some(({ damage }) => isAlike(damage.write)) ||
    log.likenesses.some(({ original, firstWrite }) => original.store.origin === "caller" && isAlike(firstWrite))
  );
}

/** The call that takes the value, or else the function that holds it, computes something. */
function givesResult({ value, cut: { consumer } }: Case): boolean {
  if (consumer && argumentsOf(consumer).length > 0) return !isDropped(consumer);
  const body = bodyAround(value);
  if (!isFunction(body)) return false;
  const returns = (node: Node): boolean =>
    node.type === "ReturnStatement" && node.argument !== null && enclosing(node, isFunction) === body;
  return body.body.type !== "BlockStatement" || nodesIn(body).some(returns);
}
