import { fileURLToPath } from "node:url";
import { beforeAll, expect, it } from "vitest";
import { Project } from "../cli/project.js";
import { FORKED } from "../codemods/programs.js";
import { packedProject, packedTarball } from "../support/packed.js";

const tool = (name: string) => fileURLToPath(new URL(`../../node_modules/.bin/${name}`, import.meta.url));

let tarball: string;
let installation: string;
beforeAll(async () => {
  tarball = await packedTarball();
  installation = await packedProject();
});

it("is clean under publint", () => {
  const { status, stdout } = new Project({}).spawn(tool("publint"), ["run", tarball, "--strict"]);
  expect(stdout).toContain("All good!");
  expect(status).toBe(0);
});

it("has types that resolve, by @arethetypeswrong/cli", () => {
  const { status, stdout } = new Project({}).spawn(tool("attw"), [
    tarball,
    "--profile=esm-only",
    "--no-definitely-typed",
  ]);
  expect(stdout).toContain('"eslint-plugin-slicecheck/runtime"');
  expect(status, stdout).toBe(0);
});

it("gives the checked runtime under the slicecheck condition, and only then", () => {
  const project = new Project({ "fork.js": FORKED.before }, installation);
  expect(project.spawn(process.execPath, ["fork.js"])).toMatchObject({ status: 0, stdout: "[ 'R' ] [ 'R' ]\n" });
  expect(project.spawn(process.execPath, ["--conditions=slicecheck", "fork.js"]).stderr).toMatch(
    /overwritten at .*fork\.js:5:/,
  );
});

it("ships the page that each rule links to", () => {
  const script = `import { existsSync } from "node:fs";
    import plugin from "eslint-plugin-slicecheck";
    const pages = Object.values(plugin.rules).map((rule) => new URL(rule.meta.docs.url));
    console.log(pages.filter((page) => !existsSync(page)).join("\\n") || "all there");`;
  const project = new Project({ "pages.js": script }, installation);
  expect(project.spawn(process.execPath, ["pages.js"]).stdout).toBe("all there\n");
});
