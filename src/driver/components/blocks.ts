import { SourceError } from "../source-error.js";

export type Range = readonly [start: number, end: number];

export interface Script {
  /** What lies between its tags. */
  readonly range: Range;
  readonly language: "js" | "jsx" | "ts" | "tsx";
  /** Vue's `<script setup>`, or Svelte's `<script module>`. */
  readonly role: "setup" | "module" | undefined;
}

export interface Blocks {
  readonly scripts: readonly Script[];
  /** The code in the template, outside its strings: names and the punctuation between them. */
  readonly expressions: readonly Range[];
}

const ATTRIBUTE = /([^\s=/>"']+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/dg;
const TAG = /<(\/?)([a-z][^\s/>]*)((?:"[^"]*"|'[^']*'|[^"'>])*)>/iy;
const LANGUAGES: Readonly<Record<string, Script["language"]>> = {
  js: "js",
  javascript: "js",
  jsx: "jsx",
  ts: "ts",
  typescript: "ts",
  tsx: "tsx",
};

/** Vue's blocks are the elements at the top. Only `<template>` holds markup; the others hold raw text. */
export function vueBlocks(text: string): Blocks {
  const scripts: Script[] = [];
  const expressions: Range[] = [];
  let depth = 0;
  scan(text, /<!--|\{\{|</g, (opener, start) => {
    if (opener === "<!--") return after(text, "-->", start);
    if (opener === "{{") {
      const end = depth > 0 ? text.indexOf("}}", start) : -1;
      if (end >= 0) expressions.push(...codeFrom(text, start + 2, end).ranges);
      return Math.max(end, start) + 2;
    }
    const tag = tagAt(text, start);
    if (!tag) return start + 1;
    if (tag.name === "template" && !tag.isEmpty) depth = Math.max(0, depth + (tag.isClosing ? -1 : 1));
    if (depth === 0) return tag.name === "template" ? tag.end : skipRawBlock(text, tag, scripts);
    for (const { name, range } of tag.attributes) {
      if (!/^(?:v-|[:@#.])/.test(name.text)) continue;
      // `:items` is short for `:items="items"`.
      expressions.push(...(range ? codeFrom(text, ...range).ranges : name.text[0] === ":" ? [name.range] : []));
    }
    return tag.end;
  });
  return { scripts, expressions: scripts.some(({ role }) => role === "setup") ? expressions : [] };
}

/** In Svelte all that is not a script or a style is the template, and its code stands in braces. */
export function svelteBlocks(text: string): Blocks {
  const scripts: Script[] = [];
  const expressions: Range[] = [];
  let inHead = false;
  scan(
    text,
    /<!--|<\/?svelte:head|<(?:script|style)(?=[\s>])|(?<=\s(?:bind|class|style):)[\w$]+(?=[\s/>])|\{/g,
    (opener, start) => {
      if (opener === "<!--") return after(text, "-->", start);
      if (opener === "{") {
        if (text[start + 1] === "/" && /^[a-z]+\s*\}/.test(text.slice(start + 2, start + 20))) return start + 2;
        const { ranges, end } = codeFrom(text, start + 1, text.length);
        expressions.push(...ranges);
        return end;
      }
      if (opener.endsWith("svelte:head")) inHead = opener[1] !== "/";
      // `bind:value` is short for `bind:value={value}`.
      else if (opener[0] !== "<") expressions.push([start, start + opener.length]);
      else {
        const tag = tagAt(text, start);
        // A script in the head belongs to the page, not to the component.
        if (tag) return skipRawBlock(text, tag, inHead ? [] : scripts);
      }
      return start + opener.length;
    },
  );
  return { scripts, expressions };
}

/** Calls `visit` at each match, and goes on from the position that it returns. */
function scan(text: string, openers: RegExp, visit: (opener: string, start: number) => number): void {
  for (let match; (match = openers.exec(text));) openers.lastIndex = visit(match[0], match.index);
}

function after(text: string, closer: string, start: number): number {
  const index = text.indexOf(closer, start);
  return index < 0 ? text.length : index + closer.length;
}

type Tag = NonNullable<ReturnType<typeof tagAt>>;

function tagAt(text: string, start: number) {
  TAG.lastIndex = start;
  const match = TAG.exec(text);
  if (!match) return undefined;
  const [whole, slash, name = "", rest = ""] = match;
  const end = start + whole.length;
  const offset = end - 1 - rest.length;
  const inText = (range: Range): Range => [offset + range[0], offset + range[1]];
  const attributes = Array.from(rest.matchAll(ATTRIBUTE), ({ 1: name = "", indices }) => {
    const value = indices![2] ?? indices![3] ?? indices![4];
    return { name: { text: name, range: inText(indices![1]!) }, range: value && inText(value) };
  });
  return { name, attributes, start, end, isClosing: slash === "/", isEmpty: rest.endsWith("/") };
}

/** Returns where the block ends, having added it to `scripts` if it is one. */
function skipRawBlock(text: string, tag: Tag, scripts: Script[]): number {
  if (tag.isClosing || tag.isEmpty) return tag.end;
  const close = text.indexOf(`</${tag.name}`, tag.end);
  if (tag.name !== "script") return close < 0 ? tag.end : close + 1;
  if (close < 0) throw new SourceError("does not parse: <script> is not closed", positionAt(text, tag.start));

  const valueOf = (wanted: string): string | undefined => {
    const attribute = tag.attributes.find(({ name }) => name.text === wanted);
    return attribute && (attribute.range ? text.slice(...attribute.range) : "");
  };
  const type = valueOf("type")?.replace(/^(?:text|application)\//, "");
  // Any other type is data, such as JSON.
  if (type && type !== "module" && !Object.hasOwn(LANGUAGES, type)) return close + 1;
  const name = valueOf("lang") || (type && type !== "module" ? type : "js");
  if (!Object.hasOwn(LANGUAGES, name)) {
    throw new SourceError(`a script in "${name}" is not supported`, positionAt(text, tag.start));
  }
  const isModule = valueOf("module") !== undefined || valueOf("context") === "module";
  const role = isModule ? "module" : valueOf("setup") === undefined ? undefined : "setup";
  scripts.push({ range: [tag.end, close], language: LANGUAGES[name]!, role });
  return close + 1;
}

const CODE_MARK = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\*[^]*?\*\/|(?<=\s)\/\/.*|[`{}]/g;
const TEMPLATE_MARK = /\\.|`|\$\{/g;

/** The code from a position up to the first unmatched `}` or the limit, without its strings and comments. */
function codeFrom(text: string, start: number, limit: number): { ranges: Range[]; end: number } {
  const ranges: Range[] = [];
  const open: string[] = [];
  const part = text.slice(0, limit);
  let from = start;
  for (let position = start; ;) {
    const inString = open.at(-1) === "`";
    const marks = inString ? TEMPLATE_MARK : CODE_MARK;
    marks.lastIndex = position;
    const match = marks.exec(part);
    const mark = match?.[0];
    const isLast = !match || (mark === "}" && open.length === 0);
    const isBrace = mark === "{" || (mark === "}" && open.at(-1) === "{");
    if (!inString && !isBrace) ranges.push([from, match?.index ?? limit]);
    position = match ? marks.lastIndex : limit;
    if (isLast) return { ranges, end: position };
    if (!isBrace) from = position;
    if (mark === "}" || (mark === "`" && inString)) open.pop();
    else if (mark === "{" || mark === "${" || mark === "`") open.push(mark);
  }
}

/** Lines and columns count from 1. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n|[\n\r\u2028\u2029]/);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}
