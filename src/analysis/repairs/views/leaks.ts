// Makes a use of `.buffer` keep to its view. Each edit does what the old code did wherever the view spans its buffer.
import type { Edit, NoRepair } from "../../findings.js";
import { bindingOf, isSamePlace } from "../../flow/bindings.js";
import { mentionsOf } from "../../flow/evidence.js";
import { offsetOwnersIn } from "../../flow/numbers.js";
import { functionOf } from "../../flow/order.js";
import { isBeside } from "../../flow/timing.js";
import { type Call, type Member, treeOf, wrapped } from "../../flow/tree.js";
import { BUFFER, BYTES, isOnly, OBJECT, TYPED, type Value, VIEW } from "../../flow/values.js";
import { viewClassesOf } from "../../flow/view-values.js";
import { methodCall } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { contains, unwrap } from "../../ir/syntax.js";
import { isCall } from "../../views/accesses.js";
import { unless } from "../repair.js";
import { chain, insertAt, isRepeatable, operand, replace, surround, variableOf } from "../source.js";
import { lastNameOf, nodesIn } from "../tree.js";
import { againstCopying, againstMoving, againstShortening, isTransferred } from "./leak-conditions.js";
import { areSurely, isNumber, isTyped, type Outcome, repair, type Site } from "./site.js";
import { inItems, isZero, lessText, renamed, sumText, termsOf, unlessItIs, withMoreArguments } from "./text.js";
import { repairWideView } from "./wide.js";

/** A use of a view's buffer. */
export interface Leak extends Site {
  readonly member: Member;
  readonly owner: Node;
  readonly values: readonly Value[];
  /** The view's `byteOffset` and `byteLength`, as text. */
  readonly start: string;
  readonly size: string;
}

/** The platform's functions that take a view as they take a buffer. */
const TAKES_VIEWS =
  /^(Blob|File|Response|(util\.)?TextDecoder\(\)\.decode|WebAssembly\.(instantiate|compile|validate|Module)|crypto\.(webcrypto\.)?subtle\.\w+)$/;

const SIZES = ["byteLength", "byteOffset"];

export function repairLeak(site: Site, member: Member, use: Node): Outcome {
  const { source, flow } = site;
  const holder = member.type === "Property" ? member.parent.parent : undefined;
  const owner =
    member.type === "MemberExpression" ? member.object : holder?.type === "VariableDeclarator" ? holder.init : null;
  if (!owner) return { reason: "the view has no name to take its offset from" };
  if ((member.type === "MemberExpression" && member.optional) || isTested(member))
    return { reason: "the code allows for a value that has no `buffer`" };
  const text = operand(source, owner);
  const values = flow.checkedValuesOf(owner);
  const leak: Leak = { ...site, member, owner, values, start: `${text}.byteOffset`, size: `${text}.byteLength` };
  const cut = methodCall(use, "slice");
  const buffer = cut?.receiver ?? (isCall(use) && viewClassesOf(flow, use).length > 0 ? use.arguments[0] : undefined);
  const isAtHand =
    buffer !== undefined && treeOf(use) === flow.main && isRepeatable(owner) && namesBuffer(leak, buffer);
  if (!isAtHand) return keepAtRead(leak, use);
  const call = use as Call;
  if (call.arguments.some(({ type }) => type === "SpreadElement"))
    return { reason: "its bounds are spread from a list" };
  const doubt = mayBeNoView(leak);
  // With its own length, the call needs only an offset, and that may be 0 for what is no view.
  if (doubt && !cut && call.arguments.length === 3 && !isTyped(site))
    return keepConstructor({ ...leak, start: `(${leak.start} || 0)` }, call);
  const outcome = cut ? keepSlice(leak, call) : keepConstructor(leak, call);
  // A bound that is `undefined` is no bound, so only arithmetic needs the value to be a view.
  const isPlain = !cut && call.arguments.length === 1 && viewClassesOf(flow, call).every(({ width }) => width === 1);
  return "reason" in outcome ? outcome : unless(outcome, !isPlain && doubt);
}

function isTested(member: Node): boolean {
  const { parent } = wrapped(member);
  return parent?.type === "LogicalExpression" && parent.left === wrapped(member);
}

function mayBeNoView({ values, source, owner }: Leak): string | undefined {
  const isSized = mentionsOf(unwrap(owner)).some(
    ({ parent }) => parent?.type === "MemberExpression" && SIZES.includes(lastNameOf(parent) ?? ""),
  );
  const isView = (isSized || values.some(({ shown }) => shown & VIEW)) && !values.some(({ shown }) => shown & OBJECT);
  return isView ? undefined : `\`${source.getText(owner)}\` may be an object with a \`buffer\` of its own, and no view`;
}

/** The expression is the read itself, or a constant that holds it while the view keeps its name and its value. */
function namesBuffer({ source, member, owner }: Leak, wrappedBuffer: Node): boolean {
  const buffer = unwrap(wrappedBuffer);
  if (buffer === member) return true;
  const [declared, ...assigned] = buffer.type === "Identifier" ? bindingOf(buffer).writes : [];
  if (!declared || assigned.length > 0) return false;
  const { parent } = declared;
  if (parent !== member && !(parent.type === "VariableDeclarator" && parent.init && unwrap(parent.init) === member))
    return false;
  return nodesIn(owner).every((it) => {
    if (it.type === "ThisExpression" || it.type === "MemberExpression")
      return functionOf(it) === functionOf(buffer) && !isAssignedBetween(it, buffer);
    if (
      it.type !== "Identifier" ||
      (it.parent.type === "MemberExpression" && it.parent.property === it && !it.parent.computed)
    )
      return true;
    const isSteady = bindingOf(it).writes.every(
      (write) =>
        write.range[0] < member.range[0] && isBeside(write.parent.type.includes("Function") ? member : write, member),
    );
    return (
      (isSteady || bindingOf(it).writes.length <= 1) &&
      variableOf(source, it) === variableOf(source, Object.create(buffer, { name: { value: it.name } }) as typeof it)
    );
  });
}

const isAssignedBetween = (place: Node, use: Node): boolean =>
  (treeOf(place).assigned.get(lastNameOf(place) ?? "") ?? []).some(
    (it) => isSamePlace(it, place) && it.range[0] > place.range[1] && it.range[0] < use.range[0],
  );

const hasOffset = ({ flow }: Leak, bound: Node | undefined): boolean => offsetOwnersIn(flow, bound).length > 0;

const keeping = ({ start, size }: Leak, edits: readonly Edit[]): ReturnType<typeof repair> =>
  repair(`Keep to \`${start}\` and \`${size}\`.`, edits);

/** The text of a position in the view, which counts as 0 where it is left out. */
const positionText = (leak: Leak, position: Node): string =>
  isNumber(leak, position) ? sumText(leak.source, termsOf(position)) : `(${operand(leak.source, position)} || 0)`;

const shiftedText = (leak: Leak, position: Node): string =>
  isZero(position) ? leak.start : `${leak.start} + ${positionText(leak, position)}`;

/** How many of the view's bytes lie past an offset. */
function restAfter(leak: Leak, offset: Node | undefined): string | NoRepair {
  const { source, owner, start, size } = leak;
  if (!offset || isZero(offset)) return size;
  if (!isRepeatable(offset)) return { reason: "the length depends on the offset, which would have to run twice" };
  if (!hasOffset(leak, offset))
    return isNumber(leak, offset) ? lessText(source, size, termsOf(offset)) : `${size} - ${positionText(leak, offset)}`;
  const terms = termsOf(offset);
  const own = terms.find(
    (it) => it.type === "MemberExpression" && lastNameOf(it) === "byteOffset" && isSamePlace(it.object, owner),
  );
  return own
    ? lessText(
        source,
        size,
        terms.filter((it) => it !== own),
      )
    : lessText(source, `${start} + ${size}`, [offset]);
}

/** `new DataView(v.buffer)`, `Buffer.from(v.buffer, 4)`, `new Float32Array(v.buffer, 0, n)` */
function keepConstructor(leak: Leak, call: Call): Outcome {
  const { source, flow } = leak;
  const [, offset, length] = call.arguments;
  const widths = new Set(viewClassesOf(flow, call).map(({ width }) => width));
  const [width] = widths;
  if (width === undefined || widths.size > 1) return { reason: "the width of its items is not known" };
  const isPlaced = hasOffset(leak, offset);
  if (isPlaced && length) return { reason: "it has an offset and a length already" };
  const rest = length ? undefined : restAfter(leak, offset);
  if (typeof rest === "object") return rest;
  const from = !offset ? leak.start : isPlaced ? source.getText(offset) : shiftedText(leak, offset);
  const added = [...(offset ? [] : [from]), ...(rest ? [inItems(rest, width, rest !== leak.size)] : [])];
  const edits = [
    ...(offset && !isPlaced ? [replace(offset, from)] : []),
    ...(added.length > 0 ? [withMoreArguments(source, call, added.join(", "))] : []),
  ];
  const kept = unless(
    keeping(leak, edits),
    (isPlaced ? undefined : againstMoving(leak, call, [offset])) ?? (rest && againstShortening(leak, call)),
  );
  if (width === 1 || isPlaced) return kept;
  const count = length ? sumText(source, [length]) : inItems(rest!, width, rest !== leak.size);
  return repairWideView(leak, call, kept, { width, from, isSum: from !== leak.start, count });
}

/** `v.buffer.slice(from, to)` */
function keepSlice(leak: Leak, call: Call): Outcome {
  const { source, start, size } = leak;
  const [from, to] = call.arguments;
  if (call.arguments.some(({ type }) => type === "UnaryExpression"))
    return { reason: "a bound counts from the end of the buffer" };
  const moved = [from, to].filter((it) => it !== undefined).filter((it) => !hasOffset(leak, it));
  if (to && moved.includes(to) && !isNumber(leak, to))
    return { reason: "its end may be left out, and then has no sum" };
  const added = [...(from ? [] : [start]), ...(to ? [] : [`${start} + ${size}`])];
  const edits = [
    ...moved.map((it) => replace(it, shiftedText(leak, it))),
    ...(added.length > 0 ? [withMoreArguments(source, call, added.join(", "))] : []),
  ];
  if (edits.length === 0) return { reason: "it has both its bounds already" };
  return unless(keeping(leak, edits), againstMoving(leak, call, moved));
}

/** The buffer goes to other code, so what is read is replaced by the view itself, or by the view's own bytes. */
function keepAtRead(leak: Leak, use: Node): Outcome {
  const { source, flow, member, owner, values, start, size } = leak;
  const buffer =
    member.type === "Property"
      ? isCall(use) &&
        treeOf(use) === flow.main &&
        nodesIn(use).find((it) => it.type === "Identifier" && namesBuffer(leak, it))
      : member;
  if (!buffer || (member.type === "Property" && !isRepeatable(owner)))
    return { reason: "the buffer is taken from its view by a pattern" };
  if (isTransferred(leak)) return { reason: "the message has to carry the same copy that is transferred" };
  const doubt = againstCopying(leak, member.type === "Property" ? member.value : member) ?? mayBeNoView(leak);
  if (
    member === buffer &&
    !mayBeNoView(leak) &&
    isGivenToPlatform(leak, use) &&
    !(isTyped(leak) && wrapped(member) !== member)
  ) {
    const dot = source.getTokenAfter(owner, ({ value }) => value !== ")")!;
    return repair(`Pass \`${source.getText(owner)}\` itself.`, [
      replace({ range: [source.getTokenBefore(dot)!.range[1], member.range[1]] }),
    ]);
  }
  if (!isRepeatable(owner)) {
    const isBytes = values.length > 0 && values.every((it) => isOnly(it, BYTES));
    if (!isBytes && !areSurely(values, TYPED & ~BUFFER))
      return { reason: "the view is the result of an expression, which would have to run twice" };
    const edits = isBytes
      ? surround(owner, ["new Uint8Array("], [")"])
      : methodCall(owner, "subarray") && owner.type === "CallExpression"
        ? renamed(owner, "slice")
        : chain(owner, ".slice()");
    return unless(
      repair("Use the buffer of a copy.", edits),
      doubt ??
        (values.some((it) => !it.extent || (it.by === "constructor" && it.origin !== "own")) &&
          "the view may span its buffer, and then needs no copy"),
    );
  }
  const cut = insertAt(buffer.range[1], `.slice(${start}, ${start} + ${size})`);
  const text = source.getText(buffer);
  const edits = unlessItIs(buffer, `${size} === ${operand(source, owner)}.buffer.byteLength`, text, [cut]);
  return unless(repair("Use a copy of the view's own bytes, unless it spans its buffer.", edits), doubt);
}

function isGivenToPlatform({ flow, member }: Leak, use: Node): boolean {
  if (!isCall(use) || treeOf(use) !== flow.main || !contains(use, member)) return false;
  const { parent } = wrapped(member);
  const isDirect = parent === use || (parent?.type === "ArrayExpression" && parent.parent === use);
  const { frames, others } = flow.calleesOf(use);
  return isDirect && frames.length === 0 && others.length > 0 && others.every(({ api }) => TAKES_VIEWS.test(api ?? ""));
}
