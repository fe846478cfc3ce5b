import { follows } from "../effects/conventions.js";
import type { NoRepair, Repair } from "../findings.js";
import { isGiven } from "../heap/arguments.js";
import type { BoundsCheck, ZeroAppend } from "../heap/observations.js";
import { lineage, type Store, type Window } from "../heap/storage.js";
import { windowsIn, type Site } from "../heap/values.js";
import { lastName, measured } from "../ir/assignments.js";
import { argumentsOf, methodCall, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { isCaught } from "../ir/probes.js";
import { someIn } from "../ir/syntax.js";
import { constantOf, mentions, same } from "../logic/terms.js";
import {
  appendInstead,
  assignCopy,
  capacityToLength,
  lengthOfSource,
  lengthToCapacity,
  startBeforeLength,
  swapBounds,
  UNKNOWN_LENGTH,
} from "../repairs/make.js";
import { repairBy, suggested } from "../repairs/repair.js";
import { isRepeatable, operand, replace } from "../repairs/source.js";
import type { Verdicts } from "./verdicts.js";

/** Zero bytes up to this many, before data that is appended, are a header. */
const MAX_HEADER_BYTES = 128;

/** An operation is reported when every evaluation of it fails, or when one does that nothing can avoid. */
export function judgeBounds(verdicts: Verdicts): void {
  const groups = new Map<Node, BoundsCheck[]>();
  for (const check of verdicts.log.boundsChecks) {
    const site = blameFor(check);
    if (!verdicts.isHere(site)) continue;
    const group = groups.get(site.node) ?? [];
    groups.set(site.node, group);
    group.push(check.fails && !isOwnFault(check, site) ? { ...check, fails: false } : check);
  }
  // A call that also passes a slice that is long enough does not always fail.
  for (const check of verdicts.log.boundsChecks) {
    const group = check.site.frame.call && groups.get(check.site.frame.call.node);
    if (!check.fails && group?.[0]?.site.node === check.site.node) group.push(check);
  }
  const causes = new Set<Node>();
  // An operation that fails by itself is judged before the calls that lead to it.
  const isCall = ([node, checks]: [Node, BoundsCheck[]]): number => Number(checks[0]!.site.node !== node);
  for (const [node, checks] of [...groups].sort((a, b) => isCall(a) - isCall(b))) {
    const isSure = (it: BoundsCheck): boolean =>
      it.fails &&
      (it.overrun !== undefined ||
        (it.unconditional && isLengthItsOwn(it) && !isLongerOtherwise(verdicts, it, checks)));
    const check = checks.find(isSure) ?? (checks.every(({ fails }) => fails) ? checks[0] : undefined);
    if (!check || (check.what !== "copy" && isCaught(node)) || verdicts.has(check.site.node)) continue;
    // Bounds that fail for want of a length follow from the mistake that is already reported.
    const made = check.empty ? check.window?.store.site?.node : undefined;
    if (made && causes.has(made) && check.what === "bounds") continue;
    if (made) causes.add(made);
    report(verdicts, node, check, checks);
  }
}

/** The failure does not hang on what one caller passed: the function fixes the length, or fails for any length. */
function isLengthItsOwn({ what, window, site: { frame } }: BoundsCheck): boolean {
  const isMadeHere = window?.store.site?.frame === frame;
  if (what === "copy") return isMadeHere && !frame.call && frame.fn !== undefined;
  return isMadeHere || (window !== undefined && window.store.origin !== "own" && !frame.call);
}

/** It is a copy, or takes its length from elsewhere, and in another run it is long enough. */
function isLongerOtherwise(
  { log }: Verdicts,
  { what, window, site }: BoundsCheck,
  checks: readonly BoundsCheck[],
): boolean {
  const made = window?.store.site?.node;
  if (what === "copy" || !made) return false;
  const isChosenByCaller = log.runtimeCalls.get(made) === "make" && site.frame.call !== undefined;
  if (isChosenByCaller && measured(lengthOf(window.store) ?? made) === undefined) return false;
  return checks.some(
    (it) => !it.fails && it.window?.store.site?.node === made && !same(it.window.length, window.length),
  );
}

/** A helper that indexes whatever it is given, with no test, fails by its caller's fault. */
function blameFor({ site, window, unconditional, overrun }: BoundsCheck): Site {
  const isArgument = window && site.frame.args.some((arg) => windowsIn(arg).includes(window));
  return isArgument && unconditional && !overrun && site.frame.call ? site.frame.call : site;
}

/** A helper may well copy a prefix. Only lengths that its own code fixes show a mistake. */
function isOwnFault({ what, empty, site }: BoundsCheck, blamed: Site): boolean {
  return what !== "copy" || empty || (blamed === site && !site.frame.call);
}

function report(verdicts: Verdicts, node: Node, check: BoundsCheck, checks: readonly BoundsCheck[]): void {
  const { what, window, empty, overrun, site } = check;
  const { main, log, source } = verdicts;
  const target =
    site.node === node
      ? what === "copy"
        ? argumentsOf(node)[0]
        : (methodCall(node)?.receiver ?? argumentsOf(node)[0])
      : undefined;
  const made = window?.store.site;
  const name = target ? verdicts.text(target) : window ? verdicts.nameOf(window) : "";
  const data = {
    name,
    made: verdicts.place(made, "elsewhere"),
    length: String((window && constantOf(window.length)) ?? `\`len(${name})\``),
  };
  const hasRoom =
    window !== undefined &&
    empty &&
    !lineage(window).some(({ step }) => step?.by === "reslice") &&
    constantOf(window.capacity) !== 0 &&
    log.runtimeCalls.get(made?.node ?? node) === "make";
  const related = [verdicts.related(made, `\`${data.name}\` is made here`)];
  const repair = hasRoom ? capacityToLength(main, log, window.store) : UNKNOWN_LENGTH;
  if (what === "copy") {
    if (!empty && copiesInto(check).length > 1) return;
    const cure = copyRepair(verdicts, check, checks, hasRoom ? repair : undefined);
    return verdicts.report("no-short-copy", empty ? "empty" : "short", node, data, cure, related);
  }
  if (what === "make") return verdicts.report("no-out-of-range", "make", node, data, swapBounds(source, node));
  if (overrun) {
    const operator =
      overrun.type === "BinaryExpression" && overrun.operator === "<="
        ? source.getTokenAfter(overrun.left, ({ value }) => value === "<=")
        : null;
    const edit = operator
      ? {
          certain: false,
          leftBecause: "the loop may be meant to run once more, for another slice",
          description: "Stop the loop before the length.",
          edits: [replace(operator, "<")],
        }
      : { reason: "only its author knows the bound that was meant" };
    return verdicts.report("no-out-of-range", "overrun", node, data, edit, [
      { loc: overrun.loc, label: "this lets the index reach the length" },
    ]);
  }
  const isOwnIndex = what === "index" && site.node === node;
  const cure = (isOwnIndex && (appendInstead(source, node) ?? (!hasRoom && startBeforeLength(source, node)))) || repair;
  verdicts.report("no-out-of-range", what === "index" && hasRoom ? "capacityOnly" : what, node, data, cure, related);
}

/** A second copy into the same store goes on from the first, or mends it. */
const copiesInto = ({ window, site }: BoundsCheck): Node[] => [
  ...new Set([
    site.node,
    ...(window?.store.writes ?? [])
      .filter((it) => it.by === "bulk" && it.site.frame === site.frame)
      .map((it) => it.site.node),
  ]),
];

/** @param lengthened The edit that turns the capacity of the destination's `make` into its length, where it has one. */
function copyRepair(
  { source, main }: Verdicts,
  check: BoundsCheck,
  checks: readonly BoundsCheck[],
  lengthened: Repair | NoRepair | undefined,
): Repair | NoRepair {
  const { window, site, empty } = check;
  if (!window || !empty || site.frame.module !== main) return UNKNOWN_LENGTH;
  const { store } = window;
  if (lengthened && checks.every((it) => it.fillsCapacity)) return lengthened;
  if (lengthened && store.site?.frame === site.frame) {
    const isWidth = constantOf(window.capacity) !== undefined && store.writes.every(({ by }) => by !== "append");
    const isRoomToGrow =
      copiesInto(check).length === 1 &&
      (!isWidth || argumentsOf(store.site.node)[2]?.type !== "Literal") &&
      checks.every((it) => it.fitsCapacity);
    return (isRoomToGrow && lengthOfSource(source, store.site.node, site.node)) || lengthened;
  }
  // A capacity that was chosen elsewhere would pad the copy, or cut it.
  return isGiven(site.frame, store)
    ? (lengthened ?? UNKNOWN_LENGTH)
    : assignCopy(source, site.node, store, store.site?.frame.module === main);
}

/** The destination was made as long as what is appended after the copy, and not as long as what is copied. */
export function judgeUnsizedCopies(verdicts: Verdicts): void {
  for (const {
    target: { store, length },
    site,
  } of verdicts.log.unsizedCopies) {
    const made = store.site!;
    const isMixedUp = constantOf(length) === undefined && store.zeroed?.appended?.some((count) => same(count, length));
    if (!isMixedUp || !verdicts.isHere(site) || made.frame !== site.frame) continue;
    const [destination, from] = argumentsOf(site.node);
    const data = { name: verdicts.text(destination!), made: verdicts.place(made), source: verdicts.text(from!) };
    const repair =
      isRepeatable(from!) &&
      argumentsOf(made.node).length === 2 &&
      made.node.parent?.parent?.parent === site.node.parent?.parent
        ? suggested(
            repairBy("fix-make")(`Make it as long as \`${data.source}\`.`, [
              replace(lengthOf(store)!, `${operand(verdicts.source, from!)}.length`),
            ]),
            "the length may be meant to cut the copy short, or to pad it",
          )
        : UNKNOWN_LENGTH;
    verdicts.report(
      "no-short-copy",
      "otherLength",
      site.node,
      data,
      repair,
      [verdicts.related(made, "this gives it its length")],
      "possible",
    );
  }
}

/** `make` gave a length, and the zeros that it stands for were never written over. */
export function judgeZeroAppends(verdicts: Verdicts): void {
  const byMake = new Map<Node, ZeroAppend[]>();
  for (const append of verdicts.log.zeroAppends) {
    const made = append.base.store.site?.node;
    if (made) byMake.set(made, [...(byMake.get(made) ?? []).slice(0, 20), append]);
  }
  for (const [made, appends] of byMake) {
    const { base, site } = appends[0]!;
    const { site: making } = base.store;
    // The length can be mended only where it is given.
    if (making && !verdicts.isHere(making) && verdicts.isLeftTo(making)) continue;
    const at = verdicts.here(site) ?? verdicts.here(making);
    // A length that one caller fixes is no header, so the runs for any length decide where there are some.
    const general = appends.filter((it) => constantOf(it.base.store.zeroed!.length) === undefined);
    if (!at || verdicts.log.filledMakes.has(made) || (general.length > 0 ? general : appends).some(isZeroPrefixMeant))
      continue;
    if (!verdicts.isHere(site) && !verdicts.isHere(base.store.site)) continue;
    const data = { name: verdicts.nameOf(base), made: verdicts.place(making), appended: verdicts.place(site) };
    verdicts.report(
      "no-make-then-append",
      at === making ? "appendedElsewhere" : "leadingZeros",
      at.node,
      data,
      isMeasured(verdicts, base, site)
        ? { reason: "its length is used as a number before the append" }
        : lengthToCapacity(verdicts.main, verdicts.log, base.store),
      [verdicts.related(base.store.site, "this gives it a length")],
    );
  }
}

/** `const count = len(out)`, or a loop up to it, between the `make` and the append. */
function isMeasured({ main }: Verdicts, { store, name }: Window, append: Site): boolean {
  if (name === undefined || store.site?.frame.module !== main || append.frame.module !== main) return false;
  const [from, to] = [store.site.node.range[1], append.node.range[0]];
  const isNumber = (node: Node): boolean => {
    const { parent, range } = node;
    const slice = from <= range[0] && range[1] <= to ? measured(node) : undefined;
    if (!slice || placeOf(slice) !== name) return false;
    if (parent?.type === "BinaryExpression")
      return parent.operator === "<" && parent.right === node && parent.parent.type === "ForStatement";
    return parent?.type === "VariableDeclarator" || parent?.type === "AssignmentExpression";
  };
  return someIn(append.frame.fn ?? main.ast, isNumber, ({ range }) => range[1] <= from || to <= range[0]);
}

function isZeroPrefixMeant({ base, count, site, isExposed }: ZeroAppend): boolean {
  const { store } = base;
  const { length, capacity, inspected } = store.zeroed!;
  const fixed = constantOf(length);
  const isLooped = site.turn !== undefined && site.turn.loop !== store.site?.turn?.loop;
  const trips = isLooped ? site.turn.trips : undefined;
  const isCounted = inLength(
    store,
    (it) => measured(it) !== undefined || (it.type === "MemberExpression" && lastName(it) === "size"),
  );
  const appendsThatMany = [count, trips ?? count].some((it) =>
    fixed === undefined ? mentions(length, it) && !isPadding(store) : fixed === constantOf(it) && fixed > 1,
  );
  // Unseen code may have filled the zeros. If it gets the slice only after as many items again, it is given the bug.
  if (isExposed || (store.exposed && !appendsThatMany)) return true;
  if (fixed === 1 && (inspected || store.element?.numeric)) return true;
  if (capacity && !same(capacity, length)) return !(appendsThatMany && (fixed === undefined || isCounted));
  const isInline = argumentsOf(site.node)[0] === store.site?.node;
  if (isPadding(store) || (isInline && !appendsThatMany)) return true;
  if (store.element?.of !== "byte" || appendsThatMany || isCounted) return false;
  return fixed === undefined ? !isLooped : fixed <= MAX_HEADER_BYTES && !(isLooped && fixed > 16);
}

/** `make(kind, width - len(s))` is as many zeros as are missing. */
const isPadding = (store: Store): boolean =>
  inLength(store, (it) =>
    it.type === "BinaryExpression"
      ? it.operator === "%" || (it.operator === "-" && measured(it.right) !== undefined)
      : it.type === "Identifier" && it.range[0] === lengthOf(store)?.range[0] && follows("padding", it.name),
  );

const lengthOf = ({ site }: Store): Node | undefined => site && argumentsOf(site.node)[1];

/** Whether a part of the length that `make` was given passes `test`. */
function inLength(store: Store, test: (node: Node) => boolean): boolean {
  const length = lengthOf(store);
  return length !== undefined && someIn(length, test);
}
