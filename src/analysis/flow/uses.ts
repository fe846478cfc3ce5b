// Follows a value forward: through variables, fields, containers, calls and returns.
import type { TSESTree } from "@typescript-eslint/utils";
import { methodCall } from "../ir/idioms.js";
import type { FunctionNode, Node } from "../ir/ops.js";
import { isFunction, isWrapper, outermost, parametersOf, staticKey, unwrap } from "../ir/syntax.js";
import { bindingOf, isSamePlace, thisScopeOf } from "./bindings.js";
import { callbackInvocation, isRecursive, isTracked } from "./calls.js";
import {
  ancestorsOf,
  compiledMethod,
  holderOfMember,
  isClass,
  mayAlias,
  parameterPropertyName,
  recipientsOf,
} from "./classes.js";
import { GIVES_ITEM, KEEPS_ITEMS, storedArguments } from "./collections.js";
import { definitionsOfMember, readsReachedBy } from "./definitions.js";
import { mentionsOf } from "./evidence.js";
import { functionOf, within } from "./order.js";
import { canonical, LISTS_ITEMS, PASSES_ON, RESOLVE } from "./platform.js";
import type { Flow, Step } from "./questions.js";
import { isBeside } from "./timing.js";
import { addTo, callOf, isTarget, nameOf, treeOf, type Call, type Identifier, type Member } from "./tree.js";
import { ARRAY, frameAround, instanceOf, STRING, VIEW, type Frame, type Invocation, type Value } from "./values.js";

export const ITEM = "[]";
/** How far one value is followed: by itself, inside containers, and how deep in those. None depends on a file's size. */
const MAX_STEPS = 2000;
const MAX_CONTAINED_STEPS = 200;
const MAX_PATH = 3;
/** How many fields and collections it is followed through, one after another. */
const MAX_SHELVES = 3;

type Path = readonly string[];

export interface Route {
  readonly frame?: Frame;
  /** Where in the start's value the followed one is. */
  readonly path?: Path;
  /** The step that led to the start. */
  readonly previous?: Step;
  /** Names an expression, or a property of a pattern, that goes on with the memory of the value at a step. */
  readonly onward?: (step: Step) => Node | undefined;
  /** The value is not followed beyond such a step. */
  readonly endsAt?: (step: Step) => boolean;
}

const isItem = (key: string | undefined): boolean => key === ITEM || /^\d+$/.test(key ?? "");

export function follow(flow: Flow, start: Node, route: Route = {}): Step[] {
  const walk = new Walk(flow, route);
  walk.visit(start, route.path ?? [], route.frame, route.previous);
  return walk.run();
}

const isDestructured = (call: Call): boolean => {
  const { parent } = outermost(call);
  return parent?.type === "VariableDeclarator" && parent.id.type === "ObjectPattern";
};

/** A step, then those that led to it. */
export function trailOf(step: Step): Step[] {
  const trail = [step];
  for (let at = step.previous; at; at = at.previous) trail.push(at);
  return trail;
}

/** On the way, a variable has taken the value from one turn of a loop to the next. */
export const isCarriedOver = (trail: readonly Step[]): boolean =>
  trail
    .slice(0, -1)
    .some(({ node, previous }) => isBeside(node, previous!.node) && node.range[1] <= previous!.node.range[0]);

class Walk {
  private readonly steps: Step[] = [];
  private readonly seen = new Map<Node, Step[]>();
  private contained = 0;

  constructor(
    private readonly flow: Flow,
    private readonly route: Route,
  ) {}

  run(): Step[] {
    for (const step of this.steps) {
      if (this.route.endsAt?.(step)) continue;
      this.advance(step);
      const next = step.fate && step.path.length === 0 ? this.route.onward?.(step) : undefined;
      if (next?.type === "Property") this.bind(next.value, [], step.frame, step);
      else if (next) this.visit(next, [], step.frame, step);
    }
    return this.steps;
  }

  visit(node: Node, path: Path, frame: Frame | undefined, previous: Step | undefined): void {
    const isFull = path.length > 0 ? this.contained >= MAX_CONTAINED_STEPS : this.steps.length >= MAX_STEPS;
    const isKnown = (it: Step): boolean =>
      it.frame === frame && it.path.length === path.length && it.path.every((key, at) => key === path[at]);
    if (isFull || path.length > MAX_PATH || this.seen.get(node)?.some(isKnown)) return;
    const step: Step = { node, path, frame, previous, fate: undefined, site: undefined, holders: undefined };
    if (path.length > 0) this.contained++;
    addTo(this.seen, node, step);
    this.steps.push(step);
  }

  private end(step: Step, fate: Step["fate"], site: Node, holders?: readonly Value[]): void {
    Object.assign(step, { fate, site, holders });
  }

  private advance(step: Step): void {
    const { node, path, frame } = step;
    const { parent } = node;
    if (!parent) return undefined;
    const go = (next: Node, nextPath = path): void => this.visit(next, nextPath, frame, step);
    if (node.type === "Property") return this.end(step, "member", node);
    if (node.type === "TSParameterProperty") return this.parameterProperty(node, step);
    if (node.type === "ExportNamedDeclaration") return this.end(step, "exported", node);
    if ((isClass(node) || isFunction(node)) && node.id && path.length === 0) this.bind(node.id, path, frame, step);
    if (isTarget(node)) return this.bind(node, path, frame, step);
    if (isWrapper(parent) || parent.type === "AwaitExpression") return go(parent);
    switch (parent.type) {
      case "SequenceExpression":
        return parent.expressions.at(-1) === node ? go(parent) : undefined;
      case "ConditionalExpression":
        return parent.test === node ? undefined : go(parent);
      case "LogicalExpression":
        return parent.operator === "&&" && parent.left === node ? undefined : go(parent);
      case "VariableDeclarator":
        return this.bind(parent.id, path, frame, step);
      case "AssignmentPattern":
        return this.bind(parent.left, path, frame, step);
      case "AssignmentExpression":
        if (!/^(|\|\||&&|\?\?)=$/.test(parent.operator)) return undefined;
        go(parent);
        return this.bind(parent.left, path, frame, step);
      case "ArrayExpression": {
        const hasSpread = parent.elements.some((it) => it?.type === "SpreadElement");
        return go(parent, [hasSpread ? ITEM : String(parent.elements.findIndex((it) => it === node)), ...path]);
      }
      case "SpreadElement":
        return this.spread(parent, step);
      case "Property":
        return parent.value === node ? this.property(parent, step) : undefined;
      case "MethodDefinition":
      case "PropertyDefinition":
        return this.store([holderOfMember(parent)], staticKey(parent.key, parent.computed) ?? ITEM, parent, step);
      case "MemberExpression":
        return parent.object === node ? this.member(parent, step) : undefined;
      case "CallExpression":
      case "NewExpression":
        return parent.callee === node ? this.end(step, "called", parent) : this.argument(parent, step);
      case "ReturnStatement":
      case "ArrowFunctionExpression":
        return this.leave(functionOf(node), path, step, "returned");
      case "YieldExpression":
        this.leave(functionOf(node), parent.delegate ? path : [ITEM, ...path], step, "yielded");
        return this.end(step, "yielded", parent);
      case "ForOfStatement":
        if (path.length === 0) return this.end(step, "iterated", parent);
        return isItem(path[0]) ? this.bindLoop(parent, path.slice(1), step) : undefined;
      case "ExportSpecifier":
      case "ExportDefaultDeclaration":
      case "ExportNamedDeclaration":
      case "TSExportAssignment":
        return this.end(step, "exported", parent);
      case "JSXExpressionContainer":
      case "Decorator":
      case "ThrowStatement":
        return this.end(step, "passed", parent);
      default:
        return undefined;
    }
  }

  private bindLoop({ left }: TSESTree.ForOfStatement, path: Path, step: Step): void {
    this.bind(left.type === "VariableDeclaration" ? left.declarations[0].id : left, path, step.frame, step);
  }

  /** The value goes into a variable, a member or a pattern. */
  private bind(wrappedTarget: Node | null, path: Path, frame: Frame | undefined, step: Step): void {
    const target = wrappedTarget && unwrap(wrappedTarget);
    switch (target?.type) {
      case "Identifier":
        return this.bindVariable(target, path, frame, step);
      case "AssignmentPattern":
        return this.bind(target.left, path, frame, step);
      case "TSParameterProperty":
        this.visit(target, path, frame, step);
        return this.bind(target.parameter, path, frame, step);
      case "RestElement":
        return this.bind(target.argument, path, frame, step);
      case "MemberExpression":
        return this.store(
          this.flow.valuesOf(target.object, frame),
          nameOf(target) ?? ITEM,
          target,
          { ...step, path, frame },
          step,
        );
      case "ArrayPattern":
        return target.elements.forEach((element, at) => {
          if (element?.type === "RestElement") this.bind(element, path, frame, step);
          else if (path[0] === ITEM || path[0] === String(at)) this.bind(element, path.slice(1), frame, step);
        });
      case "ObjectPattern":
        return target.properties.forEach((property) => {
          if (property.type === "RestElement") this.bind(property, path, frame, step);
          else if (path.length === 0) this.visit(property, path, frame, step);
          else if (nameOf(property) === path[0]) this.bind(property.value, path.slice(1), frame, step);
        });
      default:
        return undefined;
    }
  }

  private bindVariable(target: Identifier, path: Path, frame: Frame | undefined, step: Step): void {
    const { writes, scope } = bindingOf(target);
    for (const read of readsReachedBy(target)) this.visit(read, path, frameAround(read, frame), step);
    let declaration: Node = writes[0] ?? target;
    while (scope.type === "Program" && declaration.parent && declaration.parent !== scope)
      declaration = declaration.parent;
    if (declaration.type === "ExportNamedDeclaration") this.visit(declaration, path, undefined, step);
  }

  private parameterProperty(node: TSESTree.TSParameterProperty, step: Step): void {
    const type = node.parent.parent.parent!.parent!;
    this.store([instanceOf(type, step.frame)], parameterPropertyName(node) ?? ITEM, node, step);
  }

  private spread({ parent }: TSESTree.SpreadElement, step: Step): void {
    const { path, frame } = step;
    if (path.length === 0) return this.end(step, "iterated", parent);
    if (parent.type === "ObjectExpression") return this.visit(parent, path, frame, step);
    if (parent.type === "ArrayExpression") return this.visit(parent, [ITEM, ...path.slice(1)], frame, step);
    if (isItem(path[0])) this.argument(parent, step, path.slice(1));
  }

  private property(property: TSESTree.Property, step: Step): void {
    const literal = property.parent;
    const name = nameOf(property) ?? ITEM;
    const compiled = compiledMethod(this.flow, step.node);
    const holders = compiled?.holders ?? recipientsOf(this.flow, literal);
    if (holders) return this.store(holders, compiled?.name ?? name, property, step);
    this.visit(literal, [name, ...step.path], step.frame, step);
    for (const member of within(treeOf(literal).members.get(name) ?? [], literal)) {
      const isOwn = member.type === "MemberExpression" && member.object.type === "ThisExpression";
      if (isOwn && thisScopeOf(member).parent?.parent === literal) this.visit(member, step.path, step.frame, step);
    }
  }

  /** @param from The step itself, where `step` is a stand-in for it with another path. */
  private store(holders: readonly Value[], key: string, site: Node, step: Step, from = step): void {
    const { path, frame } = step;
    const objects = holders.filter(({ shown }) => shown === 0 || shown & ~(VIEW | STRING));
    if (objects.length === 0 && holders.length > 0) return;
    this.end(from, "stored", site, objects);
    if (trailOf(from).filter(({ fate }) => fate === "stored").length > MAX_SHELVES) return;
    const isPlain = ({ origin, isInstance, node }: Value): boolean =>
      origin === "own" && !isInstance && !isFunction(node) && !isClass(node) && node.type !== "Program";
    for (const holder of objects.filter(isPlain)) this.visit(holder.node, [key, ...path], holder.frame, from);
    const others = objects.filter((it) => !isPlain(it));
    if (others.length === 0) return;
    const owner = site.type === "MemberExpression" ? site.object : methodCall(site)?.receiver;
    if (key === ITEM) {
      for (const read of owner ? mentionsOf(unwrap(owner)) : [])
        this.visit(read, [key, ...path], frameAround(read, frame), from);
      return;
    }
    for (const read of this.readsOf(others, key, site)) {
      if (read.type === "Property") this.bind(read.value, path, undefined, from);
      else this.visit(read, path, frameAround(read, frame), from);
    }
    // A new object carries its fields to wherever it goes.
    const isOwnField = owner === undefined || unwrap(owner).type === "ThisExpression";
    if (isOwnField && frame?.call.type === "NewExpression") this.visit(frame.call, [key, ...path], frame.caller, from);
  }

  private readsOf(holders: readonly Value[], name: string, site: Node): Member[] {
    const { flow } = this;
    const homes = holders.flatMap(({ isInstance, node }) => (isInstance ? ancestorsOf(flow, node) : []));
    const trees = new Set([treeOf(site), flow.main, ...homes.map(treeOf)]);
    const isReached = (read: Member): boolean =>
      read.type === "Property" || definitionsOfMember(read, name).some(({ target }) => !target || target === site);
    const ownersOf = (read: Member): readonly Value[] =>
      read.type === "Property" ? flow.valuesGiven(read.parent) : flow.valuesOf(read.object);
    const isHeld = (owner: Value): boolean =>
      holders.some(
        (it) =>
          mayAlias(flow, it, owner) ||
          (it.isInstance && owner.shape?.classIn?.types.get(owner.shape.name ?? "") === it.node),
      );
    return [...trees]
      .flatMap((tree) => tree.members.get(name) ?? [])
      .filter(
        (read) =>
          (ownersOf(read).some(isHeld) || (functionOf(read) === functionOf(site) && isSamePlace(read, site))) &&
          isReached(read),
      );
  }

  private member(member: TSESTree.MemberExpression, step: Step): void {
    const { path, frame } = step;
    const name = nameOf(member);
    const call = callOf(member);
    const go = (next: Node, nextPath: Path): void => this.visit(next, nextPath, frame, step);
    if (call && /^(then|catch|finally)$/.test(name ?? "")) {
      return name === "then" ? this.intoCallback(call, step, (it) => !it.isItem && path) : go(call, path);
    }
    if (path.length === 0) {
      this.end(step, "member", member);
      if (call && name === "bind") go(call, path);
      return call && this.intoCallback(call, step, (it) => !it.isItem && it.node === member.object && path);
    }
    if (isTarget(member)) return undefined;
    const [key, ...rest] = path;
    const index = member.property.type === "Literal" && member.computed ? String(member.property.value) : undefined;
    if (name === undefined ? index === undefined || key === ITEM || key === index : name === key)
      return go(member, rest);
    if (!call || !isItem(key)) return undefined;
    if (GIVES_ITEM.test(name ?? "")) go(call, rest);
    if (KEEPS_ITEMS.test(name ?? "")) go(call, [ITEM, ...rest]);
    return this.intoCallback(call, step, (it) => it.node === member.object && (it.isItem ? rest : path));
  }

  private intoCallback(
    call: Call,
    step: Step,
    pathFor: (argument: NonNullable<Invocation["args"][number]>) => Path | false,
  ): void {
    const invocation = callbackInvocation(call);
    if (!invocation || !call.arguments[0]) return;
    for (const fn of this.flow.valuesOf(call.arguments[0], step.frame)) {
      if (fn.origin !== "own" || !isFunction(fn.node)) continue;
      const frame = this.flow.frameFor(fn, invocation, step.frame);
      invocation.args.forEach((argument, at) => {
        const path = argument && pathFor(argument);
        if (path) this.enter(frame, at, path, step);
      });
    }
  }

  private enter(frame: Frame, index: number, path: Path, step: Step): void {
    const parameters = parametersOf(frame.fn);
    const rest = parameters.at(-1)?.type === "RestElement" && index >= parameters.length - 1;
    const parameter = rest ? parameters.at(-1) : parameters[index];
    // A recursive call shares the run of its function. One that is merely too deep is not followed.
    if (parameter && (isTracked(frame) || isRecursive(frame)))
      this.bind(parameter, rest ? [ITEM, ...path] : path, isTracked(frame) ? frame : undefined, step);
  }

  private argument(call: Call, step: Step, path = step.path): void {
    const { flow } = this;
    const { node, frame } = step;
    const { frames, others } = flow.calleesOf(call, frame);
    for (const callee of frames) {
      callee.args.forEach((argument, at) => argument?.node === node && this.enter(callee, at, path, step));
    }
    if (frames.length > 0 && others.length === 0) return;
    const isFirst = call.arguments[0] === node;
    for (const { api = "", node: origin } of others) {
      if (api === RESOLVE) return this.visit(origin, path, frameAround(origin, frame), step);
      if (api === "ImageData" && isFirst && path.length === 0) this.visit(call, ["data"], frame, step);
      const callback = call.arguments.at(-1)!;
      // `fs.read` hands its callback the buffer that it filled.
      if (canonical(api) === "fs.read" && call.arguments[1] === node && isFunction(callback))
        this.bind(callback.params[2] ?? null, path, frame, step);
      const isPassedOn = PASSES_ON.test(api) && (isFirst || api === "Object.assign");
      if (isPassedOn) this.visit(call, path, frame, step);
      else if (isFirst && path.length > 0 && LISTS_ITEMS.test(api))
        return this.visit(call, [ITEM, ...path.slice(1)], frame, step);
      if (isPassedOn && !api.startsWith("crypto")) return;
    }
    const method = methodCall(call);
    if (method && call.type === "CallExpression") {
      const receivers = flow.valuesOf(method.receiver, frame);
      const isCollection = ({ origin, isInstance, shown, shape, isGuessed, node: made }: Value): boolean =>
        origin === "own"
          ? !isInstance && !(shown & VIEW) && made.type !== "ObjectExpression"
          : shape?.item !== undefined || (shown === ARRAY && !isGuessed);
      const collections = receivers.filter(isCollection);
      if (collections.length > 0 && storedArguments(call, method.name).some((it) => it === node || it === node.parent))
        return this.store(collections, ITEM, call, { ...step, path }, step);
      if (method.name === "concat" && collections.length > 0)
        return this.visit(call, isItem(path[0]) ? path : [ITEM, ...path], frame, step);
      // `FileHandle.read` hands back the buffer that it filled.
      if (method.name === "read" && isFirst && path.length === 0 && isDestructured(call))
        this.visit(call, ["buffer"], frame, step);
      if (method.name === "emit" && this.intoListeners(call, step)) return;
    }
    this.end(step, "passed", call);
  }

  /** An event goes to the listeners that its file adds for its name. Returns whether there are any. */
  private intoListeners(emit: TSESTree.CallExpression, step: Step): boolean {
    const [event, ...given] = emit.arguments;
    const tree = treeOf(emit);
    const emitters = this.flow.valuesOf(methodCall(emit)!.receiver);
    const listeners = [...tree.callsOf("on"), ...tree.callsOf("once")]
      .filter((it) => event && it.arguments[1] && isSamePlace(it.arguments[0]!, event))
      .filter((it) =>
        this.flow.valuesOf(methodCall(it)!.receiver).some((a) => emitters.some((b) => mayAlias(this.flow, a, b))),
      )
      .flatMap((it) => this.flow.valuesOf(it.arguments[1]!))
      .filter((it) => it.origin === "own" && isFunction(it.node));
    const invocation: Invocation = { call: emit, args: given.map((node) => ({ node })), gives: "nothing" };
    for (const listener of listeners)
      this.enter(
        this.flow.frameFor(listener, invocation, step.frame),
        given.findIndex((it) => it === step.node),
        step.path,
        step,
      );
    return listeners.length > 0;
  }

  private leave(fn: FunctionNode | undefined, path: Path, step: Step, fate: "returned" | "yielded"): void {
    if (!fn) return;
    const { frame } = step;
    const back = ({ call, gives }: Invocation, caller: Frame | undefined): void => {
      if (gives !== "nothing") this.visit(call, gives === "items" ? [ITEM, ...path] : path, caller, step);
    };
    if (frame?.fn === fn) return back(frame, frame.caller);
    if (treeOf(fn) !== this.flow.main) return;
    const { parent } = fn;
    const getter = parent.type === "MethodDefinition" && parent.kind === "get" ? parent : undefined;
    const name = getter && staticKey(getter.key, getter.computed);
    for (const read of name ? this.readsOf([holderOfMember(getter)], name, getter) : [])
      if (read.type === "MemberExpression" && !isTarget(read)) this.visit(read, path, undefined, step);
    const { invocations, isOpen } = this.flow.callersOf(fn);
    for (const invocation of invocations) back(invocation, frameAround(invocation.call, frame));
    if (isOpen) this.end(step, fate, fn);
  }
}
