import type { TSESTree } from "@typescript-eslint/utils";
import { argumentsOf } from "../ir/idioms.js";
import type { ClassNode, FunctionNode, Node } from "../ir/ops.js";
import { annotationOf, boundNames, parameterPattern, parametersOf, staticKey, unwrap } from "../ir/syntax.js";
import { definitionOf, type Definition } from "../modules/exports.js";
import type { Module } from "../modules/module.js";
import type { Project } from "../modules/project.js";
import { Inferred } from "./inferred.js";
import { documentedParameters } from "./jsdoc.js";
import { builtinShape, unionOf, type Shape } from "./shapes.js";

const MAX_ALIAS_DEPTH = 12;

const isParameter = (shape: Shape | undefined): boolean => shape === undefined || shape.is === "other";

/** `name`, or `namespace.name` as a type or as a value. */
function partsOf(id: Node): [root?: string, member?: string] {
  if (id.type === "Identifier") return [id.name];
  if (id.type === "TSQualifiedName" && id.left.type === "Identifier") return [id.left.name, id.right.name];
  const isMember = id.type === "MemberExpression" && id.object.type === "Identifier";
  return isMember ? [partsOf(id.object)[0], staticKey(id.property, id.computed)] : [];
}

const namesOf = (members: readonly Node[]): string[] =>
  members.flatMap((it) => ("key" in it && "computed" in it && staticKey(it.key, it.computed)) || []);

const elementOf = (type: TSESTree.TypeNode): TSESTree.TypeNode =>
  type.type === "TSNamedTupleMember" ? type.elementType : type;

function typeParameterNamed(use: Node, name: string): TSESTree.TSTypeParameter | undefined {
  for (let at = use.parent; at; at = at.parent) {
    const found = "typeParameters" in at ? at.typeParameters?.params.find((it) => it.name.name === name) : undefined;
    if (found) return found;
  }
  return undefined;
}

/** Reads the types that the source states, with no type checker. */
export class Annotations {
  private readonly shapes = new Map<Node, Shape | undefined>();
  private readonly signatures = new Map<Node, readonly (Shape | undefined)[]>();
  private readonly inferred = new Inferred(this);
  private depth = 0;

  constructor(private readonly project: Project) {}

  of(module: Module, type: TSESTree.TypeNode | undefined): Shape | undefined {
    if (!type || this.depth > MAX_ALIAS_DEPTH) return undefined;
    if (!this.shapes.has(type)) {
      this.depth++;
      this.shapes.set(type, this.read(module, type));
      this.depth--;
    }
    return this.shapes.get(type);
  }

  /** The items of `Slice<T>` or `empty<T>()`. A type that is named but not known is `other`. */
  ofItems(module: Module, type: TSESTree.TypeNode | undefined): Shape | undefined {
    const isReference =
      type?.type === "TSTypeReference" || type?.type === "TSObjectKeyword" || type?.type === "TSFunctionType";
    return this.of(module, type) ?? (isReference ? { is: "other" } : undefined);
  }

  /** From annotations, else from JSDoc, else from the default value. */
  ofParameters(module: Module, fn: FunctionNode): readonly (Shape | undefined)[] {
    let shapes = this.signatures.get(fn);
    if (!shapes) {
      let documented: ((name: string) => Shape | undefined) | undefined;
      shapes = parametersOf(fn).map((parameter) => {
        const pattern = parameterPattern(parameter);
        const type = annotationOf(pattern);
        const shape = type
          ? this.of(module, type)
          : ((documented ??= documentedParameters(module, fn))(boundNames(pattern)[0] ?? "") ??
            this.ofDefault(module, parameter));
        return shape && "optional" in pattern && pattern.optional ? { ...shape, optional: true } : shape;
      });
      this.signatures.set(fn, shapes);
    }
    return shapes;
  }

  ofClass(module: Module, node: ClassNode): Shape {
    const field = (name: string): Shape | undefined => {
      for (const member of node.body.body) {
        if (member.type !== "MethodDefinition" || member.kind !== "constructor") continue;
        const property = member.value.params.find(
          (it) => it.type === "TSParameterProperty" && boundNames(it)[0] === name,
        );
        if (property?.type === "TSParameterProperty")
          return (
            this.of(module, annotationOf(parameterPattern(property))) ?? this.ofDefault(module, property.parameter)
          );
      }
      return (
        this.member(module, node.body.body, name) ??
        this.inherited(module, node.superClass ? [node.superClass] : [], name)
      );
    };
    return {
      is: "object",
      name: node.id?.name,
      field,
      names: () => namesOf(node.body.body),
      classIn: module,
      declared: { module, node },
    };
  }

  private ofDefault(module: Module, parameter: Node): Shape | undefined {
    return parameter.type === "AssignmentPattern" ? this.ofValue(module, parameter.right) : undefined;
  }

  /** The type that TypeScript infers from `new Type()`, or from a call that makes a slice. */
  ofValue(module: Module, value: Node | null): Shape | undefined {
    if (value?.type !== "NewExpression" && value?.type !== "CallExpression") return undefined;
    const argument = (index: number) => this.ofItems(module, value.typeArguments?.params[index]);
    if (value.type === "NewExpression") return this.reference(module, value.callee, argument);
    const maker = this.runtimeName(module, value.callee) ?? "";
    if (!/^(nil|empty|make|sliceOf|from)$/.test(maker)) return undefined;
    const item = () => argument(0) ?? this.ofKind(module, value.arguments[maker === "from" ? 1 : 0]);
    return { is: "window", flavour: "slice", item };
  }

  private read(module: Module, type: TSESTree.TypeNode): Shape | undefined {
    switch (type.type) {
      case "TSNumberKeyword":
        return { is: "number" };
      case "TSBooleanKeyword":
        return { is: "boolean" };
      case "TSStringKeyword":
        return { is: "string" };
      case "TSArrayType":
        return { is: "array", item: () => this.of(module, type.elementType) };
      case "TSTupleType":
        return { is: "array", elements: () => type.elementTypes.map((it) => this.of(module, elementOf(it))) };
      case "TSTypeOperator":
        return type.operator === "readonly" ? this.of(module, type.typeAnnotation) : undefined;
      case "TSFunctionType":
        return this.callable(module, type);
      case "TSTypeQuery":
        return this.inferred.of(module, type.exprName);
      case "TSIndexedAccessType": {
        const owner = this.of(module, type.objectType);
        const { indexType } = type;
        if (indexType.type === "TSNumberKeyword") return owner?.item?.();
        const key = indexType.type === "TSLiteralType" ? staticKey(indexType.literal, true) : undefined;
        return key === undefined ? undefined : owner?.field?.(key);
      }
      case "TSTypeLiteral":
        return this.record(module, type.members, []);
      case "TSUnionType": {
        const present = type.types.filter((it) => it.type !== "TSNullKeyword" && it.type !== "TSUndefinedKeyword");
        return unionOf(
          present.map((it) => this.of(module, it)),
          present.length < type.types.length,
        );
      }
      case "TSIntersectionType": {
        const parts = type.types.map((it) => this.of(module, it));
        const field = (name: string) => parts.map((it) => it?.field?.(name)).find(Boolean);
        return parts.find((it) => it && it.is !== "object") ?? { is: "object", field };
      }
      case "TSTypeReference": {
        const parameters = type.typeArguments?.params ?? [];
        if (parameters[0]?.type === "TSTypeQuery" && this.runtimeName(module, type.typeName) === "Infer")
          return this.ofKind(module, parameters[0].exprName);
        return this.reference(module, type.typeName, (index) => this.ofItems(module, parameters[index]));
      }
      default:
        return undefined;
    }
  }

  /** The type that a name in an `implements` or `extends` clause stands for. */
  ofName(module: Module, name: Node): Shape | undefined {
    return this.reference(module, name, () => undefined);
  }

  /** Where `name` or `namespace.name` is defined, if it is imported. */
  importedAs(module: Module, id: Node): Definition | undefined {
    const [root, member] = partsOf(id);
    const imported = root && module.imports.get(root);
    return imported ? definitionOf(this.project, module, imported.specifier, member ?? imported.name) : undefined;
  }

  /** The export of the runtime that a name stands for. */
  runtimeName(module: Module, id: Node): string | undefined {
    const definition = this.importedAs(module, id);
    return definition?.in === "runtime" ? definition.name : undefined;
  }

  /** The type of the values of a kind, from the expression that makes the kind. */
  private ofKind(module: Module, wrapped: Node | undefined, depth = 0): Shape | undefined {
    if (!wrapped || depth > MAX_ALIAS_DEPTH) return undefined;
    const node = unwrap(wrapped);
    const inner = (part: Node | undefined, from = module) => this.ofKind(from, part, depth + 1);
    const callee = node.type === "CallExpression" ? node.callee : node;
    const [first] = argumentsOf(node);
    if (this.runtimeName(module, callee) === "field") return inner(first);
    if (callee.type !== "MemberExpression" || this.runtimeName(module, callee.object) !== "kind") {
      const definition = this.importedAs(module, node);
      const [home, name] =
        definition?.in === "file" ? [definition.module, definition.local] : [module, partsOf(node)[0]];
      const declarator = home.values.get(name ?? "")?.node;
      return declarator?.type === "VariableDeclarator" ? inner(declarator.init ?? undefined, home) : undefined;
    }
    const name = staticKey(callee.property, callee.computed) ?? "";
    if (name === "slice") return { is: "window", flavour: "slice", item: () => inner(first) };
    if (name === "struct" && first?.type === "ObjectExpression") {
      const fields = first.properties.filter((it) => it.type === "Property");
      const field = (key: string) => inner(fields.find((it) => staticKey(it.key, it.computed) === key)?.value);
      return { is: "object", struct: true, field, names: () => namesOf(fields) };
    }
    if (name === "string") return { is: "string" };
    return name === "bool" ? { is: "boolean" } : /^(u?int|float|byte$|rune)/.test(name) ? { is: "number" } : undefined;
  }

  private reference(module: Module, id: Node, argument: (index: number) => Shape | undefined): Shape | undefined {
    const [root, member] = partsOf(id);
    if (root === undefined) return undefined;
    const name = member ?? root;
    const parameter = member ? undefined : typeParameterNamed(id, name);
    if (parameter) return this.of(module, parameter.constraint);
    const imported = module.imports.get(root);
    if (!imported)
      return member || !module.types.has(name) ? builtinShape(name, argument) : this.declared(module, name, argument);
    const definition = this.importedAs(module, id);
    if (definition?.in === "file") return this.declared(definition.module, definition.local, argument);
    const from = definition?.in === "package" ? definition.specifier : undefined;
    const fallback = (): Shape => builtinShape(name, argument) ?? { is: "object", name, package: from };
    const isSlice = definition?.in === "runtime" && /^(Readonly)?Slice$/.test(definition.name);
    return isSlice ? { is: "window", flavour: "slice", name: definition.name, item: () => argument(0) } : fallback();
  }

  private declared(module: Module, name: string, argument: (index: number) => Shape | undefined): Shape | undefined {
    const node = module.types.get(name);
    if (node?.type === "ClassDeclaration") return this.ofClass(module, node);
    if (node?.type === "TSInterfaceDeclaration") {
      return {
        ...this.record(
          module,
          node.body.body,
          node.extends.map((it) => it.expression),
        ),
        name,
        declared: { module, node },
      };
    }
    if (node?.type !== "TSTypeAliasDeclaration") return undefined;
    const aliased = this.of(module, node.typeAnnotation);
    const isNamedHere = /^(object|function)$/.test(aliased?.is ?? "") && !aliased?.declared;
    const shape = aliased && isNamedHere ? { ...aliased, declared: { module, node } } : aliased;
    return shape && node.typeParameters?.params.length === 1
      ? { ...shape, item: () => (isParameter(shape.item?.()) ? argument(0) : shape.item?.()) }
      : shape;
  }

  private callable(module: Module, { returnType }: { returnType?: TSESTree.TSTypeAnnotation }): Shape {
    const type = returnType?.typeAnnotation;
    const isAsync = type?.type === "TSTypeReference" && partsOf(type.typeName)[0] === "Promise";
    return { is: "function", isAsync, result: () => this.of(module, type) };
  }

  private record(module: Module, members: readonly Node[], bases: readonly Node[]): Shape {
    const item = () => this.of(module, members.filter((it) => it.type === "TSIndexSignature").map(annotationOf)[0]);
    return {
      is: "object",
      item,
      names: () => namesOf(members),
      field: (name) => this.member(module, members, name) ?? this.inherited(module, bases, name) ?? item(),
    };
  }

  private member(module: Module, members: readonly Node[], name: string): Shape | undefined {
    for (const member of members) {
      if (
        member.type === "TSMethodSignature" &&
        member.kind === "method" &&
        staticKey(member.key, member.computed) === name
      )
        return { ...this.callable(module, member), optional: member.optional };
      const isAbstract = member.type === "TSAbstractMethodDefinition" && member.kind === "method";
      if (isAbstract && staticKey(member.key, member.computed) === name) return this.callable(module, member.value);
      if (member.type !== "TSPropertySignature" && member.type !== "PropertyDefinition") continue;
      if (staticKey(member.key, member.computed) !== name) continue;
      const type = annotationOf(member);
      const shape =
        !type && member.type === "PropertyDefinition" ? this.ofValue(module, member.value) : this.of(module, type);
      return shape && member.optional ? { ...shape, optional: true } : shape;
    }
    return undefined;
  }

  private inherited(module: Module, bases: readonly Node[], name: string): Shape | undefined {
    if (this.depth > MAX_ALIAS_DEPTH) return undefined;
    this.depth++;
    const shape = bases.map((base) => this.reference(module, base, () => undefined)?.field?.(name)).find(Boolean);
    this.depth--;
    return shape;
  }
}
