import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Files } from "./cases.js";

/** Makes the files a package of their own for the length of a call, so that the analysis finds no twin or driver. */
export function onDisk<Result>(files: Files, use: (folder: string) => Result): Result {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "slicecheck-case-")));
  try {
    for (const [name, text] of Object.entries({ "package.json": '{ "type": "module" }\n', ...files })) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
