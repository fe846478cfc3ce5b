import type { TSESTree } from "@typescript-eslint/utils";
import type { Change } from "../../findings.js";
import { methodCall, placeOf } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { contains, enclosing, outermost, staticKey, unwrap } from "../../ir/syntax.js";
import { isTypeScript, type Module } from "../../modules/module.js";
import { variableOf } from "../source.js";
import { DeclaredTypes, ITEM, type Member } from "./declared-types.js";
import { doubt, type Facts, lineOf, type Objection, refusal } from "./facts.js";
import { againstFrameworks } from "./frameworks.js";
import { assignmentTo, bodyAround, enclosingClass, isKind, keyOfMember, nodesIn } from "../tree.js";

type Objections = (Objection | undefined)[];

/** An assignment must compile, must not throw, and must not go behind a framework's back. */
export function againstAssigning(facts: Facts, wrapped: Node): Objections {
  const place = unwrap(wrapped);
  if (place.type === "Identifier") return [againstRebinding(facts, place), againstFrameworks(facts, place, [])];
  if (place.type === "MemberExpression")
    return againstAssigningIn(facts, { owner: place.object, key: staticKey(place.property, place.computed) });
  return againstAssigningIn(facts, { owner: methodCall(place)!.receiver, bySet: true });
}

export function againstAssigningIn(
  facts: Facts,
  { owner, key, bySet }: Omit<Extract<Change, { does: "assign-in" }>, "does">,
): Objections {
  const types = new DeclaredTypes(facts);
  const type = types.of(owner);
  // Freezing an object does not stop its methods.
  const member = types.memberOf(bySet && type?.frozen ? { ...type, frozen: undefined } : type, key ?? ITEM);
  const name = key === undefined ? `an item of \`${facts.source.getText(owner)}\`` : `\`${key}\``;
  const canSet =
    !bySet || member !== undefined || types.memberOf(type, "set") !== undefined || isSetElsewhere(facts, owner);
  return [
    againstLock(
      member ?? (key === undefined ? undefined : namesake(facts, key)),
      owner,
      name,
      isAssignedAlready(owner, key),
    ),
    canSet ? undefined : doubt(`\`${facts.source.getText(owner)}\` is not known to have a \`set\``),
    againstFrameworks(facts, owner, [key ?? ITEM]),
  ];
}

function againstLock(
  member: Member | undefined,
  owner: Node,
  name: string,
  isAssigned: boolean,
): Objection | undefined {
  switch (member?.lock) {
    case "readonly": {
      // The repair drops the modifier from a field of the class that it is in.
      const body = member.node && enclosingClass(member.node);
      const isOwn = body !== undefined && unwrap(owner).type === "ThisExpression" && body === enclosingClass(owner);
      return isOwn || isAssigned ? undefined : refusal(`${name} is declared readonly`);
    }
    case "getter":
      return isAssigned ? undefined : refusal(`${name} is a getter`);
    case "frozen":
      return refusal(`${name} belongs to an object that is frozen or constant`);
    case "foreign":
      return isAssigned ? undefined : doubt(`${name} belongs to a package's type, which may make it readonly`);
    default:
      return undefined;
  }
}

/** The same function assigns the same member, so that is allowed. A constructor's rights are its own. */
function isAssignedAlready(owner: Node, key: string | undefined): boolean {
  const place = key === undefined ? undefined : `${placeOf(owner)}.${key}`;
  const body = bodyAround(owner);
  return nodesIn(body).some(
    (it) => it.type === "MemberExpression" && placeOf(it) === place && assignmentTo(it) && bodyAround(it) === body,
  );
}

function isSetElsewhere({ main, state }: Facts, owner: Node): boolean {
  if (state?.log.values.has(unwrap(owner)) || state?.log.entryStyles.get(owner) === "set") return true;
  const isMapMethod = (it: Node): boolean => {
    const call = methodCall(it);
    return (
      call !== undefined &&
      ["set", "entries", "forEach"].includes(call.name) &&
      placeOf(call.receiver) === placeOf(owner)
    );
  };
  const isMadeAMap = (it: Node): boolean =>
    it.type === "AssignmentExpression" &&
    placeOf(it.left) === placeOf(owner) &&
    it.right.type === "NewExpression" &&
    placeOf(it.right.callee) === "Map";
  return nodesIn(main.ast).some((it) => isMapMethod(it) || isMadeAMap(it));
}

/** Where the owner's type is not known, any member of that name in this file or those that it imports may be the one. */
function namesake({ main, project }: Facts, key: string): Member | undefined {
  const paths = new Set([...main.imports.values()].flatMap(({ specifier }) => project.resolve(main, specifier) ?? []));
  const modules = [main, ...[...paths].flatMap((path): Module | [] => project.load(path) ?? [])];
  const members = modules.flatMap(({ ast }) => nodesIn(ast).filter((it) => keyOfMember(it) === key));
  if (members.some((it) => "readonly" in it && it.readonly)) return { lock: "readonly" };
  return members.some((it) => isKind(it, "get")) && !members.some((it) => isKind(it, "set"))
    ? { lock: "getter" }
    : undefined;
}

/** TypeScript lets a variable that is never assigned keep a type that another value would not have. */
function againstRebinding(facts: Facts, name: TSESTree.Identifier): Objection | undefined {
  const variable = variableOf(facts.source, name);
  const [declared] = variable?.identifiers ?? [];
  if (!variable || !declared || !isTypeScript(facts.main)) return undefined;
  if (variable.references.some((it) => it.isWrite() && !it.init)) return undefined;
  const type = new DeclaredTypes(facts).ofBinding(declared);
  const inner = type?.node.type === "TSTypeOperator" ? type.node.typeAnnotation : type?.node;
  if (inner?.type === "TSTupleType" || (inner?.type === "ArrayExpression" && type?.frozen === "deep"))
    return refusal(`\`${name.name}\` is a tuple, whose length is part of its type`);
  if (inner?.type === "TSTypeReference" && isTypeParameter(inner))
    return refusal(`\`${name.name}\` has a generic type, which the result does not have`);

  const home = bodyAround(declared);
  const uses = variable.references.filter((it) => it.isRead()).map((it) => it.identifier);
  const test = uses.find(isNarrowing);
  const captured =
    test &&
    uses.find((it) => bodyAround(it) !== home && bodyAround(it) !== bodyAround(test) && it.range[0] > test.range[0]);
  return (
    captured &&
    refusal(
      `once \`${name.name}\` is assigned, its test on ${lineOf(test)} no longer narrows it on ${lineOf(captured)}`,
    )
  );
}

export function isTypeParameter(type: TSESTree.TSTypeReference): boolean {
  for (let at: Node | undefined = type; at; at = at.parent)
    if ("typeParameters" in at && at.typeParameters?.params.some((it) => it.name?.name === placeOf(type.typeName)))
      return true;
  return false;
}

/** `if (!list)`, `list === undefined`, `typeof list`, `Array.isArray(list)` */
function isNarrowing(name: Node): boolean {
  const node = outermost(name);
  const { parent } = node;
  if (parent?.type === "UnaryExpression" || parent?.type === "BinaryExpression") return true;
  if (parent?.type === "LogicalExpression") return parent.left === node && parent.operator === "&&";
  const branch = enclosing(node, (it) => it.type === "IfStatement" || it.type === "ConditionalExpression");
  const isTested = branch !== undefined && "test" in branch && contains(branch.test!, node);
  return isTested && (parent === branch || (parent !== undefined && methodCall(parent, "isArray") !== undefined));
}
