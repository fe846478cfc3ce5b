import type { FunctionNode, Node } from "../ir/ops.js";
import { annotationOf, boundNames, enclosing, isFunction, nodesIn, staticKey, unwrap } from "../ir/syntax.js";
import type { Module } from "../modules/module.js";
import type { Annotations } from "./annotations.js";
import type { Declared, Shape } from "./shapes.js";

/** How many names and calls are followed from one `typeof`. */
const MAX_STEPS = 8;

/** The types that TypeScript works out from values, for `typeof x` and what is built on it. */
export class Inferred {
  private steps = 0;

  constructor(private readonly annotations: Annotations) {}

  /** The type of an expression. An object or a function that it writes out is known by the definition `by`. */
  of(module: Module, expression: Node | null | undefined, by?: Declared): Shape | undefined {
    if (!expression || this.steps > MAX_STEPS) return undefined;
    this.steps++;
    const shape = this.read(module, expression, by);
    this.steps--;
    return shape;
  }

  private read(module: Module, expression: Node, by: Declared | undefined): Shape | undefined {
    const stated = expression.type === "TSAsExpression" && this.annotations.of(module, expression.typeAnnotation);
    if (stated) return stated;
    const node = unwrap(expression);
    const known = by && { declared: by, isInferred: true };
    if (isFunction(node)) {
      const result = () => this.resultOf(module, node, by && { ...by, isResult: true });
      return { is: "function", isAsync: node.async, result, ...known };
    }
    switch (node.type) {
      case "ClassDeclaration":
        return { is: "function", instance: () => this.annotations.ofClass(module, node) };
      case "AwaitExpression":
        return this.of(module, node.argument, by);
      case "ObjectExpression": {
        const fields = node.properties.filter((it) => it.type === "Property");
        const keys = fields.map((it) => (it.kind === "init" ? staticKey(it.key, it.computed) : undefined));
        const field = (name: string) => this.of(module, fields[keys.lastIndexOf(name)]?.value);
        return { is: "object", field, names: () => keys.flatMap((it) => it ?? []), ...known };
      }
      case "NewExpression":
        return this.annotations.ofValue(module, node);
      case "CallExpression":
        return this.annotations.ofValue(module, node) ?? this.of(module, node.callee)?.result?.();
      case "Identifier":
        return this.named(module, node, node.name, by);
      case "TSQualifiedName":
        return this.imported(module, node) ?? this.of(module, node.left)?.field?.(node.right.name);
      default:
        return node.type === "MemberExpression" ? this.imported(module, node) : undefined;
    }
  }

  private resultOf(module: Module, fn: FunctionNode, by: Declared | undefined): Shape | undefined {
    if (fn.returnType) return this.annotations.of(module, fn.returnType.typeAnnotation);
    if (fn.generator) return undefined;
    if (fn.body.type !== "BlockStatement") return this.of(module, fn.body, by);
    const last = fn.body.body.findLast((it) => it.type === "ReturnStatement");
    return this.of(module, last?.argument, by);
  }

  private named(module: Module, use: Node, name: string, by: Declared | undefined): Shape | undefined {
    for (let fn = enclosing(use, isFunction); fn; fn = enclosing(fn, isFunction)) {
      if (!isFunction(fn)) break;
      const at = fn.params.findIndex((it) => boundNames(it).includes(name));
      if (at >= 0)
        return fn.params[at]!.type === "Identifier"
          ? this.annotations.of(module, annotationOf(fn.params[at]!))
          : undefined;
      const local = [...nodesIn(fn.body)].find((it) => declares(it, name) && enclosing(it, isFunction) === fn);
      if (local) return this.defined(module, local, by);
    }
    return this.topLevel(module, name) ?? this.imported(module, use);
  }

  private imported(module: Module, name: Node): Shape | undefined {
    const isMember = name.type !== "Identifier";
    const root = name.type === "TSQualifiedName" ? name.left : name.type === "MemberExpression" ? name.object : name;
    if (root.type !== "Identifier" || (isMember && module.imports.get(root.name)?.name !== "*")) return undefined;
    const definition = this.annotations.importedAs(module, name);
    return definition?.in === "file" ? this.topLevel(definition.module, definition.local) : undefined;
  }

  private topLevel(module: Module, name: string): Shape | undefined {
    const node = module.values.get(name)?.node;
    return node && this.defined(module, node, { module, node });
  }

  private defined(module: Module, node: Node, by: Declared | undefined): Shape | undefined {
    if (node.type !== "VariableDeclarator") return this.of(module, node, by);
    if (node.id.type !== "Identifier") return undefined;
    const type = annotationOf(node.id);
    return type ? this.annotations.of(module, type) : this.of(module, node.init, by);
  }
}

const declares = (node: Node, name: string): boolean =>
  node.type === "VariableDeclarator"
    ? boundNames(node.id).includes(name)
    : node.type === "FunctionDeclaration" && node.id?.name === name;
