import type { Edit } from "./source.js";

const RENAMED_DEFINITIONS = ["Variable", "Parameter", "FunctionName", "CatchClause"];

/** Words that suggest bytes, copies or reuse, and so would sway an analysis that trusted names. */
const LOADED_WORDS =
  "key bytes buffer buf data chunk read copy clone view scratch pool offset length dst src out tmp snapshot list text".split(
    " ",
  );

const isPublic = ({ defs, references }) =>
  defs.some(({ type, name, node, parent }) =>
    type === "Parameter"
      ? [name.parent.type, name.parent.parent.type].includes("TSParameterProperty")
      : (parent ?? node).parent?.type.startsWith("Export"),
  ) || references.some(({ identifier }) => identifier.parent.type === "ExportSpecifier");

function privateVariables({ scopes }) {
  return scopes.scopes
    .flatMap(({ variables }) => variables)
    .filter(
      ({ name, defs }) =>
        name !== "this" && defs.length > 0 && defs.every(({ type }) => RENAMED_DEFINITIONS.includes(type)),
    )
    .filter((variable) => !isPublic(variable))
    .map(({ name, identifiers, references }) => ({
      name,
      uses: [...identifiers, ...references.map(({ identifier }) => identifier)],
    }));
}

/** Only those whose name stands for no other member in the file. */
function privateMethods({ nodes }) {
  const members = nodes.flatMap((node) => (node.computed ? [] : (node.key ?? node.property ?? [])));
  return nodes
    .filter(
      ({ type, key, accessibility }) =>
        type === "MethodDefinition" && (accessibility === "private" || key.type === "PrivateIdentifier"),
    )
    .filter(({ kind, computed }) => kind === "method" && !computed)
    .map(({ key }) => ({
      name: key.name,
      key,
      uses: members.filter(({ name, type }) => name === key.name && type === key.type),
    }))
    .filter(({ key, uses }) => uses.every((use) => use === key || use.parent.object?.type === "ThisExpression"));
}

/** A name gets the same new one throughout its file, so that what was shadowed still is. */
function rename(source, nextName: () => string): Edit[] {
  const { nodes, ast } = source;
  const taken = new Set(nodes.map(({ name }) => name));
  const newNames = new Map<string, string>();
  const newNameOf = (name: string): string => {
    while (!newNames.has(name)) {
      const word = nextName();
      // A capital marks a constructor or a component.
      const candidate = /^[A-Z]/.test(name) ? word[0].toUpperCase() + word.slice(1) : word;
      if (!taken.has(candidate)) newNames.set(name, candidate);
      taken.add(candidate);
    }
    return newNames.get(name)!;
  };

  const shorthands = new Set(nodes.filter(({ shorthand }) => shorthand).map(({ range }) => range[0]));
  const edits = new Map<number, Edit>();
  for (const { name, uses } of [...privateVariables(source), ...privateMethods(source)]) {
    for (const { type, range } of uses) {
      const start = type === "PrivateIdentifier" ? range[0] + 1 : range[0];
      const text = shorthands.has(start) ? `${name}: ${newNameOf(name)}` : newNameOf(name);
      edits.set(start, { start, end: start + name.length, text });
    }
  }
  for (const { value, range } of ast.comments) {
    for (const { 0: whole, 1: name, index } of value.matchAll(/@param\s+\{.*\}\s+\[?(\w+)/g)) {
      const end = range[0] + "/*".length + index + whole.length;
      if (newNames.has(name)) edits.set(end, { start: end - name.length, end, text: newNameOf(name) });
    }
  }
  return [...edits.values()];
}

export function meaninglessNames(source): Edit[] {
  let count = 0;
  return rename(source, () => `v${count++}`);
}

export function misleadingNames(source, { random }): Edit[] {
  let count = 0;
  return rename(source, () => random.pick(LOADED_WORDS) + (count++ < LOADED_WORDS.length ? "" : count));
}
