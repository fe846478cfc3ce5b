import { expect, test } from "vitest";
import { analyse, IMPORTS, reported } from "./support.js";

const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
const rulesIn = (code) => {
  const analysis = analyse(`${IMPORTS}\n${code}`);
  expect(analysis.skipped).toEqual([]);
  return analysis.findings.map(({ rule }) => rule);
};

test.each([
  ["a conditional", "c ? SECOND : 0;"],
  ["&&", "c && SECOND;"],
  ["??=", "o.x ??= SECOND;"],
  ["an optional call", "o?.take(SECOND);"],
  ["a default in a pattern", "const { x = SECOND } = o;"],
  ["a spread", "o.take(...[SECOND]);"],
  ["a template", "`${SECOND}`;"],
  ["wrappers", "o.take((SECOND as unknown as Slice<number>)! satisfies object);"],
  ["a case that is fallen into", "switch (o.k) { case 1: c = false; case 2: o.take(SECOND); break; default: return; }"],
  ["a labelled continue", "outer: for (const a of o.a) for (const b of a) { if (b) continue outer; o.take(SECOND); }"],
  ["do...while", "do { o.take(SECOND); } while (o.more());"],
  ["for...in", "for (const key in o) o.take(SECOND);"],
  ["catch", "try { o.risky(); } catch { o.take(SECOND); }"],
  ["finally", "try { if (c) throw new Error(); } finally { o.take(SECOND); }"],
  ["await", "await Promise.resolve(SECOND).then(o.take);"],
  ["for await", "for await (const item of o.stream) o.take(SECOND);"],
  ["a closure", "const later = () => o.take(SECOND); later();"],
  ["a generator", "function* items() { yield SECOND; } for (const item of items()) o.take(item);"],
  ["a getter", "const holder = { get next() { return SECOND; } }; o.take(holder.next);"],
  ["a field's initialiser", "class Holder { items = SECOND; } o.take(new Holder());"],
  ["a static block", "class Holder { static { o.take(SECOND); } }"],
])("sees an append in %s", (_, statement) => {
  const program = (second) =>
    `export async function f(base: Slice<number>, c: boolean, o: any) { const first = append(base, 1); ${statement.replace("SECOND", second)} return first; }`;
  expect(rulesIn(program("append(base, 2)"))).toHaveLength(1);
  expect(rulesIn(program("base.length"))).toEqual([]);
});

test.each([
  ["an early return", "if (c) return append(base, 2);"],
  ["a throw", "if (c) throw append(base, 2);"],
  ["a case that leaves", "switch (c) { case true: return append(base, 2); default: break; }"],
  ["the opposite test", "if (c) console.log(append(base, 2)); if (c) return undefined;"],
  ["a return through finally", "try { if (c) return append(base, 2); } finally { console.log(base); }"],
])("knows that after %s the first result is not read", (_, statement) => {
  expect(
    rulesIn(
      `export function f(base: Slice<number>, c: boolean) { const first = append(base, 1); ${statement} return first; }`,
    ),
  ).toEqual([]);
});

test("goes by summaries past the depth to which calls are run", () => {
  const chain = (name, last) =>
    `${times(30, (at) => `function ${name}${at}(s: Slice<number>) { return ${name}${at + 1}(s); }`)}\nfunction ${name}30(s: Slice<number>) { ${last} }`;
  expect(
    rulesIn(`${chain("get", "return len(s) > 0 ? s : nil();")}\nexport const f = (s) => JSON.stringify(get0(s));`),
  ).toEqual(["no-nil-json"]);
  expect(rulesIn(`${chain("send", "return JSON.stringify(s);")}\nexport const f = () => send0(nil());`)).toEqual([
    "no-nil-json",
  ]);
  expect(rulesIn(`${chain("add", "return append(s, 1);")}\nexport const f = (s) => [add0(s), add0(s)];`)).toEqual([
    "no-append-aliasing",
  ]);
});

test.each([
  ["branches", (at) => `if (o.flag${at}) s = append(s, ${at});`],
  ["early returns", (at) => `if (o.flag${at}) return s; s = append(s, ${at});`],
  ["loops", (at) => `for (const x of o.list${at}) if (x) s = append(s, x);`],
  ["tests of the length", (at) => `if (len(s) > ${at % 7}) s = s.slice(1); else s = append(s, ${at});`],
  ["try blocks", (at) => `try { s = append(s, o.get(${at})); } catch { s = clone(s); }`],
])("finds the bug at the end of 150 %s", (_, line) => {
  const code = `export function f(o: any) { let s = empty<number>();\n${times(150, line)}\ns = append(s, 0); return [append(s, 1), append(s, 2)]; }`;
  expect(rulesIn(code)).toEqual(["no-append-aliasing"]);
});

test("gets through deep loops, wide recursion and a class of many methods", () => {
  const nested = `export function f(o: any) { let s = empty<number>(); ${times(12, (at) => `for (const x${at} of o.list) {`)} s = append(s, 1); ${"}".repeat(12)} return s; }`;
  const wide = times(
    6,
    (at) =>
      `export function g${at}(s: Slice<number>, o: any) { ${times(5, (to) => `if (o.k${to}) s = g${(at + to) % 6}(append(s, 1), o.next);`)} return s; }`,
  );
  const methods = `export class Many { private s = empty<number>(); ${times(80, (at) => `add${at}(x: number) { if (x > ${at}) this.s = append(this.s, x); else this.s = this.s.slice(0, len(this.s) - 1); }`)} }`;
  for (const code of [nested, wide, methods]) expect(rulesIn(code)).toEqual([]);
});

test("says so when it gives up on a function, and still reports on the others", () => {
  const nested = (at) =>
    `function tangled${at}(s: Slice<number>) { return ${"[".repeat(250)}tangled${at + 1}(s)${"]".repeat(250)}; }`;
  const deep = `export ${times(40, nested).replaceAll("\n", " ")}`;
  const analysis = analyse(`${IMPORTS}\n${deep}\nexport const leak = () => JSON.stringify(nil());`);
  expect(analysis.skipped[0]).toMatchObject({
    name: expect.stringMatching(/^tangled/),
    reason: "it is nested too deeply",
  });
  expect(reported(analysis)).toEqual(["3 no-nil-json"]);
});

const switching = (arm) => {
  const cases = times(40, (at) => `case "k${at}": ${arm(at)} break;`);
  const helper = `function pick(key: string, o: any) { let s = nil<number>(); switch (key) { ${cases} } return s; }`;
  return `${helper}\nexport const f = (key, o) => JSON.stringify(pick(key, o));`;
};

test("finds the nil behind a switch of 40 cases that may return", () => {
  expect(rulesIn(switching((at) => `if (o.first(${at})) return 1; if (o.second(${at})) return 2;`))).toEqual([
    "no-nil-json",
  ]);
});

test("gets through a switch of 40 cases that may throw, and is past its budget by then", () => {
  const arm = (at) => `if (o.bad(${at})) throw new Error(); if (o.done(${at})) return s; s = append(s, ${at});`;
  expect(rulesIn(switching(arm))).toEqual([]);
});

test.each([
  ["a fork", "let a = s; if (o.c) a = append(s, 1); if (!o.c) a = append(s, 2); return a;"],
  ["a nil", "let t = nil<number>(); if (o.c) t = append(t, 1); if (!o.c) t = append(t, 2); return JSON.stringify(t);"],
  ["an index", "let t = empty<number>(); if (o.c) t = append(t, 1); if (o.c) return t.get(0);"],
])("past its budget, does not report %s that only forgotten tests rule out", (_, ending) => {
  const tangle = times(150, (at) => `if (len(s) > ${at % 7}) s = s.slice(1); else s = append(s, ${at});`);
  expect(rulesIn(`export function f(o: any) { let s = empty<number>();\n${tangle}\n${ending} }`)).toEqual([]);
});

test("finds a view's bug through helpers, however much other code the file has", () => {
  const bug = `const parse = (record: Uint8Array) => ({ body: record.subarray(1) });
export function load(read) { const record = new Uint8Array(3); const all = []; while (read(record)) all.push(parse(record)); return all; }`;
  const other = times(200, (at) => `export const add${at} = (x: number) => x + ${at};`);
  expect(reported(analyse(`${bug}\n${other}`))).toEqual(["2 no-reused-buffer-view"]);
});
