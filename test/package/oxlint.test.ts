import { fileURLToPath } from "node:url";
import { beforeAll, expect, it } from "vitest";
import { recommendedRules } from "../../src/rules/index.js";
import { Project } from "../cli/project.js";
import { BUFFER, DROPPED, FORKED, NIL, PADDED } from "../codemods/programs.js";
import { packedProject } from "../support/packed.js";
import { forkThroughImport } from "../support/programs.js";

const OXLINT = fileURLToPath(new URL("../../node_modules/oxlint/bin/oxlint", import.meta.url));
const CONFIG = JSON.stringify({
  categories: { correctness: "off" },
  jsPlugins: ["eslint-plugin-slicecheck"],
  rules: Object.fromEntries(recommendedRules.map((name) => [`slicecheck/${name}`, "error"])),
});

interface Diagnostic {
  filename: string;
  code?: string;
  message: string;
  labels: { span: { line: number } }[];
}

let installation: string;
beforeAll(async () => {
  installation = await packedProject();
});

function oxlint(files: Record<string, string>, ...args: string[]) {
  const project = new Project({ ".oxlintrc.json": CONFIG, ...files }, installation);
  const { stdout } = project.spawn(process.execPath, [OXLINT, "--format=json", ...args]);
  const reports = (JSON.parse(stdout) as { diagnostics: Diagnostic[] }).diagnostics
    .map(({ filename, labels, code, message }) => `${filename}:${labels[0]?.span.line} ${code ?? message}`)
    .sort();
  return { project, reports };
}

// oxlint hands every file to a rule in the same source code object, so a cache keyed on it would mix them up.
it("gives each of several files its own verdict", () => {
  const { reports } = oxlint({
    "buffer.ts": BUFFER.before,
    "clean.ts": FORKED.after,
    "fork.js": FORKED.before,
    "nil.ts": NIL.before,
    "padded.ts": PADDED.before,
  });
  expect(reports).toEqual([
    "buffer.ts:2 slicecheck(no-buffer-slice-mutation)",
    "fork.js:5 slicecheck(no-append-aliasing)",
    "nil.ts:4 slicecheck(no-nil-json)",
    "padded.ts:4 slicecheck(no-make-then-append)",
  ]);
});

it.each(["js", "ts"] as const)("follows an import between .%s files", (extension) => {
  expect(oxlint(forkThroughImport(extension)).reports).toEqual([
    `routes.${extension}:6 slicecheck(no-append-aliasing)`,
  ]);
});

it("applies a fix", () => {
  expect(oxlint({ "dropped.ts": DROPPED.before }, "--fix").project.text("dropped.ts")).toBe(DROPPED.after);
});
