import { spawnSync } from "node:child_process";
import type { ESLint } from "eslint";
import type { Log } from "sarif";
import { describe, expect, it } from "vitest";
import { DROPPED, FORKED, NIL, RUNTIME } from "../codemods/programs.js";
import { BIN, ENV, Project } from "./project.js";

const ESLINT = new URL("../../node_modules/eslint/bin/eslint.js", import.meta.url).pathname;
const ESCAPE = "\x1b[";

it("is content with correct code", () => {
  const run = new Project({ "a.ts": FORKED.after, "b.js": "export {};" }).slicecheck(["check"]);
  expect(run).toMatchObject({ status: 0, stdout: "No findings in 2 files.\n", stderr: "" });
});

it("shows a finding with both parties marked", () => {
  const { status, stdout } = new Project({ "src/a.ts": `\uFEFF${FORKED.before}` }).slicecheck(["check", "src"]);
  expect(stdout).toMatch(/^src\/a\.ts:5:15 {2}slicecheck\/no-append-aliasing\n {2}.*`left`/);
  expect(stdout).toContain(`  5 | const right = append(path, "R");\n    |               ^^^^^^^^^^^^^^^^^\n`);
  expect(stdout).toMatch(/ {2}6 \| console\.log\(left.*\n {4}\| +-{4,} `left`/);
  expect(stdout).toMatch(/1 finding in 1 of 1 file\. `slicecheck fix` repairs 1\.\n$/);
  expect(status).toBe(1);
});

it("shows a party in another file under that file's name", () => {
  const project = new Project({
    "lib/names.ts": `import { nil } from "${RUNTIME}";\nexport const names = () => nil<string>();\n`,
    "a.ts": `import { names } from "./lib/names.js";\nconsole.log(JSON.stringify(names()));\n`,
  });
  expect(project.slicecheck(["check"]).stdout).toMatch(
    /\n {2}lib\/names\.ts:2:\d+\n {2}2 \| export const names.*\n.*-----/,
  );
});

it("adds the strict rules with --strict", () => {
  const project = new Project({
    "a.ts": `import { isNil, type Slice } from "${RUNTIME}";\nexport const same = (a: Slice<number>, b: Slice<number>) => a === b || isNil(a);\n`,
  });
  expect(project.slicecheck(["check"]).status).toBe(0);
  expect(project.slicecheck(["check", "--strict"]).stdout).toContain("slicecheck/prefer-len-check");
});

it("prints the JSON that ESLint does", () => {
  const plugin = new URL("../../dist/index.js", import.meta.url).href;
  const project = new Project({
    "eslint.config.mjs": `import slicecheck from "${plugin}";\nexport default [slicecheck.configs.recommended];`,
    "src/clean.js": DROPPED.after,
    "src/dropped.js": DROPPED.before,
    "src/forked.js": FORKED.before,
    "src/quiet.js": `/* eslint-disable slicecheck/no-nil-json -- meant */\n${NIL.before}`,
  });
  const ours = JSON.parse(project.slicecheck(["check", "src", "--format", "json"]).stdout) as ESLint.LintResult[];
  expect(ours.map(({ errorCount }) => errorCount)).toEqual([0, 1, 1, 0]);
  expect(ours).toEqual(JSON.parse(project.spawn(process.execPath, [ESLINT, "src", "--format", "json"]).stdout));
});

it("gives a file that does not parse a fatal message in JSON", () => {
  const { status, stdout } = new Project({ "a.ts": "\nconst = ;" }).slicecheck(["check", "--format=json"]);
  expect(JSON.parse(stdout)).toMatchObject([{ fatalErrorCount: 1, messages: [{ fatal: true, line: 2 }] }]);
  expect(status).toBe(2);
});

it("names the encoding where a legacy one may be why a file does not parse", () => {
  const shiftJis = Buffer.from('const table = "\x95\x5C";\n', "latin1");
  expect(new Project({ "a.ts": shiftJis }).slicecheck(["check"]).stderr).toMatch(
    /a\.ts:1:.*not UTF-8.*save it as UTF-8/,
  );
});

it("reports by --report, which overrules the config", () => {
  const project = new Project({
    "eslint.config.mjs": `export default [{ settings: { slicecheck: { report: "certain" } } }];`,
    "certain.ts": DROPPED.before,
    "possible.ts": "export const header = (bytes: Uint8Array) => new DataView(bytes.buffer).getUint32(0);",
  });
  expect(project.reported()).toEqual(["certain.ts"]);
  expect(project.reported("--report", "possible")).toEqual(["certain.ts", "possible.ts"]);
  expect(project.slicecheck(["fix", "--no-config-lookup", "--report", "certain"]).stdout).toContain(
    "Edited:\n  certain.ts\nNothing",
  );
});

it("prints SARIF with relative paths, related locations and its failures", () => {
  const project = new Project({ "my app/[id].ts": FORKED.before, "broken.ts": "const = ;" });
  const log = JSON.parse(project.slicecheck(["check", project.root, "--format", "sarif"]).stdout) as Log;
  const at = (uri: string, region: object) => ({ physicalLocation: { artifactLocation: { uri }, region } });
  const uri = "my%20app/%5Bid%5D.ts";
  const { tool, results, invocations } = log.runs[0]!;
  expect(log.version).toBe("2.1.0");
  expect(results).toMatchObject([
    { locations: [at(uri, { startLine: 5, startColumn: 15, endLine: 5, endColumn: 32 })] },
  ]);
  expect(results![0]!.relatedLocations!.map(({ physicalLocation }) => physicalLocation?.region?.startLine)).toContain(
    6,
  );
  expect(tool.driver.rules![results![0]!.ruleIndex!]!.id).toBe("slicecheck/no-append-aliasing");
  expect(invocations).toMatchObject([
    { executionSuccessful: true, toolExecutionNotifications: [{ locations: [at("broken.ts", { startLine: 1 })] }] },
  ]);
});

it("ends quietly when its reader closes the pipe", () => {
  const project = new Project({ "a.ts": FORKED.before });
  expect(project.spawn("sh", ["-c", '"$0" "$1" check | true', process.execPath, BIN]).stderr).toBe("");
});

// util-linux's `script` lends the command a terminal.
describe.runIf(spawnSync("script", ["--version"]).status === 0)("on a terminal", () => {
  const onTerminal = (command: string, env: object = {}) =>
    new Project({ "a.ts": FORKED.before }).spawn("script", ["-qec", `"$NODE" "$BIN" ${command}`, "/dev/null"], {
      env: { ...ENV, NODE: process.execPath, BIN, ...env },
    }).stdout;

  it("shows progress, wipes it, and uses colour", () => {
    const output = onTerminal("check");
    expect(output).toContain(`Checking 1/1 file\r${ESCAPE}K`);
    expect(output).toContain(`${ESCAPE}31m^^^`);
  });

  it("uses no colour under NO_COLOR", () => {
    const output = onTerminal("fix --dry-run", { NO_COLOR: "1" });
    expect(output).toContain("+const right = append(clip(path)");
    expect(output.replaceAll(`${ESCAPE}K`, "")).not.toContain(ESCAPE);
  });
});

it("keeps colour and progress out of a pipe, even under CI", () => {
  const { stdout, stderr } = new Project({ "a.ts": FORKED.before }).slicecheck(["check"], { env: { ...ENV, CI: "1" } });
  expect(stdout).toContain("1 finding");
  expect(stdout + stderr).not.toContain(ESCAPE);
});
