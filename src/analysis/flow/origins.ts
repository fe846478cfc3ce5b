import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../ir/ops.js";
import { isWrapper } from "../ir/syntax.js";
import { thisScopeOf } from "./bindings.js";
import { resultsOf } from "./calls.js";
import { thisValues } from "./classes.js";
import { definitionsOfMember } from "./definitions.js";
import { shownByMember } from "./evidence.js";
import { importedValues } from "./imports.js";
import { fieldOf } from "./objects.js";
import type { Flow } from "./questions.js";
import { nameOf, treeOf, wrapped } from "./tree.js";
import {
  ARRAY,
  instanceOf,
  NUMBER,
  OBJECT,
  own,
  STRING,
  typed,
  unknown,
  VIEW,
  type Frame,
  type Value,
} from "./values.js";
import { refined, variableValues } from "./variables.js";

/** Follows an expression back to where its value may come from. */
export function valuesOf(flow: Flow, node: Node, frame: Frame | undefined): readonly Value[] {
  const of = (inner: Node): readonly Value[] => flow.valuesOf(inner, frame);
  if (node.type === "TSAsExpression" || node.type === "TSTypeAssertion") {
    const values = of(node.expression);
    if (values.every(({ origin }) => origin === "own")) return values;
    const shape = flow.annotations.of(treeOf(node).module, node.typeAnnotation);
    return values.map((it) => typed(it, shape));
  }
  if (isWrapper(node)) return of(node.expression);
  switch (node.type) {
    case "Identifier":
      return variableValues(flow, node, frame);
    case "ThisExpression":
      return thisValues(flow, node, frame);
    case "Super":
      return superValues(flow, node);
    case "MemberExpression":
      return memberValues(flow, node, frame);
    case "CallExpression":
    case "NewExpression":
      return shownByNext(node, resultsOf(flow, node, frame));
    case "AwaitExpression":
      return of(node.argument);
    case "SequenceExpression":
      return of(node.expressions.at(-1)!);
    case "ConditionalExpression":
      return [...of(node.consequent), ...of(node.alternate)];
    case "LogicalExpression":
      return node.operator === "&&" ? of(node.right) : [...of(node.left), ...of(node.right)];
    case "AssignmentExpression":
      if (node.operator === "=") return of(node.right);
      return /^(\|\||&&|\?\?)=$/.test(node.operator)
        ? [...of(node.left), ...of(node.right)]
        : [own(node, frame, NUMBER)];
    case "Literal":
      return node.value === null ? [] : [own(node, frame, typeof node.value === "string" ? STRING : NUMBER)];
    case "TemplateLiteral":
      return [own(node, frame, STRING)];
    case "UnaryExpression":
      return node.operator === "void" ? [] : [own(node, frame, NUMBER)];
    case "BinaryExpression":
    case "UpdateExpression":
      return [own(node, frame, NUMBER)];
    case "ArrayExpression":
      return [own(node, frame, ARRAY)];
    case "ObjectExpression":
    case "FunctionExpression":
    case "FunctionDeclaration":
    case "ArrowFunctionExpression":
    case "ClassExpression":
    case "ClassDeclaration":
      return [own(node, frame, OBJECT)];
    case "ImportExpression":
      if (node.source.type !== "Literal") return [unknown("unseen", node)];
      return importedValues(flow, treeOf(node).module, { specifier: String(node.source.value), name: "*" }, node);
    default:
      return [unknown("unseen", node)];
  }
}

/** A result that has no name is shown to be a view by the member that is read from it. */
function shownByNext(node: Node, values: readonly Value[]): readonly Value[] {
  const { parent } = wrapped(node);
  const shown =
    parent?.type === "MemberExpression" && parent.object === wrapped(node) ? shownByMember(parent) & VIEW : 0;
  if (shown === 0) return values;
  return values.map((it) =>
    it.shown === 0 && it.origin !== "named" ? { ...it, shown: shown & it.kinds, isGuessed: true } : it,
  );
}

function superValues(flow: Flow, node: TSESTree.Super): readonly Value[] {
  const type = thisScopeOf(node).parent?.parent?.parent;
  const parents = type && "superClass" in type && type.superClass ? flow.valuesOf(type.superClass) : [];
  if (node.parent.type === "CallExpression") return parents;
  return parents.map((it) => (it.origin === "own" ? instanceOf(it.node) : it));
}

function memberValues(flow: Flow, node: TSESTree.MemberExpression, frame: Frame | undefined): readonly Value[] {
  const name = nameOf(node);
  const objects = (): readonly Value[] => flow.valuesOf(node.object, frame);
  if (name === undefined) {
    const items = objects().flatMap((it) => flow.itemsOf(it, node));
    return refined(flow, items, node, { target: undefined });
  }
  return definitionsOfMember(node, name).flatMap((definition) => {
    const values = definition.target
      ? flow.valuesGiven(definition.target, frame)
      : objects().flatMap((it) => fieldOf(flow, it, name, node, frame));
    return refined(flow, values, node, definition);
  });
}
