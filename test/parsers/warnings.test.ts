import { Linter } from "eslint";
import { afterEach, expect, test, vi } from "vitest";
import { renderEdits } from "../../src/analysis/edits/index.js";
import { analysisOf } from "../../src/analysis/index.js";
import plugin from "../../src/index.js";
import { DROPPED, FORKED } from "../codemods/programs.js";

// No small program breaks or exhausts the analysis, so it is made to.
vi.mock(import("../../src/analysis/index.js"), { spy: true });
vi.mock(import("../../src/analysis/edits/index.js"), { spy: true });
afterEach(() => void vi.resetAllMocks());

function lint(text, file, settings = {}) {
  const warning = vi.spyOn(process, "emitWarning").mockClear().mockReturnValue();
  const messages = new Linter().verify(text, [plugin.configs.recommended, { settings }], file);
  return { messages, warnings: warning.mock.calls.map(([message, type]) => `${type}: ${message}`) };
}

const fail = () => {
  throw new Error("no binary");
};

test("a file that is analysed to its end gives no warning", () => {
  expect(lint(FORKED.before, "whole.js")).toMatchObject({ messages: [{ line: 5 }], warnings: [] });
});

test("a function that was given up on gives one warning, however often it is linted, and no report", () => {
  const skipped = [{ name: "route", loc: { start: { line: 3 } }, reason: "it is too long" }];
  vi.mocked(analysisOf).mockReturnValue({ findings: [], skipped });
  expect(lint(FORKED.after, "long.js")).toEqual({
    messages: [],
    warnings: ["SlicecheckWarning: long.js:3: route was not fully analysed: it is too long"],
  });
  expect(lint(FORKED.after, "long.js").warnings).toEqual([]);
});

test("a failure of the analysis gives a warning, and does not stop the run", () => {
  vi.mocked(analysisOf).mockImplementation(fail);
  expect(lint(FORKED.before, "broken.js")).toEqual({
    messages: [],
    warnings: ["SlicecheckWarning: broken.js:1: the file was not analysed: slicecheck failed on it: no binary"],
  });
});

test("a failure of a repair keeps the report", () => {
  vi.mocked(renderEdits).mockImplementation(fail);
  const { messages, warnings } = lint(DROPPED.before, "edit.js");
  expect(messages.map(({ ruleId, fix }) => [ruleId, fix])).toEqual([["slicecheck/no-discarded-append", undefined]]);
  expect(warnings).toEqual([expect.stringContaining("no repair is offered")]);
});

test("wrong settings still stop the run", () => {
  expect(() => lint("", "a.js", { slicecheck: { report: "all" } })).toThrow("settings.slicecheck.report");
});
