import type { TSESTree } from "@typescript-eslint/utils";
import { childrenOf } from "../../analysis/ir/syntax.js";
import { unseenCall } from "../../analysis/modules/foreign/template.js";
import type { Script } from "./blocks.js";

/** The runes that give their argument, as far as a slice or a view can tell. */
const TRANSPARENT_RUNE = /^\$(?:state(?:\.raw)?|derived)$/;

/** Makes the tree mean what Svelte's compiler makes of the scripts, as the rules do under Svelte's own parser. */
export function applySvelteMeaning({ body }: TSESTree.Program, code: string, scripts: readonly Script[]): void {
  const isInModule = ({ range: [at] }: TSESTree.Node): boolean =>
    scripts.some(({ role, range }) => role === "module" && range[0] <= at && at < range[1]);
  body.sort((a, b) => Number(isInModule(b)) - Number(isInModule(a)));
  for (const statement of body) {
    const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (declaration?.type !== "VariableDeclaration") continue;
    for (const declarator of declaration.declarations) {
      const { init, range, loc } = declarator;
      if (init?.type === "CallExpression" && TRANSPARENT_RUNE.test(code.slice(...init.callee.range))) {
        const [argument] = init.arguments;
        if (!argument || argument.type === "SpreadElement") continue;
        // The scopes still refer to the rune, and ESLint gives parents only to what is in the tree.
        linkParents(init, declarator);
        declarator.init = argument;
      } else if (!init && declaration !== statement && !isInModule(statement)) {
        // `export let` declares what the parent component passes in.
        declarator.init = unseenCall({ range: [range[1], range[1]], loc }) as unknown as TSESTree.Expression;
      }
    }
  }
}

function linkParents(node: TSESTree.Node, parent: TSESTree.Node): void {
  for (const child of childrenOf(node)) linkParents(child, node);
  node.parent = parent;
}
