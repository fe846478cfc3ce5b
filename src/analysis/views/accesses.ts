// What is done to the memory of a view, by way of any view that shares it.
import type { TSESTree } from "@typescript-eslint/utils";
import { borrowedMethod } from "../flow/calls.js";
import { follows } from "../flow/conventions.js";
import { FIXED_WIDTH } from "../flow/evidence.js";
import { within } from "../flow/order.js";
import type { Flow, Step } from "../flow/questions.js";
import { callOf, isTarget, nameOf, treeOf, wrapped, type Call, type Member } from "../flow/tree.js";
import { follow, trailOf, type Route } from "../flow/uses.js";
import { BUFFER, isOnly, isSame, type Frame, type Value } from "../flow/values.js";
import { CHAINS } from "../flow/view-values.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { dottedName, unwrap } from "../ir/syntax.js";

export interface Access {
  readonly step: Step;
  readonly node: Node;
  readonly frame?: Frame;
  /**
   * - `measure`: its length or offset is read. `item`: one item is. `all`: any of it may be.
   * - `set`: an item is written. `update`: from its old value.
   * - `bulk`: new contents are copied in. `fill`: one value is. `reorder`, `compact`: its own items are moved.
   */
  readonly does: "measure" | "item" | "all" | "set" | "update" | "bulk" | "fill" | "reorder" | "compact";
  /** The index or offset at which it starts, where one is written out. */
  readonly at?: Node;
}

export const isWrite = ({ does }: Access): boolean => does !== "measure" && does !== "item" && does !== "all";
export const isRead = ({ does }: Access): boolean => does === "item" || does === "all";

export const WRITING_METHODS =
  /^(fill|reverse|sort|copyWithin|swap(16|32|64)|set|write|(write|set)(Big)?(U?[Ii]nt|Float|Double)\w*)$/;

export const isCall = (node: Node | undefined): node is Call =>
  node?.type === "CallExpression" || node?.type === "NewExpression";

export const calleeName = (call: Call): string => {
  const callee = unwrap(call.callee);
  return (
    dottedName(callee.type === "SequenceExpression" ? callee.expressions.at(-1)! : callee)
      ?.split(".")
      .at(-1) ?? ""
  );
};

/** The view that is made at a step, and shares the memory of the value there. */
export function sharingView(flow: Flow, { fate, site, node, frame }: Step): Node | undefined {
  if (fate === "passed" && isCall(site) && site.arguments[0] === node) {
    if (CHAINS.test(borrowedMethod(flow, site)?.name ?? "")) return site;
    return flow.valuesOf(site, frame).some((it) => it.node === site && it.by === "constructor") ? site : undefined;
  }
  if (fate !== "member") return undefined;
  const name = nameOf(site as Member) ?? "";
  if (name === "buffer") return site;
  const isShared =
    name === "subarray" ||
    CHAINS.test(name) ||
    (name === "slice" && flow.valuesOf(node, frame).some((it) => isOnly(it, BUFFER)));
  return isShared ? callOf(site!) : undefined;
}

const followed = new WeakMap<Flow, Map<Node, readonly Step[]>>();

/** Follows a view, and the views that are made of it. */
export function followView(flow: Flow, start: Node, frame?: Frame): readonly Step[] {
  const known = followed.get(flow) ?? new Map<Node, readonly Step[]>();
  followed.set(flow, known);
  const steps =
    (frame ? undefined : known.get(start)) ?? follow(flow, start, { frame, onward: (step) => sharingView(flow, step) });
  if (!frame) known.set(start, steps);
  return steps;
}

/** The same by a route of its own. */
export const followViewBy = (flow: Flow, start: Node, route: Route): readonly Step[] =>
  follow(flow, start, { ...route, onward: (step) => sharingView(flow, step) });

/** The same for a value that may have no expression of its own, being a field of a parameter, say. */
export function followRoot(flow: Flow, root: Value, scope: Node): readonly Step[] {
  if (root.path === "") return followView(flow, root.node);
  const members = within(treeOf(scope).members.get(root.path.split(".").at(-1)!) ?? [], scope);
  return members.flatMap((member) => {
    const start = member.type === "Property" ? member.value : member;
    const values = member.type === "Property" ? flow.valuesGiven(start) : flow.valuesOf(start);
    return values.some((it) => isSame(it, root)) ? followView(flow, start) : [];
  });
}

export const passesThrough = (step: Step, node: Node): boolean => trailOf(step).some((it) => it.node === node);

export const accessesIn = (flow: Flow, steps: readonly Step[]): Access[] =>
  steps.flatMap((it) => accessAt(flow, it) ?? []);

export function accessAt(flow: Flow, step: Step): Access | undefined {
  const { fate, site, path, frame } = step;
  if (!fate || !site || fate === "stored" || fate === "called") return undefined;
  const isDirect = path.length === 0;
  const how =
    isDirect && fate === "member"
      ? ofMember(flow, step, site as Member)
      : isDirect && fate === "passed" && isCall(site)
        ? ofArgument(flow, step, site)
        : { does: "all" as const };
  const node = fate === "member" ? (callOf(site) ?? site) : fate === "passed" ? site : step.node;
  return how && { step, node, frame, ...how };
}

type How = Pick<Access, "does" | "at"> | undefined;

function ofMember(flow: Flow, step: Step, member: Member): How {
  const name = nameOf(member);
  if (isTarget(member) && !isNumeric(member)) return undefined;
  if (name === undefined && member.type === "MemberExpression")
    return { does: isTarget(member) ? (readsOldValue(member) ? "update" : "set") : "item", at: member.property };
  const args = callOf(member)?.arguments;
  if (!args) return /^(length|byteLength|byteOffset)$/.test(name ?? "") ? { does: "measure" } : undefined;
  const verb = FIXED_WIDTH.exec(name!)?.[1];
  if (verb) return { does: verb === "read" || verb === "get" ? "item" : "set", at: args[verb === "write" ? 1 : 0] };
  const offset = args[1]?.type === "Literal" && typeof args[1].value === "string" ? undefined : args[1];
  if (name === "fill") return { does: "fill", at: offset };
  if (name === "set" || name === "write") return { does: "bulk", at: offset };
  if (name === "copyWithin") return { does: "compact", at: args[0] };
  if (CHAINS.test(name!)) return { does: "reorder" };
  if (name === "at") return { does: "item", at: args[0] };
  return sharingView(flow, step) ? undefined : { does: "all" };
}

/** `a[i] ^= x`, `a[i]++`, or an assignment of something that is read from the same array. */
function readsOldValue(target: TSESTree.MemberExpression): boolean {
  const { parent } = wrapped(target);
  if (parent?.type !== "AssignmentExpression" || parent.operator !== "=") return true;
  const name = dottedName(target.object);
  const reads = (node: Node): boolean => {
    const inner = unwrap(node);
    if (inner.type === "BinaryExpression") return reads(inner.left) || reads(inner.right);
    if (inner.type === "UnaryExpression") return reads(inner.argument);
    if (inner.type === "ConditionalExpression") return reads(inner.consequent) || reads(inner.alternate);
    if (inner.type === "CallExpression") return /^Math\./.test(dottedName(inner) ?? "") && inner.arguments.some(reads);
    return inner.type === "MemberExpression" && inner.computed && dottedName(inner.object) === name;
  };
  return reads(parent.right);
}

function ofArgument(flow: Flow, step: Step, call: Call): How {
  const index = call.arguments.findIndex((it) => it === step.node);
  const borrowed = index === 0 ? borrowedMethod(flow, call)?.name : undefined;
  if (borrowed)
    return {
      does: borrowed === "fill" ? "fill" : borrowed === "set" ? "bulk" : CHAINS.test(borrowed) ? "reorder" : "all",
    };
  if (sharingView(flow, step)) return undefined;
  const name = calleeName(call);
  const source = name === "copy" && index === 0 ? methodCall(call)?.receiver : undefined;
  if (source && flow.valuesOf(source, step.frame).some(({ origin }) => origin !== "named")) {
    const isSelf = dottedName(source) === dottedName(step.node);
    return { does: isSelf ? "compact" : "bulk", at: call.arguments[1] };
  }
  if (/^(getRandomValues|randomFill(Sync)?)$/.test(name)) return { does: "bulk" };
  const isText = name === "encodeInto" && index === 0;
  if (follows("fills", name) && !isText && !FIXED_WIDTH.test(name))
    return { does: "bulk", at: offsetAfter(call, index) };
  return { does: "all" };
}

/** A buffer that two more arguments follow is filled from the first of them on. */
export const offsetAfter = (call: Call, index: number): Node | undefined =>
  call.arguments.length > index + 2 ? call.arguments[index + 1] : undefined;

/** What is assigned to the target may be a number. */
function isNumeric({ parent }: Node): boolean {
  const value = parent?.type === "AssignmentExpression" ? unwrap(parent.right) : undefined;
  if (value?.type === "Literal") return typeof value.value === "number" || typeof value.value === "bigint";
  return !/^(Object|Array|Function|ArrowFunction|New|Template)/.test(value?.type ?? "");
}

/** The variables and results in the file being linted that are written to as a view may be. */
export function writtenExpressions({ main }: Flow): Node[] {
  const written: Node[] = main.assignedItems.filter(isNumeric).map(({ object }) => object);
  for (const call of main.calls) {
    const method = methodCall(call);
    if (!method) continue;
    const isBorrowed =
      method.name === "call" && WRITING_METHODS.test(dottedName(method.receiver)?.split(".").at(-1) ?? "");
    if ((method.name === "copy" || isBorrowed) && method.args[0]) written.push(method.args[0]);
    else if (WRITING_METHODS.test(method.name)) written.push(method.receiver);
  }
  // An object's own fields are no function's argument, and seldom another file's `.slice()`.
  return written.filter((it) => !dottedName(it)?.startsWith("this."));
}
