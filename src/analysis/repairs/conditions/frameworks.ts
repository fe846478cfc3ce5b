import type { TSESTree } from "@typescript-eslint/utils";
import { argumentsOf, methodCall } from "../../ir/idioms.js";
import type { FunctionNode, Node } from "../../ir/ops.js";
import { annotationOf, dottedName, isFunction, parameterPattern, staticKey, unwrap } from "../../ir/syntax.js";
import { variableOf } from "../source.js";
import { caution, doubt, type Facts, type Objection, refusal } from "./facts.js";
import { bodyAround, keyOfMember, lastNameOf, nameTaking, nodesIn } from "../tree.js";

const FRAMEWORKS =
  /^(react|react-native|preact|vue|svelte|solid-js|lit|lit-element|mobx|pinia|vuex|redux|zustand|immer|valtio|@(angular|vue|stencil|glimmer|ember|reduxjs|preact|builder\.io))(\/|$)/;
const COMPONENT_FILE = /\.(vue|svelte|astro)$|\.svelte\.[jt]s$/;
/** Calls whose result belongs to the framework, which changes it in its own way. Any hook is one too. */
const GIVE_READ_ONLY = new Set([
  "defineProps",
  "withDefaults",
  "$props",
  "$derived",
  "computed",
  "readonly",
  "createStore",
]);
/** Calls whose result is changed by assignment, which the framework sees. */
const GIVE_ASSIGNABLE = new Set([
  "ref",
  "shallowRef",
  "reactive",
  "$state",
  "signal",
  "observable",
  "useRef",
  "useSignal",
]);

/** Where a place comes from, through its members and the variables that were taken from them. */
interface Origin {
  readonly root: Node;
  readonly keys: readonly string[];
  /** How many variables lie on the way. */
  readonly hops: number;
}

/** State and props are the framework's to change. With no `keys`, `start` itself is a variable that is assigned. */
export function againstFrameworks(facts: Facts, start: Node, keys: readonly string[]): Objection | undefined {
  const origin = originOf(facts, start, keys);
  const declared = start.type === "Identifier" ? variableOf(facts.source, start)?.identifiers[0] : undefined;
  const isOwnVariable = keys.length === 0 && declared !== undefined && bodyAround(declared) === bodyAround(start);
  const objection = objectionTo(facts, origin, facts.source.getText(start));
  // A copy that a function takes for itself may be given a new value, as in `let next = items`.
  const isCopy =
    isOwnVariable && isFunction(bodyAround(start)) && (origin.hops > 1 || origin.root.type === "ThisExpression");
  if (objection) return isCopy ? caution(objection.reason) : objection;
  const isTracked = isComponentFile(facts) && !(isOwnVariable && isFunction(bodyAround(start)));
  return isTracked ? caution("a framework may track it") : undefined;
}

function originOf({ source }: Facts, start: Node, outerKeys: readonly string[]): Origin {
  const keys = [...outerKeys];
  const seen = new Set<Node>();
  for (let node = unwrap(start); ;) {
    const entry = methodCall(node, "get");
    const owner = node.type === "MemberExpression" ? node.object : entry?.args.length ? entry.receiver : undefined;
    if (owner) {
      keys.unshift(lastNameOf(node) ?? "[]");
      node = unwrap(owner);
      continue;
    }
    let pattern: Node | undefined = node.type === "Identifier" ? variableOf(source, node)?.identifiers[0] : undefined;
    if (!pattern || seen.has(pattern)) return { root: node, keys, hops: seen.size };
    seen.add(pattern);
    for (let outer = pattern.parent; isPartOfPattern(outer); [pattern, outer] = [outer, outer.parent!]) {
      if (outer.type === "Property") keys.unshift(staticKey(outer.key, outer.computed) ?? "[]");
      if (outer.type === "ArrayPattern") keys.unshift("[]");
    }
    const holder: Node = pattern.parent!;
    const loop: Node | undefined = holder.parent?.parent;
    const value: Node | null | undefined =
      holder.type === "VariableDeclarator"
        ? (holder.init ?? (loop?.type === "ForOfStatement" ? loop.right : null))
        : undefined;
    if (!value) return { root: pattern, keys, hops: seen.size };
    node = unwrap(value.type === "LogicalExpression" ? value.left : value);
  }
}

const isPartOfPattern = ({ type }: Node): boolean => type === "Property" || type.endsWith("Pattern");

function objectionTo(facts: Facts, { root, keys }: Origin, text: string): Objection | undefined {
  if (root.type === "CallExpression") {
    const name = lastNameOf(root.callee) ?? "";
    if (GIVE_ASSIGNABLE.has(name)) return caution("a framework tracks it");
    const isHook = /^use([A-Z]|$)/.test(name) && root.callee.type !== "MemberExpression";
    if (!isHook && !GIVE_READ_ONLY.has(name) && !/^React\.use/.test(dottedName(root) ?? "")) return undefined;
    return isHook && keys.some((it) => it === "current" || it === "value")
      ? caution("a framework tracks it")
      : refusal(`\`${text}\` comes from \`${name}\`, and an assignment would not reach the framework`);
  }
  if (root.type === "ThisExpression") return objectionToInstance(root, keys[0] ?? "");
  const fn = root.parent;
  if (!fn || !isFunction(fn) || fn.params[0] !== root) return undefined;
  if (isProps(facts, fn, root) && !keys.includes("current"))
    return refusal(`\`${text}\` belongs to the props, which only the parent component can change`);
  return keys.length > 0 && isState(fn, root)
    ? doubt("the state that a reducer or an updater is given may have to stay as it is")
    : undefined;
}

function objectionToInstance(self: Node, key: string): Objection | undefined {
  for (let at = self.parent; at; at = at.parent) {
    if (at.type === "ClassBody") return objectionToField(at, key);
    const props = at.type === "ObjectExpression" ? optionOf(at, "props") : undefined;
    const listed =
      props?.type === "ArrayExpression" ? props.elements : props?.type === "ObjectExpression" ? props.properties : [];
    if (key === "$props" || listed.some((it) => it && (keyOfMember(it) ?? staticKey(it, true)) === key))
      return refusal(`\`${key}\` is a prop, which only the parent component can change`);
    if (at.type !== "ObjectExpression") continue;
    if (optionOf(at, "getInitialState") ?? optionOf(at, "render")) {
      if (key === "state" || key === "props") return refusal(`\`this.${key}\` is the framework's to change`);
    }
    if (props ?? optionOf(at, "data") ?? optionOf(at, "methods")) return caution("a framework tracks it");
  }
  return undefined;
}

function optionOf({ properties }: TSESTree.ObjectExpression, key: string): Node | undefined {
  const property = properties.find((it) => keyOfMember(it) === key);
  return property?.type === "Property" ? property.value : undefined;
}

function objectionToField({ body, parent }: TSESTree.ClassBody, key: string): Objection | undefined {
  const base = parent.superClass ? (lastNameOf(parent.superClass) ?? "") : undefined;
  const isComponent =
    base !== undefined && (base.endsWith("Component") || body.some((it) => keyOfMember(it) === "render"));
  if (key === "state" && isComponent) return refusal("`this.state` is changed by `setState`, not by an assignment");
  if ((key === "props" || key === "args") && isComponent)
    return refusal(`\`this.${key}\` is what only the parent component can change`);
  const isDecorated = (it: Node | undefined): boolean =>
    it !== undefined && "decorators" in it && Boolean(it.decorators?.length);
  return isComponent || isDecorated(body.find((it) => keyOfMember(it) === key))
    ? caution("a framework may track it")
    : undefined;
}

function isProps(facts: Facts, fn: FunctionNode, parameter: Node): boolean {
  const pattern = parameterPattern(parameter);
  const type = annotationOf(pattern);
  const isNamed =
    lastNameOf(pattern) === "props" ||
    (type?.type === "TSTypeReference" && lastNameOf(type.typeName)?.endsWith("Props"));
  const name = fn.id?.name ?? nameTaking(fn) ?? "";
  const wrapper = fn.parent.type === "CallExpression" ? lastNameOf(fn.parent.callee) : undefined;
  const renders = nodesIn(fn).some((it) => it.type.startsWith("JSX"));
  const isComponent = /^[A-Z]/.test(name) || fn.parent.type === "ExportDefaultDeclaration";
  if (wrapper === "memo" || wrapper === "forwardRef" || (isNamed && name === "setup")) return true;
  return (renders || isComponentFile(facts)) && (isNamed === true || (isComponent && (renders || name !== "")));
}

function isState(fn: FunctionNode, parameter: Node): boolean {
  const setter =
    argumentsOf(fn.parent)[0] === fn && fn.parent.type === "CallExpression" ? lastNameOf(fn.parent.callee) : "";
  const [first, second] = [parameter, fn.params[1]].map((it) => it && lastNameOf(parameterPattern(it)));
  return /^(set([A-Z]|$)|useReducer$)/.test(setter ?? "") || (first === "state" && second === "action");
}

function isComponentFile({ main }: Facts): boolean {
  if (COMPONENT_FILE.test(main.path)) return true;
  if ([...main.imports.values()].some(({ specifier }) => FRAMEWORKS.test(specifier))) return true;
  return nodesIn(main.ast).some(
    (it) =>
      it.type === "JSXElement" ||
      (it.type === "Literal" &&
        it.parent.type === "CallExpression" &&
        lastNameOf(it.parent.callee) === "require" &&
        FRAMEWORKS.test(String(it.value))),
  );
}
