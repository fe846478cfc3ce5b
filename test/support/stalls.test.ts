import { expect, test } from "vitest";
import { Project } from "../cli/project.js";
import { runUnlessStalled } from "./stalls.js";

test("a command that stalls is ended and run again", async () => {
  const line = "test -e tried && echo done || { touch tried; sleep 600; }";
  expect(await runUnlessStalled(line, { cwd: new Project({}).root, limitMs: 2000 })).toBe("done\n");
});

test("one that always stalls fails, with the cause", async () => {
  await expect(runUnlessStalled("sleep 600", { cwd: ".", limitMs: 50 })).rejects.toThrow("stalled 3 times");
});

test("one that fails is not run again", async () => {
  const project = new Project({});
  const run = runUnlessStalled("echo once >> log; exit 3", { cwd: project.root, limitMs: 30_000 });
  await expect(run).rejects.toThrow("status 3");
  expect(project.text("log")).toBe("once\n");
});
