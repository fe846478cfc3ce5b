import { join } from "node:path";
import typescript from "@typescript-eslint/parser";
import { Linter } from "eslint";
import * as svelte from "svelte-eslint-parser";
import { describe, expect, test } from "vitest";
import vue from "vue-eslint-parser";
import plugin from "../../src/index.js";
import { project } from "../analysis/support.js";

const IMPORT = 'import { append, empty, kind, make, type Slice } from "slicecheck-runtime";';
const FORK = `${IMPORT}
const path = make(kind.string, 0, 8);
const left = append(path, "L");
const right = append(path, "R");`;
const ALIASING = ["5 no-append-aliasing"];

const configFor = (parser, more = {}) => [
  plugin.configs.recommended,
  { files: ["**/*.{vue,svelte}"], languageOptions: { parser, parserOptions: { parser: typescript } }, ...more },
];
const summary = (messages) =>
  messages.map(({ line, ruleId, message }) => `${line} ${ruleId?.split("/")[1] ?? message}`);

const COMPONENTS = [
  {
    file: "App.vue",
    parser: vue,
    wrap: (script, template = "") => `<script setup lang="ts">\n${script}\n</script>\n<template>${template}</template>`,
    reads: [
      "{{ left }}",
      '<List :items="left" />',
      '<p v-for="step of left">{{ step }}</p>',
      '<a @click="go(left)" />',
    ],
    shadow: '<p v-for="left of [1]">{{ left }}</p>',
    writes: ['<List v-model="items" />', '<a @click="items = load()" />'],
  },
  {
    file: "App.svelte",
    parser: svelte,
    wrap: (script, template = "") => `<script lang="ts">\n${script}\n</script>\n${template}`,
    reads: ["{left}", "<List {left} />", "{#each left as step}{step}{/each}", "<a onclick={() => go(left)}>a</a>"],
    shadow: "{#each [1] as left}{left}{/each}",
    writes: ["<List bind:items />", "<a onclick={() => (items = load())}>a</a>"],
  },
];

describe.each(COMPONENTS)("$file", ({ file, parser, wrap, reads, shadow, writes }) => {
  const lint = (text) => new Linter().verify(text, configFor(parser), file);

  test.each(reads)("%s counts as a read", (template) => {
    const messages = lint(wrap(FORK, template));
    expect(summary(messages)).toEqual(ALIASING);
    expect(messages[0].message).toMatch(/`left`, .*line 7/);
  });

  test.each(["<p>left</p>", shadow])("%s does not", (template) => {
    expect(lint(wrap(FORK, template))).toEqual([]);
  });

  test("a template above the script still reads last", () => {
    const [script, template] = wrap(FORK, reads[0]).split("</script>\n");
    expect(summary(lint(`${template}\n${script}</script>`))).toEqual(["6 no-append-aliasing"]);
  });

  test.each(writes)("%s may change a variable", (template) => {
    const script = `${IMPORT}\nlet items = empty<number>();\nsetTimeout(() => console.log(items.get(0)));`;
    expect(summary(lint(wrap(script)))).toEqual(["4 no-out-of-range"]);
    expect(lint(wrap(script, template))).toEqual([]);
  });

  test("a view's bug is found without the runtime", () => {
    const script = "const bytes = Buffer.from(location.hash);\nconst blob = new Blob([bytes.buffer]);";
    expect(summary(lint(wrap(script)))).toEqual(["3 no-view-buffer-leak"]);
  });

  test("a template's read of a Buffer shows that its slice was no copy", () => {
    const script = "const left = Buffer.from(location.hash);\nconst own = left.slice();\nown.reverse();\nsend(own);";
    expect(summary(lint(wrap(script, reads[0])))).toEqual([expect.stringContaining("no-buffer-slice-mutation")]);
  });

  test("a repair adds its import inside the script", () => {
    const text = wrap(FORK, reads[0]);
    const { range, text: edit } = lint(text)[0].suggestions[0].fix;
    expect(text.slice(0, range[0]) + edit + text.slice(range[1])).toBe(
      text.replace("append, ", "append, clip, ").replace('append(path, "R")', 'append(clip(path), "R")'),
    );
  });

  test("an imported helper is followed", () => {
    const { root } = project({ "add.ts": `${IMPORT} export const add = (to: Slice<string>, x) => append(to, x);` });
    const script = FORK.replace(IMPORT, `${IMPORT} import { add } from "./add";`).replaceAll("append(", "add(");
    const messages = new Linter({ cwd: root }).verify(wrap(script, reads[0]), configFor(parser), join(root, file));
    expect(summary(messages)).toEqual(ALIASING);
  });

  test("other rules see the tree as the parser made it", () => {
    const shapes = [];
    const record = (node) => shapes.push([Object.keys(node), node.range, node.body.map((it) => it.type)].join());
    const look = { create: ({ sourceCode }) => (record(sourceCode.ast), { "Program:exit": record }) };
    const more = { plugins: { other: { rules: { look } } }, rules: { "other/look": "error" } };
    expect(summary(new Linter().verify(wrap(FORK, reads[0]), configFor(parser, more), file))).toEqual(ALIASING);
    expect(shapes).toEqual([shapes[0], shapes[0]]);
  });
});

test("a Vue template does not see the variables of a plain script", () => {
  const text = `<script lang="ts">\n${FORK}\nexport default {};</script><template>{{ left }}</template>`;
  expect(new Linter().verify(text, configFor(vue), "App.vue")).toEqual([]);
});

test.each([
  [
    "runes",
    'let path = $state(make(kind.string, 0, 8));\nconst left = $derived(append(path, "L"));\nconst right = $derived(append(path, "R"));',
  ],
  ["props", 'export let path: Slice<string>;\nconst left = append(path, "L");\nconst right = append(path, "R");'],
  [
    "reactive statements",
    'let left, right, path = make(kind.string, 0, 8);\n$: left = append(path, "L");\n$: right = append(path, "R");',
  ],
])("Svelte's %s are followed", (_, script) => {
  const text = `<script lang="ts">\n${IMPORT}\n${script}\n</script>\n{left} {right}`;
  expect(summary(new Linter().verify(text, configFor(svelte), "App.svelte"))).toEqual(ALIASING);
});

test("a Svelte module script runs first, wherever it stands", () => {
  const [shared, fork] = FORK.split(/\n(?=const right)/);
  const text = `<script lang="ts">${fork}</script><script module lang="ts">${shared}</script>{left}`;
  expect(summary(new Linter().verify(text, configFor(svelte), "App.svelte"))).toEqual(["1 no-append-aliasing"]);
});
