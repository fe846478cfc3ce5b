import type { Change } from "../../findings.js";
import { flavourOf, type Store } from "../../heap/storage.js";
import { argumentsOf, methodCall } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { outermost, unwrap } from "../../ir/syntax.js";
import { constantOf, mentions, same } from "../../logic/terms.js";
import { doubt, type Facts, lineOf, type Objection, refusal } from "./facts.js";
import { historyOf, reachesIntoSpare } from "./history.js";
import { runtimeCallee } from "./runtime-calls.js";
import { lastNameOf, nameTaking, nodesIn } from "../tree.js";

/** As many zeros as this, before what is appended, may be a header or the start of a series. */
const MAX_SEED_ITEMS = 2;
const MAX_HEADER_BYTES = 16;

function storesOf({ state }: Facts, make: Node): Store[] {
  return [...new Set(state?.log.values.get(make)?.map(({ window }) => window.store))];
}

/** The zeros of a `make` may go if nothing uses them, and its length looks like a count of what is appended. */
export function againstDroppingLength(facts: Facts, make: Node): Objection | undefined {
  const { log } = facts.state!;
  const appends = log.zeroAppends.filter(({ base }) => base.store.site?.node === make);
  if (appends.length === 0) return doubt("nothing is seen to be appended to it");
  const use = storesOf(facts, make)
    .map((store) => useOfZeros(facts, store))
    .find(Boolean);
  if (use) return doubt(`its length is relied on by \`${facts.source.getText(use).split("\n")[0]}\` on ${lineOf(use)}`);
  if (log.filledMakes.has(make)) return doubt("its zeros are written over, so the length is meant");
  const isCount = appends.some(({ base, count, site }) => {
    const { length } = base.store.zeroed!;
    const trips = site.turn && site.turn.loop !== base.store.site!.turn?.loop ? site.turn.trips : undefined;
    return [count, trips ?? count].some((it) =>
      constantOf(length) === undefined ? mentions(length, it) : same(length, it) && constantOf(it)! > 1,
    );
  });
  const [, length, capacity] = argumentsOf(make);
  const { element, zeroed } = appends[0]!.base.store;
  if (isRemainder(length!)) return doubt("its length is what is missing from a width, so the zeros may be padding");
  if (isCount) return undefined;
  if (capacity && zeroed!.capacity && !same(zeroed!.capacity, zeroed!.length))
    return doubt("it is given a capacity as well, so the length may be meant");
  const isFixed = appends.every(({ base }) => constantOf(base.store.zeroed!.length) !== undefined);
  const limit = element?.of === "byte" ? MAX_HEADER_BYTES : element?.numeric ? MAX_SEED_ITEMS : 1;
  return isFixed && constantOf(zeroed!.length)! <= limit ? doubt("so few zeros may be a header or a seed") : undefined;
}

function isRemainder(wrapped: Node): boolean {
  const node = unwrap(wrapped);
  if (methodCall(node, "max")) return argumentsOf(node).some(isRemainder);
  if (node.type !== "BinaryExpression") return false;
  return node.operator === "%" || (node.operator === "-" && node.right.type !== "Literal");
}

/** An operation in this file that would throw, or do less, on the slice as it is made with no items. */
function useOfZeros(facts: Facts, store: Store): Node | undefined {
  const isHere = new Set(nodesIn(facts.main.ast));
  for (const { node, window } of historyOf(facts.state!.log, store).mentions) {
    if (window.step?.by === "append" || (window.step && window.step.by !== "alias") || !isHere.has(node)) continue;
    const { parent } = outermost(node);
    const method = parent?.type === "MemberExpression" ? methodCall(parent.parent) : undefined;
    if (method && ["get", "set", "at"].includes(method.name)) return parent!.parent;
    if (method?.name === "slice" && method.args.length > 0) return parent!.parent;
    const callee = runtimeCallee(facts, parent);
    if (callee === "copy" || callee === "bytesOf") return parent;
    const isLength = callee === "len" || (parent?.type === "MemberExpression" && lastNameOf(parent) === "length");
    const user = isLength ? outermost(parent!).parent : undefined;
    if (user?.type === "VariableDeclarator" || user?.parent?.type === "ForStatement") return parent;
  }
  return undefined;
}

/** A `make` may get a length if it fails for want of one, and nothing grows it from nothing. */
export function againstAddingLength(facts: Facts, make: Node): Objection | undefined {
  const { log } = facts.state!;
  const stores = storesOf(facts, make);
  if (!log.boundsChecks.some(({ fails, window }) => fails && window && stores.includes(window.store)))
    return doubt("nothing is seen to fail for want of a length");
  const failures = log.boundsChecks.filter(({ fails }) => fails);
  const isCopiedInto = failures.some(({ what, window }) => what === "copy" && window && stores.includes(window.store));
  const name = nameTaking(make);
  const grows = nodesIn(facts.main.ast).some((node) => {
    const base = ["append", "appendAll"].includes(runtimeCallee(facts, node) ?? "") ? argumentsOf(node)[0] : undefined;
    return base && unwrap(base).type === "MemberExpression" && lastNameOf(base) === name && !log.values.has(base);
  });
  if (grows || (!isCopiedInto && stores.some(({ writes }) => writes.some(({ by }) => by === "append"))))
    return doubt("the slice is appended to as well, which a length would shift");
  const regrown = stores
    .flatMap((store) => historyOf(log, store).mentions)
    .find((it) => reachesIntoSpare(it) && !failures.some(({ site }) => site.node === it.node));
  return regrown && doubt(`a \`slice\` on ${lineOf(regrown.node)} grows it from no length`);
}

/** A `copy` may give way to an assignment only if it never copies anything. */
export function againstReplacingCopy(
  { state }: Facts,
  { call, slice }: Extract<Change, { does: "replace-copy" }>,
): Objection | undefined {
  const sources = slice && (state!.log.values.get(unwrap(slice)) ?? []);
  if (sources && !(sources.length > 0 && sources.every(({ window }) => flavourOf(window) === "slice")))
    return refusal("the source may be no slice");
  const checks = state!.log.boundsChecks.filter(({ site }) => site.node === call);
  return checks.length > 0 && checks.every(({ empty }) => empty)
    ? undefined
    : doubt("the destination may have items at times, and then others may share them");
}
