import { callUnseen } from "../effects/unseen.js";
import { each } from "../heap/alternatives.js";
import { fieldCell, newCell } from "../heap/cells.js";
import { christen, keep } from "../heap/keeping.js";
import { reaches } from "../heap/reach.js";
import { anyOf, newThing, truthy, unknown } from "../heap/unknowns.js";
import {
  just,
  only,
  UNDEFINED,
  type Atom,
  type Class,
  type Closure,
  type Frame,
  type Thing,
  type Value,
} from "../heap/values.js";
import { lowerFragment, lowerValue } from "../ir/lower.js";
import type { ClassNode, Node } from "../ir/ops.js";
import { annotationOf, boundNames, dottedName, isFunction, isPublic, staticKey } from "../ir/syntax.js";
import { NEVER } from "../logic/guards.js";
import { loadVariable, newScope } from "./bindings.js";
import { evaluate, lookalikes, typed } from "./evaluate.js";
import { anyArguments, callClosure, enter } from "./functions.js";
import type { MachineCall } from "./host.js";
import { Activation, type Machine } from "./machine.js";
import { getMember, methodOf, noteStoredSlices, propertiesOf } from "./members.js";

/** Objects that are built inside one another deeper than this are not followed. */
const MAX_CONSTRUCTION_DEPTH = 10;

type Construction = Pick<MachineCall, "args"> & Partial<MachineCall>;

export function defineClass(m: Machine, node: ClassNode): Class {
  const outer = m.scope;
  const parent = node.superClass ? only(evaluate(m, lowerValue(node.superClass).code)) : undefined;
  const scope = newScope(m, outer, []);
  const type: Class = {
    kind: "class",
    node,
    scope,
    guard: m.path,
    parent,
    methods: new Map(),
    properties: newThing(m, "object"),
  };
  if (node.id) scope.cells.set(node.id.name, newCell(m, just(type)));
  m.scope = scope;
  for (const member of node.body.body) {
    if (member.type !== "MethodDefinition" || !isFunction(member.value)) continue;
    const name = staticKey(member.key, member.computed) ?? `@${member.range[0]}`;
    const method = m.closure(member.value, {
      owner: type,
      getter: member.kind === "get",
      self: member.static ? just(type) : undefined,
    });
    if (member.static) fieldCell(type.properties, name).value = just(method);
    else type.methods.set(member.kind === "set" ? `set ${name}` : name, method);
  }
  m.scope = outer;
  initialiseFields(m, type, type, {});
  return type;
}

/** Runs the initialisers of an instance's fields, or of the static ones where `self` is the class. */
function initialiseFields(m: Machine, type: Class, self: Thing | Class, { site }: Partial<MachineCall>): void {
  const { module } = type.scope;
  const target = self.kind === "class" ? self.properties : self;
  const scope = newScope(m, type.scope, []);
  scope.cells.set("this", newCell(m, just(self)));
  const depth = site ? m.frame.depth + 1 : 0;
  const frame: Frame = {
    module,
    call: site,
    args: [],
    argNodes: [],
    self: just(self),
    constructs: true,
    depth,
    entry: m.path,
    start: m.tick(),
  };
  const run = (node: Node): Value =>
    m.within(frame, scope, new Activation([]), () =>
      evaluate(m, (node.type === "StaticBlock" ? lowerFragment : lowerValue)(node).code),
    );
  for (const member of type.node.body.body) {
    if (member.type === "StaticBlock" && self.kind === "class") run(member);
    if (
      (member.type !== "PropertyDefinition" && member.type !== "AccessorProperty") ||
      member.static !== (self.kind === "class")
    )
      continue;
    const name = staticKey(member.key, member.computed);
    const shape = () => m.annotations.of(module, annotationOf(member));
    if (name === undefined || !(member.value ?? member.definite)) continue;
    const value = member.value ? typed(m, run(member.value), shape) : anyOf(m, shape(), "unseen");
    christen(value, `this.${name}`);
    if (member.value && self.kind === "thing")
      m.within(frame, scope, m.activation, () => noteStoredSlices(m, value, name, member.value!));
    if (value.length > 0) fieldCell(target, name).value = value;
  }
}

export function construct(callee: Class | Closure, given: MachineCall): Value {
  const m = given.state;
  if (m.frame.depth > MAX_CONSTRUCTION_DEPTH) return truthy(unknown(m));
  if (callee.kind === "function") {
    const prototype = only(getMember(m, just(propertiesOf(m, callee)), "prototype", given.site.node));
    const instance = Object.assign(newThing(m, "object"), {
      open: true,
      prototype: prototype?.kind === "thing" ? prototype : undefined,
    });
    callClosure(callee, given, just(instance));
    return just(instance);
  }
  // `new Own(this.items)` is how an object copies itself, and its slices come along.
  const maker = only(m.frame.self);
  const copies = maker?.kind === "thing" && maker.class === callee;
  const parameters = callee.methods.get("constructor")?.node.params;
  const args = given.args.map((arg, at) => {
    const node = given.argNodes[at];
    if (!copies && parameters?.[at]?.type === "TSParameterProperty") return keep(m, arg, "field", node);
    return copies && node?.type === "MemberExpression" && dottedName(node.object) === "this"
      ? lookalikes(m, arg, "spread", node)
      : arg;
  });
  m.coverage.instantiated.add(callee.node);
  const instance = instantiate(m, callee, { ...given, args });
  const isWired = callee.scope.module === m.main && !copies && m.summarising === 0 && reaches(args, isCode, 2);
  if (isWired && m.path !== NEVER) m.coverage.wired.push({ instance, guard: m.path });
  return just(instance);
}

const isCode = (atom: Atom): boolean =>
  atom.kind === "function" || (atom.kind === "thing" && atom.class !== undefined && atom.origin === "own");

export function instantiate(m: Machine, type: Class, call: Construction): Thing {
  const instance = newThing(m, "object");
  instance.class = type;
  instance.shape = m.annotations.ofClass(type.scope.module, type.node);
  runConstructor(m, type, instance, { ...call, constructs: true });
  return instance;
}

function runConstructor(m: Machine, type: Atom | undefined, instance: Thing, call: Construction): void {
  if (m.path === NEVER) return;
  if (type?.kind !== "class") {
    instance.open = true;
    if (call.state && call.site && call.host) callUnseen(call as MachineCall, undefined);
    return;
  }
  const own = type.methods.get("constructor");
  // A field's initialiser may use a parameter property, so those come first.
  own?.node.params.forEach((parameter, at) => {
    if (parameter.type !== "TSParameterProperty" || !call.args[at]?.length) return;
    const name = boundNames(parameter)[0]!;
    if (!call.site) christen(call.args[at], `this.${name}`);
    fieldCell(instance, name).value = call.args[at];
  });
  if (!own && type.node.superClass) runConstructor(m, type.parent, instance, call);
  if (!own || !type.node.superClass) initialiseFields(m, type, instance, call);
  if (own && call.site && !m.frame.fn) m.coverage.wanted.add(own.node);
  if (own) enter(m, own, call, just(instance));
}

/** `super(...)`, or with a name `super.name(...)`. */
export function callSuper(call: MachineCall, name: string | undefined): Value {
  const m = call.state;
  const type = only(loadVariable(m, "class"));
  const self = loadVariable(m, "this");
  if (type?.kind !== "class") return callUnseen(call, undefined);
  if (name !== undefined) {
    const method = methodOf(m, type.parent, name);
    return method ? callClosure(method, call, self) : callUnseen(call, undefined, only(self));
  }
  each(m, self, (instance) => {
    if (instance.kind !== "thing") return;
    runConstructor(m, type.parent, instance, { ...call, constructs: true });
    initialiseFields(m, type, instance, call);
  });
  return UNDEFINED;
}

/** An instance that unseen code has made. */
export function anyInstance(m: Machine, type: Class): Thing {
  let signature: Atom | undefined = type;
  while (signature?.kind === "class" && !signature.methods.has("constructor")) signature = signature.parent;
  const args = signature?.kind === "class" ? anyArguments(m, signature.methods.get("constructor")!) : [];
  return instantiate(m, type, { args });
}

export function publicMethods(type: Class): Closure[] {
  const statics = [...(type.properties.fields?.values() ?? [])]
    .map((cell) => only(cell.value))
    .filter((it) => it?.kind === "function");
  const inherited = type.parent?.kind === "class" ? publicMethods(type.parent).filter((it) => !it.self) : [];
  const overrides = (method: Closure): boolean =>
    [...type.methods.keys()].some((name) => method.owner?.methods.get(name) === method);
  return [
    ...inherited.filter((it) => !overrides(it)),
    ...[...type.methods.values(), ...statics].filter(({ node }) => isPublic(node.parent)),
  ];
}
