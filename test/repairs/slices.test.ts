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
    `export function f(s: Slice<number>) { try { s.set(len(s), 1); } catch (error) { console.error(error); } }`,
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
