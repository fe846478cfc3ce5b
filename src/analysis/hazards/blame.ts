import { parameterBehind } from "../heap/arguments.js";
import { stepsBetween } from "../heap/blur.js";
import type { Sighting } from "../heap/observations.js";
import { lineage, type Damage, type Step, type Window } from "../heap/storage.js";
import { isWithin, only, type Frame, type Site } from "../heap/values.js";
import { argumentsOf, isAssignedBack } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { contains, unwrap } from "../ir/syntax.js";
import { computesResult } from "./arguments.js";
import type { Verdicts } from "./verdicts.js";

export interface Blame {
  readonly site: Site;
  /** The argument at `site` that was appended to or removed from. */
  readonly baseNode: Node | undefined;
  readonly base: Window;
  /** The site is no append, but the expression that gave the slice a second holder. */
  readonly isParting?: boolean;
}

/**
 * The append or removal that did the damage, or the call that is at fault for it. The choice is the same whichever
 * file is being linted, so that one of them reports it. Undefined where that is another file.
 */
export function blameFor(verdicts: Verdicts, { damage, read }: Sighting, sparesWrappers: boolean): Blame | undefined {
  const { write, victim } = damage;
  const { runtimeCalls, replacements } = verdicts.log;
  const { node } = write.site;
  const baseNode = write.byHand
    ? undefined
    : runtimeCalls.has(node)
      ? argumentsOf(node)[0]
      : replacements.get(node)?.target;
  const chain = callers({ site: write.site, baseNode, base: write.through });

  let at = 0;
  for (let next = 1; next < chain.length && chain[next]!.given; next++) {
    const { frame } = chain[next - 1]!.site;
    const { site, given, baseNode: argument } = chain[next]!;
    const isInnocent =
      sparesWrappers && given?.intact === true && !isKeptIn(frame, write.result) && !isRecursive(frame);
    // An export that works in place does what it is there for. Its caller should not have gone on with the slice.
    const isExport = site.frame.module !== frame.module || site.implementation !== undefined;
    const isCarriedOff = damage.carriedAt !== undefined && damage.carriedAt < (frame.end ?? Infinity);
    const isWithinCall = (read && isWithin(read.frame, frame)) || isCarriedOff || isStoredIn(frame, victim);
    const isTemporary = argument !== undefined && MAKES.test(runtimeCalls.get(unwrap(argument)) ?? "");
    if (victim.born > frame.start || isTemporary) break;
    if (
      isExport &&
      !isInnocent &&
      (isWithinCall || (computesResult(frame, victim.store) && verdicts.log.sees(frame.module, frame.module)))
    )
      break;
    if (isExport || (isInnocent && at === next - 1)) at = next;
  }
  const parting = partingOf(verdicts, damage, chain[at]!);
  const caller = chain.slice(at).find(({ site }) => site.frame.module === parting?.frame.module);
  if (parting && !caller && verdicts.isHere(parting))
    return { site: parting, baseNode: undefined, base: write.through, isParting: true };
  if (parting && !caller && verdicts.isLeftTo(parting)) return undefined;
  const culprit = caller ?? chain[at]!;
  // What happens within one call of another file is that file's to report.
  if (!verdicts.isHere(culprit.site) && isSelfContained(verdicts, chain, victim, read)) return undefined;
  const site = verdicts.answerFor(culprit.site);
  const blame = chain.find((it) => it.site === site);
  return blame && (!blame.baseNode || contains(blame.site.node, blame.baseNode)) ? blame : undefined;
}

const MAKES = /^(sliceOf|from|clone|concat|make|empty|nil)$/;

type Caller = Blame & { readonly given?: ReturnType<typeof parameterBehind> };

/** An operation, then each call that led to it, with the argument that its slice came in. */
function callers(first: Blame): Caller[] {
  const chain: Caller[] = [first];
  for (let { frame } = first.site; frame.call; frame = frame.call.frame) {
    const { base } = chain.at(-1)!;
    const given = parameterBehind(frame, base);
    chain.push({
      site: frame.call,
      baseNode: given && frame.argNodes[given.index],
      base: given?.window ?? base,
      given,
    });
  }
  return chain;
}

function isSelfContained(
  verdicts: Verdicts,
  chain: readonly Caller[],
  victim: Window,
  read: Site | undefined,
): boolean {
  const entered = chain.findLast(({ site }, at) => !verdicts.isHere(site) && verdicts.isHere(chain[at + 1]?.site));
  const given = entered && chain[chain.indexOf(entered) + 1]!.given;
  return (
    entered !== undefined && !given && victim.born > entered.site.frame.start && (!read || read.time > victim.born)
  );
}

/** An owner that grows its own slice does no wrong. The fault is in the file that gave the slice a second holder. */
function partingOf({ log }: Verdicts, { write, victim }: Damage, { site, base }: Blame): Site | undefined {
  if (write.by !== "append" || !isAssignedBack(site.node)) return undefined;
  const steps = stepsBetween(write.through, victim);
  const fork =
    steps.find(({ by }) => by === "reslice") ??
    steps.findLast(({ by, site: at }) => by === "alias" || (by === "append" && !isAssignedBack(at.node)));
  if (fork) return fork.site.frame.module !== site.frame.module && isWrapped(fork) ? undefined : fork.site;
  const [line, self] = [lineage(base), only(site.frame.self)];
  const adoption = log.crossings.findLast(
    ({ by, window, site: { frame } }) =>
      by === "field" && only(frame.self) === self && line.includes(window) && parameterBehind(frame, window),
  );
  const { call, argNodes } = adoption?.site.frame ?? {};
  const node = adoption && argNodes?.[parameterBehind(adoption.site.frame, adoption.window)!.index];
  return call && node && { ...call, node };
}

/** A helper made the step on a slice that it was given. */
const isWrapped = ({ site, from }: Step): boolean =>
  site.frame.call !== undefined && parameterBehind(site.frame, from) !== undefined;

function isRecursive(frame: Frame): boolean {
  for (let outer = frame.call?.frame; outer; outer = outer.call?.frame) if (outer.fn === frame.fn) return true;
  return false;
}

const isKeptIn = (frame: Frame, result: Window | undefined): boolean =>
  result?.kept !== undefined && result.kept.site.time < (frame.end ?? Infinity);

/** It was put in an object or a collection in the course of this call. */
const isStoredIn = (frame: Frame, { kept, keptAgain }: Window): boolean =>
  [kept, keptAgain].some((it) => it && it.as !== "result" && isWithin(it.site.frame, frame));
