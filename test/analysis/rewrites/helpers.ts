import { basename, extname } from "node:path";
import { insertion, type Edit } from "./source.js";

const within = (offset: number, { range }): boolean => range[0] <= offset && offset < range[1];

const isHelper = ({ type, declarations, kind }): boolean =>
  type === "FunctionDeclaration" ||
  (kind === "const" && declarations.length === 1 && /Function/.test(declarations[0].init?.type));

const nameOf = (statement): string => (statement.id ?? statement.declarations[0].id).name;

/**
 * Moves the private functions that need nothing of their file but its imports, its types and each other. One that holds
 * a finding stays, and the new file is not linted: what it exports could have any caller, and is judged accordingly.
 */
export function helpersInAnotherFile({ name, text, ast, scopes }, { findingOffsets, addFile }): Edit[] {
  const isModule = ast.body.some(({ type }) => /^(Import|Export)/.test(type));
  if (!isModule) return [];
  const { variables, set } = scopes.acquire(ast, true);
  const usedBy = (statement) =>
    variables.filter(({ references }) => references.some(({ identifier }) => within(identifier.range[0], statement)));
  const isDefinedAs = (variable, type: string): boolean => variable.defs.every((def) => def.type === type);

  let moved = ast.body.filter(
    (statement) =>
      isHelper(statement) &&
      set.get(nameOf(statement)).defs.length === 1 &&
      !findingOffsets.some((offset) => within(offset, statement)),
  );
  const isAvailable = (variable): boolean =>
    isDefinedAs(variable, "ImportBinding") ||
    isDefinedAs(variable, "Type") ||
    moved.map(nameOf).includes(variable.name);
  for (let before; before !== moved.length;) {
    before = moved.length;
    moved = moved.filter((statement) => usedBy(statement).every(isAvailable));
  }
  if (moved.length === 0) return [];

  const stem = basename(name, extname(name));
  const specifier = (file: string): string => `"./${file}${extname(name).replace(/tsx?$/, "js")}"`;
  const names = moved.map(nameOf).join(", ");
  const types = [...new Set(moved.flatMap(usedBy))].filter((variable) => isDefinedAs(variable, "Type"));
  const privateTypes = types.filter(({ defs }) => !defs[0].node.parent.type.startsWith("Export"));
  // A function's JSDoc comment goes with it.
  const removals = moved.map(({ range: [start, end] }) => {
    const comment = ast.comments.findLast(({ range }) => range[1] <= start);
    const isAttached = comment?.type === "Block" && text.slice(comment.range[1], start).trim() === "";
    return { start: isAttached ? comment.range[0] : start, end, text: "" };
  });

  const lines = [
    ...ast.body.filter(({ type }) => type === "ImportDeclaration").map(({ range }) => text.slice(...range)),
    ...types.map((type) => `import type { ${type.name} } from ${specifier(stem)};`),
    ...removals.map(({ start, end }) => text.slice(start, end)),
    `export { ${names} };\n`,
  ];
  addFile(name.replace(/\.\w+$/, "-helpers$&"), lines.join("\n"));
  return [
    insertion(0, `import { ${names} } from ${specifier(`${stem}-helpers`)};\n`),
    ...removals,
    ...privateTypes.map((type) => insertion(text.length, `\nexport type { ${type.name} };`)),
  ];
}
