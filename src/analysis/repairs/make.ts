import type { Edit, Fragment, NoRepair, Repair } from "../findings.js";
import type { Observations } from "../heap/observations.js";
import type { Store } from "../heap/storage.js";
import { measured } from "../ir/assignments.js";
import { argumentsOf, methodCall, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { enclosing, isLoop } from "../ir/syntax.js";
import type { Module } from "../modules/module.js";
import { storing } from "./assign.js";
import { lastNameOf, nodesIn } from "./tree.js";
import { orElse, repairBy, unless } from "./repair.js";
import { insertAt, isRepeatable, operand, replace, type SourceCode } from "./source.js";

export const UNKNOWN_LENGTH: NoRepair = { reason: "only its author knows the length that was meant" };

const repair = repairBy("fix-make");

function makeArguments(main: Module, log: Observations, { site }: Store): ReturnType<typeof argumentsOf> {
  return site?.frame.module === main && log.runtimeCalls.get(site.node) === "make" ? argumentsOf(site.node) : [];
}

/** `make(kind, n)` becomes `make(kind, 0, n)`. */
export function lengthToCapacity(main: Module, log: Observations, store: Store): Repair | NoRepair {
  const [kind, length, capacity] = makeArguments(main, log, store);
  if (!kind || !length) return { reason: "the `make` is in another file" };
  const edit = capacity ? replace(length, "0") : insertAfterKind(main, kind, length);
  return repair("Make it with length 0 and that capacity.", [edit], { does: "drop-length", make: store.site!.node });
}

/** The tree does not hold parentheses, so the gap between the two arguments tells where the second begins. */
const insertAfterKind = ({ text }: Module, kind: Node, length: Node): Edit =>
  text.slice(kind.range[1], length.range[0]).includes("(")
    ? insertAt(kind.range[1], ", 0")
    : insertAt(length.range[0], "0, ");

/** `make(kind, 0, n)` becomes `make(kind, n)`. */
export function capacityToLength(main: Module, log: Observations, store: Store): Repair | NoRepair {
  const [, length, capacity] = makeArguments(main, log, store);
  if (length?.type !== "Literal" || length.value !== 0 || !capacity) return UNKNOWN_LENGTH;
  if (store.writes.some(({ by }) => by === "append"))
    return { reason: "the slice is appended to as well, which a length would shift" };
  const gap = /^\s*,\s*/.exec(main.text.slice(length.range[1], capacity.range[0]));
  if (!gap) return { reason: "a comment stands in the way" };
  return repair("Make it with that length.", [replace({ range: [length.range[0], length.range[1] + gap[0].length] })], {
    does: "add-length",
    make: store.site!.node,
  });
}

/** `make(kind, 0, n)` gets the length of what the next statement copies into it, and keeps its room. */
export function lengthOfSource(source: SourceCode, make: Node, copy: Node): Repair | undefined {
  const [[, length], [, origin]] = [argumentsOf(make), argumentsOf(copy)];
  const isNext = source.getTokenAfter(make, ({ value }) => value !== ";")?.range[0] === copy.range[0];
  return length?.type === "Literal" && origin && isNext && isRepeatable(origin)
    ? repair("Make it as long as the source.", [replace(length, `${operand(source, origin)}.length`)], {
        does: "add-length",
        make,
      })
    : undefined;
}

/** `make(kind, n, 0)` has its two numbers the wrong way round. */
export function swapBounds(source: SourceCode, call: Node): Repair | NoRepair {
  const [, length, capacity] = argumentsOf(call);
  if (!length || capacity?.type !== "Literal" || capacity.value !== 0) return UNKNOWN_LENGTH;
  return repair("Swap the length and the capacity.", [replace(length, "0"), replace(capacity, source.getText(length))]);
}

/** A copy into a slice with no elements becomes an assignment of a copy. */
export function assignCopy(
  source: SourceCode,
  call: Node,
  { nil, element, site }: Store,
  isMadeHere: boolean,
): Repair | NoRepair {
  const [target, origin] = argumentsOf(call);
  if (call.type !== "CallExpression" || call.parent.type !== "ExpressionStatement" || !target || !origin)
    return { reason: "the count that it returns is used" };
  // Go's `copy(d[:], src)` copies into `d`.
  const whole = methodCall(target, "slice");
  const place = whole?.args.length === 0 ? whole.receiver : target;
  const store = storing(source, place);
  if ("reason" in store) return store;
  if (source.getCommentsInside(call).length > 0 || source.getTokenBefore(origin)?.value !== ",")
    return { reason: "a comment stands in the way" };
  const assigning = (opening: readonly Fragment[], tail: readonly Edit[], slice?: Node): Repair => {
    const head = replace({ range: [call.range[0], origin.range[0]] }, store.before, ...opening);
    const edits = [...store.edits, head, ...tail, insertAt(call.range[1], store.after)];
    return repair("Assign a copy of the source.", edits, store.change, { does: "replace-copy", call, slice });
  };
  // Bytes are written to JSON in their own way, so they stay bytes.
  const kind =
    !nil && isMadeHere && element?.of === "byte"
      ? argumentsOf(site!.node).find((it) => it.type === "MemberExpression" && lastNameOf(it.object) === "kind")
      : undefined;
  const tail = kind ? [insertAt(origin.range[1], `, ${source.getText(kind)}`)] : [];
  return orElse(
    // `clone` keeps nil, which a slice that was empty must not become.
    assigning([{ runtime: nil ? "clone" : "from" }, "("], tail, origin),
    // This takes an array or a string too, and keeps the kind of the items.
    assigning([{ runtime: "appendAll" }, `(${operand(source, place)}.slice(0, 0, 0), `], []),
  );
}

/** `s.set(len(s), item)` always throws. On an Array it would add the item. */
export function appendInstead(source: SourceCode, access: Node): Repair | undefined {
  const { receiver, args: [index, item] = [] } = methodCall(access, "set") ?? {};
  const counted = index && measured(index);
  if (!receiver || !item || !counted || access.parent?.type !== "ExpressionStatement") return undefined;
  const store = storing(source, receiver);
  if ("reason" in store || placeOf(counted) !== placeOf(receiver) || item.type === "SpreadElement") return undefined;
  const call = [
    store.before,
    { runtime: "append" },
    `(${source.getText(receiver)}, ${source.getText(item)})${store.after}`,
  ];
  return repair("Append the item.", [...store.edits, replace(access, ...call)], store.change);
}

/** `for (let i = len(s); i >= 0; i--) s.get(i)` starts one place too far. */
export function startBeforeLength(_: SourceCode, access: Node): Repair | undefined {
  const { receiver, args: [index] = [] } = methodCall(access) ?? {};
  const loop = enclosing(access, isLoop);
  if (
    !receiver ||
    index?.type !== "Identifier" ||
    loop?.type !== "ForStatement" ||
    loop.init?.type !== "VariableDeclaration"
  )
    return undefined;
  const { id, init } = loop.init.declarations[0] ?? {};
  const counted = init && measured(init);
  const isLength = init && counted && placeOf(counted) === placeOf(receiver);
  if (!isLength || !loop.test || placeOf(loop.test) !== `(${index.name}>=0)` || !id || placeOf(id) !== index.name)
    return undefined;
  const isGuarded = nodesIn(loop.body).some(
    (it) =>
      it.range[0] < access.range[0] &&
      it.type === "BinaryExpression" &&
      [it.left, it.right].some((side) => placeOf(side) === index.name),
  );
  return unless(
    repair("Start the loop at the last item.", [insertAt(init.range[1], " - 1")]),
    isGuarded && "the loop looks at its index first, so its first turn may be meant",
  );
}
