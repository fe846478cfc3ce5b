import type { Node } from "../ir/ops.js";
import { dottedName } from "../ir/syntax.js";
import { firstFrom, leaves, statementsOf } from "./order.js";
import { notesOf } from "./tree.js";

/** A test whose outcome is known, and the ones that were known before it. */
export interface Condition {
  readonly test: Node;
  readonly holds: boolean;
  readonly earlier?: Condition;
}

const conditions = notesOf<Condition | undefined>();

/** The tests that were passed or failed on the way to a node: those around it, and earlier ones that leave. */
export const conditionsAt = (node: Node): Condition | undefined => conditionsIn(node, conditions(node));

function conditionsIn(node: Node, known: Map<object, Condition | undefined>): Condition | undefined {
  const { parent } = node;
  if (!parent) return undefined;
  if (known.has(node)) return known.get(node);
  const statements = statementsOf(parent);
  let condition = conditionsIn(parent, known);
  if (statements?.[firstFrom(statements, node.range[0])] === node) {
    for (const statement of statements) {
      known.set(statement, condition);
      const shown = shownBy(statement);
      if (shown) condition = { ...shown, earlier: condition };
    }
    return known.get(node);
  }
  const own = branchOf(parent, node);
  if (own) condition = { ...own, earlier: condition };
  if (own || node.type.endsWith("Statement")) known.set(node, condition);
  return condition;
}

function branchOf(parent: Node, child: Node): Condition | undefined {
  switch (parent.type) {
    case "IfStatement":
    case "ConditionalExpression":
      return parent.test === child ? undefined : { test: parent.test, holds: parent.consequent === child };
    case "LogicalExpression":
      return parent.right === child && parent.operator !== "??"
        ? { test: parent.left, holds: parent.operator === "&&" }
        : undefined;
    case "WhileStatement":
    case "ForStatement":
      return parent.test && parent.body === child ? { test: parent.test, holds: true } : undefined;
    case "SwitchStatement":
      return child.type === "SwitchCase" ? { test: child, holds: true } : undefined;
    default:
      return undefined;
  }
}

/** What the code after a statement can take for granted. */
function shownBy(statement: Node): Condition | undefined {
  if (statement.type === "IfStatement") {
    if (leaves(statement.consequent)) return { test: statement.test, holds: false };
    return leaves(statement.alternate) ? { test: statement.test, holds: true } : undefined;
  }
  const call = statement.type === "ExpressionStatement" ? statement.expression : undefined;
  const isAssertion = call?.type === "CallExpression" && /(^|\.)(assert|ok|invariant)$/.test(dottedName(call) ?? "");
  return isAssertion && call.arguments[0] ? { test: call.arguments[0], holds: true } : undefined;
}

export function* listed(condition: Condition | undefined): Generator<Condition> {
  for (let at = condition; at; at = at.earlier) yield at;
}
