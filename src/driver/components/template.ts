import type { Range } from "./blocks.js";

const NAME = /(?<![\p{ID_Continue}$])[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;
const RESERVED = new Set(
  `arguments async await break case catch class const continue debugger default delete do else enum export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);
/** What a loop declares: `(item, i) in items` in Vue, and `#each items as item, i (key)` in Svelte. */
const LOOP_NAMES = /^\s*([^]*?)\s(?:in|of)\s|^\s*#each\s[^]*?\sas\s([^(]*)/d;

export interface Use {
  readonly name: string;
  readonly range: Range;
  readonly writes: boolean;
}

/** The first read and the first write in a template's code of each name that the scripts also have. */
export function namesUsed(text: string, expressions: readonly Range[], scripts: string): Use[] {
  const known = new Set(scripts.match(NAME));
  const uses = new Map<string, Use>();
  const declared = new Set<string>();
  for (const [start, end] of expressions) {
    const code = text.slice(start, end);
    const isLoop = /^\s*#each\s/.test(code) || /\sv-for\s*=\s*["']$/.test(text.slice(Math.max(0, start - 12), start));
    const loop = isLoop ? LOOP_NAMES.exec(code)?.indices : undefined;
    const [from, to] = loop?.[1] ?? loop?.[2] ?? [0, 0];
    for (const { 0: word, index } of code.matchAll(NAME)) {
      if (index >= from && index < to) declared.add(word);
      // Svelte reads the store `items` as `$items`.
      const name = known.has(word.replace(/^\$/, "")) ? word.replace(/^\$/, "") : word;
      if (!known.has(name) || RESERVED.has(name) || declared.has(name)) continue;
      if (!isVariable(code, index, word)) continue;
      const range = [start + index, start + index + word.length] as const;
      for (const writes of name === word && isAssigned(text, range) ? [false, true] : [false]) {
        if (!uses.has(`${name} ${writes}`)) uses.set(`${name} ${writes}`, { name, range, writes });
      }
    }
  }
  return [...uses.values()];
}

/** Not a property, an object's key, or the keyword of a block such as `#each`. */
function isVariable(code: string, index: number, word: string): boolean {
  const before = code.slice(Math.max(0, index - 40), index);
  const isKey = /[{,]\s*$/.test(before) && /^\s*:/.test(code.slice(index + word.length, index + word.length + 40));
  return !isKey && !/(?<!\.\.)\.\s*$|[#@]$/.test(before);
}

/** By an operator in a handler, or by `v-model` or `bind:`. */
function isAssigned(text: string, [start, end]: Range): boolean {
  const [before, after] = [text.slice(Math.max(0, start - 80), start), text.slice(end, end + 40)];
  if (/^\s*(?:(?:[-+*/%&|^]|&&|\|\||\?\?)?=(?![=>])|\+\+|--)/.test(after) || /(?:\+\+|--)$/.test(before)) return true;
  return /\s(?:bind:|(?:bind:|v-model)[^\s=]*=["'{]+\s*)$/.test(before) && /^\s*(?![\s.[?])/.test(after);
}
