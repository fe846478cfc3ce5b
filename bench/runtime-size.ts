import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const TARGET_BYTES = 4000;

/** Prints what a program that imports only some of the runtime pays for it, minified and gzipped. */
export function reportBundleSize(): void {
  const sizeOf = (names: string) => {
    const stdin = {
      contents: `export ${names} from "eslint-plugin-slicecheck/runtime";`,
      resolveDir: import.meta.dirname,
    };
    const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false });
    return gzipSync(outputFiles[0]!.contents).length;
  };
  const small = sizeOf("{ append, nil }");
  const verdict = `at most ${TARGET_BYTES}${small > TARGET_BYTES ? ", missed" : ""}`;
  console.log(`Gzipped bytes: \`append\` and \`nil\` ${small} (${verdict}); everything but streams ${sizeOf("*")}\n`);
}
