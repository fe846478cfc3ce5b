import { Readable } from "node:stream";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { type Kind, field, formatJson, from, kind, marshal, nil, unmarshal } from "../../src/runtime/index.js";
import {
  type TokenToWrite,
  marshalStream,
  readTokens,
  unmarshalStream,
  writeTokens,
} from "../../src/runtime/stream/index.js";
import { drain } from "./support.js";

fc.configureGlobal({ seed: 123, numRuns: 200 });

const Row = kind.struct({ id: field(kind.int, "n") });
const any = kind.ref();

async function textOf(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const { values, error } = await drain(chunks);
  if (error) throw error;
  return Buffer.concat(values).toString();
}

describe("wherever the chunks are cut", () => {
  const parts = [
    '"é世😀"',
    '"\\ud83d\\ude00\\n\\\\"',
    '"\\ud83d"',
    "-12.5e+3",
    "true",
    "null",
    '{"a":[1,{"a":2}],"a":[]}',
    "\ufeff",
    '{"a":["x",3]}',
  ];
  const documents = fc
    .tuple(
      fc.array(fc.oneof(fc.json({ maxDepth: 2, stringUnit: "binary" }), fc.constantFrom(...parts)), { maxLength: 4 }),
      fc.constantFrom("\n", "\r\n\r\n", ""),
      fc.option(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...Buffer.from('",]\\0\n'), 0xff, 0xe2)), { freq: 2 }),
    )
    .map(([values, separator, damage]) => {
      const bytes = [...Buffer.from(values.join(separator))];
      return Buffer.from(damage ? bytes.toSpliced(damage[0] % (bytes.length + 1), damage[1], damage[2]) : bytes);
    });
  const settings = fc.record({
    strict: fc.boolean(),
    maxBytes: fc.option(fc.integer({ min: 1, max: 40 }), { nil: undefined, freq: 2 }),
  });

  function cut<T extends string | Buffer>(whole: T, sizes: number[]): T[] {
    const chunks: T[] = [];
    for (let start = 0, turn = 0; start < whole.length; turn++) {
      const size = [...sizes, 1][turn % (sizes.length + 1)];
      chunks.push(whole.slice(start, (start += size)) as T);
    }
    return chunks;
  }

  async function expectSame(read: (source: never) => AsyncIterable<unknown>, bytes: Buffer, sizes: number[]) {
    const outcome = async (source: unknown) => {
      const { values, error } = await drain(read(source as never));
      return { values, error: error && { ...error, message: error.message } };
    };
    const whole = await outcome(bytes);
    const isText = Buffer.from(bytes.toString()).equals(bytes);
    for (const source of isText ? [bytes, bytes.toString()] : [bytes]) {
      for (const pattern of [[], sizes]) expect(await outcome(cut(source, pattern))).toEqual(whole);
    }
  }

  it("unmarshalStream gives the same values and the same error", async () => {
    const kinds = fc.constantFrom<Kind<unknown>>(any, kind.raw, kind.float64, kind.struct({ a: kind.slice(kind.int) }));
    const pointers = fc.constantFrom(undefined, undefined, "", "/a");
    await fc.assert(
      fc.asyncProperty(documents, fc.array(fc.nat(12)), kinds, pointers, settings, (bytes, sizes, as, at, options) =>
        expectSame((source) => unmarshalStream(source, as, { ...options, at }), bytes, sizes),
      ),
      { numRuns: 500 },
    );
  });

  it("readTokens gives the same tokens and the same error", async () => {
    await fc.assert(
      fc.asyncProperty(documents, fc.array(fc.nat(12)), settings, (bytes, sizes, options) =>
        expectSame((source) => readTokens(source, options), bytes, sizes),
      ),
    );
  });

  it("the values and the tokens are those of the whole text", async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(fc.json({ stringUnit: "binary" })), fc.array(fc.nat(12)), async (texts, sizes) => {
        const chunks = cut(Buffer.from(texts.join("\n")), sizes);
        expect(await drain(unmarshalStream(chunks, any))).toEqual({
          values: texts.map((text) => unmarshal(text, any)),
        });
        const written = await textOf(writeTokens(readTokens(chunks), { indent: 2, strict: true }));
        expect(written).toBe(texts.map((text) => `${formatJson(text, { indent: 2 })}\n`).join(""));
      }),
      { numRuns: 60 },
    );
  });

  it("a source may fill the same buffer again", async () => {
    function* refilled() {
      const buffer = Buffer.alloc(1);
      for (const byte of Buffer.from('"世😀"')) yield buffer.fill(byte);
    }
    expect(await drain(unmarshalStream(refilled(), kind.string))).toEqual({ values: ["世😀"] });
  });

  it("a custom kind decodes each value once", async () => {
    const decode = vi.fn(Number);
    const rows = kind.slice(kind.custom(kind.int, { zero: 0, encode: Number, decode }));
    await drain(unmarshalStream(["[1,", "2]"], rows));
    expect(decode.mock.calls).toEqual([[1], [2]]);
  });
});

describe("unmarshalStream", () => {
  const text = '\ufeff{"n":1}\r\n\r\n{"n":2}';
  const webStream = (chunk: unknown) => Readable.toWeb(Readable.from([chunk]));

  it.each<[string, () => unknown]>([
    ["a string", () => text],
    ["a Uint8Array", () => new TextEncoder().encode(text)],
    ["a byte slice", () => from(text, kind.byte)],
    ["a Node stream", () => Readable.from([Buffer.from(text)])],
    ["a web stream", () => webStream(text)],
    ["a web stream that is not iterable", (stream = webStream(text)) => ({ getReader: () => stream.getReader() })],
    ["mixed chunks", () => [text.slice(0, 5), Buffer.from(text.slice(5, 9)), "", from(text.slice(9), kind.byte)]],
  ])("reads %s", async (_, source) => {
    expect(await drain(unmarshalStream(source() as never, Row))).toEqual({ values: [{ id: 1 }, { id: 2 }] });
  });

  it.each([
    ["", "[1,2]", [1, 2]],
    ["", "[] null [3]", [3]],
    ["/a~1b/1/~0", '{"x":[9],"a/b":[{"~":[8]},{"~":[1,2]}],"y":[7]}', [1, 2]],
    ["/", '{"":[1]}\n{"":[2]}', [1, 2]],
  ])("gives the elements at %j", async (at, source, values) => {
    expect(await drain(unmarshalStream(source, kind.int, { at }))).toEqual({ values });
  });

  it.each<[string, object, number[], object]>([
    ["1 2 [", {}, [1, 2], { code: "syntax", offset: 5 }],
    ['1\n"é"', {}, [1], { code: "type", pointer: "", offset: 2 }],
    ["1 12345", { maxBytes: 4 }, [1], { code: "limit", offset: 2 }],
    ['{"é":[1,"x"]}', { at: "/é" }, [1], { code: "type", pointer: "/é/1", path: "é[1]", offset: 9 }],
    ['{"a":[1,2]', { at: "/a" }, [1, 2], { code: "syntax", offset: 10 }],
    ['{"a":[1,]}', { at: "/a" }, [1], { code: "syntax", offset: 8 }],
    ['{"a":{}}', { at: "/a" }, [], { code: "type", pointer: "/a", offset: 5 }],
    ['{"b":[1]}', { at: "/a" }, [], { code: "type", pointer: "/a" }],
    [" ", { at: "" }, [], { code: "syntax" }],
    ["[[1]]", { at: "/0", maxDepth: 1 }, [], { code: "limit" }],
  ])("gives what comes before the fault in %j", async (source, options, values, error) => {
    expect(await drain(unmarshalStream(source, kind.int, options))).toMatchObject({ values, error });
  });

  it("takes a value of exactly maxBytes, and stops reading one that has no end", async () => {
    expect(await drain(unmarshalStream(' ["é"] ', any, { maxBytes: 6 }))).toEqual({ values: [["é"]] });
    for (const [start, more] of [
      ['"', "x"],
      ["[", " "],
      ["[", "1,"],
      ["1", "1"],
    ]) {
      const endless = (function* () {
        for (yield start; ;) yield more;
      })();
      expect((await drain(unmarshalStream(endless, any, { maxBytes: 100 }))).error?.code).toBe("limit");
    }
  });

  it("refuses bad arguments at once", async () => {
    expect(() => unmarshalStream(1 as never, any)).toThrow("expected JSON as a string or bytes");
    expect(() => unmarshalStream("", any, { at: "items" })).toThrow("at must be a JSON pointer");
    expect(() => unmarshalStream("", any, { into: {} } as never)).toThrow('unknown option "into"');
    await expect(unmarshalStream([{}] as never, any).next()).rejects.toThrow("expected a chunk of text or bytes");
  });
});

describe("marshalStream", () => {
  it("writes lines, or the text that marshal gives the array", async () => {
    const rows = [Row.of({ id: 1 }), Row.of({ id: 2 })];
    expect(await textOf(marshalStream(Readable.from(rows), { kind: Row }))).toBe('{"n":1}\n{"n":2}\n');
    for (const values of [from(rows, Row), from(rows).map((row) => row), [], ["x".repeat(200_000), [1]]]) {
      expect(await textOf(marshalStream(values, { as: "array", indent: 2 }))).toBe(marshal(values, { indent: 2 }));
    }
    expect([await textOf(marshalStream(nil())), await textOf(marshalStream(nil(), { as: "array" }))]).toEqual([
      "",
      "[]",
    ]);
  });

  it("gives no part of a value that fails", async () => {
    const { values, error } = await drain(marshalStream([1, ["x".repeat(100_000), NaN]], { as: "array" }));
    expect([Buffer.concat(values).toString(), error?.pointer]).toEqual(["[1", "/1/1"]);
  });

  it("can run side by side with another, and with marshal", async () => {
    const [a, b] = [marshalStream([1, 2], { as: "array" }), marshalStream([3, 4], { as: "array" })];
    const chunks = [await a.next(), await b.next(), marshal("other") && (await a.next()), await b.next()];
    expect(chunks.map((chunk) => chunk && Buffer.from(chunk.value).toString())).toEqual(["[1", "[3", ",2", ",4"]);
  });
});

describe("tokens", () => {
  it("have their type, text, offset, depth and pointer", async () => {
    const { values } = await drain(readTokens('{"é/": [1.0, "\\n"], "b": {}} null'));
    expect(values.map((token) => Object.values(token))).toEqual([
      ["{", "{", 0, 0, ""],
      ["name", "é/", 1, 1, "/é~1"],
      ["[", "[", 8, 1, "/é~1"],
      ["number", "1.0", 9, 2, "/é~1/0"],
      ["string", "\n", 14, 2, "/é~1/1"],
      ["]", "]", 18, 1, "/é~1"],
      ["name", "b", 21, 1, "/b"],
      ["{", "{", 26, 1, "/b"],
      ["}", "}", 27, 1, "/b"],
      ["}", "}", 28, 0, ""],
      ["null", "null", 30, 0, ""],
    ]);
  });

  const tokensOf = (types: string) => types.split(" ").map((type) => ({ type, text: "a" }) as TokenToWrite);

  it("may give a string for a name", async () => {
    expect(await textOf(writeTokens(tokensOf("{ string string } true")))).toBe('{"a":"a"}\ntrue\n');
  });

  it.each([
    ["]", "syntax", ""],
    ["[ }", "syntax", "/0"],
    ["[ name", "syntax", "/0"],
    ["{ true", "syntax", ""],
    ["{ name }", "syntax", "/a"],
    ["{ name [ null", "syntax", "/a"],
    ["number", "syntax", ""],
    ["{ name null name", "duplicate-name", "/a"],
    ["[ [ [", "limit", "/0/0"],
  ])("are not written out of order: %s", async (types, code, pointer) => {
    expect((await drain(writeTokens(tokensOf(types), { strict: true, maxDepth: 2 }))).error).toMatchObject({
      code,
      pointer,
    });
  });
});

describe.each<[string, (source: never) => AsyncIterableIterator<unknown>, unknown, unknown]>([
  ["unmarshalStream", (source) => unmarshalStream(source, any), "{}", "}"],
  ["readTokens", (source) => readTokens(source), '""', "}"],
  ["marshalStream", (source) => marshalStream(source), 1, NaN],
  ["writeTokens", (source) => writeTokens(source), { type: "null" }, { type: "}" }],
])("the source of %s", (_, open, good, bad) => {
  function watched(items: unknown[]) {
    const state = { taken: 0, isClosed: false };
    async function* generate() {
      try {
        for (const item of items) yield (state.taken++, item);
      } finally {
        state.isClosed = true;
      }
    }
    return { state, stream: open(generate() as never) };
  }

  it("is read only as far as is asked, and closed when the consumer stops", async () => {
    const { state, stream } = watched([good, good, good, good]);
    await Promise.all([stream.next(), stream.next()]);
    await new Promise(setImmediate);
    expect(state).toEqual({ taken: 2, isClosed: false });
    await stream.return!();
    expect([state, await stream.next()]).toEqual([{ taken: 2, isClosed: true }, { done: true }]);
  });

  it("is closed on a fault", async () => {
    const { state, stream } = watched([good, bad, good]);
    expect((await drain(stream)).error).toBeDefined();
    expect(state).toEqual({ taken: 2, isClosed: true });
  });

  it.each([false, true])("is closed before it has given anything (a read is waiting: %s)", async (isWaiting) => {
    const cancel = vi.fn();
    const [node, web] = [new Readable({ read() {} }), new ReadableStream({ cancel })];
    for (const source of [node, web]) {
      const stream = open(source as never);
      const waiting = isWaiting ? stream.next() : undefined;
      await stream.return!();
      expect(await (waiting ?? stream.next())).toEqual({ done: true });
    }
    expect([node.destroyed, cancel.mock.calls.length, web.locked]).toEqual([true, 1, false]);
  });

  it("passes its own error on", async () => {
    const error = new Error("disk");
    const web = new ReadableStream({ pull: (controller) => controller.error(error) });
    await expect(open(web as never).next()).rejects.toBe(error);
    expect(web.locked).toBe(false);
  });
});
