import type { Sighting } from "../heap/observations.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { cloned, isValue } from "../repairs/sharing.js";
import { certaintyOfDamage } from "./certainty.js";
import type { Verdicts } from "./verdicts.js";

/** A slice was handed out, and its buffer was filled again before the slice was read. */
export function judgeRefills(verdicts: Verdicts, sightings: readonly Sighting[]): void {
  const done = new Set<Node>();
  for (const sighting of sightings) {
    const {
      damage: { victim, write },
      read,
    } = sighting;
    const cut = victim.step!.by !== "keep" ? victim.step!.site : victim.step!.from.step?.site;
    const kept = victim.kept?.site;
    const handover = kept && isValue(kept.node) ? kept : cut;
    const at = verdicts.answerFor(handover);
    const filler = verdicts.here(write.site);
    if (!at || done.has(at.node) || (at === filler && !verdicts.isHere(handover))) continue;
    // Where a generator's consumers are in sight, they decide whether a slice outlives its turn.
    const fn = kept?.frame.fn;
    if (!read && fn?.generator && verdicts.log.called.has(fn) && !verdicts.log.keptYields.has(fn)) continue;
    done.add(at.node);
    const buffer = verdicts.isHere(cut) ? methodCall(cut.node)?.receiver : undefined;
    const view = verdicts.text(at.node);
    const data = {
      view,
      buffer: buffer ? verdicts.text(buffer) : verdicts.nameOf(write.through, view),
      filled: verdicts.place(write.site),
      read: verdicts.place(read, "by whoever holds it"),
    };
    const repair =
      victim.flavour === "bytes"
        ? { reason: "the slice has to be cloned before `bytesOf` is taken of it" }
        : { ...cloned(verdicts.source, at.node), codemod: "safe-buffers" as const };
    const related = [
      filler ? verdicts.related(at, "it is kept here") : verdicts.related(write.site, "it is filled again here"),
      verdicts.related(read, "it is read here"),
    ];
    // The report stands on the write, as with the other slice rules, unless only another file leads to that.
    verdicts.report(
      "no-reused-buffer-view",
      "refilled",
      (filler ?? at).node,
      data,
      repair,
      related,
      certaintyOfDamage(sighting),
    );
  }
}
