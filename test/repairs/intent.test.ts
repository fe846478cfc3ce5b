import { describe, it } from "vitest";
import { expectLeft, expectRepaired, IMPORTS } from "./support.js";

describe("a parameter that is sorted for a result", () => {
  const lowest = (rest) => `${IMPORTS}export function lowest(s: Slice<number>) {\n  sort(s);\n  ${rest}\n}`;

  it("is cloned where only the order changes", () => {
    expectRepaired(lowest("return s.get(0);"), ["sort(s);", "s = clone(s);\n  sort(s);"]);
  });

  it.each([
    ["const low = s.get(0); clear(s); return low;", /may be meant to show in the caller's slice/],
    ["const low = s.get(0); s.set(0, 0); return low;", /may be meant to show in the caller's slice/],
    ["return s.get(0) + cap(s);", /capacity or identity/],
  ])("is left before %s", (rest, reason) => expectLeft(lowest(rest), reason));

  it("is left where a caller in sight reads what else was written", () => {
    const code = `function take(s: Slice<number>) {\n  sort(s);\n  const low = s.get(0); s.set(0, 0); return low;\n}
      const all = sliceOf(3, 1, 2); console.log(take(all), all.join());`;
    expectLeft(IMPORTS + code, /may be meant to show in the caller's slice/);
  });
});

describe("an edit that rests on what the author meant", () => {
  it.each([
    [
      /may compare the object/,
      `const Point = kind.struct({ x: kind.int }); const a = make(Point, 2); const b = clone(a);
      b.get(0).x = 1; console.log(a.get(0).x, a.get(0) === b.get(0));`,
    ],
    [
      /may compare the object/,
      `const row = { n: 0 }; let rows = nil<{ n: number }>();
      for (const n of [1, 2, 3]) { row.n = n; rows = append(rows, row); } console.log(rows.indexOf(row));`,
    ],
    [
      /snapshot/,
      `declare function show(it: object): void;
      export function run() { const job = { steps: sliceOf("a") }; show({ ...job }); job.steps = append(job.steps, "b"); }`,
    ],
    [
      /may not start as/,
      `export function last(base: Slice<string>, names: string[]) { let out = nil<string>();
        for (const name of names) out = append(base, name); return out; }`,
    ],
    [
      /cut the copy short/,
      `export function join(a: Slice<number>, b: Slice<number>) { const out = make(kind.int, len(b));
        copy(out, a); return appendAll(out, b); }`,
    ],
    [
      /a copy that is never stored/,
      `const home = { pets: sliceOf("a", "b", "c") }; const own = { ...home };
      for (let p = len(own.pets) - 1; p >= 0; p--)
        if (own.pets.get(p) === "a") own.pets = appendAll(own.pets.slice(0, p), own.pets.slice(p + 1));
      console.log(home.pets.join());`,
    ],
  ])("is left, for the reason %s", (reason, code) => expectLeft(IMPORTS + code, reason));
});
