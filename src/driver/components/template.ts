import type { Locals, Range, TemplateCode } from "./template-code.js";

const NAME = /(?<![\p{ID_Continue}$])[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;
const RESERVED = new Set(
  `arguments async await break case catch class const continue debugger default delete do else enum export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

export interface Use {
  readonly name: string;
  readonly range: Range;
  readonly writes: boolean;
}

/** The first read and the first write in a template's code of each name that the scripts also have. */
export function namesUsed(text: string, { expressions, locals }: TemplateCode, scripts: string): Use[] {
  const known = new Set(scripts.match(NAME));
  const uses = new Map<string, Use>();
  const hidden = hiddenParts(text, locals);
  for (const [start, end] of expressions) {
    const code = text.slice(start, end);
    for (const { 0: word, index } of code.matchAll(NAME)) {
      // Svelte reads the store `items` as `$items`.
      const name = known.has(word.replace(/^\$/, "")) ? word.replace(/^\$/, "") : word;
      if (!known.has(name) || RESERVED.has(name)) continue;
      if (hidden.get(word)?.some(([from, to]) => from <= start + index && start + index < to)) continue;
      if (!isVariable(code, index, word)) continue;
      const range = [start + index, start + index + word.length] as const;
      for (const writes of name === word && isAssigned(text, range) ? [false, true] : [false]) {
        if (!uses.has(`${name} ${writes}`)) uses.set(`${name} ${writes}`, { name, range, writes });
      }
    }
  }
  return [...uses.values()];
}

/** For each name that the template declares, the parts of the text where it is not the scripts' variable. */
function hiddenParts(text: string, locals: readonly Locals[]): Map<string, Range[]> {
  const hidden = new Map<string, Range[]>();
  for (const { pattern, start, end } of locals) {
    const code = text.slice(...pattern);
    for (const { 0: name, index } of code.matchAll(NAME)) {
      const isKey = /^\s*:/.test(code.slice(index + name.length)) && /\{[^}]*$/.test(code.slice(0, index));
      const isDefault = /=[^,]*$/.test(code.slice(0, index));
      if (isKey || isDefault) continue;
      if (!hidden.has(name)) hidden.set(name, []);
      hidden.get(name)!.push([pattern[0] + index, pattern[0] + index + 1], [start, end]);
    }
  }
  return hidden;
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
