import { bindingOf } from "../flow/bindings.js";
import { FIXED_WIDTH, shownByMember } from "../flow/evidence.js";
import type { Flow } from "../flow/questions.js";
import { identifiersIn, nameOf } from "../flow/tree.js";
import { unknown, VIEW, type Value } from "../flow/values.js";
import type { Node } from "../ir/ops.js";
import { isFunction, parametersOf } from "../ir/syntax.js";

/** Some mention of it does more than read or write its items. */
const isHandedOn = (parameter: Node): boolean =>
  identifiersIn(parameter).some((name) =>
    bindingOf(name).reads.some(({ parent }) =>
      parent.type === "MemberExpression"
        ? /^(subarray|slice|buffer)$/.test(nameOf(parent) ?? "")
        : parent.type !== "BinaryExpression",
    ),
  );

/** The parameters that unseen code can fill, that are views by their types or members, and that may go to another file. */
export function viewParameters(flow: Flow): Value[] {
  const { functions, module, members } = flow.main;
  const found = new Set<Node>();
  const isImporting = module.imports.size > 0 || flow.main.identifiers.has("require");
  if (!isImporting) return [];
  for (const fn of functions) {
    const shapes = fn.params.some(isHandedOn) ? flow.annotations.ofParameters(module, fn) : [];
    shapes.forEach((shape, at) => {
      if (
        isHandedOn(parametersOf(fn)[at]!) &&
        shape?.is === "window" &&
        shape.flavour !== "ArrayBuffer" &&
        shape.flavour !== "slice"
      )
        found.add(parametersOf(fn)[at]!);
    });
  }
  for (const [name, reads] of members) {
    if (name !== "subarray" && name !== "byteOffset" && !FIXED_WIDTH.test(name)) continue;
    for (const read of reads) {
      const owner = read.type === "MemberExpression" && shownByMember(read) & VIEW ? read.object : undefined;
      const [declared] = owner?.type === "Identifier" ? bindingOf(owner).writes : [];
      if (declared && isFunction(declared.parent) && declared.parent.id !== declared) found.add(declared);
    }
  }
  return [...found].flatMap((it) =>
    isFunction(it.parent!) && flow.callersOf(it.parent).isOpen ? unknown("caller", it) : [],
  );
}
