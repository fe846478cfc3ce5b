// What a variable, a parameter or a pattern holds.
import type { TSESTree } from "@typescript-eslint/utils";
import { methodCall } from "../ir/idioms.js";
import type { FunctionNode, Node } from "../ir/ops.js";
import { annotationOf, dottedName, isFunction, parametersOf, staticKey, unwrap } from "../ir/syntax.js";
import { bindingOf } from "./bindings.js";
import { conditionsAt } from "./conditions.js";
import { follows } from "./conventions.js";
import { definitionsOfVariable, type Definition } from "./definitions.js";
import { SIZED } from "./evidence.js";
import { exportsHolder, importedValues } from "./imports.js";
import { narrowed, narrowingOf } from "./narrowing.js";
import { fieldOf, heapView } from "./objects.js";
import { callbackParameter } from "./platform.js";
import type { Flow } from "./questions.js";
import { callOf, nameOf, treeOf, wrapped, type Identifier } from "./tree.js";
import {
  ARRAY,
  BUFFER,
  frameAround,
  kindsOfClass,
  named,
  NUMBER,
  OBJECT,
  own,
  STRING,
  typed,
  unknown,
  vague,
  VIEW,
  type Argument,
  type Frame,
  type Value,
} from "./values.js";

export function variableValues(flow: Flow, read: Identifier, frame: Frame | undefined): readonly Value[] {
  const { name, writes } = bindingOf(read);
  if (follows("heap", name) && !isTakenFromModule(writes))
    return [heapView(unknown("unseen", treeOf(read).module.ast), read, name)];
  if (writes.length === 0) {
    if (name === "undefined") return [];
    if (name === "arguments") return [unknown("caller", read)];
    return name === "exports" ? [exportsHolder(treeOf(read).module)] : [named(read, name)];
  }
  return definitionsOfVariable(read).flatMap((definition) => {
    const target = definition.target!;
    return refined(flow, flow.valuesGiven(target, frameAround(target, frame)), read, definition);
  });
}

/** `const { HEAPU8 } = module` keeps the heap of that moment. The module's own variable is always the current one. */
function isTakenFromModule([write, other]: readonly Identifier[]): boolean {
  const parent = other ? undefined : write?.parent;
  const source = parent?.type === "VariableDeclarator" ? parent.init && unwrap(parent.init) : parent;
  return (source?.type === "Property" || source?.type === "MemberExpression") && follows("heap", nameOf(source));
}

/** Adds what the uses of a place show, and what the tests on the way to this read of it do. */
export function refined(flow: Flow, values: readonly Value[], read: Node, definition: Definition): readonly Value[] {
  if (values.every(({ origin, kinds }) => origin === "named" || (origin === "own" && kinds & (OBJECT | NUMBER))))
    return values;
  const isUnknown = (value: Value): boolean =>
    value.origin !== "own" && value.origin !== "named" && (value.shown === 0 || value.isGuessed === true);
  const subject = read.type === "Identifier" ? bindingOf(read).writes[0]! : read;
  const evidence = values.some(isUnknown) ? flow.evidenceFor(subject) : 0;
  const narrowings = [
    narrowingOf(flow, read, definition.skipped, definition.target),
    narrowingOf(flow, read, conditionsAt(read), definition.target),
  ];
  return values.flatMap((value) => {
    const shown = isUnknown(value) ? (value.shown | evidence) & value.kinds : value.shown;
    let result: Value | undefined = shown === value.shown ? value : { ...value, shown, isGuessed: true };
    if (evidence === SIZED && shown === 0) result = { ...value, isSized: true };
    for (const narrowing of narrowings) result &&= narrowed(result, narrowing);
    return result ?? [];
  });
}

export function valuesGiven(flow: Flow, target: Node, frame: Frame | undefined): readonly Value[] {
  const values = untypedValuesGiven(flow, wrapped(target), frame);
  const type = annotationOf(target);
  if (!type || values.every(({ origin }) => origin === "own")) return values;
  const shape = flow.annotations.of(treeOf(target).module, type);
  return values.map((value) => typed(value, shape));
}

function untypedValuesGiven(flow: Flow, target: Node, frame: Frame | undefined): readonly Value[] {
  const parent = target.parent!;
  switch (parent.type) {
    case "VariableDeclarator": {
      const loop = parent.parent.parent;
      if (parent.init) return flow.valuesOf(parent.init, frame);
      return "left" in loop && loop.left === parent.parent ? loopValues(flow, loop, frame) : [];
    }
    case "ForOfStatement":
    case "ForInStatement":
      return loopValues(flow, parent, frame);
    case "AssignmentExpression":
      return /^(|\|\||&&|\?\?)=$/.test(parent.operator)
        ? flow.valuesOf(parent.right, frame)
        : [own(parent, frame, NUMBER)];
    case "UpdateExpression":
      return [own(parent, frame, NUMBER)];
    case "AssignmentPattern":
      return [...flow.valuesGiven(parent, frame), ...flow.valuesOf(parent.right, frame)];
    case "TSParameterProperty":
      return flow.valuesGiven(parent, frame);
    case "Property": {
      const name = nameOf(parent);
      const objects = flow.valuesGiven(parent.parent, frame);
      return objects.flatMap((it) => (name ? fieldOf(flow, it, name, parent, frame) : flow.itemsOf(it, parent)));
    }
    case "ArrayPattern":
      return flow.valuesGiven(parent, frame).flatMap((list) => {
        const element =
          list.node.type === "ArrayExpression" && list.node.elements[parent.elements.findIndex((it) => it === target)];
        return element && element.type !== "SpreadElement"
          ? flow.valuesOf(element, list.frame)
          : flow.itemsOf(list, target);
      });
    case "RestElement":
      return isFunction(parent.parent) ? flow.valuesGiven(parent, frame) : flow.valuesGiven(parent.parent, frame);
    case "ClassDeclaration":
    case "ClassExpression":
      return [own(parent, frame, OBJECT)];
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      if (parent.id === target) return [own(parent, frameAround(parent.parent, frame), OBJECT)];
      return parameterValues(flow, parent, target, frame);
    case "ImportSpecifier":
    case "ImportDefaultSpecifier":
    case "ImportNamespaceSpecifier":
    case "TSImportEqualsDeclaration": {
      const { module } = treeOf(target);
      const imported = module.imports.get((target as Identifier).name);
      return imported ? importedValues(flow, module, imported, target) : [unknown("unseen", target)];
    }
    default:
      return [unknown("unseen", target)];
  }
}

function loopValues(flow: Flow, loop: Node, frame: Frame | undefined): readonly Value[] {
  if (loop.type !== "ForOfStatement") return [own(loop, frame, STRING)];
  return flow.valuesOf(loop.right, frame).flatMap((it) => flow.itemsOf(it, loop));
}

export function argumentValues(flow: Flow, argument: Argument | undefined, frame?: Frame): readonly Value[] {
  const values = argument ? flow.valuesOf(argument.node, frame) : [];
  return argument?.isItem ? values.flatMap((it) => flow.itemsOf(it, argument.node)) : values;
}

function parameterValues(flow: Flow, fn: FunctionNode, parameter: Node, frame: Frame | undefined): readonly Value[] {
  const index = parametersOf(fn).indexOf(parameter as TSESTree.Parameter);
  if (parameter.type === "RestElement") return [own(parameter, frame, ARRAY)];
  const given = callbackParameter(flow, fn, index);
  if (given) return given;
  const shape = flow.annotations.ofParameters(treeOf(fn).module, fn)[index];
  if (frame?.fn === fn) return argumentValues(flow, frame.args[index], frame.caller).map((it) => typed(it, shape));
  const { invocations, isOpen } = flow.callersOf(fn);
  const outside = isOpen ? [conventionalParameter(fn, index, typed(unknown("caller", parameter), shape))] : [];
  if (!isOpen && invocations.length === 0 && treeOf(fn) !== flow.main) return [vague(parameter)];
  const passed = invocations.flatMap(({ args }) => argumentValues(flow, args[index]));
  return [...outside, ...passed].map((it) => tabulated(fn, index, typed(it, shape)));
}

/** A stream hands a `Buffer` to its listeners of `data` and to its own hooks, unless it is one of objects. */
function conventionalParameter(fn: FunctionNode, index: number, value: Value): Value {
  if (index !== 0 || value.shown !== 0 || value.shape) return value;
  const { parent } = fn;
  const [event] = methodCall(parent, "on")?.args ?? methodCall(parent, "once")?.args ?? [];
  const key = "key" in parent && "computed" in parent ? staticKey(parent.key, parent.computed) : undefined;
  const hook = parent.type === "AssignmentExpression" ? dottedName(parent.left)?.split(".").at(-1) : key;
  const isChunk =
    event?.type === "Literal"
      ? follows("dataEvent", String(event.value))
      : follows("streamHooks", hook) && fn.params.length === 3 && takesCallback(fn);
  const options = parent.type === "Property" ? parent.parent.properties : [];
  const isOfObjects = options.some((it) => it.type === "Property" && /^(o|writableO)bjectMode$/.test(nameOf(it) ?? ""));
  return isChunk && !isOfObjects ? { ...value, shown: BUFFER, isGuessed: true } : value;
}

function takesCallback({ params }: FunctionNode): boolean {
  const last = params.at(-1);
  return last?.type === "Identifier" && bindingOf(last).reads.some((it) => callOf(it));
}

/** A function that a table lists under the name of a class of views is given those. */
function tabulated(fn: FunctionNode, index: number, value: Value): Value {
  if (index !== 0 || value.origin !== "caller" || (value.shown !== 0 && !value.isGuessed)) return value;
  const mentions = fn.type === "FunctionDeclaration" && fn.id ? bindingOf(fn.id).reads : [fn];
  let shown = 0;
  for (const { parent } of mentions) {
    const key = parent.type === "Property" ? staticKey(parent.key, parent.computed) : undefined;
    shown |= kindsOfClass(key?.replace(/^\[object (\w+)\]$/, "$1") ?? "") ?? 0;
  }
  return shown & VIEW ? { ...value, shown, kinds: shown, isGuessed: false } : value;
}
