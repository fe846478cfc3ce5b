import { follows } from "../effects/conventions.js";
import { descendsFrom, type Window } from "../heap/storage.js";
import { rootOf, windowsIn, type Thing } from "../heap/values.js";
import { lastName } from "../ir/assignments.js";
import { argumentsOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { declaredName, outermost } from "../ir/syntax.js";
import { repairBy, suggested } from "../repairs/repair.js";
import { replace } from "../repairs/source.js";
import { certaintyOf } from "./certainty.js";
import type { Verdicts } from "./verdicts.js";

/** A spread copy was handed on, and only the original was appended to afterwards. */
export function judgeLeftBehind(verdicts: Verdicts): void {
  const { spreads, growths } = verdicts.log;
  const grown = new Set(growths.map(({ owner }) => owner));
  const independent = new Set(spreads.filter(({ target }) => grown.has(target)).map(({ site }) => site.node));
  for (const { source, field, site } of spreads) {
    const literal = site.node.parent;
    const holder = literal && outermost(literal).parent;
    if (!verdicts.isHere(site) || site.node.type !== "SpreadElement" || independent.has(site.node)) continue;
    if (literal?.type !== "ObjectExpression" || literal.properties.length > 1 || !holder) continue;
    const names = [lastName(holder), site.frame.fn && declaredName(site.frame.fn)];
    if (
      !argumentsOf(holder).includes(outermost(literal)) ||
      isReturned(holder) ||
      names.some((it) => follows("copying", it))
    )
      continue;
    const root = rootOf(site);
    const own = growths.filter((it) => it.owner === source && it.field === field);
    const next = own.filter((it) => rootOf(it.site) === root && it.site.time > site.time);
    const isShared = holder.type === "NewExpression" && isOnlyLists(source);
    const growth = next.some(({ window }) => isUsedSince(verdicts, window))
      ? undefined
      : (next[0] ?? own.find((it) => isShared && rootOf(it.site) !== root && !rootOf(it.site).constructs));
    if (!growth) continue;
    const certainty = certaintyOf(site, growth.site);
    const original = verdicts.text(site.node.argument);
    const data = {
      name: `${original}.${field}`,
      original,
      grown: verdicts.place(growth.site),
      misses: certainty === "certain" ? "misses" : "may miss",
    };
    const edit = replace(literal, verdicts.source.getText(site.node.argument));
    const repair = suggested(
      repairBy("assign-append")(`Pass \`${original}\` itself.`, [edit]),
      `the copy may be meant as a snapshot, or to keep writes away from \`${original}\``,
    );
    verdicts.report(
      "no-stale-slice",
      "leftBehind",
      literal,
      data,
      repair,
      [verdicts.related(growth.site, "the original grows here")],
      certainty,
    );
  }
}

const isReturned = (node: Node): boolean =>
  /^(ReturnStatement|ArrowFunctionExpression)$/.test(outermost(node).parent?.type ?? "");

/** An object of nothing but slices is there to let several holders see them grow, which a copy of it defeats. */
const isOnlyLists = ({ fields }: Thing): boolean =>
  [...(fields?.values() ?? [])].every(({ value }) => windowsIn(value).length > 0);

/** The longer slice is read or copied again, so the earlier copy was one of several states. */
const isUsedSince = ({ log }: Verdicts, grown: Window): boolean =>
  log.likenesses.some(({ original }) => descendsFrom(original, grown)) ||
  log.reads.some(({ window }) => descendsFrom(window, grown));
