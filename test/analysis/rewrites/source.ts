import parser from "@typescript-eslint/parser";

export interface Edit {
  start: number;
  end: number;
  text: string;
}

export const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });

/** A file with its tokens, its scopes and all its nodes, each of which knows its parent. */
export function parseSource(name: string, text: string) {
  const { ast, scopeManager, visitorKeys } = parser.parseForESLint(text, {
    filePath: name,
    sourceType: "module",
    lib: [],
  });
  const nodes = [];
  const visit = (node, parent) => {
    nodes.push(Object.assign(node, { parent }));
    for (const child of visitorKeys[node.type].flatMap((key) => node[key] ?? [])) if (child) visit(child, node);
  };
  visit(ast, undefined);
  return { name, text, ast, nodes, scopes: scopeManager };
}

/** The edited text, and a way back from its offsets. Edits must not overlap. */
export function applyEdits(original: string, edits: Edit[]) {
  let text = "";
  let position = 0;
  const placed: (Edit & { newStart: number })[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    text += original.slice(position, edit.start);
    placed.push({ ...edit, newStart: text.length });
    text += edit.text;
    position = edit.end;
  }
  const originOf = (offset: number): number => {
    const edit = placed.findLast(({ newStart }) => newStart <= offset);
    if (!edit) return offset;
    const past = offset - edit.newStart - edit.text.length;
    return past < 0 ? edit.start : edit.end + past;
  };
  return { text: text + original.slice(position), originOf };
}

/** Constructors are left out, since `super()` has to stay where it is. */
export const functionBodies = ({ nodes }) =>
  nodes
    .filter(
      ({ type, body, parent }) =>
        /Function/.test(type) && body?.type === "BlockStatement" && parent.kind !== "constructor",
    )
    .map(({ body }) => body);
