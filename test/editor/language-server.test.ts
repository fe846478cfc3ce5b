import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { Project } from "../cli/project.js";
import { FORKED, RUNTIME } from "../codemods/programs.js";
import { forkThroughImport } from "../support/programs.js";
import { packedProject } from "../support/packed.js";
import { Editor } from "./editor.js";

const PARSER = pathToFileURL(createRequire(import.meta.url).resolve("@typescript-eslint/parser")).href;
const ALIASING = "slicecheck/no-append-aliasing";
const HELPER = forkThroughImport("ts")["extend.ts"]!;
const CLIPPING_HELPER = HELPER.replace("{ append,", "{ append, clip,").replace("append(path", "append(clip(path)");
const withLog = (statement: string) => `let log = make(kind.int, 0);\n${statement}\nconsole.log(log.toArray());\n`;

let installation: string;
let project: Project;
let editor: Editor;

beforeAll(async () => {
  installation = await packedProject();
  project = new Project(
    {
      "eslint.config.js": `import slicecheck from "eslint-plugin-slicecheck";
        import parser from "${PARSER}";
        export default [{ files: ["**/*.ts"], languageOptions: { parser } }, slicecheck.configs.recommended];`,
      "fork.ts": FORKED.before,
      "saved.ts": FORKED.before + withLog("append(log, 1);"),
      "typing.ts": "",
      "page.ts": FORKED.before,
      ...forkThroughImport("ts"),
      "barrel.ts": `export * from "./late.js";\n`,
      "caller.ts": `import { extend, start } from "./barrel.js";

const path = start();
const left = extend(path, "L");
const right = extend(path, "R");
console.log(left.toArray(), right.toArray());
`,
    },
    installation,
  );
  editor = await Editor.start(project);
});
afterAll(() => editor?.stop());

const rulesIn = async (name: string) => (await editor.diagnostics(name)).map(({ code }) => code);

it("shows a finding with its range and page, and clears it once the suggestion is applied", async () => {
  await editor.open("fork.ts");
  const diagnostics = await editor.diagnostics("fork.ts");
  const page = path.join(installation, "node_modules/eslint-plugin-slicecheck/docs/rules/no-append-aliasing.md");
  expect(diagnostics).toMatchObject([
    {
      code: ALIASING,
      message: expect.stringContaining("`left`"),
      range: { start: { line: 4, character: 14 }, end: { line: 4, character: 31 } },
      codeDescription: { href: pathToFileURL(page).href },
    },
  ]);

  const actions = await editor.actionsFor("fork.ts", diagnostics[0]!);
  const suggestions = actions.filter(({ command }) => command?.command === "eslint.applySuggestion");
  expect(suggestions).toMatchObject([{ title: expect.stringContaining("clip") }]);
  await editor.execute(suggestions[0]!.command!);
  expect(editor.text("fork.ts")).toBe(FORKED.after);
  expect(await rulesIn("fork.ts")).toEqual([]);
});

it("asks for a rule's page by the request that the Neovim set-up handles", async () => {
  await editor.open("page.ts");
  const actions = await editor.actionsFor("page.ts", (await editor.diagnostics("page.ts"))[0]!);
  await editor.execute(actions.find(({ title }) => title.startsWith("Show documentation"))!.command!);
  await vi.waitFor(() => expect(editor.opened).toHaveLength(1), 30_000);
  expect(readFileSync(new URL(editor.opened[0]!), "utf8")).toContain("no-append-aliasing");
  expect(readFileSync("docs/editors.md", "utf8")).toContain('["eslint/openDoc"] = function');
});

it("applies fixes on save, and no suggestion", async () => {
  await editor.open("saved.ts");
  await editor.fixAll("saved.ts");
  expect(editor.text("saved.ts")).toBe(FORKED.before + withLog("log = append(log, 1);"));
  expect(await rulesIn("saved.ts")).toEqual([ALIASING]);
});

it("follows an imported helper as it is saved", async () => {
  await editor.open("routes.ts");
  expect(await rulesIn("routes.ts")).toEqual([ALIASING]);
  writeFileSync(project.path("extend.ts"), CLIPPING_HELPER);
  expect(await rulesIn("routes.ts")).toEqual([]);
  writeFileSync(project.path("extend.ts"), HELPER);
  expect(await rulesIn("routes.ts")).toEqual([ALIASING]);
  writeFileSync(project.path("extend.ts"), HELPER.slice(0, -10));
  expect(await rulesIn("routes.ts")).toEqual([]);
  writeFileSync(project.path("extend.ts"), HELPER);
  expect(await rulesIn("routes.ts")).toEqual([ALIASING]);
});

it("finds a helper that is created later, two imports away", async () => {
  await editor.open("caller.ts");
  expect(await rulesIn("caller.ts")).toEqual([]);
  writeFileSync(
    project.path("late.ts"),
    `import { kind, make } from "${RUNTIME}";\n${HELPER}export const start = () => make(kind.string, 0, 8);\n`,
  );
  expect(await rulesIn("caller.ts")).toEqual([ALIASING]);
});

it("judges the text as it is typed, not the file", async () => {
  await editor.open("typing.ts");
  await editor.type("typing.ts", FORKED.before.slice(0, -10));
  expect(await editor.diagnostics("typing.ts")).toMatchObject([{ message: expect.stringContaining("Parsing error") }]);
  await editor.type("typing.ts", FORKED.before);
  expect(await rulesIn("typing.ts")).toEqual([ALIASING]);
});
