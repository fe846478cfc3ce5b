import type { NilLeak } from "../heap/observations.js";
import { rootOf, windowsIn, type Site } from "../heap/values.js";
import type { Node } from "../ir/ops.js";
import { someIn, staticKey } from "../ir/syntax.js";
import { endLeaks } from "../repairs/nil.js";
import { certaintyOf } from "./certainty.js";
import { argumentWith, type Verdicts } from "./verdicts.js";

interface Placed {
  readonly leak: NilLeak;
  readonly site: Site;
  /** The argument at `site` that holds the slice, and whether it is the slice itself. */
  readonly value: Node | undefined;
  readonly isDirect: boolean;
}

export function judgeNilLeaks(verdicts: Verdicts): void {
  const bySite = new Map<Node, Placed[]>();
  for (const leak of verdicts.log.nilLeaks) {
    const placed = isMended(verdicts, leak) ? undefined : place(verdicts, leak);
    if (!placed) continue;
    const group = bySite.get(placed.site.node) ?? [];
    bySite.set(placed.site.node, group);
    group.push(placed);
  }
  for (const [node, group] of bySite) {
    const { leak } = group[0]!;
    const cause = leak.store.nil!;
    const name = nameOf(verdicts, group[0]!);
    const data = { name, field: cause.field ?? "", made: verdicts.place(cause.site) };
    const isSeen = (it: Placed): boolean => certaintyOf(it.leak.store.nil!.site, it.leak.sink) === "certain";
    const related = [
      verdicts.related(cause.site, "the nil slice comes from here"),
      verdicts.isHere(leak.sink) ? undefined : verdicts.related(leak.sink, "it is serialised here"),
    ];
    const certainty = group.some(isSeen) ? "certain" : "possible";
    const written = certainty === "certain" ? "is then written" : "would be written";
    verdicts.report(
      "no-nil-json",
      cause.by,
      node,
      { ...data, written },
      endLeaks(verdicts.source, verdicts.main, verdicts.log, group),
      related,
      certainty,
    );
  }
}

/** Between its making and the sink, a loop went over such places as it is in and replaced their nils. */
function isMended({ log }: Verdicts, { store, sink, path, holder }: NilLeak): boolean {
  const made = (holder ?? store).born;
  const isItsPlace = (field: string | undefined): boolean =>
    field === undefined ? path.at(-1) === "[]" : path.at(-1) === field && path.includes("[]");
  return log.mends.some(({ site, field }) => made < site.time && site.time < sink.time && isItsPlace(field));
}

function nameOf(verdicts: Verdicts, { leak, site, value, isDirect }: Placed): string {
  if (value && isDirect) return verdicts.text(value);
  const path = leak.path.map((key) => (key === "[]" ? key : `.${key}`)).join("");
  if (site !== leak.sink) {
    const key = leak.holder ? undefined : leak.path.findLast((it) => it !== "[]");
    const isWritten =
      value !== undefined && someIn(value, (it) => it.type === "Property" && staticKey(it.key, it.computed) === key);
    return (
      (isWritten ? key : (leak.window.name ?? key)) ??
      (value ? `${verdicts.text(value)}[]` : verdicts.nameOf(leak.window))
    );
  }
  if (!value || value.type === "ObjectExpression") return path.replace(/^\./, "") || verdicts.nameOf(leak.window);
  const text = verdicts.text(value);
  return (/^(Await|Conditional|Logical|TSAs)Expression$/.test(value.type) ? `(${text})` : text) + path;
}

/** A helper that serialises what it is given is innocent. */
function place(verdicts: Verdicts, leak: NilLeak): Placed | undefined {
  let placed: Placed = { leak, site: leak.sink, value: leak.serialised, isDirect: leak.path.length === 0 };
  const chain = [placed];
  for (let { frame } = leak.sink; frame.call; frame = frame.call.frame) {
    const isOlder = leak.store.born < frame.start || (leak.store.site?.time ?? 0) < frame.start;
    const index = isOlder ? argumentWith(frame, leak.holder ?? leak.store) : -1;
    const value = frame.argNodes[index];
    const isDirect = windowsIn(frame.args[index]).includes(leak.window);
    // A callback's argument is not written out, so its own call is the place.
    const isInnocent =
      placed === chain.at(-1) && index >= 0 && (value !== undefined || frame.module !== frame.call.frame.module);
    chain.push({ leak, site: frame.call, value, isDirect });
    if (isInnocent) placed = chain.at(-1)!;
  }
  // A nil that another file makes and serialises by itself is that file's to report.
  const { module } = placed.site.frame;
  if (module !== verdicts.main && leak.store.site?.frame.module === module && !leak.sink.frame.call?.sendsResult)
    return undefined;
  const site = verdicts.answerFor(placed.site);
  // A wrapper that unseen code calls sends what the function that it was given returns.
  const { madeIn } = rootOf(leak.sink);
  if (!site && !verdicts.isLeftTo(placed.site) && verdicts.isHere(madeIn))
    return { leak, site: madeIn, value: undefined, isDirect: false };
  return chain.find((it) => it.site === site);
}
