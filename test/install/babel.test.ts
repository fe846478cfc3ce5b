import { cpSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { labelledFiles } from "../support/labelled-files.js";
import { Consumer } from "./consumer.js";
import { withEslint10, withEslint9 } from "./npm.js";

const languageOptions = (...plugins: string[]) =>
  `{ parser, parserOptions: { requireConfigFile: false, babelOptions: { parserOpts: { plugins: ${JSON.stringify(plugins)} } } } }`;

const IMPORTS = `import plugin from "eslint-plugin-slicecheck";
  import * as babel from "@babel/eslint-parser";
  const parser = babel.default ?? babel;`;

/** The syntax whose tree Babel 7 gives in its own way, with a bug that shows only through it. */
const TYPES = `import { append, type Slice } from "slicecheck-runtime";
interface Paths<T> { all(): (Slice<T>); }
type Trunk = () => Slice<string>;
enum Side { Left, Right }
abstract class Tree<T extends Buffer> implements Paths<T> {
  abstract all(): Slice<T>;
  wipe(key: string): void;
  wipe(key: T) { key.slice().fill(0); }
}
export function fork(path: (Slice<Side>)) { return [append(path, Side.Left), append(path, Side.Right)]; }
export function wipe<T extends Buffer>(keys: (T)[]) { const own = keys[0].slice(); own.fill(0); return own; }
`;

let labelled: ReturnType<typeof labelledFiles>;
beforeAll(() => void (labelled = labelledFiles(7)));

describe.each([
  ["Babel 7 with ESLint 9", withEslint9],
  ["Babel 8 with ESLint 10", withEslint10],
])("%s", (_, install) => {
  it("gives typescript-eslint's reports and edits on the labelled programs", async () => {
    const paths = labelled.paths.filter((path) => !path.endsWith("x"));
    const project = new Consumer(await install(), {
      "paths.json": JSON.stringify(paths),
      "run.js": `${IMPORTS}
        import { readFileSync, writeFileSync } from "node:fs";
        import { Linter } from "eslint";
        import { verdictsOf } from "./verdicts.js";
        const languageOptions = ${languageOptions("typescript", "decorators-legacy")};
        const paths = JSON.parse(readFileSync("paths.json"));
        writeFileSync("verdicts.json", JSON.stringify(verdictsOf({ Linter, plugin, languageOptions }, paths)));`,
    });
    cpSync(new URL("../support/verdicts.js", import.meta.url), project.path("verdicts.js"));
    expect(project.spawn(process.execPath, ["run.js"])).toMatchObject({ status: 0 });
    const verdicts = JSON.parse(readFileSync(project.path("verdicts.json"), "utf8"));
    expect(labelled.byName(paths, verdicts)).toEqual(labelled.expected(paths));
  });

  it("reads TypeScript's rarer syntax as typescript-eslint does, and Flow's named types", async () => {
    const project = new Consumer(await install(), {
      "eslint.config.js": `${IMPORTS}
        import tseslint from "typescript-eslint";
        export default [
          plugin.configs.recommended,
          { files: ["babel.ts"], languageOptions: ${languageOptions("typescript")} },
          { files: ["flow.js"], languageOptions: ${languageOptions("flow")} },
          { files: ["usual.ts"], languageOptions: { parser: tseslint.parser } },
        ];`,
      "babel.ts": TYPES,
      "usual.ts": TYPES,
      "flow.js": "export function wipe(key: Buffer) { const own = (key: any).slice(); own.fill(0); return own; }",
    });
    const reports = project.eslint();
    const of = (file: string) => reports.filter((it) => it.startsWith(file)).map((it) => it.slice(file.length));
    expect(of("usual.ts")).toContain(":10 slicecheck/no-append-aliasing");
    expect(of("babel.ts")).toEqual(of("usual.ts"));
    expect(of("flow.js")).toEqual([":1 slicecheck/no-buffer-slice-mutation"]);
  });
});
