import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, it } from "vitest";
import { packRuntime } from "../../scripts/pack-runtime.js";

const project = mkdtempSync(join(tmpdir(), "slicecheck-two-copies-"));
const installed = join(project, "node_modules/slicecheck-runtime");

function node(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: project, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

let tarball: string;
beforeAll(() => {
  tarball = packRuntime(project);
  mkdirSync(installed, { recursive: true });
  execFileSync("tar", ["-xzf", tarball, "-C", installed, "--strip-components=1"]);
  for (const path of ["package.json", "dist/runtime", "dist/runtime-commonjs"]) {
    const source = new URL(`../../${path}`, import.meta.url);
    cpSync(source, join(project, "node_modules/eslint-plugin-slicecheck", path), { recursive: true });
  }
});
afterAll(() => rmSync(project, { recursive: true }));

it("packs the runtime with its pages and licence, and no dependencies", () => {
  expect(readdirSync(installed).sort()).toEqual(["LICENSE", "README.md", "dist", "docs", "package.json"]);
  expect(readFileSync(join(installed, "package.json"), "utf8")).not.toMatch(/"\w*dependencies":/i);
});

// Without this, Node would `require` an ES module, which Jest and older tools cannot.
const COMMONJS_ONLY = "--no-experimental-require-module";

it.each(
  [
    ["the plugin's copy", 'await import("eslint-plugin-slicecheck/runtime")'],
    ["its CommonJS form", 'require("slicecheck-runtime")'],
    ["the plugin's CommonJS form", 'require("eslint-plugin-slicecheck/runtime")'],
  ].flatMap(([name, load]) => [[], ["--conditions=slicecheck"]].map((flags) => ({ name, load, flags }))),
)("mixes with $name, both ways, with the flags $flags", ({ load, flags }) => {
  writeFileSync(
    join(project, "mix.mjs"),
    `import assert from "node:assert/strict";
    import * as alone from "slicecheck-runtime";
    import { createRequire } from "node:module";

    const require = createRequire(import.meta.url);
    const bundled = ${load};
    assert.deepEqual(Object.keys(bundled).sort(), Object.keys(alone));
    assert.notEqual(alone.append, bundled.append);
    for (const [a, b] of [[alone, bundled], [bundled, alone]]) {
      const base = a.make(b.kind.byte, 1, 4);
      const longer = b.appendAll(b.append(base, 258), b.sliceOf(3));
      assert.deepEqual([String(longer), b.cap(longer), b.overlaps(base, longer)], ["[0 2 3]", 4, true]);
      assert.equal(String(a.concat(longer, b.append(b.nil(), 1))), "[0 2 3 1]");

      const Order = a.kind.struct({ data: b.kind.slice(a.kind.byte), tags: b.field(a.kind.slice(b.kind.int), ",nonil") });
      const text = b.marshal(Order.of({ data: longer }), { kind: Order });
      assert.equal(text, '{"data":"AAID","tags":[]}');
      assert.ok(a.equal(b.unmarshal(text, Order).data, longer));
      assert.equal(JSON.stringify([a.nil(), b.initialize([a.nil()])]), "[null,[[]]]");
      assert.equal(JSON.stringify(a.nil(), b.nilAsEmpty), "[]");

      assert.throws(() => base.get(1), (error) => error instanceof b.SliceError);
      assert.throws(() => a.unmarshal("", Order), (error) => error instanceof b.JsonError);
      assert.ok(!(new RangeError() instanceof b.SliceError));
    }`,
  );
  expect(node(COMMONJS_ONLY, ...flags, "mix.mjs")).toEqual({ status: 0, output: "" });
});

it.each(["slicecheck-runtime", "eslint-plugin-slicecheck/runtime"])(
  "%s is checked only under the condition",
  (name) => {
    const lines = [
      `import { append, kind, make } from "${name}";`,
      "const base = make(kind.int, 0, 2);",
      "const left = append(base, 1);",
      "append(base, 2);",
      "console.log(String(left));",
    ];
    writeFileSync(join(project, "fork.mjs"), lines.join("\n"));
    expect(node("fork.mjs")).toEqual({ status: 0, output: "[2]\n" });
    expect(node("--conditions=slicecheck", "fork.mjs").output).toMatch(
      /read at .*fork\.mjs:5:.*\n.*overwritten at .*fork\.mjs:4:.*\n.*slice made at .*fork\.mjs:3:/,
    );
  },
);

it("has types that are assignable between the copies, and need no Node types", () => {
  writeFileSync(
    join(project, "types.mts"),
    `import * as a from "slicecheck-runtime";
    import * as b from "eslint-plugin-slicecheck/runtime";

    export const whole: [typeof a, typeof b] = [b, a];
    const Order = a.kind.struct({ id: b.kind.int, tags: b.field(a.kind.slice(b.kind.string), "labels") });
    const order: b.Infer<typeof Order> = b.unmarshal("{}", Order);
    order.tags = a.append(b.clone(order.tags), "new");
    const tags: a.ReadonlySlice<string> = order.tags;
    export const bytes: b.Slice<number> = a.appendAll(b.view(new Uint8Array(1)), "text");
    // @ts-expect-error
    b.append(tags, "read-only");
    // @ts-expect-error
    tags.slice(1).set(0, "read-only");
    // @ts-expect-error
    Order.of({ id: "1" });`,
  );
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const flags = ["--strict", "--noEmit", "--module", "nodenext", "--lib", "es2022"];
  expect(node(tsc, ...flags, "types.mts")).toEqual({ status: 0, output: "" });
});

it("has types that resolve under every setting of TypeScript, by @arethetypeswrong/cli", () => {
  const attw = fileURLToPath(new URL("../../node_modules/.bin/attw", import.meta.url));
  const { status, output } = node(attw, tarball, "--no-definitely-typed");
  expect(output).toContain('"slicecheck-runtime/stream"');
  expect(status, output).toBe(0);
});
