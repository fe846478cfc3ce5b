import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "./ops.js";
import { dottedName, nodesIn, outermost, perNode, staticKey, unwrap } from "./syntax.js";

/** One place at which the source assigns a field. */
export interface FieldAssignment {
  readonly target: TSESTree.MemberExpression;
  /** Absent unless it is a plain `=`. */
  readonly value?: Node;
}

/** The assignments to fields under a node, by the name of the field. */
export const fieldAssignments: (root: Node) => ReadonlyMap<string, readonly FieldAssignment[]> = perNode((root) => {
  const byName = new Map<string, FieldAssignment[]>();
  for (const target of nodesIn(root)) {
    if (target.type !== "MemberExpression" || !isAssigned(target)) continue;
    const name = staticKey(target.property, target.computed) ?? "";
    const { parent } = outermost(target);
    const value = parent?.type === "AssignmentExpression" && parent.operator === "=" ? parent.right : undefined;
    if (!byName.get(name)?.push({ target, value })) byName.set(name, [{ target, value }]);
  }
  return byName;
});

/** A variable or a member is written here: by an assignment, an update or a pattern. */
export function isAssigned(place: Node): boolean {
  const node = outermost(place);
  const { parent } = node;
  switch (parent?.type) {
    case "AssignmentExpression":
    case "AssignmentPattern":
      return parent.left === node;
    case "Property":
      return parent.value === node && parent.parent.type === "ObjectPattern";
    default:
      return parent?.type === "UpdateExpression" || parent?.type === "ArrayPattern" || parent?.type === "RestElement";
  }
}

/** The slice that `len(s)` or `s.length` measures. */
export function measured(wrapped: Node): Node | undefined {
  const node = unwrap(wrapped);
  if (node.type === "MemberExpression")
    return staticKey(node.property, node.computed) === "length" ? node.object : undefined;
  return node.type === "CallExpression" && lastName(node) === "len" ? node.arguments[0] : undefined;
}

/** The last part of a callee's dotted name. */
export const lastName = (node: Node): string =>
  dottedName(node.type === "NewExpression" ? node.callee : node)
    ?.split(".")
    .at(-1) ?? "";
