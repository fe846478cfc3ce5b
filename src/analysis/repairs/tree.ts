import type { TSESTree } from "@typescript-eslint/utils";
import { placeOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import {
  boundNames,
  enclosing,
  isFunction,
  nodesIn as walk,
  outermost,
  perNode,
  staticKey,
  unwrap,
} from "../ir/syntax.js";

/** A node and all that is inside it, as a list that is made once. */
export const nodesIn: (root: Node) => readonly Node[] = perNode((root) => [...walk(root)]);

/** The function that a node is in, or else its file. */
export const bodyAround = (node: Node): Node => enclosing(node, (it) => isFunction(it) || !it.parent) ?? node;

const placesByRoot = new WeakMap<Node, Map<string, Node[]>>();

/** Each expression in `root` that spells the same place, in source order. */
export function mentionsIn(root: Node, place: Node): readonly Node[] {
  let places = placesByRoot.get(root);
  if (!places) {
    placesByRoot.set(root, (places = new Map<string, Node[]>()));
    for (const node of nodesIn(root)
      .filter(canBePlace)
      .sort((a, b) => a.range[0] - b.range[0])) {
      const spelling = placeOf(node);
      if (spelling && !places.get(spelling)?.push(node)) places.set(spelling, [node]);
    }
  }
  return places.get(placeOf(place) ?? "") ?? [];
}

function canBePlace(node: Node): boolean {
  if (node.type !== "Identifier") return node.type === "MemberExpression" || node.type === "CallExpression";
  const { parent } = node;
  if (parent.type === "MemberExpression") return parent.object === node || parent.computed;
  return parent.type !== "Property" || parent.value === node;
}

/** The assignment that has this expression on its left. */
export function assignmentTo(place: Node): Extract<Node, { type: "AssignmentExpression" }> | undefined {
  const node = outermost(place);
  return node.parent?.type === "AssignmentExpression" && node.parent.left === node ? node.parent : undefined;
}

/** The name of a variable, or the last name of a member. */
export function lastNameOf(wrapped: Node): string | undefined {
  const node = unwrap(wrapped);
  if (node.type === "MemberExpression") return staticKey(node.property, node.computed);
  return node.type === "Identifier" ? node.name : undefined;
}

/** The name of the variable or the field that an expression's value is given to. */
export function nameTaking(value: Node): string | undefined {
  const node = outermost(value);
  const { parent } = node;
  switch (parent?.type) {
    case "VariableDeclarator":
      return lastNameOf(parent.id);
    case "AssignmentExpression":
    case "AssignmentPattern":
      return lastNameOf(parent.left);
    case "Property":
    case "PropertyDefinition":
      return staticKey(parent.key, parent.computed);
    case "ConditionalExpression":
    case "LogicalExpression":
      return nameTaking(parent);
    default:
      return undefined;
  }
}

export const isKind = (member: Node, kind: "get" | "set"): boolean => "kind" in member && member.kind === kind;

export function keyOfMember(member: Node): string | undefined {
  if (member.type === "TSParameterProperty") return boundNames(member)[0];
  return "key" in member && "computed" in member ? staticKey(member.key, member.computed) : undefined;
}

export function enclosingClass(node: Node): TSESTree.ClassBody | undefined {
  let at: Node | undefined = node;
  while (at && at.type !== "ClassBody") at = at.parent;
  return at ?? undefined;
}
