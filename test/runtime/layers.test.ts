import { readFileSync, readdirSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";

const ROOT = new URL("../../src/runtime/", import.meta.url);
/** Each may import itself and those before it. */
const LAYERS = ["types.ts", "support", "storage", "kinds", "slices", "json", "stream", "index.ts", "checked"];

// Imports of types count too.
const imports = new Map(
  (readdirSync(ROOT, { recursive: true }) as string[])
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => file.endsWith(".ts"))
    .map((file) => {
      const found = readFileSync(new URL(file, ROOT), "utf8").matchAll(/ from "([^"]+)\.js";/g);
      return [file, Array.from(found, ([, target]) => posix.join(posix.dirname(file), `${target}.ts`))];
    }),
);
const layerOf = (file: string) => LAYERS.indexOf(file.split("/")[0]);

function reachable(file: string): Set<string> {
  const reached = new Set(imports.get(file));
  for (const next of reached) for (const target of imports.get(next)!) reached.add(target);
  return reached;
}

it("keeps every file in a layer, importing only from that and lower ones", () => {
  const wrong = [...imports].filter(
    ([file, targets]) => layerOf(file) < 0 || targets.some((target) => layerOf(target) > layerOf(file)),
  );
  expect(wrong).toEqual([]);
});

it("has no cycle of imports", () => {
  expect([...imports.keys()].filter((file) => reachable(file).has(file))).toEqual([]);
});

it("loads the streams and the checks only through their own entries", () => {
  expect(reachable("index.ts")).toContain("storage/header.ts");
  expect([...reachable("index.ts")].filter((file) => /^(stream|checked)\//.test(file))).toEqual([]);
});
