// Follows the README's own lines in an empty project, and then takes that project to production. The steps depend on each other.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { ROOT } from "../../scripts/pack-runtime.js";
import { Project } from "../cli/project.js";
import { manifest } from "../support/packed.js";
import { online } from "./npm.js";

const blocks = (page: string, language: string) =>
  Array.from(
    readFileSync(page, "utf8").matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms")),
    ([, it]) => it!,
  );

const [inClone, inProject, withJscodeshift] = blocks("README.md", "sh").map((block) => block.trim().split("\n"));
const [upload, children] = blocks("README.md", "ts");

let app: Project;
const write = (name: string, text: string) => {
  mkdirSync(dirname(app.path(name)), { recursive: true });
  writeFileSync(app.path(name), text);
};
const writeExamples = () => (write("src/upload.ts", upload!), write("src/children.ts", children!));
/** A config's first line names its file. */
const writeConfig = (page: string) => blocks(page, "js").forEach((text) => write(/^\/\/ (\S+)/.exec(text)![1]!, text));
const shell = (line: string) => app.spawn(line, [], { shell: true });
const rulesIn = (output: string) => output.match(/(?<=slicecheck\/)no-[\w-]+/g);
const BOTH = ["no-append-aliasing", "no-view-buffer-leak"];

beforeAll(async () => {
  app = new Project({});
  await online(app.root, "npm init -y");
  // The script's first step builds, which would pull dist from under the other tests.
  const script = /^npm run (\S+) -- \S+\/vendor/m.exec(inClone!.join("\n"))![1]!;
  await online(ROOT, `npx ${manifest.scripts[script].replace("npm run build && ", "")} "${app.path("vendor")}"`);
  for (const line of inProject!.filter((it) => it.startsWith("npm install"))) await online(app.root, line);
});

it("names only scripts that exist", () => {
  const scripts = inClone!.flatMap((line) => /^npm (?:run )?(?!ci|run)(\S+)/.exec(line)?.[1] ?? []);
  expect(Object.keys(manifest.scripts)).toEqual(expect.arrayContaining(scripts));
});

it("finds and repairs both examples with the command", () => {
  writeExamples();
  const [check, fix] = inProject!.filter((line) => line.startsWith("npx"));
  expect(rulesIn(shell(check!).stdout)).toEqual(BOTH);
  expect(shell(fix!)).toMatchObject({ status: 0 });
  expect(shell(check!)).toMatchObject({ status: 0, stderr: "" });
});

it("finds them with the ESLint config, as copied", () => {
  writeExamples();
  writeConfig("README.md");
  const { stdout, stderr } = shell("npx eslint src");
  expect([rulesIn(stdout), stderr]).toEqual([BOTH, ""]);
});

it("repairs them under jscodeshift", async () => {
  for (const line of withJscodeshift!) await online(app.root, line);
  expect(shell("npx eslint src")).toMatchObject({ status: 0, stdout: "" });
});

it("lints components with the config of the set-ups page", async () => {
  await online(app.root, "npm install --save-dev vue-eslint-parser svelte-eslint-parser svelte");
  writeConfig("docs/setups.md");
  write("ui/A.svelte", `<script lang="ts">\n${children}</script>\n`);
  write("ui/B.vue", `<script lang="ts">\n${upload}</script>\n`);
  const { stdout, stderr } = shell("npx eslint ui");
  expect([rulesIn(stdout), stderr]).toEqual([BOTH, ""]);
});

const MAIN = `import { append, kind, make } from "slicecheck-runtime";
  import { unmarshalStream } from "slicecheck-runtime/stream";
  import { children } from "./children.js";

  async function main() {
    for await (const step of unmarshalStream('"a"', kind.string)) {
      console.log(children(append(make(kind.string, 0, 8), step)).join(" "));
    }
  }
  main();`;

it("compiles to CommonJS under TypeScript 5, and loads under Jest's defaults", async () => {
  await online(app.root, "npm install --save-dev typescript@5 jest");
  write("src/main.ts", MAIN);
  for (const module of ["node16", "commonjs"]) {
    const compiled = shell(`npx tsc --strict --target es2022 --module ${module} --outDir ${module} src/main.ts`);
    expect(compiled).toMatchObject({ status: 0, stdout: "" });
  }
  write(
    "slices.test.js",
    `test.each(["slicecheck-runtime", "eslint-plugin-slicecheck/runtime"])("%s", (name) => {
      const { append, sliceOf } = require(name);
      expect(append(sliceOf(1), 2).toArray()).toEqual([1, 2]);
      expect(typeof require(name + "/stream").unmarshalStream).toBe("function");
    });`,
  );
  const { status, stderr } = shell("npx jest");
  expect(status, stderr).toBe(0);
});

it("runs in production, where the plugin is not installed", async () => {
  await online(app.root, "npm ci --omit=dev");
  expect(shell("ls node_modules").stdout).toBe("slicecheck-runtime\n");
  for (const module of ["node16", "commonjs"]) {
    expect(shell(`node --no-experimental-require-module ${module}/main.js`).stdout).toBe("[a L] [a R]\n");
  }
});
