// Babel 7 names the parts of TypeScript's syntax in its own way. Babel 8 differs only in Flow's.
import type { Node } from "../../ir/ops.js";
import { childrenOf } from "../../ir/syntax.js";
import { build, nodeAt, nodesAt, type Loose, type Patches } from "./patches.js";

/** Babel's places carry this field, also where its trees come inside a Vue or Svelte parser's. */
export const isFromBabel = (statement: Loose): boolean => "identifierName" in statement.loc;

export function patchBabel(statement: Loose, patches: Patches): void {
  const pending = [statement];
  for (let node; (node = pending.pop());) {
    patchNode(node, patches);
    for (const child of childrenOf(node as unknown as Node)) pending.push(child as unknown as Loose);
  }
}

const isParenthesized = (node: Loose | undefined): boolean => node?.type === "TSParenthesizedType";

function patchNode(node: Loose, patches: Patches): void {
  if (nodeAt(node, "typeParameters")?.type.endsWith("TypeParameterInstantiation"))
    patches.set(node, { typeArguments: node["typeParameters"], typeParameters: undefined });
  if (node["superTypeParameters"])
    patches.set(node, { superTypeArguments: node["superTypeParameters"], superTypeParameters: undefined });

  switch (node.type) {
    case "TSTypeParameter":
      if (typeof node["name"] === "string")
        patches.set(node, { name: { ...build(node, "Identifier", { name: node["name"] }), parent: node } });
      return;
    case "TSFunctionType":
    case "TSConstructorType":
    case "TSMethodSignature":
    case "TSCallSignatureDeclaration":
    case "TSConstructSignatureDeclaration":
      if (!node["parameters"]) return;
      patches.set(node, { params: node["parameters"], returnType: node["typeAnnotation"] });
      return patches.set(node, { parameters: undefined, typeAnnotation: undefined });
    case "TSParenthesizedType": {
      let inner = node;
      while (isParenthesized(inner)) inner = nodeAt(inner, "typeAnnotation")!;
      return isParenthesized(node.parent) ? undefined : patches.replace(node, inner);
    }
    case "TSExpressionWithTypeArguments": {
      const isHeritage = node.parent?.type === "TSInterfaceDeclaration";
      patches.set(node, { type: isHeritage ? "TSInterfaceHeritage" : "TSClassImplements" });
      for (let name = nodeAt(node, "expression"); name?.type === "TSQualifiedName"; name = nodeAt(name, "left")) {
        patches.set(name, { type: "MemberExpression", object: name["left"], property: name["right"] });
        patches.set(name, { computed: false, left: undefined, right: undefined });
      }
      return;
    }
    case "MethodDefinition":
    case "PropertyDefinition":
      return node["abstract"] ? patches.set(node, { type: `TSAbstract${node.type}` }) : undefined;
    case "FunctionExpression":
      return node["body"] ? undefined : patches.set(node, { type: "TSEmptyBodyFunctionExpression", body: null });
    case "TSEnumDeclaration":
      if (node["body"]) return;
      patches.set(node, {
        body: { ...build(node, "TSEnumBody", { members: nodesAt(node, "members") }), parent: node },
      });
      return patches.set(node, { members: undefined });
    case "TSMappedType": {
      const parameter = nodeAt(node, "typeParameter");
      if (!parameter || node["key"]) return;
      const key = { ...build(parameter, "Identifier", { name: parameter["name"] }), parent: node };
      return patches.set(node, { key, constraint: parameter["constraint"], typeParameter: undefined });
    }
    // Of Flow, the named types and casts are enough to tell a view.
    case "TypeAnnotation":
      return patches.set(node, { type: "TSTypeAnnotation" });
    case "GenericTypeAnnotation":
      return patches.set(node, { type: "TSTypeReference", typeName: node["id"], id: undefined });
    case "TypeCastExpression":
      return patches.set(node, {
        type: "TSAsExpression",
        typeAnnotation: nodeAt(node, "typeAnnotation")?.["typeAnnotation"],
      });
  }
}
