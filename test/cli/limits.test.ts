import { expect, it } from "vitest";
import { DROPPED } from "../codemods/programs.js";
import { ENV, Project } from "./project.js";

const around = (text: string) => ({ "a.ts": DROPPED.before, "big.ts": DROPPED.before + text, "z.ts": DROPPED.before });

function expectOnlyBigToFail(run: ReturnType<Project["slicecheck"]>, cause: RegExp): void {
  expect(run.stderr).toMatch(new RegExp(`^error big\\.ts: .*${cause.source}.*\\n$`));
  expect(run.stdout).toContain("2 findings in 2 of 2 files.");
  expect(run.status).toBe(2);
}

/** Runs a script in each worker before it starts. */
function inWorkers(script: string) {
  const module = encodeURIComponent(`if (process.send) { ${script} }`);
  return { env: { ...ENV, NODE_OPTIONS: `--import=data:text/javascript,${module}` } };
}

it("names a file that needs more heap than Node was given, and reports the others", () => {
  const env = { ...ENV, NODE_OPTIONS: "--max-old-space-size=96" };
  const run = new Project(around("f(a,b);\n".repeat(150_000))).slicecheck(["check"], { env });
  expectOnlyBigToFail(run, /more memory than the limit of 96 MB/);
});

it("names a file that takes too long, and goes on to the next", () => {
  const stall = `process.prependListener("message", ({ task }) => {
    if (task.file.endsWith("big.ts")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  });`;
  const project = new Project({ "big.ts": "", "z.ts": "" });
  const { status, stdout, stderr } = project.slicecheck(["check", "--max-time", "3"], inWorkers(stall));
  expect(stderr).toBe("error big.ts: took longer than the limit of 3 s (--max-time)\n");
  expect({ status, stdout }).toEqual({ status: 2, stdout: "No findings in 1 file. 1 path could not be checked.\n" });
});

it("survives syntax deep enough to overflow a native parser's stack", () => {
  const run = new Project(around(`${"[\n".repeat(100_000)}${"]\n".repeat(100_000)}`)).slicecheck(["check"]);
  expectOnlyBigToFail(run, /nested too deeply/);
});

it("reads the long chains of minified code", () => {
  const project = new Project({ "a.min.js": `${DROPPED.before}f(a${"+a".repeat(1900)});` });
  expect(project.slicecheck(["check", "a.min.js"])).toMatchObject({ status: 1, stderr: "" });
});

it("loads neither ESLint nor TypeScript where there is no finding", () => {
  const spy = `const { createRequire } = await import("node:module");
    const { writeFileSync } = await import("node:fs");
    process.on("exit", () => writeFileSync("loaded", Object.keys(createRequire(process.argv[1]).cache).join()));`;
  const project = new Project({ "a.ts": "export const one: number = 1;" });
  expect(project.slicecheck(["check"], inWorkers(spy)).status).toBe(0);
  expect(project.text("loaded")).not.toMatch(/node_modules\/(?:eslint|typescript)\//);
});
