import { describe, expect, it } from "vitest";
import { expectLeft, expectRepaired, IMPORTS, repaired } from "./support.js";

describe("a slice that is written through", () => {
  it.each([
    `const d = make(kind.byte, 4); copy(d.slice(), sliceOf(1, 2)); console.log(d.join());`,
    `export function fill(d: Slice<number>, src: Slice<number>) { copy(d.slice(), src); }`,
    `const d = sliceOf(3, 1); const all = d.slice(); all.set(0, 7); console.log(d.join());`,
    `const d = sliceOf(3, 1); sort(d.slice()); console.log(d.join());`,
    `function swap(s: Slice<number>) { const a = s.get(0); s.set(0, s.get(1)); s.set(1, a); }
      const d = sliceOf(3, 1); swap(d.slice()); console.log(d.join());`,
    `const d = sliceOf(3, 1); const live = d.slice(); d.set(0, 7); console.log(live.join());`,
  ])("is not cloned in %s", (code) => {
    const { byCodemod, reasons } = repaired(IMPORTS + code);
    expect(byCodemod).toBe(IMPORTS + code);
    for (const reason of reasons) expect(reason).toMatch(/read only through the other slice/);
  });

  it("is cloned where it is a scratch copy for a result", () => {
    const code = `export function drain(s: Slice<number>) { const work = s.slice(); let sum = 0;
      for (let i = 1; i < len(work); i++) { sum += work.get(i - 1); work.set(i, work.get(i) + sum); } return sum; }`;
    expectRepaired(IMPORTS + code, ["s.slice()", "clone(s)"]);
  });
});

describe("a slice whose capacity matters", () => {
  it("goes back to its pool with it, and what was kept is cloned instead", () => {
    const code = `const pool: Slice<number>[] = []; const sent: Slice<number>[] = [];
      function put(buffer: Slice<number>) { pool.push(buffer); }
      function send(n: number) { let body = pool.pop() ?? make(kind.int, 0, 8); body = append(body, n);
        sent.push(body); put(body.slice(0, 0)); }
      send(1); send(2); console.log(sent.join());`;
    expectRepaired(IMPORTS + code, ["sent.push(body)", "sent.push(clone(body))"]);
  });

  it("keeps it where `cap` decides when a batch is full", () => {
    const code = `const batches: Slice<number>[] = []; let batch = make(kind.int, 0, 2);
      for (const n of [1, 2, 3, 4]) { batch = append(batch, n);
        if (len(batch) === cap(batch)) { batches.push(batch); batch = batch.slice(0, 0); } }
      console.log(batches.join());`;
    expectRepaired(IMPORTS + code, ["batches.push(batch)", "batches.push(clone(batch))"]);
  });

  it("keeps it where a later `slice` reaches into it", () => {
    const code = `const all = sliceOf(1, 2, 3, 4); const head = append(all.slice(0, 1), 9);
      console.log(all.join(), head.slice(0, 4).join());`;
    expectLeft(IMPORTS + code, /spare capacity/);
  });
});

describe("a nil slice in JSON", () => {
  it("is left where the code chooses between nil and empty", () => {
    const code = `export const patch = (clears: boolean) => JSON.stringify({ tags: clears ? empty<string>() : nil<string>() });`;
    expectLeft(IMPORTS + code, /different things/);
  });

  it("stays nil for a function that tests the field", () => {
    const code = `export function start() { const job = { tags: nil<string>() }; console.log(JSON.stringify({ tags: job.tags })); return job; }
      export const isUnset = (job: { tags: Slice<string> }) => isNil(job.tags);`;
    expectRepaired(IMPORTS + code, ["tags: job.tags", "tags: orEmpty(job.tags)"]);
  });

  it("stays nil for an importer that tests it", () => {
    const code = `export function load() { const found = nil<string>(); console.log(JSON.stringify(found)); return found; }`;
    const user = `${IMPORTS}import { load } from "./sample.js"; console.log(isNil(load()));`;
    const others = { "package.json": "{}", "user.ts": user };
    expectRepaired(IMPORTS + code, ["stringify(found)", "stringify(orEmpty(found))"], "sample.ts", others);
  });

  it("keeps the replacer that the call has", () => {
    const code = `console.log(JSON.stringify(make(kind.slice(kind.int), 2), (_, value) => value));`;
    expect(repaired(IMPORTS + code).byCodemod).toContain("(_, value) => value");
  });
});

describe("the length of a make", () => {
  it.each([
    [`let row = make(kind.int, 2); for (let i = 0; i < 5; i++) row = append(row, i); console.log(row);`, /seed/],
    [
      `export function f(n: number, m: number, s: Slice<number>) { let row = make(kind.int, n - m); row = appendAll(row, s); return row; }`,
      /padding/,
    ],
    [
      `export function f(n: number) { let row = make(kind.int, n); const first = row.get(0); for (let i = 0; i < n; i++) row = append(row, first); return row; }`,
      /relied on/,
    ],
  ])("stays in %s", (code, reason) => expectLeft(IMPORTS + code, reason));
});

describe("an import of the runtime", () => {
  const core = `import { append, kind, make } from "slicecheck-runtime";
    export const base = make(kind.int, 0, 8); export const plus = (s, n) => append(s, n);`;
  const app = `import { base, plus } from "../core/index.js";\nconst a = plus(base, 1);\nconst b = plus(base, 2);\nconsole.log(a, b);\n`;
  const workspace = { "core/package.json": "{}", "core/index.js": core, "app/package.json": "{}" };

  it("is not added to a package that lacks it", () => {
    expectRepaired(app, ["(base, 2)", "(base.slice(0, base.length, base.length), 2)"], "app/main.js", workspace);
  });

  it("is the reason where no edit can do without it", () => {
    const text = `import { base } from "../core/index.js";\nconst copy = base.slice(0, 2); const other = copy.slice(); other.set(0, 1); console.log(copy, other);`;
    expectLeft(text, /does not depend on the runtime/, "app/main.js", workspace);
  });

  it.each([
    ["declares it", { "app/package.json": `{ "dependencies": { "slicecheck-runtime": "1" } }` }],
    ["can resolve it", { "node_modules/slicecheck-runtime/index.js": "" }],
  ])("is added to a package that %s", (_, files) => {
    const { byCodemod } = repaired(app, "app/main.js", { ...workspace, ...files });
    expect(byCodemod).toContain(`import { clip } from "slicecheck-runtime";`);
  });

  it("takes the name that the rest of the package uses", () => {
    const { byCodemod } = repaired(app, "app/main.js", { "package.json": "{}", "core/index.js": core });
    expect(byCodemod).toContain(`import { clip } from "slicecheck-runtime";`);
  });
});

describe("a try with a catch", () => {
  it.each([
    `export function f(s: Slice<number>) { try { return s.get(len(s)); } catch { return 0; } }`,
    `export function f(s: Slice<number>) { try { s.set(s.length, 1); } catch (error) { console.error(error); } }`,
    `export function f(s: Slice<number>) { const d = empty<number>(); try { copy(d, s); } catch {} return d; }`,
    `export function f(parts: Buffer[]) { try { Buffer.concat(parts); } catch (error) { throw error; } }`,
  ])("does not hide %s", (code) => expect(repaired(IMPORTS + code).findings).toHaveLength(1));

  it.each([
    `try { sliceOf(1).get(1); console.log("read"); } catch { console.log("threw"); }`,
    `try { console.log(sliceOf(1).get(1)); } catch (error) { console.log(error instanceof RangeError); }`,
    `const s = sliceOf(1); try { s.set(1, 2); } catch { console.log("threw"); }`,
  ])("is a probe in %s", (code) => expect(repaired(IMPORTS + code).findings).toEqual([]));
});

it("copies an array into a nil slice without `clone`, which takes only slices", () => {
  const code = `export function f(bytes: Uint8Array) { let d = nil(kind.byte); copy(d.slice(), bytes); return d; }`;
  expect(repaired(IMPORTS + code).byCodemod).toContain("d = appendAll(d.slice(0, 0, 0), bytes);");
});

describe("a slice that may be missing", () => {
  it.each([
    [
      `export function ranked(s?: Slice<number>) { const r = s?.slice(); if (r) sort(r); return r; }`,
      ["s?.slice()", "s ? clone(s) : undefined"],
    ],
    [
      `export function tidy(job: { tags?: Slice<string> }) { const c = { ...job }; if (c.tags) sort(c.tags); return c; }`,
      ["...job", "...job, ...(job?.tags && { tags: clone(job.tags) })"],
    ],
    [
      `export function tidy(job: Partial<{ tags: Slice<string> }>) { const c = { ...job }; if (c.tags) sort(c.tags); return c; }`,
      ["...job", "...job, ...(job?.tags && { tags: clone(job.tags) })"],
    ],
    [
      `type O = { tags: Slice<string> };
      export function merge(d: O, o: Partial<O>) { const c = { ...d, ...o }; sort(c.tags); return c; }`,
      ["...o };", "...o }; c.tags &&= clone(c.tags);"],
    ],
  ])("is cloned only where it is there, in %s", (code, edit) => void expectRepaired(IMPORTS + code, edit));

  it("is not given to `orEmpty` where it may be text", () => {
    const code = `const none = nil<number>(); export const isNone = () => isNil(none);
      export const body = (flag: boolean) => JSON.stringify(flag ? "text" : none);`;
    expect(repaired(IMPORTS + code).byCodemod).toContain(`flag ? "text" : none, nilAsEmpty)`);
  });

  it("is cloned at the call where a generic class keeps it", () => {
    const code = `class Box<T> { all: T[] = []; put(item: T) { this.all.push(item); } }
      const box = new Box<Slice<number>>(); let batch = make(kind.int, 0, 2);
      for (const n of [1, 2, 3, 4]) { batch = append(batch, n);
        if (len(batch) === cap(batch)) { box.put(batch); batch = batch.slice(0, 0); } }
      console.log(box.all.join());`;
    expectRepaired(IMPORTS + code, ["box.put(batch)", "box.put(clone(batch))"]);
  });
});

describe("a window that an append may have left behind", () => {
  const frame = (between: string, after = "") => `export function frame(body: number[]) {
    let out = make(kind.byte, 2, 4); let head = out.slice(0, 2); out = appendAll(out, body); ${between}
    head.set(1, body.length); ${after} return out; }`;

  it("is taken again where it is only written", () => {
    expectRepaired(IMPORTS + frame(""), ["head.set", "head = out.slice(0, 2);\n    head.set"]);
  });

  it.each([frame("", "console.log(head.join());"), frame("out = out.slice(1);")])("is left in %s", (code) =>
    expectLeft(IMPORTS + code, /meant to share/),
  );
});

describe("an edit with evidence of what was meant", () => {
  it.each([
    [
      `export function all(first: Slice<number>, pages: number[][]) { let out = clone(first);
        for (const page of pages) out = appendAll(first, page); return out; }`,
      ["appendAll(first,", "appendAll(out,"],
    ],
    [
      `export function rows(ids: number[]) { let out = empty<{ id: number }>(); const row = { id: 0 };
        for (const id of ids) { row.id = id; out = append(out, row); } return out; }`,
      ["out, row)", "out, { ...row })"],
    ],
    [
      `const Login = kind.struct({ secret: kind.string });
      export function masked(all: Slice<{ secret: string }>) { const out = make(Login, len(all)); copy(out, all);
        for (const it of out) it.secret = ""; return out; }
      const logins = sliceOf(Login.of({ secret: "a" })); console.log(masked(logins), logins);`,
      ["copy(out, all)", "copy(out, all.map((item) => ({ ...item })))"],
    ],
    [
      `export function add(s: Slice<number>) { s.set(s.length, 1); return s; }`,
      ["s.set(s.length, 1)", "s = append(s, 1)"],
    ],
  ])("is made in %s", (code, edit) => void expectRepaired(IMPORTS + code, edit));

  it.each([
    [
      /only the last result/,
      `export function mode(base: Slice<string>, flags: string[]) { let out = base;
        for (const flag of flags) { if (!flag) continue; out = append(base, flag); } return out; }`,
    ],
    [
      /may compare the object/,
      `export function rows(ids: number[]) { let out = empty<{ id: number }>(); const row = { id: 0 };
        for (const id of ids) { out = append(out, row); row.id = id; } return out; }`,
    ],
    [
      /there to change the original/,
      `export function cut(s: Slice<number>, i: number) { const rest = appendAll(s.slice(0, i), s.slice(i + 1));
        s.set(len(rest), 0); return s.slice(0, len(rest)); }`,
    ],
  ])("is withheld for the reason %s", (reason, code) => expectLeft(IMPORTS + code, reason));
});

it("leaves a sort that the caller's binary search needs", () => {
  const code = `import { binarySearch } from "eslint-plugin-slicecheck/runtime";
    function least(keys: Slice<number>) { sort(keys); return keys.get(0); }
    const keys = sliceOf(3, 1, 2); console.log(least(keys), binarySearch(keys, 2));`;
  expect(repaired(IMPORTS + code).findings).toEqual([]);
});

it("does not advise an assignment that cannot be made", () => {
  const code = `export function note(order: { readonly notes: Slice<string> }) { append(order.notes, "a"); }`;
  expect(repaired(IMPORTS + code).findings).toMatchObject([{ messageId: "unassignable" }]);
});

describe("a promise that a handler returns", () => {
  const store = `${IMPORTS} export async function load() { return nil<string>(); } export const later = () => load();`;
  const route = (handler: string) => `import Fastify from "fastify"; import { later, load } from "./store.js";
    ${IMPORTS} Fastify().get("/", ${handler});`;

  it.each([
    ["() => later()", "() => later().then(orEmpty)"],
    [
      "async () => { const rows = load(); return rows; }",
      "async () => { const rows = load(); return orEmpty(await rows); }",
    ],
  ])("is settled before it is mended, in %s", (before, after) => {
    expectRepaired(route(before), [before, after], "route.ts", { "store.ts": store });
  });
});

describe("an object of another file", () => {
  it.each([
    [/frozen/, `export const state = Object.freeze({ rows: nil<string>() });`],
    [
      /tells nil from empty/,
      `export const state = { rows: nil<string>() }; export const isLoaded = () => !isNil(state.rows);`,
    ],
  ])("is not initialized, for the reason %s", (reason, store) => {
    const code = `import { state } from "./store.js"; export function send(res: any) { res.json(state); }`;
    expectLeft(IMPORTS + code, reason, "send.ts", { "store.ts": IMPORTS + store });
  });

  it("lends a promise, whose value is what is cloned", () => {
    const store = `export class Folder { private cached?: Promise<Slice<string>>;
      private async read() { return sliceOf("b", "a"); } names() { return (this.cached ??= this.read()); } }`;
    const code = `import type { Folder } from "./store.js"; export async function first(folder: Folder) {
      const pending = folder.names(); const names = await pending; sort(names); return names.get(0); }`;
    expectRepaired(IMPORTS + code, ["await pending", "clone(await pending)"], "first.ts", {
      "store.ts": IMPORTS + store,
    });
  });
});

describe("a value that may be an array", () => {
  it("is not cloned", () => {
    const code = `export function ranked(input) { const list = input.slice();
      if (Array.isArray(list)) list.sort(); else sort(list); return list; }`;
    expectLeft(IMPORTS + code, /may be no slice/);
  });

  it("is copied by `slice` where it is one", () => {
    const code = `export function ranked(input: number[] | Slice<number>) {
      const list = Array.isArray(input) ? input.slice() : clone(input);
      if (Array.isArray(list)) list.sort(); else sort(list); return list; }`;
    expect(repaired(IMPORTS + code).findings).toEqual([]);
  });
});
