// Who calls a function, and who can reach an object.
import { methodCall } from "../ir/idioms.js";
import type { FunctionNode, Node } from "../ir/ops.js";
import { isFunction, staticKey } from "../ir/syntax.js";
import { thisScopeOf } from "./bindings.js";
import { argumentsIn, callbackInvocation, invocationOf } from "./calls.js";
import { constructorOf, isClass } from "./classes.js";
import { follows } from "./conventions.js";
import { within } from "./order.js";
import type { Callers, Flow, Step } from "./questions.js";
import { callOf, nameOf, treeOf, type Call } from "./tree.js";
import { instanceOf, type Invocation, type Value } from "./values.js";

export function callersOf(flow: Flow, fn: FunctionNode): Callers {
  const { parent } = fn;
  // Another file's calls are that file's to judge. What this one passes is known by its frames.
  if (treeOf(fn) !== flow.main) return { invocations: [], isOpen: !isSealed(parent) && isExported(fn) };
  const isMember = parent.type === "MethodDefinition";
  if (isMember && parent.kind === "constructor") {
    const { invocations, isOpen } = constructionsOf(flow, parent.parent.parent);
    return { invocations, isOpen: isOpen && parent.accessibility !== "private" };
  }
  const { invocations, isOpen } = usersOf(flow, fn);
  const isAccessor = "kind" in parent && (parent.kind === "get" || parent.kind === "set");
  if (isAccessor) return { invocations: [], isOpen: !isSealed(parent) };
  return { invocations, isOpen: isOpen || (invocations.length === 0 && !isSealed(parent)) };
}

/** A method, or a function that its file exports by name. */
function isExported(fn: FunctionNode): boolean {
  const { parent } = fn;
  if (parent.type === "MethodDefinition") return !isInternal(parent);
  return parent.type === "ExportNamedDeclaration" || parent.parent?.parent?.type === "ExportNamedDeclaration";
}

function usersOf(flow: Flow, callee: Node): Callers {
  const invocations: Invocation[] = [];
  let isOpen = false;
  for (const step of flow.stepsFrom(callee)) {
    const invocation = step.path.length === 0 ? invocationAt(step) : undefined;
    if (invocation && !invocations.some(({ call }) => call === invocation.call)) invocations.push(invocation);
    const bindsArguments =
      invocation?.gives === "nothing" && methodCall(invocation.call, "bind") && invocation.args.length > 0;
    isOpen ||= invocation ? bindsArguments === true : escapesAt(flow, step);
  }
  return { invocations, isOpen };
}

function invocationAt({ fate, site, node }: Step): Invocation | undefined {
  if (fate === "called") return invocationOf(site as Call);
  if (fate === "passed" && site?.type === "CallExpression" && site.arguments[0] === node)
    return callbackInvocation(site);
  const call = fate === "member" && site?.type === "MemberExpression" ? callOf(site) : undefined;
  const name = call && methodCall(call)?.name;
  if (call && name === "bind")
    return { call, args: argumentsIn(call.arguments.slice(1)), self: call.arguments[0], gives: "nothing" };
  return call && (name === "call" || name === "apply") ? invocationOf(call) : undefined;
}

/** The `new` and `super` calls that run the constructor of a class. */
function constructionsOf(flow: Flow, type: Node, seen = new Set([type])): Callers {
  const { invocations, isOpen } = usersOf(flow, type);
  const all = { invocations: [...invocations], isOpen: isOpen || invocations.length === 0 };
  const subclasses = subclassesOf(flow, type);
  if (subclasses.length > 0) all.isOpen = isOpen;
  for (const subclass of subclasses) {
    // Mixins that are applied in any order look like each other's base.
    if (seen.has(subclass)) continue;
    seen.add(subclass);
    const fn = constructorOf(flow, subclass);
    if (fn?.parent.parent?.parent === subclass) {
      const calls = within(treeOf(fn).calls, fn).filter((it) => it.callee.type === "Super" && thisScopeOf(it) === fn);
      all.invocations.push(...calls.map(invocationOf));
    } else {
      const inherited = constructionsOf(flow, subclass, seen);
      all.invocations.push(...inherited.invocations);
      all.isOpen ||= inherited.isOpen;
    }
  }
  return all;
}

const subclassesOf = (flow: Flow, type: Node): Node[] =>
  flow
    .stepsFrom(type)
    .flatMap(({ node, path }) =>
      path.length === 0 && node.parent && isClass(node.parent) && node.parent !== type ? [node.parent] : [],
    );

/** Only its own class can name the member. */
function isSealed(member: Node): boolean {
  if (member.type === "MemberExpression") return member.property.type === "PrivateIdentifier";
  const isPrivate = "accessibility" in member && member.accessibility === "private";
  return isPrivate || ("key" in member && member.key.type === "PrivateIdentifier");
}

/** Sealed, or marked as being for its own class's use. */
export function isInternal(member: Node): boolean {
  const name =
    member.type === "MemberExpression"
      ? nameOf(member)
      : "key" in member && "computed" in member
        ? staticKey(member.key, member.computed)
        : undefined;
  const isProtected = "accessibility" in member && member.accessibility === "protected";
  return isSealed(member) || isProtected || (follows("internal", name) && !follows("streamHooks", name));
}

/** Code that is not followed gets the value at this step. */
export function escapesAt(flow: Flow, { fate, site, holders }: Step): boolean {
  if (fate !== "stored") return fate === "returned" || fate === "yielded" || fate === "exported" || fate === "passed";
  return holders!.some((holder) => {
    if (holder.origin !== "own" || holder.node.type === "Program") return true;
    // What a plain object holds is followed along with the object.
    return (isClass(holder.node) || isFunction(holder.node)) && !isInternal(site!) && flow.isExposed(holder);
  });
}

export function isExposed(flow: Flow, { node, isInstance, origin }: Value): boolean {
  const escapes = (start: Node): boolean => flow.stepsFrom(start).some((step) => escapesAt(flow, step));
  if (origin !== "own" || node.type === "Program" || treeOf(node) !== flow.main || escapes(node)) return true;
  if (!isInstance) return false;
  const { invocations } = usersOf(flow, node);
  const subclasses = subclassesOf(flow, node);
  if (invocations.length + subclasses.length === 0) return true;
  return invocations.some(({ call }) => escapes(call)) || subclasses.some((it) => flow.isExposed(instanceOf(it)));
}
