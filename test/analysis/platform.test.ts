// The analysis takes what the platform gives on trust. Here each claim is held against the real function.
import { execFileSync, execSync } from "node:child_process";
import * as crypto from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { serialize } from "node:v8";
import * as zlib from "node:zlib";
import { afterAll, describe, expect, test } from "vitest";
import { canonical, RESULTS } from "../../src/analysis/flow/platform.js";
import { BUFFER, PLAIN_BYTES } from "../../src/analysis/flow/values.js";
import { analyse } from "./support.js";

const folder = fs.mkdtempSync(join(tmpdir(), "platform-"));
const file = join(folder, "small.txt");
fs.writeFileSync(file, "small");
afterAll(() => fs.rmSync(folder, { recursive: true }));

const [key, iv] = [new Uint8Array(16), new Uint8Array(16)];
const cipher = () => crypto.createCipheriv("aes-128-cbc", key, iv);

/** For each row: how to get its function, and the arguments of a call with a small result. */
const CALLS = {
  "Buffer.alloc": [() => Buffer.alloc, 5],
  "Buffer.allocUnsafeSlow": [() => Buffer.allocUnsafeSlow, 5],
  "Buffer.allocUnsafe": [() => Buffer.allocUnsafe, 5],
  "Buffer.concat": [() => Buffer.concat, [key, iv]],
  "Buffer.copyBytesFrom": [() => Buffer.copyBytesFrom, key],
  "Buffer.of": [() => Buffer.of, 1, 2, 3],
  "fs.readFileSync": [() => fs.readFileSync, file],
  "fs.promises.readFile": [() => fs.promises.readFile, file],
  "child_process.execSync": [() => execSync, "echo small"],
  "child_process.execFileSync": [() => execFileSync, process.execPath, ["--version"]],
  "v8.serialize": [() => serialize, { small: true }],
  "zlib.gzipSync": [() => zlib.gzipSync, "small"],
  "crypto.randomBytes": [() => crypto.randomBytes, 5],
  "crypto.pbkdf2Sync": [() => crypto.pbkdf2Sync, "password", "salt", 1, 5, "sha256"],
  "crypto.scryptSync": [() => crypto.scryptSync, "password", "salt", 5, { N: 2 }],
  "crypto.createHash().digest": [() => method(crypto.createHash("sha256"), "digest")],
  "crypto.createCipheriv().update": [() => method(cipher(), "update"), new Uint8Array(20)],
  "crypto.createCipheriv().final": [() => method(cipher(), "final")],
  "TextEncoder().encode": [() => method(new TextEncoder(), "encode"), "small"],
  "Response().bytes": [() => method(new Response("small"), "bytes")],
};

function method(owner, name) {
  return owner[name].bind(owner);
}

/** Calls a row's function, with `option` at the position `at` if there is one. */
function run(api, at?, option?) {
  const [get, ...args] = CALLS[api];
  if (at !== undefined) args[at] = option;
  return get()(...args);
}

const kindsOf = (view) => (Buffer.isBuffer(view) ? BUFFER : view.constructor === Uint8Array ? PLAIN_BYTES : 0);

/** The pool is replaced when it is full, so the one that a result came from is current just before it or just after. */
async function extentOf(make) {
  const before = Buffer.allocUnsafe(1).buffer;
  const view = await make();
  if (view.buffer === before || view.buffer === Buffer.allocUnsafe(1).buffer) return "pooled";
  return view.byteLength === view.buffer.byteLength ? "whole" : "part";
}

/** A part may lie in the pool too: zlib's chunks do where the pool has 64 KiB, as in Node 24. */
const extentsFor = (extent) => (extent === "part" ? ["part", "pooled"] : [extent]);

const rows = Object.entries(RESULTS).map(([api, row]) => ({ api, ...row }));

test("every row has a call", () => {
  expect(Object.keys(CALLS).sort()).toEqual(Object.keys(RESULTS).sort());
});

describe.each(rows)("$api", ({ api, kinds, extent, encodingAt }) => {
  test(`gives its class, and a small result is ${extent}`, async () => {
    expect(kindsOf(await run(api))).toBe(kinds);
    expect(await extentOf(() => run(api))).toBeOneOf(extentsFor(extent));
  });

  if (api === "crypto.randomBytes") {
    test("gives no bytes where it is given a callback", () => {
      expect(run(api, encodingAt, () => {})).toBeUndefined();
    });
  } else if (encodingAt !== undefined) {
    const takesOptions = /^(fs|child_process)\./.test(api);
    test("gives text for an encoding, and bytes without one", async () => {
      expect(await run(api, encodingAt, takesOptions ? { encoding: "hex" } : "hex")).toBeTypeOf("string");
      expect(kindsOf(await run(api, encodingAt, takesOptions ? {} : null))).toBe(kinds);
    });
  }
});

test.each([
  ["zlib.deflateSync", () => zlib.deflateSync("small")],
  ["zlib.gunzipSync", () => zlib.gunzipSync(zlib.gzipSync("small"))],
  ["zlib.brotliCompressSync", () => zlib.brotliCompressSync("small")],
  ["crypto.createHmac().digest", () => crypto.createHmac("sha256", key).digest()],
  ["crypto.createDecipheriv().update", () => crypto.createDecipheriv("aes-128-cbc", key, iv).update(Buffer.alloc(32))],
  ["Blob().bytes", () => new Blob(["small"]).bytes()],
])("%s gives what the row that stands for it says", async (api, make) => {
  const { kinds, extent } = RESULTS[canonical(api)];
  expect(kindsOf(await make())).toBe(kinds);
  expect(await extentOf(make)).toBeOneOf(extentsFor(extent));
});

describe("what has no row", () => {
  const rulesFor = (text) => analyse(text).findings.map(({ rule }) => rule);
  const LEAK = ["no-view-buffer-leak"];

  test("Buffer.from shares all of an ArrayBuffer, and cuts text from the pool", async () => {
    const store = new ArrayBuffer(5);
    expect(Buffer.from(store).buffer).toBe(store);
    expect(await extentOf(() => Buffer.from(store))).toBe("whole");
    expect(rulesFor("export const f = (store: ArrayBuffer) => new Blob([Buffer.from(store).buffer]);")).toEqual([]);

    expect(await extentOf(() => Buffer.from("small"))).toBe("pooled");
    expect(rulesFor("export const f = (text: string) => new Blob([Buffer.from(text).buffer]);")).toEqual(LEAK);
  });

  test("allocUnsafe leaves the pool at half its size", async () => {
    const half = Buffer.poolSize / 2;
    expect(await extentOf(() => Buffer.allocUnsafe(half - 1))).toBe("pooled");
    expect(await extentOf(() => Buffer.allocUnsafe(half))).toBe("whole");

    // The pool has 8 KiB or 64 KiB, by the version of Node.
    const leaksAt = (size) => rulesFor(`export const f = () => new Blob([Buffer.allocUnsafe(${size}).buffer]);`);
    expect(leaksAt(half - 1)).toEqual(LEAK);
    expect([await extentOf(() => Buffer.allocUnsafe(32768)), leaksAt(32768)]).toEqual(["whole", []]);
  });

  test("readFile gives its callback a whole Buffer, or text", async () => {
    const readFile = promisify(fs.readFile);
    expect([kindsOf(await readFile(file)), await extentOf(() => readFile(file))]).toEqual([BUFFER, "whole"]);
    expect(await readFile(file, "utf8")).toBe("small");

    const reading = (body) => rulesFor(`import { readFile } from "node:fs"; readFile("a", (_, data) => { ${body} });`);
    expect(reading("console.log(new Blob([data.buffer]));")).toEqual([]);
    expect(reading("console.log(data.slice().reverse(), data);")).toEqual(["no-buffer-slice-mutation"]);
  });

  test("structuredClone copies all of a view's buffer, keeps its offset, and gives no Buffer", () => {
    const part = Buffer.alloc(8).subarray(2, 4);
    const clone = structuredClone(part);
    expect(clone.buffer).not.toBe(part.buffer);
    expect([kindsOf(clone), clone.byteOffset, clone.buffer.byteLength]).toEqual([PLAIN_BYTES, 2, 8]);

    const cloning = (result) => rulesFor(`export function f(b: Buffer) { const c = structuredClone(b); ${result} }`);
    expect(cloning("return new Blob([c.buffer]);")).toEqual(LEAK);
    expect(cloning("return [c.slice().reverse(), c];")).toEqual([]);
  });

  test("a BYOB read empties the view that it is given, and gives a part of the same bytes", async () => {
    const given = new Uint8Array(16);
    const { value } = await new Blob(["small"]).stream().getReader({ mode: "byob" }).read(given);
    expect([kindsOf(value), value.byteLength, value.buffer.byteLength, given.length]).toEqual([PLAIN_BYTES, 5, 16, 0]);

    const program = `export async function f(stream: ReadableStream<Uint8Array>) {
      const { value } = await stream.getReader({ mode: "byob" }).read(new Uint8Array(16));
      return [value.slice().reverse(), value];
    }`;
    expect(rulesFor(program)).toEqual([]);
  });
});
