import type { TSESLint } from "@typescript-eslint/utils";
import type { Node } from "../../ir/ops.js";
import { dottedName } from "../../ir/syntax.js";
import { nodeAt, nodesAt, type Loose, type Patches } from "./patches.js";
import { statementsFor, unseenCall, type TemplateUse } from "./template.js";

/** The runes that give their argument, as far as a slice or a view can tell. */
const TRANSPARENT = new Set(["$state", "$state.raw", "$derived"]);

const isModuleScript = (script: Loose): boolean =>
  nodesAt(nodeAt(script, "startTag"), "attributes").some((attribute) =>
    ["module", "context"].includes(String(nodeAt(attribute, "key")?.["name"])),
  );

/** Lifts the statements out of the `<script>` elements, the module's first, as they run. Returns them. */
export function patchSvelte(sourceCode: Readonly<TSESLint.SourceCode>, patches: Patches): Loose[] {
  const program = sourceCode.ast as unknown as Loose;
  const scripts = nodesAt(program, "body").filter(({ type }) => type === "SvelteScriptElement");
  const own = scripts.filter((script) => !isModuleScript(script)).flatMap((script) => nodesAt(script, "body"));
  const statements = [...scripts.filter(isModuleScript).flatMap((script) => nodesAt(script, "body")), ...own];
  for (const statement of statements) patchStatement(statement, own.includes(statement), patches);
  const body = [...statements, ...statementsFor(usesOutside(scripts, sourceCode), sourceCode.text.length)];
  for (const statement of body) patches.set(statement, { parent: program });
  patches.set(program, { body, range: [0, sourceCode.text.length] });
  return statements;
}

function patchStatement(statement: Loose, exportsProps: boolean, patches: Patches): void {
  if (statement.type === "SvelteReactiveStatement") patches.set(statement, { type: "LabeledStatement" });
  const exported = statement.type === "ExportNamedDeclaration" ? nodeAt(statement, "declaration") : undefined;
  for (const declarator of nodesAt(exported ?? statement, "declarations")) {
    const value = nodeAt(declarator, "init");
    const [callee, argument] = [nodeAt(value, "callee"), nodeAt(value, "arguments")];
    if (value && callee && argument && TRANSPARENT.has(dottedName(callee as unknown as Node) ?? ""))
      patches.replace(value, argument);
    // `export let` declares what the parent component passes in.
    if (!value && exported && exportsProps) {
      const end = declarator.range[1];
      const passed = unseenCall({ range: [end, end], loc: declarator.loc });
      passed.parent = declarator;
      patches.set(declarator, { init: passed });
    }
  }
}

function usesOutside(scripts: readonly Loose[], { scopeManager }: Readonly<TSESLint.SourceCode>): TemplateUse[] {
  const variables = scopeManager?.scopes.find(({ type }) => type === "module")?.variables ?? [];
  const inScript = (at: number): boolean => scripts.some(({ range }) => range[0] <= at && at < range[1]);
  return variables.flatMap(({ name, references }) =>
    references
      .filter(({ identifier }) => !inScript(identifier.range[0]))
      .flatMap((reference) => {
        const read = { name, loc: reference.identifier.loc, writes: false };
        return reference.isWrite() ? [read, { ...read, writes: true }] : [read];
      }),
  );
}
