import { beforeAll, describe, expect, it } from "vitest";
import { BUFFER, DROPPED, FORKED } from "../codemods/programs.js";
import { BUFFER_BEHIND_A_TYPE, forkThroughImport } from "../support/programs.js";
import { Consumer } from "./consumer.js";
import { withEslint10, withEslint9 } from "./npm.js";

const PLAIN_CONFIG = `import slicecheck from "eslint-plugin-slicecheck";
export default [slicecheck.configs.recommended];`;

const typeScriptConfig = (parserOptions: string) => `import { defineConfig } from "eslint/config";
import slicecheck from "eslint-plugin-slicecheck";
import tseslint from "typescript-eslint";

export default defineConfig({
  files: ["**/*.ts"],
  languageOptions: { parser: tseslint.parser, parserOptions: ${parserOptions} },
  extends: [slicecheck.configs.recommended],
});`;

const TSCONFIG = JSON.stringify({
  compilerOptions: { strict: true, noEmit: true, module: "nodenext", lib: ["es2023"], types: ["node"] },
});

describe.each([
  { major: 9, install: withEslint9 },
  { major: 10, install: withEslint10 },
])("ESLint $major", ({ major, install }) => {
  let installation: string;
  beforeAll(async () => {
    installation = await install();
  });

  it("is the version that runs", () => {
    expect(new Consumer(installation, {}).run("eslint/bin/eslint.js", "--version").stdout).toMatch(`v${major}.`);
  });

  it.each([
    ["import", "eslint.config.js", PLAIN_CONFIG],
    ["require", "eslint.config.cjs", `module.exports = [require("eslint-plugin-slicecheck").configs.recommended];`],
  ])("loads the plugin by %s, and follows an import in JavaScript with its own parser", (_, name, config) => {
    const project = new Consumer(installation, {
      [name]: config,
      "fork.js": FORKED.before,
      ...forkThroughImport("js"),
    });
    expect(project.eslint()).toEqual([
      "fork.js:5 slicecheck/no-append-aliasing",
      "routes.js:6 slicecheck/no-append-aliasing",
    ]);
  });

  it("applies a fix, and leaves a suggestion to the user", () => {
    const files = { "eslint.config.js": PLAIN_CONFIG, "dropped.js": DROPPED.before, "fork.js": FORKED.before };
    const project = new Consumer(installation, files);
    expect(project.eslint("--fix")).toEqual(["fork.js:5 slicecheck/no-append-aliasing"]);
    expect(project.text("dropped.js")).toBe(DROPPED.after);
  });

  it.each([
    ["without", "{}", []],
    ["with", "{ projectService: true }", ["mask.ts:5 slicecheck/no-buffer-slice-mutation"]],
  ])("lints TypeScript %s type information", (_, parserOptions, fromTypes) => {
    const project = new Consumer(installation, {
      "eslint.config.js": typeScriptConfig(parserOptions),
      "tsconfig.json": TSCONFIG,
      "flipped.ts": BUFFER.before,
      ...BUFFER_BEHIND_A_TYPE,
      ...forkThroughImport("ts"),
    });
    expect(project.eslint()).toEqual([
      "flipped.ts:2 slicecheck/no-buffer-slice-mutation",
      ...fromTypes,
      "routes.ts:6 slicecheck/no-append-aliasing",
    ]);
  });

  it("accepts the plugin's types in defineConfig", () => {
    const project = new Consumer(installation, {
      "tsconfig.json": TSCONFIG,
      "eslint.config.ts": `import { defineConfig } from "eslint/config";
        import slicecheck from "eslint-plugin-slicecheck";

        export default defineConfig(
          slicecheck.configs.recommended,
          { files: ["lib/**"], extends: [slicecheck.configs.strict] },
          { plugins: { slicecheck }, rules: { "slicecheck/no-nil-json": "warn" } },
        );
        // @ts-expect-error The plugin is not typed as any.
        slicecheck.configs.recomended;`,
      "required.cts": `import config = require("eslint/config");
        import slicecheck = require("eslint-plugin-slicecheck");

        export = config.defineConfig(slicecheck.configs.recommended, { plugins: { slicecheck } });`,
    });
    expect(project.run("typescript/bin/tsc")).toMatchObject({ status: 0, stdout: "" });
  });
});
