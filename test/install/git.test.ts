import { execFile } from "node:child_process";
import { cpSync } from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { Project } from "../cli/project.js";
import { FORKED } from "../codemods/programs.js";
import { Consumer } from "./consumer.js";
import { online, pinned } from "./npm.js";

const repository = fileURLToPath(new URL("../..", import.meta.url));
const UNTRACKED = new Set([".cache", ".git", "dist", "node_modules"]);

const run = (cwd: string, command: string, ...args: string[]) => promisify(execFile)(command, args, { cwd });

/** A repository of the working tree, so that edits not yet committed are tested too. */
async function snapshot(): Promise<string> {
  const { root } = new Project({});
  cpSync(repository, root, { recursive: true, filter: (source) => !UNTRACKED.has(path.relative(repository, source)) });
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  await run(root, "git", "init");
  await run(root, "git", "add", ".");
  await run(root, "git", ...author, "commit", "--quiet", "--message=Snapshot");
  return root;
}

it("builds itself when installed from a git URL", async () => {
  const url = `git+${pathToFileURL(await snapshot()).href}`;
  const { root } = new Project({ "package.json": JSON.stringify({ private: true, type: "module" }) });
  await online(root, `npm install "${url}" ${pinned("eslint")}`, 360_000);

  const project = new Consumer(root, {
    "eslint.config.js": `import slicecheck from "eslint-plugin-slicecheck";
      export default [slicecheck.configs.recommended];`,
    "fork.js": FORKED.before,
  });
  expect(project.eslint()).toEqual(["fork.js:5 slicecheck/no-append-aliasing"]);
  expect(project.spawn(path.join(root, "node_modules/.bin/slicecheck"), ["fix"])).toMatchObject({ status: 0 });
  expect(project.text("fork.js")).toBe(FORKED.after);
});
