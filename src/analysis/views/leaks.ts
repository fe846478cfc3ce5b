// no-view-buffer-leak: the whole buffer behind a view is used as if it were the view.
import type { Flow, Step } from "../flow/questions.js";
import { isBeside } from "../flow/timing.js";
import { callOf, treeOf, type Member } from "../flow/tree.js";
import { follow, trailOf } from "../flow/uses.js";
import { BUFFER, isOnly, rootOf } from "../flow/values.js";
import { contains } from "../ir/syntax.js";
import { isCall } from "./accesses.js";
import type { Construction } from "./bounds.js";
import { hasOffsetBeside } from "./buffer-bounds.js";
import {
  isAlwaysFresh,
  isGuarded,
  isHolder,
  isIndex,
  isRuledOut,
  isView,
  mayBePart,
  type Read,
} from "./buffer-reads.js";
import { faultAt, isSentAlone } from "./buffer-uses.js";
import { relatedAt, tellingOf, textOf, type Hazard } from "./hazard.js";
import { isSerialisedWithBounds } from "./serialisers.js";

export function judgeLeaks(flow: Flow, constructions: readonly Construction[]): Hazard[] {
  const imported = constructions
    .flatMap(({ call }) => flow.valuesOf(call.arguments[0]!))
    .filter(
      ({ by, node, base }) =>
        by === "buffer" &&
        treeOf(node) !== flow.main &&
        mayBePart(base!) &&
        rootOf(base!).node.parent &&
        treeOf(rootOf(base!).node) === flow.main,
    )
    .flatMap(({ node, base, frame }) => leaksOf(flow, { member: node as Member, views: [base!], frame }));
  const own = (flow.main.members.get("buffer") ?? []).flatMap((member) => {
    const owners = member.type === "Property" ? flow.valuesGiven(member.parent) : flow.checkedValuesOf(member.object);
    const views = tellingOf(owners, member).filter((it) => mayBePart(it) && !isAlwaysFresh(flow, member, it));
    const isMeant = views.length === 0 || isHolder(flow, member, views) || isSerialisedWithBounds(flow, member);
    return isMeant ? [] : leaksOf(flow, { member, views });
  });
  return [...own, ...imported.filter(({ node }) => treeOf(node) === flow.main)];
}

function leaksOf(flow: Flow, read: Read): Hazard[] {
  const { member } = read;
  const hazards: Hazard[] = [];
  const steps = follow(flow, member.type === "Property" ? member.value : member, { frame: read.frame });
  if (read.views.every(({ isGuessed, shown }) => isGuessed === true || shown === 0) && steps.some(isIndex)) return [];
  // A helper that is given the buffer alone may hand it back, or a copy of it, to be used with the offset.
  const isHandedBack = ({ frame }: Step): boolean => {
    for (let at = frame; at && at !== read.frame; at = at.caller) {
      const { call, caller } = at;
      const results =
        call.type === "CallExpression" && isBeside(call, member) ? follow(flow, call, { frame: caller }) : [];
      if (results.some((it) => isBeside(it.node, call) && hasOffsetBeside(flow, read, it))) return true;
    }
    return steps.some((it) => frame && it.node === frame.call && hasOffsetBeside(flow, read, it));
  };
  for (const step of steps) {
    const fault = step.fate || isSentAlone(step) ? faultAt(flow, read, step, steps) : undefined;
    if (!fault || isGuarded(flow, read, step) || isRuledOut(flow, step) || isHandedBack(step)) continue;
    const use =
      step.fate === "member" ? (callOf(step.site!) ?? step.site!) : step.fate === "passed" ? step.site! : step.node;
    const isApart =
      step.fate !== "returned" &&
      !isThroughCall(step) &&
      isBeside(use, member) &&
      !contains(use, member) &&
      trailOf(step).every((it) => isBeside(it.node, member) && it.path.length === 0);
    const isDestructured =
      member.type === "Property" && treeOf(use) === flow.main && step.path.length === 0 && !step.frame;
    const node =
      isApart ||
      isDestructured ||
      treeOf(member) !== flow.main ||
      (fault !== "wholeBuffer" && !contains(use, member) && treeOf(use) === flow.main)
        ? use
        : member;
    const views = read.views.filter((it) => isView(flow, it, step));
    const isCertain = views.some(
      (it) =>
        it.extent !== undefined &&
        !it.isGuessed &&
        !(it.extent === "front" && !it.base && it.origin !== "own") &&
        (it.by !== "slice" || isOnly(it, BUFFER)),
    );
    const other =
      node === use
        ? relatedAt(flow.main, member, "this is the whole buffer")
        : relatedAt(flow.main, use, "it is used here");
    hazards.push({
      rule: "no-view-buffer-leak",
      messageId: fault,
      certainty: isCertain ? "certain" : "possible",
      node,
      data: { view: nameOfView(member), is: isCertain ? "is" : "may be" },
      related: contains(use, member) ? [] : [other],
      cause: member,
      use,
      values: views,
    });
  }
  return hazards;
}

/** The way leads into a call, so a use in the same function is in another run of it. */
const isThroughCall = (step: Step): boolean =>
  trailOf(step).some(({ node, previous }) => isCall(previous?.node.parent) && !previous.fate && !isCall(node));

function nameOfView(member: Member): string {
  if (member.type === "MemberExpression") return textOf(member.object);
  const holder = member.parent.parent;
  return holder.type === "VariableDeclarator" && holder.init ? textOf(holder.init) : "the argument";
}
