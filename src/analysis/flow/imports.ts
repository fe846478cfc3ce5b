import type { Node } from "../ir/ops.js";
import { dottedName } from "../ir/syntax.js";
import { definitionOf } from "../modules/exports.js";
import type { Import, Module } from "../modules/module.js";
import { bindingOf } from "./bindings.js";
import type { Flow } from "./questions.js";
import { indexed } from "./tree.js";
import { named, OBJECT, own, unknown, type Value } from "./values.js";

/** A module's namespace, or its CommonJS `exports`. */
export const exportsHolder = (module: Module): Value => own(module.ast, undefined, OBJECT);

export const isCommonJs = ({ exports, stars }: Module): boolean => exports.size === 0 && stars.length === 0;

export function importedValues(flow: Flow, from: Module, { specifier, name }: Import, site: Node): readonly Value[] {
  const definition = definitionOf(flow.project, from, specifier, name);
  const within = (root: string, member: string): Value[] => [
    named(site, member === "*" || member === "default" ? root : root === "buffer" ? member : `${root}.${member}`),
  ];
  switch (definition?.in) {
    case "runtime":
      return within("runtime", definition.name);
    case "package": {
      const root = definition.specifier.replace(/^node:/, "").replace(/^(safer?-)?buffer\/?$/, "buffer");
      return within(root === "runtime" ? "package runtime" : root, definition.name);
    }
    case "file":
      return topLevelValues(flow, definition.module, definition.local);
    case "expression":
      indexed(definition.module);
      return flow.valuesOf(definition.expression);
    case "exports": {
      const all = requiredValues(flow, definition.module);
      if (definition.name === "*" || definition.name === "default") return all;
      return all.flatMap((it) => flow.fieldOf(it, definition.name, site));
    }
    default:
      return [unknown("unseen", site)];
  }
}

function topLevelValues(flow: Flow, module: Module, name: string): readonly Value[] {
  const mention = indexed(module)
    .identifiers.get(name)
    ?.find((it) => bindingOf(it).scope === module.ast);
  return mention ? bindingOf(mention).writes.flatMap((it) => flow.valuesGiven(it)) : [];
}

/** What `require` gives for a file: its `exports`, and whatever it puts in `module.exports`. */
export function requiredValues(flow: Flow, module: Module): readonly Value[] {
  const replacements = indexed(module).assigned.get("exports") ?? [];
  const replaced = replacements.filter((it) => dottedName(it) === "module.exports");
  return [exportsHolder(module), ...replaced.flatMap((it) => flow.valuesGiven(it))];
}

/** An export of an ES module that is read from its namespace. */
export const exportedValues = (flow: Flow, module: Module, name: string, site: Node): readonly Value[] =>
  importedValues(flow, module, { specifier: `./${module.path.split(/[\\/]/).at(-1)}`, name }, site);
