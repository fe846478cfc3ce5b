import type { TSESTree } from "@typescript-eslint/utils";
import type { Change, Edit, NoRepair, Repair } from "../findings.js";
import { parameterBehind } from "../heap/arguments.js";
import { truncationOf } from "../heap/damage.js";
import type { Crossing } from "../heap/observations.js";
import { descendsFrom, lineage, type Likeness, type Step, type Window } from "../heap/storage.js";
import { only, windowsIn, type Site } from "../heap/values.js";
import { argumentsOf, isAssignedBack, methodCall, placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { boundNames, childrenOf, contains, enclosing, isLoop } from "../ir/syntax.js";
import { constantOf } from "../logic/terms.js";
import type { Module } from "../modules/module.js";
import { isOptional, storing } from "./assign.js";
import { nodesIn } from "./tree.js";
import { orElse, repairBy } from "./repair.js";
import {
  addAfter,
  addBefore,
  chain,
  insertAt,
  isRepeatable,
  operand,
  replace,
  surround,
  wrapIn,
  type SourceCode,
} from "./source.js";

const ELSEWHERE: NoRepair = { reason: "the sharing begins in another file" };

const repair = repairBy("clone-aliases");

export function cloned(source: SourceCode, value: Node): Repair {
  const change: Change = { does: "clone", value };
  const description = `Use \`clone(${source.getText(value)})\`, which has its own storage.`;
  return orElse(repair(description, wrapIn("clone", value), change), ifPresent(source, "clone", value));
}

export function clipped(source: SourceCode, value: Node): Repair {
  const change: Change = { does: "clip", value };
  const description = `Use \`clip(${source.getText(value)})\`, so that an append gets its own storage.`;
  const bounds = clippingBounds(source, value);
  const plain = orElse(
    repair(description, wrapIn("clip", value), change),
    bounds && repair("End its capacity at its length, so that an append gets its own storage.", bounds, change),
  );
  return orElse(plain, ifPresent(source, "clip", value));
}

/** `s && clone(s)`, for a place that may hold no slice. */
function ifPresent(source: SourceCode, does: "clip" | "clone", value: Node): Repair | undefined {
  if (!isRepeatable(value) || isOptional(value) || !standsAlone(value)) return undefined;
  const text = source.getText(value);
  const edits = surround(value, [`${text} && `, { runtime: does }, "("], [")"]);
  return repair(`Use \`${does}(${text})\` where there is a slice.`, edits, { does, value, isGuarded: true });
}

/** Any operator may take the expression's place without parentheses. */
const standsAlone = (node: Node): boolean =>
  /^(VariableDeclarator|AssignmentExpression|Property|PropertyDefinition|ReturnStatement|ArrayExpression)$/.test(
    node.parent?.type ?? "",
  ) || argumentsOf(node.parent ?? node).includes(node);

/** Go's `s[:n:n]`, which is `clip` for a file that cannot import it. */
function clippingBounds(source: SourceCode, value: Node): Edit[] | undefined {
  const [, high, max] = methodCall(value, "slice")?.args ?? [];
  if (high && !max && isRepeatable(high)) return [insertAt(high.range[1], `, ${source.getText(high)}`)];
  const length = `${operand(source, value)}.length`;
  return isRepeatable(value) ? chain(value, `.slice(0, ${length}, ${length})`) : undefined;
}

/** An append that grows a slice step by step. A `clip` there would copy the slice at every step. */
function isGrowth(site: Site, base: Window, baseNode: Node): boolean {
  const feedsItself = lineage(base).some(
    ({ step }) => step?.by === "append" && step.site.node === site.node && step.site.frame === site.frame,
  );
  return feedsItself || isAssignedBack(site.node, baseNode);
}

export interface Spill {
  readonly source: SourceCode;
  readonly main: Module;
  /** The append, or the call that leads to it, and its argument that is appended to. */
  readonly site: Site;
  readonly baseNode: Node | undefined;
  readonly base: Window;
  readonly victim: Window;
  readonly crossings: readonly Crossing[];
}

/** Finds the one place at which the two slices part, and gives one of them its own storage there. */
export function endSpill(spill: Spill): Repair | NoRepair {
  const { source, main, site, baseNode, base, victim } = spill;
  const here = (it: Site | undefined): it is Site => it?.frame.module === main;
  const cut = truncationOf(base);
  const cutAt =
    cut && !descendsFrom(victim, cut) && methodCall(cut.step!.site.node, "slice") ? cut.step!.site : undefined;
  // An append that harms its own earlier result forks, even where that result is also appended to later.
  const made = lineage(victim).find(({ step }) => step?.by !== "join" && step?.by !== "keep")?.step;
  const forksItself =
    !cutAt && made?.by === "append" && made.site.node === site.node && !isAssignedBack(site.node, baseNode);
  if (baseNode && (forksItself || !isGrowth(site, base, baseNode))) return clipped(source, baseNode);

  // In `groups.get(key) ?? initial`, what is shared is the slice that every entry starts from.
  const fallback = baseNode?.type === "LogicalExpression" ? baseNode.right : undefined;
  if (fallback && placeOf(fallback) !== undefined && !cut) return clipped(source, fallback);

  // Popping a stack happens as often as pushing it, so there the kept slice is copied instead.
  const isPop = cut !== undefined && constantOf(cut.length) !== 0 && victim.kept !== undefined;
  const keep = [victim.kept, victim.keptAgain].find((it) => it && !isAssignedBack(it.site.node));
  const kept = keep?.site;
  // A copy helps only where it is made before the append, and by code that holds on to it.
  const isHeld =
    kept !== undefined && kept.time < site.time && (keep?.as === "item" || kept.frame.fn === site.frame.fn);
  const handovers = kept && kept.time < site.time && victim.step ? handoversOf(kept, victim) : [];
  const copies = handovers.filter((it) => here(it) && isValue(it.node)).map(({ node }) => cloned(source, node));
  const keptCopy = copies.length > 0 ? copies.reduce((first, next) => orElse(first, next)) : undefined;
  if (isPop && isHeld && keptCopy) return keptCopy;
  if (here(cutAt)) return orElse(clipped(source, cutAt.node), keptCopy);

  const forks = lineage(victim).filter(
    (it) =>
      it.step?.by === "append" &&
      it.step.from.store === base.store &&
      it.store === base.store &&
      !descendsFrom(base, it),
  );
  const fork = forks.length > 0 ? outsideWrappers(forks.at(-1)!.step!) : undefined;
  if (fork?.node && here(fork.site) && !isGrowth(fork.site, fork.from, fork.node)) return clipped(source, fork.node);

  for (const [own, other] of [
    [base, victim],
    [victim, base],
  ] as const) {
    const alias = lineage(own).find((it) => it.step?.by === "alias" && !descendsFrom(other, it))?.step?.site;
    if (here(alias) && isValue(alias.node)) return clipped(source, alias.node);
  }
  const adopted = adoptionOf(spill);
  if (adopted) return clipped(source, adopted);
  if (!baseNode) return ELSEWHERE;
  const loop = outermostLoop(site.node, baseNode);
  if (!loop)
    return site.frame.call && placeOf(baseNode)?.startsWith("this.")
      ? { reason: "a copy at this append would be made at every call" }
      : clipped(source, baseNode);
  const text = source.getText(baseNode);
  const store = storing(source, baseNode);
  const isPlace = !("reason" in store) && store.before === `${text} = ` && store.edits.length === 0;
  const edits = isPlace ? addBefore(source, loop, [`${text} = `, { runtime: "clip" }, `(${text})`]) : undefined;
  return edits && isPlace && !followsAssignment(loop, baseNode)
    ? repair(`Clip \`${text}\` before the loop, so that it grows in its own storage.`, edits, store.change, {
        does: "clip",
        value: baseNode,
      })
    : { reason: "a copy at this append would be made at every turn of the loop" };
}

/** Where a slice was kept, and then each argument that brought it there as it was. */
function handoversOf(kept: Site, window: Window): Site[] {
  const sites = [kept];
  for (let { frame } = kept; frame.call; frame = frame.call.frame) {
    const node = frame.argNodes[frame.args.findIndex((arg) => windowsIn(arg).includes(window))];
    if (!node) break;
    sites.push({ ...frame.call, node });
  }
  return sites;
}

/** The statement before is `s = f(s)`, as it is after this repair. */
function followsAssignment(statement: Node, place: Node): boolean {
  const siblings = childrenOf(statement.parent!);
  const previous = siblings[siblings.indexOf(statement) - 1];
  const value =
    previous?.type === "ExpressionStatement" && previous.expression.type === "AssignmentExpression"
      ? previous.expression.right
      : undefined;
  return (
    value !== undefined &&
    argumentsOf(value).length === 1 &&
    isAssignedBack(value) &&
    placeOf(argumentsOf(value)[0]!) === placeOf(place)
  );
}

/** The expression by which the object that grows the slice took it over from someone else. */
function adoptionOf({ main, site, base, crossings }: Spill): Node | undefined {
  const [line, self] = [lineage(base), only(site.frame.self)];
  const adoption = crossings.findLast(
    ({ by, window, site: { frame } }) =>
      by === "field" && self && only(frame.self) === self && window.born < frame.start && line.includes(window),
  );
  if (!adoption) return undefined;
  const { node, frame } = adoption.site;
  if (node.type !== "TSParameterProperty" && frame.module === main) return node;
  const given = parameterBehind(frame, adoption.window);
  return given && frame.call?.frame.module === main ? frame.argNodes[given.index] : undefined;
}

/** A wrapper's own append serves all its callers, so the place for a copy is the call. */
function outsideWrappers({ site, from }: Step): { site: Site; from: Window; node: Node | undefined } {
  let node = argumentsOf(site.node)[0];
  for (let given; site.frame.call && (given = parameterBehind(site.frame, from))?.intact; site = site.frame.call) {
    [node, from] = [site.frame.argNodes[given.index], given.window];
  }
  return { site, from, node };
}

/** The outermost loop around an append in which its slice lives on from turn to turn. */
function outermostLoop(node: Node, base: Node): Node | undefined {
  const root = placeOf(base)?.split(".")[0];
  let found: Node | undefined;
  for (let loop = enclosing(node, isLoop); loop; loop = enclosing(loop, isLoop)) {
    const body = "body" in loop ? (loop.body as Node) : loop;
    const declares =
      body.type === "BlockStatement" &&
      body.body.some(
        (it) => it.type === "VariableDeclaration" && it.declarations.some(({ id }) => placeOf(id) === root),
      );
    if (declares || !contains(body, node)) break;
    found = loop;
  }
  return found;
}

/** An expression whose value is the slice itself, not a spread or a callback that gave it. */
export const isValue = (node: Node): boolean =>
  node.type !== "SpreadElement" &&
  node.type !== "RestElement" &&
  !/^(map|from|assign)$/.test(methodCall(node)?.name ?? "");

/** Makes the copy that a lookalike only seemed to be. */
export function makeRealCopy(source: SourceCode, main: Module, { by, site, field }: Likeness): Repair | NoRepair {
  const { node, frame } = site;
  if (frame.module !== main) return ELSEWHERE;
  if (methodCall(node.parent ?? node, "fill"))
    return { reason: "`fill` evaluates its argument once, so each item needs a slice of its own" };
  if (by === "clone") return { reason: "each inner slice needs a clone of its own" };
  const call = by === "slice" ? methodCall(node, "slice") : undefined;
  if (call && isOptional(node)) return cloneInChain(source, node, call.receiver);
  if (
    call &&
    /^(Identifier|MemberExpression|CallExpression)$/.test(call.receiver.type) &&
    call.receiver.range[0] === node.range[0] &&
    source.getCommentsInside(node).length === 0
  ) {
    const rest = replace({ range: [call.receiver.range[1], node.range[1]] }, ")");
    return repair(
      `Use \`clone(${source.getText(call.receiver)})\`, which copies.`,
      [insertAt(node.range[0], { runtime: "clone" }, "("), rest],
      { does: "clone", value: node },
    );
  }
  if (node.type !== "SpreadElement")
    return isValue(node) ? cloned(source, node) : { reason: "the slice is copied with the other fields of its object" };

  if (!field || !/^[\w$]+$/.test(field) || !isRepeatable(node.argument))
    return { reason: "the object is the result of an expression, which would have to run twice" };
  const owner = operand(source, node.argument);
  const original = `${owner}.${field}`;
  const description = `Clone \`${original}\` into the new object.`;
  const entry = [`${field}: `, { runtime: "clone" }, `(${original})`];
  const change = { does: "clone", value: node, field } as const;
  const merged = mergedBy(node);
  if (merged) {
    // Any of the spreads may have brought the slice.
    const place = `${merged.name}.${field}`;
    const edits = addAfter(source, merged.parent.parent!, [`${place} &&= `, { runtime: "clone" }, `(${place})`]);
    return repair(
      `Clone \`${place}\`.`,
      edits,
      { ...change, isGuarded: true },
      { does: "assign-in", owner: merged, key: field },
    );
  }
  return orElse(
    repair(description, [insertAt(node.range[1], ", ", ...entry)], change),
    repair(description, [insertAt(node.range[1], `, ...(${owner}?.${field} && { `, ...entry, " })")], {
      ...change,
      isGuarded: true,
    }),
  );
}

/** The variable of `const options = { ...defaults, ...given };`. */
function mergedBy({ parent: literal }: Node): TSESTree.Identifier | undefined {
  const declarator = literal?.parent;
  if (literal?.type !== "ObjectExpression" || declarator?.type !== "VariableDeclarator") return undefined;
  const spreads = literal.properties.filter((it) => it.type === "SpreadElement" && isRepeatable(it.argument));
  const isStatement =
    declarator.parent.declarations.length === 1 && /^(BlockStatement|Program)$/.test(declarator.parent.parent.type);
  return spreads.length > 1 && isStatement && declarator.id.type === "Identifier" ? declarator.id : undefined;
}

/** `s?.slice()` gives `undefined` for a missing slice, and so does its repair. */
function cloneInChain(source: SourceCode, call: Node, receiver: Node): Repair | NoRepair {
  const whole = call.parent?.type === "ChainExpression" ? call.parent : call;
  if (!isRepeatable(receiver) || !standsAlone(whole)) return { reason: "the slice may be `null` or `undefined` there" };
  const text = source.getText(receiver);
  const edit = replace(whole, `${text} ? `, { runtime: "clone" }, `(${text}) : undefined`);
  return repair(`Use \`clone(${text})\`, which copies.`, [edit], { does: "clone", value: call, isGuarded: true });
}

/** A loop over the old slice removes from the new one by its own index, which a copy would not put right. */
export function indexesOwnLoop({ node }: Site, read: Site | undefined): NoRepair | undefined {
  const loop = enclosing(
    node,
    (it) => it.type === "ForOfStatement" && read !== undefined && contains(it.right, read.node),
  );
  const pattern =
    loop?.type === "ForOfStatement" && loop.left.type === "VariableDeclaration"
      ? loop.left.declarations[0].id
      : undefined;
  const [index] = pattern?.type === "ArrayPattern" ? boundNames(pattern.elements[0] ?? null) : [];
  const goesOn = index !== undefined && nodesIn(node).some((it) => it.type === "Identifier" && it.name === index);
  return goesOn ? { reason: "the loop's index is that of the old slice, so the loop itself has to change" } : undefined;
}
