import { Fault, errorAt } from "./error.js";
import { Layout } from "./layout.js";
import type { Output } from "./output.js";
import type { TokenType, Tokenizer } from "./tokenizer.js";

/** A token, with what lies between it and its closing bracket, or for a name its value. */
interface Node {
  type: TokenType;
  text: string;
  children?: Node[];
}

/** Writes all that `tokenizer` holds as RFC 8785 has it. `output` must be strict, for its escapes. */
export function writeCanonical(tokenizer: Tokenizer, output: Output): void {
  const layout = new Layout(output);
  // A work list, not recursion, so that any `maxDepth` is safe.
  const pending = readTree(tokenizer);
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { type, text, children = [] } = node;
    layout.write(type, text, false);
    // The order is that of UTF-16 code units, which is JavaScript's own.
    if (type === "{") children.sort((a, b) => (a.text < b.text ? -1 : 1));
    if (type === "{" || type === "[") pending.push({ type: type === "{" ? "}" : "]", text: "" });
    for (const child of children.reverse()) pending.push(child);
  }
}

function readTree(tokenizer: Tokenizer): Node[] {
  const top: Node[] = [];
  const lists = [top];
  for (let type = tokenizer.next()!; type !== "end"; type = tokenizer.next()!) {
    if (type === "}" || type === "]") continue;
    const node: Node = { type, text: canonicalText(type, tokenizer) };
    const siblings = lists[tokenizer.depth]!;
    const last = siblings.at(-1);
    if (type !== "name" && last?.type === "name") last.children = [node];
    else siblings.push(node);
    if (type === "{" || type === "[") lists[tokenizer.depth + 1] = node.children = [];
  }
  return top;
}

function canonicalText(type: TokenType, tokenizer: Tokenizer): string {
  if (type === "string" || type === "name") return tokenizer.string;
  if (type !== "number") return type;
  const value = Number(tokenizer.source);
  if (Number.isFinite(value)) return String(value);
  throw errorAt(
    "formatJson",
    tokenizer.place,
    new Fault("range", `${tokenizer.source.slice(0, 40)} does not fit float64`),
  );
}
