import type { TSESTree } from "@typescript-eslint/utils";
import type { Change, Edit, NoRepair, Repair } from "../findings.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { outermost, staticKey, unwrap } from "../ir/syntax.js";
import { enclosingClass, keyOfMember } from "./tree.js";
import { repairBy } from "./repair.js";
import { isRepeatable, operand, replace, surround, variableOf, type SourceCode, type Variable } from "./source.js";

const repair = repairBy("assign-append");

/** How a value is stored in a place. */
export interface Storing {
  /** The text around the value. */
  readonly before: string;
  readonly after: string;
  /** What makes the place assignable. */
  readonly edits: readonly Edit[];
  /** One of these edits drops a `readonly`. */
  readonly dropsModifier: boolean;
  readonly change: Change;
}

export function storing(source: SourceCode, wrapped: Node): Storing | NoRepair {
  let place = unwrap(wrapped);
  if (place.type === "LogicalExpression") place = unwrap(place.left);
  if (!isRepeatable(place))
    return { reason: "the slice is the result of an expression, which would have to run twice" };
  if (isOptional(place)) return { reason: "an optional chain cannot be assigned to" };
  const change: Change = { does: "assign", place };
  const entry = methodCall(place, "get");
  if (entry?.args.length === 1) {
    const before = `${operand(source, entry.receiver)}.set(${source.getText(entry.args[0])}, `;
    return { before, after: ")", edits: [], dropsModifier: false, change };
  }
  const isMember = place.type === "MemberExpression";
  const edits =
    place.type === "Identifier"
      ? unfreeze(source, variableOf(source, place))
      : place.type === "MemberExpression"
        ? unfreezeField(source, place)
        : { reason: "there is no variable or field to assign it to" };
  if ("reason" in edits) return edits;
  return {
    before: `${source.getText(place)} = `,
    after: "",
    edits,
    dropsModifier: isMember && edits.length > 0,
    change,
  };
}

export function isOptional(wrapped: Node): boolean {
  const node = unwrap(wrapped);
  if (node.type === "MemberExpression") return node.optional || isOptional(node.object);
  return node.type === "CallExpression" && (node.optional || isOptional(node.callee));
}

export function unfreeze(source: SourceCode, variable: Variable | undefined): Edit[] | NoRepair {
  const definition = variable?.defs[0];
  if (definition?.type === "Parameter") return [];
  if (definition?.type !== "Variable" || definition.parent.declare)
    return { reason: "the variable is declared elsewhere, and cannot be assigned here" };
  if (definition.parent.kind.endsWith("using")) return { reason: "the variable is declared by `using`" };
  const keyword = source.getFirstToken(definition.parent)!;
  return definition.parent.kind === "const" ? [replace(keyword, "let")] : [];
}

/** A `readonly` on a field of the class itself often means only that the field was never assigned. */
function unfreezeField(source: SourceCode, member: TSESTree.MemberExpression): Edit[] {
  const body = unwrap(member.object).type === "ThisExpression" ? enclosingClass(member) : undefined;
  const field = body?.body
    .flatMap((it): readonly Node[] =>
      it.type === "MethodDefinition" && it.kind === "constructor" ? it.value.params : [it],
    )
    .find((it) => keyOfMember(it) === staticKey(member.property, member.computed));
  if (!field || !("readonly" in field) || !field.readonly) return [];
  const keyword = source.getFirstToken(field, ({ value }) => value === "readonly")!;
  const isOnlyModifier = field.type === "TSParameterProperty" && !field.accessibility;
  return [
    { range: [keyword.range[0], source.getTokenAfter(keyword)!.range[0]], text: [isOnlyModifier ? "public " : ""] },
  ];
}

/** The edits that store a call's result. */
export function assignTo(call: Node, store: Storing): Edit[] {
  const node = outermost(call);
  const standsAlone = ["ExpressionStatement", "SequenceExpression", "ForStatement"].includes(node.parent?.type ?? "");
  const [open, close] = store.after === "" && !standsAlone ? ["(", ")"] : ["", ""];
  return [...store.edits, ...surround(node, [open + store.before], [store.after + close])].filter(
    ({ range, text }) => range[0] < range[1] || text.some(Boolean),
  );
}

/** `append(s, x);` becomes `s = append(s, x);` */
export function assignResult(source: SourceCode, call: Node, target: Node | undefined): Repair | NoRepair {
  if (!target) return { reason: "there is no variable or field to assign it to" };
  const store = storing(source, target);
  if ("reason" in store) return store;
  const description = `Assign the result to \`${source.getText(unwrap(target))}\`.`;
  const kept: Change = { does: "keep-result", call, place: target };
  return { ...repair(description, assignTo(call, store), store.change, kept), certain: !store.dropsModifier };
}
