import { describe, expect, it } from "vitest";
import { expectLeft, expectRepaired, IMPORTS, repaired } from "./support.js";

describe("a dropped result in a component", () => {
  it.each([
    [
      "state",
      `import { useState } from "react";
      export function List() { const [items, setItems] = useState<string[]>([]);
        const add = (item: string) => { items.concat([item]); }; return <ul onClick={add}>{items}</ul>; }`,
      /comes from `useState`/,
    ],
    [
      "a field of state",
      `import React from "react";
      export function List() { const [form] = React.useState({ tags: ["a"] });
        return <ul onClick={() => { form.tags.concat(["b"]); }} />; }`,
      /comes from `useState`/,
    ],
    [
      "props",
      `export function List(props: { items: string[] }) { props.items.concat(["a"]); return <ul />; }`,
      /props/,
    ],
    [
      "destructured props",
      `export const List = ({ items }: { items: string[] }) => { items.concat(["a"]); return <ul>{items}</ul>; };`,
      /props/,
    ],
    [
      "a class's state",
      `import { Component } from "react";
      export class List extends Component { add(item) { this.state.items.concat([item]); } }`,
      /setState/,
    ],
    [
      "a class's props",
      `export class List extends React.PureComponent { add(item) { this.props.items.concat([item]); } }`,
      /parent component/,
    ],
    [
      "a reducer's state",
      `export function reduce(state: { items: string[] }, action: { item: string }) { state.items.concat([action.item]); return state; }`,
      /reducer/,
    ],
  ])("is left on %s", (_, text, reason) => expectLeft(text, reason, "list.tsx"));

  it.each([
    [
      "a ref",
      `import { ref } from "vue"; const items = ref<string[]>([]); export function add(item: string) { items.value.concat([item]); }`,
      "items.value",
    ],
    [
      "a decorated field",
      `export class Store { @observable items: string[] = []; add(item: string) { this.items.concat([item]); } }`,
      "this.items",
    ],
  ])("is assigned to %s by the codemod, but not by eslint --fix", (_, text, place) => {
    const { byEslint } = expectRepaired(text, [`${place}.concat`, `${place} = ${place}.concat`]);
    expect(byEslint).toBe(text);
  });

  it("is assigned to a handler's own copy of the state", () => {
    const text = `import { useState } from "react";
      export function useList() { const [items, setItems] = useState<string[]>([]);
        return (item: string) => { let next = items; next.concat([item]); setItems(next); }; }`;
    expectRepaired(text, ["next.concat", "next = next.concat"]);
  });
});

describe("a place that cannot be assigned", () => {
  const types = {
    "types.ts": `export interface Base { readonly tags: string[] }
      export interface Post extends Base { links: string[]; meta: Readonly<{ notes: string[] }> }
      export type Frozen<T> = { readonly [K in keyof T]: Frozen<T[K]> };
      export class Feed { get titles(): string[] { return []; } }
      export declare function load(): Promise<Post>;
      export const DEFAULTS = Object.freeze({ names: ["a"] });`,
    "index.ts": `export * from "./types.js";`,
  };
  const head = `import { DEFAULTS, Feed, type Frozen, type Post } from "./index.js"; import type { Options } from "some-package";\n`;

  it.each([
    [`export function f(o: Readonly<{ a: string[] }>) { o.a.concat(["x"]); }`, /readonly/],
    [`export function f(post: Post) { post.tags.concat(["x"]); }`, /`tags` is declared readonly/],
    [`export function f(posts: Post[]) { for (const { meta } of posts) meta.notes.concat(["x"]); }`, /readonly/],
    [`export function f(posts: Map<string, Post>) { posts.get("a")!.tags.concat(["x"]); }`, /readonly/],
    [`export function f<T extends Post>(post: T) { post.tags.concat(["x"]); }`, /readonly/],
    [`export function f(o: Frozen<{ inner: { a: string[] } }>) { o.inner.a.concat(["x"]); }`, /readonly/],
    [`export function f(rows: readonly string[][]) { rows[0].concat(["x"]); }`, /readonly/],
    [`export function f(m: ReadonlyMap<string, string[]>) { m.get("a")!.concat(["x"]); }`, /readonly/],
    [`export class A extends Feed { f() { this.titles.concat(["x"]); } }`, /getter/],
    [`export function f() { new Feed().titles; const feed = new Feed(); feed.titles.concat(["x"]); }`, /getter/],
    [`export function f() { DEFAULTS.names.concat(["x"]); }`, /frozen/],
    [`const o = { a: ["x"] } as const; export function f() { o.a.concat(["x"]); }`, /constant/],
    [`export function f(options: Options) { options.names.concat(["x"]); }`, /package's type/],
    [`export function f(pair: [string, string]) { pair.concat(["x"]); return pair; }`, /tuple/],
    [`export function f<T extends string[]>(list: T) { list.concat(["x"]); return list; }`, /generic/],
    [
      `export function f(list?: string[]) { if (!list) return; list.concat(["x"]); return () => list.length; }`,
      /no longer narrows/,
    ],
  ])("%s", (code, reason) => expectLeft(head + code, reason, "sample.ts", types));

  it.each([
    [`export function f(post: Post) { post.links.concat(["x"]); }`, "post.links"],
    [`export function f(o: { tags: string[] }) { /* readonly tags */ o.tags.concat(["x"]); }`, "o.tags"],
    [`export function f(o: Readonly<{ inner: { a: string[] } }>) { o.inner.a.concat(["x"]); }`, "o.inner.a"],
    [`export class A { get a(): string[] { return []; } set a(_) {} f() { this.a.concat(["x"]); } }`, "this.a"],
  ])("is not %s", (code, place) => {
    const change = [`${place}.concat`, `${place} = ${place}.concat`];
    const { byEslint } = expectRepaired(head + code, change, "sample.ts", types);
    expect(byEslint).toContain(change[1]);
  });

  it("is not stored back into either", () => {
    const text = `${IMPORTS}export function f(o: Readonly<{ s: Slice<number> }>) { let { s } = o; s = append(s, 1); }`;
    expectLeft(text, /readonly/);
  });

  it("has no `set` where only a `get` is known", () => {
    expectLeft(`export function f(config) { config.get("names").concat(["x"]); }`, /`set`/, "sample.js");
  });
});

describe("a dropped result that the code does without", () => {
  it.each([
    [`export function f(a: number[], b: number[]) { a.concat(b); a.push(...b); return a; }`, /same items again/],
    [`export function f(a: number[], b: number[]) { a.concat(b); return a.concat(b); }`, /same items again/],
    [`export function f(a: number[]) { a.concat([1]); a.push(2); }`, /would change a copy/],
    [
      `${IMPORTS}let s = make(kind.int, 0, 4); append(s, 1); s = s.slice(0, len(s) + 1); console.log(s);`,
      /sets the length by hand/,
    ],
    [
      `${IMPORTS}export function f(s: Slice<number>) { remove(s, 0, 1); s = s.slice(0, len(s) - 1); return s; }`,
      /sets the length by hand/,
    ],
    [`${IMPORTS}const s = make(kind.int, 0, 4); append(s, 1); console.log(s.slice(0, 1), s);`, /reaches what it wrote/],
    [
      `${IMPORTS}const all = sliceOf(1, 2, 3); const head = all.slice(0, 1); append(head, 9); console.log(all, head);`,
      /cut from/,
    ],
  ])("%s", (text, reason) => expectLeft(text, reason));

  it("is repaired at all its places, or at none", () => {
    const text = `export function f(a: number[], b: number[], c: number[]) {\na.concat(c);\na.concat(b);\nreturn [...a, ...b]; }`;
    expectLeft(text, /together with line 3/);
  });
});

describe("storing a local back", () => {
  it.each([
    [
      `const box = { items: sliceOf(1) }; let s = box.items; console.log(s.join()); s = append(s, 2); console.log(box);`,
      /use of its own/,
    ],
    [`let s = o.items; o.items = sliceOf(7); s = append(s, 2);`, /newer value/],
    [`let s = o.items; s = s.slice(1); s = append(s, 2);`, /given another slice/],
  ])("is left in %s", (body, reason) => {
    expectLeft(`${IMPORTS}export function f(o: { items: Slice<number> }) { ${body} }`, reason);
  });

  it.each([
    [`let s = m.get("a") ?? empty<number>(); if (s.includes(2)) return; s = append(s, 2);`],
    [`let s = m.get("a"); if (!s) { s = empty<number>(); m.set("a", s); } s = append(s, 2);`],
  ])("is done in %s", (body) => {
    const { byCodemod } = repaired(`${IMPORTS}export function f(m: Map<string, Slice<number>>) { ${body} }`);
    expect(byCodemod).toContain(`s = append(s, 2); m.set("a", s);`);
  });
});
