// Packs the built runtime alone, as `slicecheck-runtime`: npm run pack:runtime -- [folder]
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
const PAGES = {
  "runtime.md": "slices, kinds, diagrams and the checked build",
  "json.md": "`marshal`, `unmarshal` and struct tags",
  "streams.md": "JSON that is too large to hold",
  "from-go.md": "Go and TypeScript side by side",
  "runtime-performance.md": "measured speed",
};

const README = `# slicecheck-runtime

Go's slices for TypeScript: shared storage, Go's capacities, nil, and \`encoding/json\`. It has no dependencies and
runs in Node and in browsers, by \`import\` and by \`require\`.

\`\`\`ts
import { append, cap, sliceOf } from "slicecheck-runtime";

const numbers = append(sliceOf(1, 2, 3), 4);
console.log(String(numbers), cap(numbers)); // [1 2 3 4] 6
\`\`\`

This is the same library as \`eslint-plugin-slicecheck/runtime\`, packed alone so that production need not install a
linter. Slices and kinds from the two mix, and the plugin's rules know both names.

Run your tests with \`node --conditions=slicecheck\` to get the checked build. It throws when a slice reads an element
that another slice's append has overwritten.

| page | topic |
| --- | --- |
${Object.entries(PAGES)
  .map(([page, topic]) => `| [docs/${page}](docs/${page}) | ${topic} |`)
  .join("\n")}
`;

/** The plugin's own entries for the runtime, without the prefix. Both packages lay `dist` out alike. */
function manifest(): object {
  const { version, license, engines, exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const [main, stream] = [exports["./runtime"], exports["./runtime/stream"]];
  return {
    name: "slicecheck-runtime",
    version,
    description: "Go's slices and encoding/json for TypeScript, with no dependencies",
    keywords: ["slice", "go", "golang", "json"],
    license,
    type: "module",
    engines,
    // These three are for tools that do not read `exports`, such as TypeScript 5 under `--module commonjs`.
    main: main.require.default,
    types: main.require.types,
    typesVersions: { "*": { stream: [stream.require.types] } },
    exports: { ".": main, "./stream": stream, "./package.json": "./package.json" },
    sideEffects: [main.default.slicecheck],
  };
}

/** Lays the package out in `folder`, as it is once installed. */
export function stageRuntime(folder: string): void {
  for (const built of ["dist/runtime", "dist/runtime-commonjs"]) {
    if (!existsSync(join(ROOT, built))) throw new Error("The runtime is not built. Run `npm run build` first.");
    cpSync(join(ROOT, built), join(folder, built), { recursive: true });
  }
  cpSync(join(ROOT, "LICENSE"), join(folder, "LICENSE"));
  for (const page of Object.keys(PAGES)) cpSync(join(ROOT, "docs", page), join(folder, "docs", page));
  writeFileSync(join(folder, "README.md"), README);
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest(), null, 2)}\n`);
}

/** Writes the tarball of the package in `folder` into `destination`, and returns its path. */
export function packFolder(folder: string, destination: string): string {
  mkdirSync(destination, { recursive: true });
  const output = execFileSync("npm", ["pack", "--silent", "--ignore-scripts"], {
    cwd: folder,
    env: { ...process.env, npm_config_pack_destination: resolve(destination) },
    encoding: "utf8",
    shell: process.platform === "win32",
  });
  return resolve(destination, output.trim().split("\n").at(-1)!);
}

export function packRuntime(destination: string): string {
  const staging = mkdtempSync(join(tmpdir(), "slicecheck-runtime-"));
  try {
    stageRuntime(staging);
    return packFolder(staging, destination);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(packRuntime(process.argv[2] ?? "."));
