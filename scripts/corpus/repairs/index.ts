// Runs published packages before and after `fix`. What worked must give the same, and every edit must have been run.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { fixText } from "../../../dist/codemods/index.js";
import { releaseOf } from "../packages.js";
import { type Change, changesBetween, coverageIn } from "./coverage.js";
import { installed } from "./install.js";
import { type Subject, SUBJECTS } from "./packages.js";

const RUN_USE = fileURLToPath(new URL("run-use.js", import.meta.url));
const TIME_LIMIT_MS = 120_000;

interface Run {
  /** The result of each use that works on the package as published. */
  works: Record<string, string>;
  /** Whether each use that shows the package's bug comes out right. */
  mends: Record<string, boolean>;
  passesTests?: boolean;
}

interface Result {
  edits: number;
  uses: number;
  mended: number;
  problems: string[];
}

function run({ spec, tests }: Subject, folder: string, coverage?: string): Run {
  const env = { ...process.env, NODE_OPTIONS: "", NODE_V8_COVERAGE: coverage ?? "" };
  const node = (args: string[]) =>
    spawnSync(process.execPath, args, { cwd: folder, env, encoding: "utf8", timeout: TIME_LIMIT_MS });
  const { status, stdout, stderr } = node([RUN_USE, spec]);
  if (status !== 0) throw new Error(`The uses of ${spec} could not be run:\n${stderr}`);
  return { ...(JSON.parse(stdout) as Run), passesTests: tests && node(tests.command).status === 0 };
}

function repair(path: string): Change[] {
  const before = readFileSync(path, "utf8");
  const after = fixText(before, path).text;
  writeFileSync(path, after);
  return changesBetween(before, after);
}

function check(subject: Subject, scratch: string): Result {
  cpSync(installed(subject), scratch, { recursive: true, verbatimSymlinks: true });
  const folder = join(scratch, "node_modules", releaseOf(subject.spec).name);
  const before = run(subject, folder);
  const edits = subject.files.flatMap((file) => repair(join(folder, file)).map((change) => ({ file, ...change })));
  const after = run(subject, folder, join(scratch, "coverage"));
  const wasRun = coverageIn(join(scratch, "coverage"));
  const problems = [
    ...(before.passesTests === false ? ["its tests fail as it is published"] : []),
    ...(before.passesTests && !after.passesTests ? ["regression: its tests fail"] : []),
    ...Object.entries(before.works).flatMap(([use, result]) => {
      if (result.startsWith("threw")) return `"${use}" ${result} as it is published`;
      return after.works[use] === result ? [] : `regression: "${use}" gave ${result}, and gives ${after.works[use]}`;
    }),
    ...Object.keys(before.mends).flatMap((use) => (before.mends[use] ? `"${use}" shows no bug` : [])),
    ...edits.flatMap(({ file, line, offset }) =>
      wasRun(join(folder, file), offset) ? [] : `no use runs the edit at ${file}:${line}`,
    ),
  ];
  const mended = Object.values(after.mends).filter(Boolean).length;
  return { edits: edits.length, uses: Object.keys(before.works).length, mended, problems };
}

/** Returns whether all is well. A filter is a part of a package's name. */
export function checkRepairs(filters: string[]): boolean {
  const subjects = SUBJECTS.filter(({ spec }) => filters.length === 0 || filters.some((it) => spec.includes(it)));
  if (subjects.length === 0) throw new Error(`No package matches ${filters.join(" or ")}.`);
  const results = subjects.map((subject) => {
    const scratch = realpathSync(mkdtempSync(join(tmpdir(), "slicecheck-repairs-")));
    try {
      const result = check(subject, scratch);
      const tests = subject.tests ? ", and its own tests" : "";
      console.log(`${subject.spec}: ${result.edits} edits, ${result.uses} uses${tests}, ${result.mended} bugs mended`);
      for (const problem of result.problems) console.log(`  ${problem}`);
      return result;
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
  });
  const total = (count: (result: Result) => number): number => results.reduce((sum, it) => sum + count(it), 0);
  console.log(
    `\n${total((it) => Math.sign(it.edits))} of ${results.length} packages edited, in ${total((it) => it.edits)} places. ` +
      `${total((it) => it.uses)} uses, ${total((it) => it.mended)} bugs mended, ${total((it) => it.problems.length)} problems.`,
  );
  return results.every(({ problems }) => problems.length === 0);
}
