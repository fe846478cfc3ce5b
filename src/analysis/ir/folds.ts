import { measured } from "./assignments.js";
import { argumentsOf, isZero, methodCall, placeOf } from "./idioms.js";
import type { Node } from "./ops.js";
import { dottedName, enclosing, isLoop, someIn } from "./syntax.js";

/** The slice is read here only to sum, count or search its items, or to find the greatest, whatever their order. */
export function isFolded(read: Node): boolean {
  const { name = "", args = [] } = methodCall(read) ?? {};
  if (/^(includes|some|every)$/.test(name) || [read, read.parent].some(isExtreme)) return true;
  if (read.parent?.type === "ForOfStatement") return folds(read.parent.body);
  const loop = name === "get" ? enclosing(read, isLoop) : undefined;
  if (loop?.type !== "ForStatement" || loop.init?.type !== "VariableDeclaration") return false;
  // The counter may serve only to pick the item.
  const { id, init } = loop.init.declarations[0]!;
  const counter = placeOf(id);
  const isOtherUse = (it: Node): boolean =>
    placeOf(it) === counter && it.type === "Identifier" && placeOf(it.parent) !== placeOf(read);
  const isWhole = isZero(init) && loop.test !== null && someIn(loop.test, (it) => measured(it) !== undefined);
  return (
    isWhole &&
    args[0] !== undefined &&
    placeOf(args[0]) === counter &&
    !someIn(loop.body, isOtherUse) &&
    folds(loop.body)
  );
}

function folds(node: Node, test?: Node): boolean {
  switch (node.type) {
    case "BlockStatement":
      return node.body.every((it) => folds(it, node.body.length === 1 ? test : undefined));
    case "IfStatement":
      return folds(node.consequent, node.test) && (!node.alternate || folds(node.alternate));
    case "ExpressionStatement":
      return folds(node.expression, test);
    case "VariableDeclaration":
      return !someIn(
        node,
        (it) => it.type === "CallExpression" && !methodCall(it, "get") && !dottedName(it)?.startsWith("Math."),
      );
    case "UpdateExpression":
    case "ContinueStatement":
      return true;
    case "AssignmentExpression": {
      if (node.operator !== "=") return !someIn(node, isText);
      if (isExtreme(node.right)) return isAmong(argumentsOf(node.right), node.left);
      return [node.left, node.right].every((it) => isAmong(sidesOf(test), it));
    }
    default:
      return false;
  }
}

const sidesOf = (test: Node | undefined): readonly Node[] =>
  test?.type === "BinaryExpression" && /^[<>]=?$/.test(test.operator) ? [test.left, test.right] : [];

const isText = (node: Node): boolean =>
  node.type === "TemplateLiteral" || (node.type === "Literal" && typeof node.value === "string");

const isExtreme = (node: Node | undefined): boolean =>
  node?.type === "CallExpression" && /^(Math\.)?(min|max)$/.test(dottedName(node) ?? "");

const isAmong = (nodes: readonly Node[], place: Node): boolean =>
  nodes.some((it) => placeOf(it) === (placeOf(place) ?? null));
