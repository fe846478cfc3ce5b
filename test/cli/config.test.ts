import { existsSync } from "node:fs";
import { expect, it } from "vitest";
import { DROPPED, FORKED, NIL, RUNTIME } from "../codemods/programs.js";
import { Project } from "./project.js";

const PLUGIN = `import slicecheck from "${new URL("../../dist/index.js", import.meta.url).href}";`;
const config = (entries: string, head = "") => `${head}\nexport default [${entries}];`;
const buggy = (...names: string[]) => Object.fromEntries(names.map((name) => [name, DROPPED.before]));

it("follows `ignores` in a config that names neither our rules nor TypeScript", () => {
  const project = new Project({
    "eslint.config.mjs": config(`{ ignores: ["dist/", "**/*.gen.ts"] }, { ignores: ["src/**"], rules: {} }`),
    ...buggy("src/a.ts", "src/B.TS", "src/a.gen.ts", "dist/a.js", "node_modules/dep/a.js"),
  });
  expect(project.reported(".", "dist/a.js", "node_modules/dep")).toEqual([
    "node_modules/dep/a.js",
    "src/B.TS",
    "src/a.ts",
  ]);
  expect(project.reported("--no-config-lookup")).toHaveLength(4);
  expect(project.slicecheck(["fix"]).stdout).toContain("Skipped 2 paths: 2 ignored by the ESLint config.");
  expect(["src/a.ts", "dist/a.js"].map((name) => project.text(name))).toEqual([DROPPED.after, DROPPED.before]);
});

it("does not run a rule where the config switches it off", () => {
  const project = new Project({
    "eslint.config.mjs": config(`{ files: ["old/**"], rules: { "slicecheck/no-discarded-append": "off" } }`),
    ...buggy("a.ts", "old/a.ts"),
    "old/b.ts": FORKED.before,
  });
  expect(project.reported()).toEqual(["a.ts", "old/b.ts"]);
  expect(project.slicecheck(["fix"]).status).toBe(0);
  expect(project.text("old/a.ts")).toBe(DROPPED.before);
});

it("knows the plugin under another name, in the config and in comments", () => {
  const project = new Project({
    "eslint.config.mjs": config(`{ plugins: { go: slicecheck }, rules: { "go/no-nil-json": 0 } }`, PLUGIN),
    "a.ts": NIL.before,
    "b.ts": `/* eslint-disable go/no-discarded-append */\n${DROPPED.before}`,
    "c.ts": DROPPED.before,
  });
  expect(project.reported()).toEqual(["c.ts"]);
});

it("takes the settings, and adds the flags to them", () => {
  const project = new Project({
    "eslint.config.mjs": config(`{ settings: { slicecheck: { runtimeModules: ["@acme/go"] } } }`),
    "a.ts": NIL.before.replace(RUNTIME, "@acme/go").replace("JSON.stringify", "publish"),
  });
  expect(project.reported("--json-sink", "publish", "--runtime-module", "other")).toEqual(["a.ts"]);
});

it("follows the nearest config, and does not run one in an ignored folder", () => {
  const project = new Project({
    "eslint.config.mjs": config(`{ ignores: ["vendor", "**/b.ts"] }`),
    "app/eslint.config.mjs": config(`{ ignores: ["a.ts"] }`),
    "vendor/lib/eslint.config.cjs": `require("node:fs").writeFileSync(__dirname + "/ran", ""); module.exports = [];`,
    ...buggy("a.ts", "b.ts", "app/a.ts", "app/b.ts", "vendor/lib/a.ts"),
  });
  expect(project.reported()).toEqual(["a.ts", "app/b.ts"]);
  expect(existsSync(project.path("vendor/lib/ran"))).toBe(false);
});

it.each([
  ["imports what is not installed", `import "eslint-plugin-absent";`, "eslint-plugin-absent"],
  ["does not parse", "export default [", "Unexpected end"],
  ["names an unknown rule", config(`{ rules: { "absent/rule": "error" } }`), "absent"],
  ["has bad settings", config(`{ settings: { slicecheck: { jsonSinks: "emit" } } }`), "jsonSinks must be an array"],
  ["ends the process", "process.exit(3);", "status 3"],
])("says in one line that a config %s, and goes on", (_, text, cause) => {
  const project = new Project({ ".gitignore": "*.mjs", "eslint.config.mjs": text, ...buggy("a.ts", "b.ts") });
  const { status, stdout, stderr } = project.slicecheck(["check"]);
  expect(stderr).toMatch(new RegExp(`^warning eslint\\.config\\.mjs: going on without .*${cause}.*\\n$`));
  expect(stdout).toContain("2 findings");
  expect(status).toBe(1);
});

it("is not disturbed by a config that prints, or leaves a timer running", () => {
  const noisy = config("{}", `console.log("loaded"); setInterval(() => {}, 1000);`);
  expect(new Project({ "eslint.config.mjs": noisy, ...buggy("a.ts") }).reported()).toEqual(["a.ts"]);
});
