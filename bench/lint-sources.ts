// What the benchmarks lint.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { transformSync } from "esbuild";
import { globSync } from "tinyglobby";
import { fetchPackage, linesOfCode, sourceFiles } from "../scripts/corpus/fetch.js";
import { corpus, specOf } from "../scripts/corpus/packages.js";
import type { Files } from "./lint-programs.js";

export interface Sources {
  folder: string;
  /** Relative to the folder. */
  names: string[];
  /** For the method: "12 files, 3,400 lines". */
  size: string;
}

export function writeSources(folder: string, files: Files): Sources {
  const paths = Object.entries(files).map(([name, text]) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return path;
  });
  const count = (value: number, noun: string) => `${value.toLocaleString("en")} ${noun}${value === 1 ? "" : "s"}`;
  return {
    folder,
    names: Object.keys(files),
    size: `${count(paths.length, "file")}, ${count(linesOfCode(paths), "line")}`,
  };
}

/** Byte-heavy code: the sources of seven published packages. */
export function publishedFiles(): Files {
  return Object.fromEntries(
    corpus.flatMap((entry) =>
      sourceFiles(entry).map((path) => [
        join(specOf(entry), relative(fetchPackage(entry), path)),
        readFileSync(path, "utf8"),
      ]),
    ),
  );
}

/** ESLint's own source. It does call `slice` and `concat`, on arrays and strings, as most code does. */
export function filesWithoutViews(): Files {
  const cwd = dirname(createRequire(import.meta.url).resolve("eslint"));
  const files = globSync("**/*.js", { cwd }).map((name) => [name, readFileSync(join(cwd, name), "utf8")] as const);
  return Object.fromEntries(files.filter(([, text]) => !/Buffer|\d(Clamped)?Array|DataView|subarray/.test(text)));
}

/** The published files, minified and each in a function as a bundler leaves them, repeated until they pass 1 MB. */
export function minifiedBundle(): Files {
  const modules = Object.values(publishedFiles()).map((text) => {
    const { code } = transformSync(text, { loader: "ts", format: "cjs", minify: true, legalComments: "none" });
    return `function(module,exports,require){${code.replace(/^#!.*/, "").trim()}}`;
  });
  let bundle = "";
  for (let index = 0; index < modules.length || bundle.length <= 1.1e6; index++) {
    bundle += `${modules[index % modules.length]},`;
  }
  return { "bundle.min.js": `load([${bundle}]);\n` };
}

export function copiesOf(files: Files, count: number): Files {
  const copy = (index: number) => Object.entries(files).map(([name, text]) => [join(`copy-${index}`, name), text]);
  return Object.fromEntries(Array.from({ length: count }, (_, index) => copy(index)).flat()) as Files;
}
