import { follows } from "../effects/conventions.js";
import { descendsFrom, type Window } from "../heap/storage.js";
import { rootOf, windowsIn, type Site, type Thing } from "../heap/values.js";
import { lastName } from "../ir/assignments.js";
import { argumentsOf, isAssignedBack, isDropped, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { declaredName, enclosing, outermost } from "../ir/syntax.js";
import { repairBy, suggested } from "../repairs/repair.js";
import { replace, variableOf } from "../repairs/source.js";
import { keyOfMember } from "../repairs/tree.js";
import { certaintyOf } from "./certainty.js";
import { initialValueOf, isDeclaredIn, isExported } from "./owners.js";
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
    if (literal?.type !== "ObjectExpression" || !holder) continue;
    const own = growths.filter((it) => it.owner === source && it.field === field);
    const unread = own.find((it) => it.site.time > site.time && isLastUse(verdicts, site, it.site));
    const isOverridden = literal.properties.some((it) => keyOfMember(it) === field);
    if (literal.properties.length > 1 && unread && !isOverridden) {
      const data = { name: `${verdicts.text(site.node.argument)}.${field}`, grown: verdicts.place(unread.site) };
      const repair = { reason: "the copy would have to move past the code that follows it" };
      verdicts.report("no-stale-slice", "copiedEarly", literal, data, repair, [
        verdicts.related(unread.site, "the original grows here"),
      ]);
    }
    if (literal.properties.length > 1) continue;
    const names = [lastName(holder), site.frame.fn && declaredName(site.frame.fn)];
    if (
      !argumentsOf(holder).includes(outermost(literal)) ||
      isReturned(holder) ||
      names.some((it) => follows("copying", it))
    )
      continue;
    const root = rootOf(site);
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

/** The original is a local object with no other holder, and after the spread it is only ever grown. */
function isLastUse({ source }: Verdicts, spread: Site, growth: Site): boolean {
  const name = spread.node.type === "SpreadElement" ? spread.node.argument : undefined;
  const variable = name?.type === "Identifier" ? variableOf(source, name) : undefined;
  const start = variable && initialValueOf(variable);
  if (growth.frame !== spread.frame || start?.type !== "ObjectExpression" || isExported(variable!) || spread.turn)
    return false;
  const isGrowth = (node: Node): boolean => {
    const assignment = enclosing(node, (it) => it.type === "AssignmentExpression");
    return (
      assignment?.type === "AssignmentExpression" &&
      isDropped(assignment) &&
      isAssignedBack(assignment.right) &&
      placeOf(assignment.left) === placeOf(node.parent!)
    );
  };
  return variable!.references.every(
    ({ init, identifier }) =>
      isDeclaredIn(variable!, identifier) &&
      (init === true ||
        identifier === name ||
        isGrowth(identifier) ||
        (identifier.range[0] < spread.node.range[0] && identifier.parent.type === "MemberExpression")),
  );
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
