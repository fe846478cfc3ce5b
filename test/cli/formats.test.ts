import picocolors from "picocolors";
import type { Log } from "sarif";
import { afterEach, expect, it, vi } from "vitest";
import type { CheckRun } from "../../src/cli/check.js";
import { github } from "../../src/cli/formats/github.js";
import { sarif } from "../../src/cli/formats/sarif.js";
import { stylish } from "../../src/cli/formats/stylish.js";
import type { Problem } from "../../src/driver/index.js";
import { strictRules } from "../../src/rules/index.js";
import { Project } from "./project.js";

const project = new Project({ "lib/ids.ts": "// Ids.\nexport const ids = nil();\n" });
const span = (line: number, column: number, endColumn: number) => ({ line, column, endLine: line, endColumn });
const problem = (certainty: Problem["certainty"]): Problem => ({
  rule: "no-nil-json",
  certainty,
  span: span(1, 1, 5),
  message: { ruleId: "slicecheck/no-nil-json", severity: 2, message: "100% null.", line: 1, column: 1 },
  related: [{ file: project.path("lib/ids.ts"), span: span(2, 20, 25), label: "`ids[0]` starts here" }],
  codemod: undefined,
});
const problems = [problem("certain"), problem("possible")];
const run: CheckRun = {
  checked: [{ file: project.path("a,b.ts"), source: "send(ids);", problems, suppressed: [], skipped: [] }],
  failures: [{ file: project.path("broken.ts"), cause: "does not parse", position: { line: 3, column: 4 } }],
  skips: [],
};

const start = process.cwd();
afterEach(() => {
  process.chdir(start);
  vi.unstubAllEnvs();
});

it("shows a place in another file with that file's name and code", () => {
  process.chdir(project.root);
  expect(stylish(run, picocolors.createColors(false))).toContain(`  1 | send(ids);
    | ^^^^

  lib/ids.ts:2:20
  2 | export const ids = nil();
    |                    ----- \`ids[0]\` starts here
`);
});

it("gives SARIF a level by certainty, links to related places, and help for every rule", () => {
  process.chdir(project.root);
  const { results = [], tool, invocations } = (JSON.parse(sarif(run, true)) as Log).runs[0]!;
  expect(results.map(({ level }) => level)).toEqual(["error", "warning"]);
  expect(results[0]).toMatchObject({
    message: { text: "100% null. See [lib/ids.ts:2: `ids\\[0\\]` starts here](1)." },
    relatedLocations: [
      { id: 1, physicalLocation: { artifactLocation: { uri: "lib/ids.ts" }, region: { startLine: 2 } } },
    ],
  });
  expect(invocations).toMatchObject([
    { executionSuccessful: true, toolExecutionNotifications: [{ level: "warning" }] },
  ]);
  expect(tool.driver.rules).toHaveLength(strictRules.length);
  for (const { fullDescription, help } of tool.driver.rules!) {
    expect(fullDescription?.text).toMatch(/^.{20,1024}$/);
    expect(help?.text).not.toMatch(/^$|<!--/);
  }
});

it("prints GitHub's annotations, escaped, with paths from the root of the repository", () => {
  process.chdir(project.path("lib"));
  vi.stubEnv("GITHUB_WORKSPACE", project.root);
  const finding =
    "file=a%2Cb.ts,line=1,endLine=1,col=1,endColumn=5,title=slicecheck/no-nil-json::100%25 null.%0Aids.ts:2:20: `ids[0]` starts here";
  expect(github(run).split("\n").slice(0, 3)).toEqual([
    `::error ${finding}`,
    `::warning ${finding}`,
    "::error file=broken.ts,line=3,col=4,title=slicecheck::does not parse",
  ]);
});
