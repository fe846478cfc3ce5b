import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parseCommand } from "../../src/cli/arguments.js";
import { CODEMODS } from "../../src/codemods/codemods.js";
import { Project } from "./project.js";

it.each([
  ["fix", ["."], CODEMODS],
  ["fix src --only fix-make safe-buffers", ["src"], ["fix-make", "safe-buffers"]],
  ["fix --only fix-make safe-buffers src all", ["src", "all"], ["fix-make", "safe-buffers"]],
  ["fix --only fix-make --only=safe-buffers", ["."], ["fix-make", "safe-buffers"]],
  ["fix --only fix-make,safe-buffers -- all", ["all"], ["fix-make", "safe-buffers"]],
  ["fix --only all", ["."], CODEMODS],
])("reads %s", (line, paths, codemods) => {
  expect(parseCommand(line.split(" "))).toMatchObject({ paths, codemods });
});

it.each([
  [[], "no command"],
  [["lint"], 'unknown command "lint"'],
  [["check", "--quiet"], "unknown option '--quiet'"],
  [["check", "--format"], "argument missing"],
  [["check", "--format", "xml"], 'unknown format "xml"'],
  [["check", "--dry-run"], "--dry-run is an option of fix"],
  [["fix", "--strict"], "--strict is an option of check"],
  [["fix", "--only", "everything"], 'unknown codemod "everything"'],
  [["fix", "--jobs", "0"], "--jobs needs a whole number"],
  [["check", "--max-time", "soon"], "--max-time needs a whole number"],
  [["check", "--report", "all"], "--report needs certain or possible"],
  [["fix", ""], "a path is empty"],
])("answers %j with one line and status 2", (args, cause) => {
  const { status, stdout, stderr } = new Project({}).slicecheck(args);
  expect(stderr).toContain(cause);
  expect({ status, stdout, lines: stderr.trimEnd().split("\n").length }).toEqual({ status: 2, stdout: "", lines: 1 });
});

it("prints help with examples that it accepts", () => {
  const { status, stdout } = new Project({}).slicecheck(["fix", "--help"]);
  expect(status).toBe(0);
  for (const codemod of CODEMODS) expect(stdout).toContain(codemod);
  const examples = [...stdout.split("Examples")[1]!.matchAll(/slicecheck ([^>\n]+)/g)];
  expect(examples.length).toBeGreaterThan(3);
  for (const [, line] of examples) expect(parseCommand(line!.trim().split(" ")).name).toMatch(/check|fix/);
});

it("prints its version", () => {
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  expect(new Project({}).slicecheck(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
});
