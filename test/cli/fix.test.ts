import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync, watch } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { replaceFile } from "../../src/cli/files/replace-file.js";
import { DROPPED, FORKED, NIL, RUNTIME, UNREPAIRABLE } from "../codemods/programs.js";
import { BIN, Project } from "./project.js";

/** The same program as files that differ in name, encoding and line ends. */
const savedEveryWay = (text: string): Record<string, Buffer> => ({
  "SHOUTED.TS": Buffer.from(`${text}export const one = <number>1;\n`),
  "my app/[id] é.ts": Buffer.from(text),
  "with space.ts": Buffer.from(text.trimEnd()),
  "windows.ts": Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  "utf16le.ts": Buffer.from(`\uFEFF// 上 🍕\r\n${text}`, "utf16le"),
  "utf16be.ts": Buffer.from(`\uFEFF// 上 🍕\r\n${text}`, "utf16le").swap16(),
  "legacy.ts": Buffer.from(text.replace("\n", " // caf\xE9 \x80\x81\x85\xFF\n"), "latin1"),
});

function expectFiles(project: Project, files: Record<string, string | Buffer>): void {
  for (const [name, content] of Object.entries(files)) {
    expect(project.bytes(name).toString("latin1"), name).toBe(Buffer.from(content).toString("latin1"));
  }
}

it("repairs in place, sums up by codemod, and has nothing to do a second time", () => {
  const project = new Project({ "a.ts": DROPPED.before, "b.js": DROPPED.before, "c.mts": NIL.before, "d.ts": "" });
  expect(project.slicecheck(["fix"])).toMatchObject({
    status: 0,
    stderr: "",
    stdout: `Made 3 repairs in 3 of 4 files:
  assign-append       2 in 2 files
  empty-initialisers  1 in 1 file
Edited:
  a.ts
  b.js
  c.mts
Nothing is left.
`,
  });
  expectFiles(project, { "a.ts": DROPPED.after, "b.js": DROPPED.after, "c.mts": NIL.after });
  const { ino } = statSync(project.path("a.ts"));
  expect(project.slicecheck(["fix"])).toMatchObject({ status: 0, stdout: "No repairs to make in 4 files.\n" });
  expect(statSync(project.path("a.ts")).ino).toBe(ino);
});

it("lists what is left with its reason", () => {
  const project = new Project({ "a.ts": UNREPAIRABLE, "b.ts": NIL.before, "c.ts": DROPPED.before });
  const { status, stdout } = project.slicecheck(["fix", "--only", "assign-append"]);
  expect(stdout).toMatch(/a\.ts:5:1 .*no-discarded-append\n.*\n {2}Left: .*twice/);
  expect(stdout).toMatch(/b\.ts:4:13 .*no-nil-json\n.*\n {2}Left: .*empty-initialisers, which did not run/);
  expect(status).toBe(1);
  expectFiles(project, { "a.ts": UNREPAIRABLE, "b.ts": NIL.before, "c.ts": DROPPED.after });
});

it("lists a finding that no codemod answers for, and does not say that nothing is left", () => {
  const strict = `/* eslint slicecheck/prefer-len-check: error */
import type { Slice } from "${RUNTIME}";
export const same = (a: Slice<number>, b: Slice<number>) => a === b;
`;
  const { status, stdout } = new Project({ "a.ts": strict, "b.ts": DROPPED.before }).slicecheck(["fix"]);
  expect(stdout).toMatch(/a\.ts:3:\d+ .*prefer-len-check\n.*\n {2}Left: \w/);
  expect(stdout).toMatch(/1 finding left\.\n$/);
  expect(status).toBe(1);
});

it("takes the settings as flags", () => {
  const custom = (text: string) => text.replace(RUNTIME, "@acme/go").replace("JSON.stringify", "publish");
  const project = new Project({ "a.ts": custom(NIL.before) });
  project.slicecheck(["fix", "--runtime-module", "@acme/go", "--json-sink", "emit", "--json-sink", "publish"]);
  expect(project.text("a.ts")).toBe(custom(NIL.after));
});

it("keeps each file's encoding, and every other byte", () => {
  const project = new Project(savedEveryWay(FORKED.before));
  expect(project.slicecheck(["fix"]).status).toBe(0);
  expectFiles(project, savedEveryWay(FORKED.after));
});

it("prints a diff that git applies, even in a subfolder, and writes nothing", () => {
  const repository = new Project({});
  repository.spawn("git", ["init"]);
  const project = new Project(savedEveryWay(FORKED.before), repository.root);
  const { status, bytes, stderr } = project.slicecheck(["fix", "--dry-run"]);
  expect(stderr).toContain("Would make 7 repairs in 7 of 7 files");
  expect(status).toBe(0);
  expectFiles(project, savedEveryWay(FORKED.before));
  expect(project.spawn("git", ["apply"], { input: bytes }).status).toBe(0);
  expectFiles(project, savedEveryWay(FORKED.after));
});

it("keeps a file's mode and a link to it, and skips what is ignored", () => {
  const skipped = { "node_modules/a/index.js": DROPPED.before, "dist/a.js": DROPPED.before };
  const project = new Project({ ...skipped, ".gitignore": "dist\nreal", "real/tool.ts": DROPPED.before, "a.ts": "" });
  chmodSync(project.path("real/tool.ts"), 0o766);
  symlinkSync("real/tool.ts", project.path("link.ts"));
  project.slicecheck(["fix", ".", "link.ts"]);
  expectFiles(project, { ...skipped, "real/tool.ts": DROPPED.after });
  expect(statSync(project.path("real/tool.ts")).mode & 0o777).toBe(0o766);
  expect(lstatSync(project.path("link.ts")).isSymbolicLink()).toBe(true);
});

describe("a path that cannot be done", () => {
  const untouched = {
    "broken.ts": `${DROPPED.before}const = ;`,
    "unrelated.js": "function (",
    "huge.ts": `${DROPPED.before}//${"x".repeat(4e6)}`,
    "deep.ts": `${DROPPED.before}${"[".repeat(2100)}${"]".repeat(2100)}`,
    "video.ts": Buffer.from([0x47, 0x40, 0x00, 0x10]),
    "read-only.ts": DROPPED.before,
    "sealed/a.ts": DROPPED.before,
  };
  let project: Project;
  let run: ReturnType<Project["slicecheck"]>;
  beforeAll(() => {
    project = new Project({ ...untouched, "secret.ts": "", "locked/a.ts": "", "z.ts": DROPPED.before });
    const modes = {
      "secret.ts": 0,
      locked: 0,
      "read-only.ts": 0o444,
      "sealed/a.ts": 0o666,
      sealed: 0o555,
      "z.ts": 0o666,
    };
    for (const [name, mode] of Object.entries(modes)) chmodSync(project.path(name), mode);
    run = project.slicecheckUnprivileged(["fix", ".", "missing", "*.vue", "video.ts"]);
    for (const name of ["locked", "sealed"]) chmodSync(project.path(name), 0o755);
  });

  it.each([
    /^error missing: cannot read: no such file or directory$/m,
    /^error \*\.vue: no TypeScript or JavaScript file matches/m,
    /^error broken\.ts:6:7: does not parse: \w/m,
    /^error unrelated\.js:1:\d+: does not parse: \w/m,
    /^error huge\.ts: too large: 4\.1 MB, and the limit is 4 MB$/m,
    /^error deep\.ts: nested too deeply: the limit is 2000 levels/m,
    /^error video\.ts: binary/m,
    /^error secret\.ts: cannot read: permission denied$/m,
    /^error locked: cannot read: permission denied$/m,
    /^error read-only\.ts: cannot write: permission denied$/m,
    /^error sealed\/a\.ts: cannot write: permission denied$/m,
  ])("gets the line %s", (line) => {
    expect(run.stderr).toMatch(line);
  });

  it("gets no more than that, is left alone, and does not stop the others", () => {
    expect(run.stderr.trimEnd().split("\n")).toHaveLength(11);
    expect(run.status).toBe(2);
    expectFiles(project, { ...untouched, "z.ts": DROPPED.after });
  });
});

describe("writing", () => {
  it("does not overwrite a change made meanwhile", () => {
    const project = new Project({ "a.ts": "theirs" });
    expect(() => replaceFile(project.path("a.ts"), Buffer.from("old"), Buffer.from("ours"))).toThrow(/changed while/);
    expect(project.text("a.ts")).toBe("theirs");
    expect(readdirSync(project.root)).toEqual(["a.ts"]);
  });

  it("leaves the old file when there is no room for the new one", () => {
    const text = `${DROPPED.before}//${"x".repeat(5000)}`;
    const project = new Project({ "a.ts": text });
    const { status, stderr } = project.spawn("sh", ["-c", 'ulimit -f 2; "$0" "$1" fix', process.execPath, BIN]);
    expect({ status, stderr }).toEqual({ status: 2, stderr: "error a.ts: cannot write: file too large\n" });
    expect(project.text("a.ts")).toBe(text);
    expect(readdirSync(project.root)).toEqual(["a.ts"]);
  });

  it("leaves each file wholly old or wholly new when interrupted, and no other file", async () => {
    const names = Array.from({ length: 200 }, (_, index) => `${index}.ts`).sort();
    const project = new Project(Object.fromEntries(names.map((name) => [name, DROPPED.before])));
    const child = spawn(process.execPath, [BIN, "fix"], { cwd: project.root, stdio: "ignore" });
    const watcher = watch(project.root).once("change", () => child.kill("SIGINT"));
    const [, signal] = await once(child, "exit");
    watcher.close();
    expect(signal).toBe("SIGINT");
    expect(readdirSync(project.root).sort()).toEqual(names);
    for (const name of names) expect([DROPPED.before, DROPPED.after]).toContain(project.text(name));
  });
});

describe("files that import each other", () => {
  const helper = (assignment: string) => `import { append, type Slice } from "${RUNTIME}";
export function add(items: Slice<number>, item: number): Slice<number> {
  ${assignment}append(items, item);
  return items;
}
`;
  const caller = (assignment: string) => `import { sliceOf } from "${RUNTIME}";
import { add } from "./helper.js";
let ids = sliceOf(1);
${assignment}add(ids, 2);
console.log(ids.toArray());
`;
  const callers = Array.from({ length: 60 }, (_, index) => `${index % 2 ? "a" : "z"}${index}.ts`);
  const files = (inHelper: string, inCaller: string) => ({
    "helper.ts": helper(inHelper),
    ...Object.fromEntries(callers.map((name) => [name, caller(inCaller)])),
  });

  it.each(["1", "3"])("are repaired to the end in one run, on %s processes alike", (jobs) => {
    const project = new Project(files("", ""));
    const { status, stdout } = project.slicecheck(["fix", "--jobs", jobs]);
    expect(stdout).toContain("Made 61 repairs in 61 of 61 files");
    expect(status).toBe(0);
    expectFiles(project, files("items = ", "ids = "));
  });

  it("are repaired to the end in a dry run too", () => {
    const project = new Project(files("", ""));
    const { status, bytes, stderr } = project.slicecheck(["fix", "--dry-run"]);
    expect(stderr).toContain("Would make 61 repairs in 61 of 61 files");
    expect(status).toBe(0);
    expectFiles(project, files("", ""));
    expect(project.spawn("git", ["apply"], { input: bytes }).status).toBe(0);
    expectFiles(project, files("items = ", "ids = "));
  });

  it("are not repaired to suit a helper that cannot be written", () => {
    const project = new Project(files("", ""));
    chmodSync(project.path("helper.ts"), 0o444);
    expect(project.slicecheckUnprivileged(["fix"]).status).toBe(2);
    expectFiles(project, files("", ""));
  });
});
