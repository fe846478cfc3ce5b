import { describe, expect, it } from "vitest";
import { fixText } from "../../src/codemods/index.js";
import { componentOf } from "../../src/driver/components/index.js";
import { checkText } from "../../src/driver/index.js";
import { BUFFER, DROPPED, FORKED, RUNTIME } from "../codemods/programs.js";
import { Project } from "./project.js";

const unread = (program: string) => program.replace(/console\.log.*\n/, "");
const vue = (script: string, markup = "") =>
  `<template>\n  <p>é 🍕 ${markup}</p>\n</template>\n\n<script setup lang="ts" generic="T extends A<B>">\n${script}</script>\n\n<style>p { top: 0 }</style>\n`;
const svelte = (script: string, markup = "") =>
  `<!-- <script>(</script> -->\n<script lang="ts">\n${script}</script>\n\n<p>it's ${markup}</p>\n<style>p { left: 0 }</style>\n`;

describe.each([
  ["App.vue", vue, "{{ left.toArray() }}", 10, { line: 2, column: 14 }],
  ["App.svelte", svelte, "{left.toArray()}", 7, { line: 10, column: 10 }],
])("%s", (name, wrap, use, line, usePosition) => {
  it("is checked with the template's uses as reads, each at its place", () => {
    expect(checkText(wrap(unread(FORKED.before)), name).problems).toEqual([]);
    const { problems } = checkText(wrap(unread(FORKED.before), use), name);
    expect(problems).toMatchObject([{ rule: "no-append-aliasing", span: { line, column: 15 } }]);
    expect(problems[0]!.related.map(({ span }) => span)).toContainEqual(expect.objectContaining(usePosition));
  });

  it("is quiet where only the template reads what a handler stores", () => {
    const script = `import { append, sliceOf } from "${RUNTIME}";
let items = sliceOf(1);
function add() {\n  items = append(items, 2);\n}\n`;
    const markup = name.endsWith("vue") ? `<a @click="add">{{ items }}</a>` : "<a on:click={add}>{items}</a>";
    expect(checkText(wrap(script, markup), name).problems).toEqual([]);
  });

  it.each<[string, (text: string) => string]>([
    ["as it is", String],
    ["with a BOM and CRLF", (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
  ])("is repaired within its script, %s", (_, save) => {
    for (const { before, after } of [DROPPED, FORKED, BUFFER]) {
      expect(fixText(save(wrap(before, use)), name)).toMatchObject({ text: save(wrap(after, use)), left: [] });
    }
  });

  it("has its syntax errors placed", () => {
    const position = expect.objectContaining({ line: line - 4 });
    expect(() => checkText(wrap("const = ;\n"), name)).toThrow(expect.objectContaining({ position }));
  });
});

const usesIn = (text: string, name: string) =>
  [...componentOf(text, name)!.code.matchAll(/\$\$template\((\w+)\)/g)].map((match) => match[1]).join(" ");
const NAMES = "let a, b, c, each;\n";

it.each([
  [`<i :x="a.b" v-if='c > 1' title="b">b</i>`, "a c"],
  [`<template v-for="(a, i) in b">{{ a }}</template>{{ c }}`, "b c"],
  ["{{ { a: 'b' } }} {{ `a ${c}` }} <!-- {{ b }} -->", "c"],
  [`<i :a v-bind="{ ...b }" />`, "a b"],
  [`<i v-for="a in b" />{{ a }}`, "b a"],
  [`<i :key="a" v-for="a in a"><i>{{ b }}</i><br></i>`, "a b"],
  [`<i :key="a" v-for="a in b"><i></i>{{ a }}</i><input v-for="c in 3">{{ c }}`, "b c"],
  [`<List :x="c" #row="{ a, b: c }">{{ a }}{{ b }}</List>`, "c b"],
  [`<List v-slot="{ a = b }">{{ a }}</List>`, "b"],
  [`<i v-pre :a><i>{{ b }}</i>{{ b }}</i>{{ c }}`, "c"],
  [`<i @click="(a: T, b) => f(a, 'x)', b)" />{{ f(c => c.x, c) }}`, "c"],
])("a Vue template %s uses %s", (markup, names) => {
  expect(usesIn(vue(NAMES, markup), "a.vue")).toBe(names);
  expect(usesIn(vue(NAMES, markup).replace(" setup", ""), "a.vue")).toBe("");
});

it.each([
  ["{#each a as b (b.c)}{b}{/each}", "a"],
  [`<i title="a {$b}" on:click={() => { f("}", c); }}>a</i>`, "b c"],
  ["<input bind:a /><i {...b} />", "a b"],
  ["{#each a as b}{#if c}{/if}{b}{/each}", "a c"],
  ["{#each a as b}{c}{:else}{b}{/each}", "a c b"],
  ["{#each c as { x: a }, b}{a}{b}{/each}{a}", "c a"],
  ["{#await c then a}{a}{:catch b}{b}{/await}", "c"],
  ["{#snippet row(a: T, { b })}{a}{b}{/snippet}{b}", "b"],
  ["{#if c}{@const a = b}{a}{/if}", "c b"],
  ["<i onclick={(a) => { f(a, b); }} />", "b"],
  ["{@html `<script>${c}</script>`}<svelte:head><script>(</script></svelte:head>", "c"],
])("a Svelte template %s uses %s", (markup, names) => {
  expect(usesIn(svelte(NAMES, markup), "a.svelte")).toBe(names);
});

it.each([
  ["a.vue", vue, '<List v-model="items" />'],
  ["a.vue", vue, '<a @click="items = load()" />'],
  ["a.svelte", svelte, "<List bind:items />"],
  ["a.svelte", svelte, "<List bind:value={items} />"],
  ["a.svelte", svelte, "<a onclick={() => (items = load())}>a</a>"],
])("knows that the template of %s may change a variable (%#)", (name, wrap, markup) => {
  const script = `import { empty } from "${RUNTIME}";\nlet items = empty();\nsetTimeout(() => console.log(items.get(0)));\n`;
  expect(checkText(wrap(script, '<a :b="items == 1" b={items} />'), name).problems).toMatchObject([
    { rule: "no-out-of-range" },
  ]);
  expect(checkText(wrap(script, markup), name).problems).toEqual([]);
});

it.each<[string, (program: string) => string]>([
  ["runes", (program) => svelte(unread(program).replace(/= (.*);/g, "= $derived($1);"), "{left}")],
  [
    "props",
    (program) =>
      svelte(unread(program).replace(/const path.*/, `export let path: import("${RUNTIME}").Slice<string>;`), "{left}"),
  ],
  [
    "module script",
    (program) => {
      const [shared, fork] = unread(program).split(/(?=const right)/);
      return `<script>\n${fork}</script>\n<script module>\n${shared}</script>\n{left}`;
    },
  ],
])("follows and repairs Svelte's %s", (_, wrap) => {
  expect(fixText(wrap(FORKED.before), "a.svelte")).toMatchObject({ text: wrap(FORKED.after), left: [] });
});

it("reads two scripts as one program", () => {
  const twice = (text: string) =>
    text.replace("\n\n", "\n</script>\n<script setup>\n").replace(/^/, "<script>\n") + "</script>";
  expect(fixText(twice(FORKED.before), "a.vue").text).toBe(twice(FORKED.after));
  expect(checkText("<script module>let a = 1</script><script>let b = 2</script>", "a.svelte").problems).toEqual([]);
});

it.each([
  ["<script>\nlet a;", "<script> is not closed"],
  ['<script lang="coffee">a -> b</script>', '"coffee" is not supported'],
])("refuses %j", (text, cause) => {
  expect(() => checkText(text, "a.vue")).toThrow(cause);
});

it("finds components in a folder, and shows their own lines", () => {
  const project = new Project({ "App.vue": vue(unread(FORKED.before), "{{ left }}"), "Plain.svelte": "<p>(</p>" });
  const { stdout } = project.slicecheck(["check"]);
  expect(stdout).toMatch(/ 2 \| +<p>é 🍕 \{\{ left \}\}<\/p>\n +\| +---- /);
  expect(stdout).toContain("1 finding in 1 of 2 files.");
});
