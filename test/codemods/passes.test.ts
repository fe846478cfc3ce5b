import { describe, expect, it } from "vitest";
import type { Edit, Repair } from "../../src/analysis/findings.js";
import { editsOf, independentRepairs } from "../../src/codemods/batch.js";
import { CODEMODS } from "../../src/codemods/codemods.js";
import { lint, type Linted, type Report } from "../../src/driver/lint.js";
import { repairInPasses } from "../../src/codemods/passes.js";
import { RUNTIME } from "./programs.js";

const edit = (start: number, end: number, text: string): Edit => ({ range: [start, end], text: [text] });
const repair = (...edits: Edit[]): Repair => ({ codemod: "clone-aliases", certain: false, description: "", edits });

describe("a batch", () => {
  it("holds a replacement that two repairs share once", () => {
    const repairs = [repair(edit(0, 5, "let"), edit(10, 10, "a = ")), repair(edit(0, 5, "let"), edit(20, 20, "a = "))];
    expect(editsOf(independentRepairs(repairs, 30))).toEqual([...repairs[0]!.edits, edit(20, 20, "a = ")]);
  });

  it("holds identical repairs once", () => {
    const twins = (...edits: Edit[]) => independentRepairs([repair(...edits), repair(...edits)], 30);
    expect(twins(edit(1, 1, "clip("), edit(2, 2, ")"))).toHaveLength(1);
    expect(twins(edit(1, 4, "empty"))).toHaveLength(1);
  });

  it.each([
    ["overlaps another", repair(edit(6, 9, "x"))],
    ["inserts into a replaced range", repair(edit(6, 6, "x"))],
    ["closes its bracket where another does", repair(edit(1, 1, "clone("), edit(20, 20, ")"))],
  ])("puts off a repair that %s", (_, later) => {
    const first = repair(edit(5, 8, "clip("), edit(20, 20, ")"));
    expect(independentRepairs([first, later], 30)).toEqual([first]);
  });
});

describe("passes", () => {
  /** Runs the real parser and engine on repairs that replace each match of a pattern. */
  function run(body: string, pattern: RegExp, replacement: (match: string) => string) {
    const head = `import "${RUNTIME}";\n`;
    let lints = 0;
    const lintWithRepairs = (text: string): Linted => {
      lints++;
      const reports = [...text.matchAll(pattern)].map(
        ({ 0: match, index }) =>
          ({
            finding: { messageId: match, repair: repair(edit(index, index + match.length, replacement(match))) },
          }) as Report,
      );
      return { ...lint(text, "file.ts", {})!, reports };
    };
    const settled = repairInPasses(head + body, { codemods: CODEMODS, runtimeModules: [], lint: lintWithRepairs });
    return { ...settled, body: settled.text.slice(head.length), lints };
  }

  it("make a thousand independent repairs in one", () => {
    const { body, applied, lints } = run("OLD();\n".repeat(1000), /OLD/g, () => "fresh");
    expect(body).toBe("fresh();\n".repeat(1000));
    expect({ applied, lints }).toEqual({ applied: { "clone-aliases": 1000 }, lints: 2 });
  });

  it("go on while repairs bring out others", () => {
    expect(run("STEP1();", /STEP[1-3]/g, (match) => `STEP${Number(match[4]) + 1}`).body).toBe("STEP4();");
  });

  it("refuse a repair that breaks the syntax, and make the rest", () => {
    const { body, refused } = run("OK(); BAD(); OK();", /OK|BAD/g, (match) => (match === "OK" ? "fine" : "("));
    expect(body).toBe("fine(); BAD(); fine();");
    expect([...refused.values()]).toEqual([expect.stringContaining("does not parse")]);
  });

  it("refuse a repair that changes nothing", () => {
    expect([...run("SAME();", /SAME/g, String).refused.values()]).toEqual(["the repair would change nothing"]);
  });

  it("take back a repair that never ends its finding, and keep the rest", () => {
    const { body, applied, refused } = run("AGAIN; OK;", /AGAIN|OK/g, (match) =>
      match === "OK" ? "fine" : "f(AGAIN)",
    );
    expect({ body, applied }).toEqual({ body: "AGAIN; fine;", applied: { "clone-aliases": 1 } });
    expect([...refused.values()]).toEqual([expect.stringContaining("kept bringing a finding back")]);
  });
});
