// The analysis knows one tree, typescript-eslint's. This is the one place that knows how other parsers' trees differ.
import type { TSESLint } from "@typescript-eslint/utils";
import { isFromBabel, patchBabel } from "./babel.js";
import { nodesAt, Patches, type Loose } from "./patches.js";
import { patchSvelte } from "./svelte.js";
import { patchVue } from "./vue.js";

type SourceCode = Readonly<TSESLint.SourceCode>;

interface ComponentServices {
  readonly isSvelte?: boolean;
  readonly getDocumentFragment?: () => Loose | null;
}

const patchesByTree = new WeakMap<object, Patches>();

/**
 * Runs `work` while the file's tree has typescript-eslint's shape, and gives the tree back as it was. The nodes are changed
 * in place, not copied, because scopes and types are looked up by node.
 */
export function withStandardTree<T>(sourceCode: SourceCode, work: () => T): T {
  let patches = patchesByTree.get(sourceCode.ast);
  if (!patches) patchesByTree.set(sourceCode.ast, (patches = patchesFor(sourceCode)));
  return patches.during(work);
}

function patchesFor(sourceCode: SourceCode): Patches {
  const patches = new Patches();
  const program = sourceCode.ast as unknown as Loose;
  const services = sourceCode.parserServices as ComponentServices | undefined;
  const document = services?.getDocumentFragment?.();
  if (document) patchVue(program, document, sourceCode.text.length, patches);
  const statements = services?.isSvelte ? patchSvelte(sourceCode, patches) : nodesAt(program, "body");
  if (statements[0] && isFromBabel(statements[0])) for (const statement of statements) patchBabel(statement, patches);
  return patches;
}
