import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { KIND_MODELS } from "../../src/analysis/effects/kinds.js";
import { RUNTIME, RUNTIME_VALUES } from "../../src/analysis/effects/runtime.js";
import { SLICE_METHODS } from "../../src/analysis/effects/slice-methods.js";
import { parseSource } from "../../src/analysis/modules/parse.js";
import * as runtime from "../../src/runtime/index.js";
import * as stream from "../../src/runtime/stream/index.js";

const exported = [...new Set([...Object.keys(runtime), ...Object.keys(stream)])].sort();

test("the table of effects has a row for each export of the runtime, and no other", () => {
  const rows = Object.keys(RUNTIME).filter((name) => !name.startsWith("kind."));
  expect([...rows, ...RUNTIME_VALUES].sort()).toEqual(exported);
});

test("it has a row for each kind that is made by a call", () => {
  const called = Object.entries(runtime.kind).flatMap(([name, it]) => (typeof it === "function" ? `kind.${name}` : []));
  expect(
    Object.keys(KIND_MODELS)
      .filter((name) => name.startsWith("kind."))
      .sort(),
  ).toEqual(called.sort());
});

test("it has a row for each method of a slice", () => {
  const path = fileURLToPath(new URL("../../src/runtime/types.ts", import.meta.url));
  const methods = parseSource(path, readFileSync(path, "utf8"))
    .body.map(({ declaration }) => declaration)
    .filter((it) => /^(Readonly)?Slice$/.test(it?.id?.name))
    .flatMap((it) => it.body.body)
    .filter(({ type, computed }) => type === "TSMethodSignature" && !computed)
    .map(({ key }) => key.name);
  expect(Object.keys(SLICE_METHODS).sort()).toEqual([...new Set(methods)].sort());
});
