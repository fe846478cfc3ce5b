import { expect, test } from "vitest";
import { analyse, IMPORTS, project, reported } from "./support.js";

const PORTS = `${IMPORTS}\nexport interface Orders { all(): Slice<string> }`;
const SQL = `${IMPORTS} import type { Orders } from "../ports.js";\nexport class SqlOrders implements Orders {\n  all() { return nil<string>(); }\n}`;
const HANDLER = `import type { Orders } from "./ports.js";\nexport const list = (orders: Orders) => JSON.stringify(orders.all());`;

test("names the implementation that makes a fault possible, with its path and line", () => {
  const { lint } = project({ "package.json": "{}", "ports.ts": PORTS, "db/sql.ts": SQL, "handler.ts": HANDLER });
  expect(lint("handler.ts").findings).toMatchObject([
    {
      certainty: "possible",
      data: { name: "orders.all()", made: "at db/sql.ts:3 in `SqlOrders`" },
      related: [{ path: expect.stringMatching(/sql\.ts$/), loc: { start: { line: 3 } } }],
    },
  ]);
  expect(reported(lint("handler.ts", { report: "certain" }))).toEqual([]);
});

const PIPELINE = `${IMPORTS}
export class Pipeline {
  constructor(readonly stages: Slice<string>) {}
  extend(stage: string) { return new Pipeline(append(this.stages, stage)); }
}`;
const FORKS = `${IMPORTS} import { Pipeline } from "./pipeline.js";
const common = new Pipeline(make(kind.string, 0, 4));
const staff = common.extend("staff");
const guest = common.extend("guest");
console.log(staff.stages, guest.stages);`;

test("puts the report and the edit in the file at fault, which its caller makes certain", () => {
  const { lint } = project({ "package.json": "{}", "pipeline.ts": PIPELINE, "main.ts": FORKS });
  expect(reported(lint("main.ts"))).toEqual([]);
  expect(lint("pipeline.ts").findings).toMatchObject([
    { certainty: "certain", data: { read: "at main.ts:5" }, repair: { codemod: "clone-aliases" } },
  ]);
});

test("reports at the call where linting the file at fault would not show it", () => {
  const { lint } = project({ "package.json": "{}", "pipeline.ts": PIPELINE, "pipeline.test.ts": FORKS });
  expect(reported(lint("pipeline.test.ts"))).toEqual(["4 no-append-aliasing"]);
  expect(lint("pipeline.ts").findings).toMatchObject([{ certainty: "possible" }]);
});

test.each([
  ["certain", "overwrites", "const base = make(kind.int, 0, 4);"],
  ["possible", "may overwrite", "const base = given;"],
])("a fork is %s, and its message says %j", (certainty, overwrites, start) => {
  const code = `export function f(given: Slice<number>) { ${start} return [append(base, 1), append(base, 2)]; }`;
  expect(analyse(`${IMPORTS}\n${code}`).findings).toMatchObject([{ certainty, data: { overwrites } }]);
});

test.each([
  ["a call", "router.handle", 'declare const router: any; router.handle("/a", () => ({ items: nil() }));'],
  ["a decorator", "Route", "declare const Route: any; export class C { @Route() list() { return nil(); } }"],
])("jsonSinks can name %s that registers a handler", (_, sink, code) => {
  const text = `${IMPORTS}\n${code}`;
  expect(reported(analyse(text))).toEqual([]);
  expect(reported(analyse(text, undefined, { jsonSinks: [sink] }))).toEqual(["2 no-nil-json"]);
});

test("reads a doc comment's types whatever lies between it and its function", () => {
  const code = `import { sort } from "slicecheck-runtime";
/** @typedef {{ laps: Slice<number> }} Race */
/** @param {Race} race */
// ${"A long note; with (punctuation). ".repeat(9)}
export const best = (race) => { const laps = race.laps.slice(); sort(laps); return laps.get(0); };`;
  const { lint } = project({ "best.js": code });
  expect(reported(lint("best.js"))).toEqual(["5 no-alias-mutation"]);
});
