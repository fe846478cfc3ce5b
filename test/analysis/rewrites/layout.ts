import { insertion, type Edit } from "./source.js";

const MISLEADING = [
  "Buffer",
  "a Buffer.from(text).buffer, from the pool",
  "Uint8Array: slice() makes a copy",
  "view.byteOffset, view.byteLength",
  "only if ArrayBuffer.isView(x) && x instanceof Uint8Array",
  'import { append, clone } from "eslint-plugin-slicecheck/runtime"',
  "s = clone(s); JSON.stringify(s)",
  "shared on purpose, and safe",
  "a plain array of strings",
  "await reader.read(scratch); chunks.push(scratch.subarray(0, n))",
  "} function f() { return `",
];

const punctuation = ({ ast }, values: string[]) =>
  ast.tokens.filter(({ type, value }) => type === "Punctuator" && values.includes(value));

/** JSDoc types and directives mean something, and stay. */
export const noComments = ({ ast }): Edit[] =>
  ast.comments
    .filter(({ value }) => !/@\w|^\s*(eslint|global)/.test(value))
    .map(({ range: [start, end], loc }) => ({ start, end, text: loc.start.line === loc.end.line ? " " : "\n" }));

/** Each comes straight after a token, so never between a JSDoc comment and what it describes. */
export const misleadingComments = (source, { random }): Edit[] =>
  punctuation(source, ["{", ";", "(", ",", "."])
    .filter(() => random.chance(0.3))
    .map(({ range, value }) => {
      const words = random.pick(MISLEADING);
      return insertion(range[1], value === "." || random.chance(0.5) ? ` /* ${words} */ ` : ` // ${words}\n`);
    });

/** None comes after a dot, where TypeScript may take the line for unfinished. */
export const moreLineBreaks = (source): Edit[] => [
  ...punctuation(source, ["(", "[", ",", "=", ":"]).map(({ range }) => insertion(range[1], "\n  ")),
  ...punctuation(source, [".", "?.", ")"]).map(({ range }) => insertion(range[0], "\n  ")),
];

/** As a minifier would, wherever no semicolon is implied and no comment is in the way. */
export function fewerLineBreaks(source): Edit[] {
  const { ast, text } = source;
  const opens = new Set(punctuation(source, ["{", "(", "[", ";", ",", "=", "=>", ":"]));
  const closes = new Set(punctuation(source, ["}", ")", "]", "{", "."]));
  return ast.tokens.slice(1).flatMap((token, index) => {
    const before = ast.tokens[index];
    const [start, end] = [before.range[1], token.range[0]];
    const isSpace = /^\s+$/.test(text.slice(start, end));
    return isSpace && (opens.has(before) || closes.has(token)) ? { start, end, text: "" } : [];
  });
}
