import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../ir/ops.js";
import { childrenOf } from "../ir/syntax.js";
import { specifiersIn } from "./files.js";

/** The literal that names a module, where a node imports one. */
function sourceOf(node: Node): Node | null | undefined {
  if (node.type === "TSExternalModuleReference") return node.expression;
  if (node.type === "CallExpression")
    return node.callee.type === "Identifier" && node.callee.name === "require" ? node.arguments[0] : undefined;
  // Babel 7 calls the source of an import type its argument.
  if (node.type === "TSImportType") return (node as { source?: Node }).source ?? node.argument;
  return "source" in node ? node.source : undefined;
}

const known = new WeakMap<TSESTree.Program, readonly string[]>();

/** The modules that a file really imports, in code or in JSDoc types. `specifiersIn` also gives those that it only quotes. */
export function specifiersOf(ast: TSESTree.Program): readonly string[] {
  let specifiers = known.get(ast);
  if (specifiers) return specifiers;
  const found = new Set<string>();
  const pending: Node[] = [ast];
  for (let node; (node = pending.pop());) {
    const source = sourceOf(node);
    if (source?.type === "Literal" && typeof source.value === "string") found.add(source.value);
    if (source?.type === "TemplateLiteral" && source.expressions.length === 0) found.add(source.quasis[0]!.value.raw);
    for (const child of childrenOf(node).reverse()) pending.push(child);
  }
  for (const { type, value } of ast.comments ?? []) {
    const tags = type === "Block" && value.startsWith("*") ? value.match(/@import\b[^@]*|@\w+\s*\{[^@]*/g) : null;
    for (const specifier of tags?.flatMap(specifiersIn) ?? []) found.add(specifier);
  }
  known.set(ast, (specifiers = [...found]));
  return specifiers;
}
