import { describe, expect, it } from "vitest";
import {
  parseLines,
  parseTable,
  readBugs,
  readCurrent,
  readVerdicts,
  type Bug,
  type Share,
} from "../../scripts/corpus/data.js";
import { releaseOf, specOf } from "../../scripts/corpus/packages.js";
import { scoreBug, tableByKind, tableByRule, withVerdicts, type Report } from "../../scripts/corpus/score.js";

const rule = "no-view-buffer-leak";
const bug: Bug = {
  buggy: { release: releaseOf("a@1.0.0"), file: "a.js", lines: parseLines("3,7-9") },
  fixed: { release: releaseOf("a@1.0.1"), file: "a.js", lines: parseLines("20") },
  kind: "whole-buffer",
  rules: [rule],
  what: "",
};
const score = (before: Report[], after: Report[] = []) => scoreBug(bug, (at) => (at === bug.buggy ? before : after));

describe("a real bug", () => {
  it("is reported only on a labelled line", () => {
    const lines = [2, 3, 4, 6, 7, 8, 9, 10, 20];
    expect(lines.filter((line) => score([{ rule, line }]).reported)).toEqual([3, 7, 8, 9]);
  });

  it("is reported only by a labelled rule", () => {
    expect(score([{ rule: "no-stale-view", line: 3 }]).reported).toBe(false);
  });

  it("is gone only if it was reported, and the lines of the fix are quiet", () => {
    const hit = [{ rule, line: 3 }];
    const scores = [score(hit, hit), score(hit, [{ rule, line: 20 }]), score([]), score([])];
    const row = { bugs: 4, reported: 2, share: "50.0%", "gone once fixed": 1 };
    expect(tableByKind(scores)).toEqual({ "whole-buffer": row, all: row });
  });
});

describe("reports on current releases", () => {
  const at = (line: number) => ({ package: "a@1.0.0", file: "a.js", line, rule });

  it("count once a line, and as false or meant only among those that were read", () => {
    const readings = (["bug", "latent", "meant", "false", "false"] as const).map((verdict, index) => ({
      ...at(index + 1),
      verdict,
    }));
    const reports = withVerdicts([1, 1, 2, 3, 4, 6].map(at), readings);
    const row = {
      reports: 5,
      bug: 1,
      latent: 1,
      internal: 0,
      meant: 1,
      false: 1,
      unread: 1,
      "false or meant": "50.0%",
    };
    expect(tableByRule(reports)).toEqual({ [rule]: row, all: row });
  });

  it("take no verdict from another rule or release", () => {
    const readings = [
      { ...at(1), rule: "no-stale-view", verdict: "bug" as const },
      { ...at(1), package: "a@2.0.0", verdict: "bug" as const },
    ];
    expect(withVerdicts([at(1)], readings)).toEqual([{ ...at(1), verdict: undefined }]);
  });
});

describe("the tables", () => {
  it.each([
    ["lines\n3\n9-7\n", 't.tsv:3: "9-7" is not a line'],
    ["lines\n3\t4\n", "t.tsv:2: 2 cells, not 1"],
    ["line\n3\n", "t.tsv:1: the columns must be lines"],
  ])("name the bad row of %j", (text, message) => {
    expect(() => parseTable("t.tsv", text, ["lines"], ({ lines }) => parseLines(lines))).toThrow(message);
  });

  it("pin exact versions", () => {
    expect(releaseOf("@a/b@1.2.3-rc.1")).toEqual({ name: "@a/b", version: "1.2.3-rc.1" });
    expect(() => releaseOf("a@^1.2.3")).toThrow("exact version");
  });

  // The packages of one scope share code. It compares counts, so that a failure does not show what is set aside.
  it("have no owner in both shares", () => {
    const ownersIn = (share: Share) =>
      [...readBugs(share).map(({ buggy }) => buggy.release), ...readCurrent(share)].map(
        ({ name }) => name.split("/")[0],
      );
    const tuned = new Set(ownersIn("tuning"));
    expect(ownersIn("set-aside").length).toBeGreaterThan(0);
    expect(ownersIn("set-aside").filter((owner) => tuned.has(owner)).length).toBe(0);
  });

  it("have verdicts only on the listed releases", () => {
    const listed = new Set([...readCurrent("tuning"), ...readCurrent("set-aside")].map(specOf));
    expect(readVerdicts().filter((reading) => !listed.has(reading.package))).toEqual([]);
  });
});
