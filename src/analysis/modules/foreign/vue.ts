import { nodeAt, nodesAt, type Loose, type Patches } from "./patches.js";
import { statementsFor, type TemplateUse } from "./template.js";

/** What vue-eslint-parser says of a name in a template. It has a `variable` if `v-for` or a slot declares it. */
interface Reference {
  readonly id: Loose & { readonly name: string };
  readonly mode: "r" | "w" | "rw";
  readonly variable: unknown;
}

const isNamed = (node: Loose | undefined, name: string): boolean => node?.["name"] === name;

const isScriptSetup = (element: Loose): boolean =>
  isNamed(element, "script") &&
  nodesAt(nodeAt(element, "startTag"), "attributes").some((attribute) => isNamed(nodeAt(attribute, "key"), "setup"));

/** The script's statements are the program's own already. A template sees their variables only under `<script setup>`. */
export function patchVue(program: Loose, document: Loose, end: number, patches: Patches): void {
  const uses = nodesAt(document, "children").some(isScriptSetup) ? usesIn(document) : [];
  const reads = statementsFor(uses, end);
  for (const statement of reads) statement.parent = program;
  patches.set(program, { body: [...nodesAt(program, "body"), ...reads], range: [0, end], templateBody: undefined });
}

function usesIn(node: Loose): TemplateUse[] {
  if (node.type !== "VExpressionContainer")
    return ["startTag", "attributes", "key", "argument", "value", "children"].flatMap((key) =>
      nodesAt(node, key).flatMap(usesIn),
    );
  const isModel = isNamed(nodeAt(nodeAt(node.parent, "key"), "name"), "model");
  return (node["references"] as Reference[]).flatMap(({ id, mode, variable }) => {
    if (variable) return [];
    const read = { name: id.name, loc: id.loc, writes: false };
    return mode !== "r" || (isModel && id.parent === node) ? [read, { ...read, writes: true }] : [read];
  });
}
