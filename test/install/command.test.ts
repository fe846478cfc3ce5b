import { existsSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { Project } from "../cli/project.js";
import { FORKED } from "../codemods/programs.js";
import { pinned, projectWith, withEslint10, withEslint9 } from "./npm.js";

const bare = () => projectWith("bare", [pinned("eslint")]);

it.each([
  ["no TypeScript", false, bare],
  ["TypeScript 5 and ESLint 9", true, withEslint9],
  ["TypeScript 6", true, withEslint10],
  ["TypeScript 7", true, () => projectWith("typescript-7", ["typescript@7", "eslint@10"])],
])("the installed command works beside %s", async (_, hasTypeScript, install) => {
  const modules = path.join(await install(), "node_modules");
  expect(existsSync(path.join(modules, "typescript"))).toBe(hasTypeScript);
  const typed = (text: string) => `${text}export type Side = "L" | "R";\n`;
  const project = new Project({ "a.ts": typed(FORKED.before) }, path.dirname(modules));
  const bin = path.join(modules, ".bin/slicecheck");
  expect(project.spawn(bin, ["check"])).toMatchObject({ status: 1, stderr: "" });
  expect(project.spawn(bin, ["fix"])).toMatchObject({ status: 0, stderr: "" });
  expect(project.text("a.ts")).toBe(typed(FORKED.after));
});
