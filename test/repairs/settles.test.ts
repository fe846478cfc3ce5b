import { join } from "node:path";
import { expect, test } from "vitest";
import { onDisk } from "../../scripts/accuracy/on-disk.js";
import { fixText } from "../../src/codemods/index.js";
import { fixturePrograms } from "../analysis/labelled.js";
import { analyse } from "../analysis/support.js";

const isSliceBug = (text) => text.includes("slicecheck/runtime") && text.includes("// expect");
// A dropped result that is assigned, and still cannot reach its owner, is the same fault under another rule.
const rulesIn = (text, path) =>
  analyse(text, path).findings.map(({ rule }) => (rule === "no-discarded-append" ? "no-lost-append" : rule));

for (const { title, files } of fixturePrograms()) {
  const names = Object.keys(files).filter((name) => isSliceBug(files[name]));
  if (names.length === 0) continue;
  test(`repairing ${title} brings no new report`, () => {
    onDisk(files, (folder) => {
      for (const name of names) {
        const path = join(folder, name);
        const { text } = fixText(files[name], path);
        const after = text === files[name] ? [] : rulesIn(text, path);
        if (after.length > 0) expect(rulesIn(files[name], path), text).toEqual(expect.arrayContaining(after));
      }
    });
  });
}
