import { SourceError } from "../source-error.js";
import { type Range, TemplateCode } from "./template-code.js";

export interface Script {
  /** What lies between its tags. */
  readonly range: Range;
  readonly language: "js" | "jsx" | "ts" | "tsx";
  /** Vue's `<script setup>`, or Svelte's `<script module>`. */
  readonly role: "setup" | "module" | undefined;
}

export interface Blocks {
  readonly scripts: readonly Script[];
  readonly template: TemplateCode;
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

const VOID_ELEMENT = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
/** `(item, i) in items`. */
const VUE_LOOP = /^([^]*?)\s(?:in|of)\s/;
/** In each, the group is what the tag declares. */
const SVELTE_DECLARATIONS = [
  /^\s*#each\s[^]*?\sas\s([^(]*)/d,
  /^\s*(?:#await\s[^]*\s|:)(?:then|catch)\s([^]*)/d,
  /^\s*#snippet\s[^(]*([^]*)/d,
  /^\s*@const\s([^=]*)/d,
];

/** Vue's blocks are the elements at the top. Only `<template>` holds markup; the others hold raw text. */
export function vueBlocks(text: string): Blocks {
  const scripts: Script[] = [];
  const template = new TemplateCode(text);
  const open: { name: string; isRaw: boolean }[] = [];
  scan(text, /<!--|\{\{|</g, (opener, start) => {
    if (opener === "<!--") return after(text, "-->", start);
    const parent = open.at(-1);
    if (opener === "{{") {
      const end = parent && !parent.isRaw ? text.indexOf("}}", start) : -1;
      if (end >= 0) template.read(start + 2, end);
      return Math.max(end, start) + 2;
    }
    const tag = tagAt(text, start);
    if (!tag) return start + 1;
    if (!parent && tag.name !== "template") return skipRawBlock(text, tag, scripts);
    if (!tag.isClosing) {
      const isRaw = parent?.isRaw === true || tag.attributes.some(({ name }) => name.text === "v-pre");
      open.push({ name: tag.name, isRaw });
      template.enter();
      if (!isRaw) readDirectives(text, tag, template);
      if (!tag.isEmpty && !VOID_ELEMENT.test(tag.name)) return tag.end;
    }
    // An end tag also ends the elements that were left open inside it.
    const level = open.findLastIndex(({ name }) => name === tag.name);
    for (; level >= 0 && open.length > level; open.pop()) template.leave(tag.end);
    return tag.end;
  });
  return { scripts, template: scripts.some(({ role }) => role === "setup") ? template : new TemplateCode(text) };
}

function readDirectives(text: string, tag: Tag, template: TemplateCode): void {
  for (const { name, range } of tag.attributes) {
    if (!/^(?:v-|[:@#.])/.test(name.text)) continue;
    // `:items` is short for `:items="items"`.
    if (!range && name.text[0] === ":") template.read(...name.range);
    if (!range) continue;
    template.read(...range);
    if (/^(?:#|v-slot)/.test(name.text)) template.declare(range, tag.end);
    const names = name.text === "v-for" ? VUE_LOOP.exec(text.slice(...range))?.[1] : undefined;
    if (names === undefined) continue;
    // The element's other attributes see the loop's names, and what it loops over does not.
    const pattern = [range[0], range[0] + names.length] as const;
    template.declare(pattern, tag.start, range[0]);
    template.declare(pattern, range[1]);
  }
}

/** In Svelte all that is not a script or a style is the template, and its code stands in braces. */
export function svelteBlocks(text: string): Blocks {
  const scripts: Script[] = [];
  const template = new TemplateCode(text);
  let inHead = false;
  scan(
    text,
    /<!--|<\/?svelte:head|<(?:script|style)(?=[\s>])|(?<=\s(?:bind|class|style):)[\w$]+(?=[\s/>])|\{/g,
    (opener, start) => {
      if (opener === "<!--") return after(text, "-->", start);
      if (opener === "{") return readSvelteTag(text, start + 1, template);
      if (opener.endsWith("svelte:head")) inHead = opener[1] !== "/";
      // `bind:value` is short for `bind:value={value}`.
      else if (opener[0] !== "<") template.read(start, start + opener.length);
      else {
        const tag = tagAt(text, start);
        // A script in the head belongs to the page, not to the component.
        if (tag) return skipRawBlock(text, tag, inHead ? [] : scripts);
      }
      return start + opener.length;
    },
  );
  return { scripts, template };
}

/** Reads from just inside a brace, and returns where the tag ends. */
function readSvelteTag(text: string, start: number, template: TemplateCode): number {
  const mark = /^\s*([#:]|\/(?=[a-z]+\s*\}))/.exec(text.slice(start, start + 20))?.[1];
  if (mark === "/" || mark === ":") template.leave(start);
  if (mark === "/") return start;
  if (mark) template.enter();
  const end = template.read(start, text.length);
  for (const declaration of SVELTE_DECLARATIONS) {
    const pattern = declaration.exec(text.slice(start, end - 1))?.indices?.[1];
    if (pattern) template.declare([start + pattern[0], start + pattern[1]], start + pattern[0]);
  }
  return end;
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

/** Lines and columns count from 1. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n|[\n\r\u2028\u2029]/);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}
