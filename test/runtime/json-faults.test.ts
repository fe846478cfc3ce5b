import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  type Slice,
  append,
  clone,
  concat,
  field,
  formatJson,
  from,
  isValidJson,
  kind,
  make,
  marshal,
  sliceOf,
  sorted,
  unmarshal,
} from "../../src/runtime/index.js";
import { errorOf } from "./support.js";

fc.configureGlobal({ seed: 123, numRuns: 200 });

/** Runs a program that imports `./index.js` and `./stream/index.js` in a process of its own, and parses what it prints. */
function runApart(flags: string[], contents: string): unknown {
  const resolveDir = fileURLToPath(new URL("../../src/runtime", import.meta.url));
  const input = buildSync({ stdin: { contents, resolveDir }, bundle: true, format: "esm", write: false }).outputFiles[0]
    .text;
  return JSON.parse(execFileSync(process.execPath, [...flags, "--input-type=module"], { input, encoding: "utf8" }));
}

describe("size", () => {
  it("writes a string of 25 million escapes", () => {
    const text = marshal("a\n".repeat(25e6));
    expect([text.length, text.slice(0, 7), text.slice(-4)]).toEqual([75_000_002, '"a\\na\\n', 'a\\n"']);
  });

  it("reports a result too long for a string, and goes on working", () => {
    expect(errorOf(() => marshal(new Array(600).fill("x".repeat(1e6)))).code).toBe("limit");
    expect(marshal(["x"])).toBe('["x"]');
  });

  it("keeps no document alive through what was read from it", () => {
    const megabytes = runApart(
      ["--expose-gc"],
      `import { field, kind, unmarshal } from "./index.js";
      import { readTokens, unmarshalStream } from "./stream/index.js";
      const Kept = kind.struct({
        id: kind.string, escaped: kind.string, any: kind.ref(), raw: kind.raw, map: kind.map(kind.int),
        quoted: field(kind.string, ",string"), rest: field(kind.map(kind.raw), ",inline"),
      });
      const kept = [];
      async function read(id) {
        const text = JSON.stringify({
          id, escaped: id + "\\n" + id, any: { [id]: [id] }, raw: [id], map: { [id]: 1 }, quoted: JSON.stringify(id), [id]: id,
        }) + " ".repeat(1e6);
        kept.push(unmarshal(text, Kept), unmarshal(new TextEncoder().encode(text), Kept));
        for await (const value of unmarshalStream(text, Kept)) kept.push(value);
        for await (const token of readTokens(text + "12345678901234567890")) kept.push(token);
        try { unmarshal(text, kind.map(kind.map(kind.int))); } catch (error) { kept.push(error.message, error.pointer); }
      }
      const used = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().external);
      const before = used();
      for (let count = 0; count < 25; count++) await read("an-id-of-some-length-" + count);
      console.log((used() - before) / 1e6);
      globalThis.kept = kept;`,
    );
    expect(megabytes).toBeLessThan(8);
  });

  it("streams more than the heap can hold", () => {
    const counts = runApart(
      ["--max-old-space-size=24"],
      `import { kind } from "./index.js";
      import { marshalStream, unmarshalStream } from "./stream/index.js";
      const Row = kind.struct({ text: kind.string });
      const row = { text: "x".repeat(2000) };
      function* rows() { for (let count = 0; count < 20000; count++) yield row; }
      async function* document() {
        yield '{"skipped":'; yield* marshalStream(rows(), { as: "array" });
        yield ',"rows":'; yield* marshalStream(rows(), { as: "array" }); yield "}";
      }
      const counts = [0, 0];
      for await (const value of unmarshalStream(marshalStream(rows()), Row)) counts[0]++;
      for await (const value of unmarshalStream(document(), Row, { at: "/rows" })) counts[1]++;
      console.log(JSON.stringify(counts));`,
    );
    expect(counts).toEqual([20_000, 20_000]);
  });
});

it("runs where eval is forbidden and there is no TextDecoder", () => {
  const last = runApart(
    ["--disallow-code-generation-from-strings"],
    `import { kind, marshal, unmarshal } from "./index.js";
    const bytes = new TextEncoder().encode(JSON.stringify(new Array(2000).fill({ name: "é世😀" })));
    delete globalThis.TextDecoder;
    console.log(marshal(unmarshal(bytes, kind.slice(kind.struct({ id: kind.int, name: kind.string }))).slice(1999)));`,
  );
  expect(last).toEqual([{ id: 0, name: "é世😀" }]);
});

it("reads the same plain object before and after a struct gets its constructor", () => {
  const keys = ["constructor", "0", 'a"];\u2028', "", "toString"];
  const Odd = kind.struct(Object.fromEntries(keys.map((key) => [key, kind.string])));
  const rows = Array.from({ length: 1000 }, (_, row) =>
    Object.fromEntries(keys.map((key) => [key, `é世${row}`.padEnd(row % 60, "x")])),
  );
  const read = unmarshal(JSON.stringify(rows), kind.slice(Odd)).toArray();
  expect(read.map((row) => Object.entries(row))).toEqual(rows.map((row) => Object.entries(row)));
  expect(new Set(read.map((row) => Object.getPrototypeOf(row) === Object.prototype))).toEqual(new Set([true]));
});

describe("a field that the tag - hides", () => {
  const User = kind.struct({ name: field(kind.string, "login"), password: field(kind.string, "-") });
  type User = ReturnType<typeof User.of>;
  const sources: [string, () => Slice<User>][] = [
    ["of", () => from([User.of({ name: "a", password: "secret" })], User)],
    ["of, in a slice with no kind", () => sliceOf(User.of({ name: "a", password: "secret" }))],
    ["a literal", () => from([{ name: "a", password: "secret" }], User)],
    ["a literal behind a ref", () => from([{ name: "a", password: "secret" }], kind.ref(User)) as Slice<User>],
    ["make", () => make(User, 1).map((user) => Object.assign(user, { name: "a", password: "secret" }))],
    ["unmarshal", () => sliceOf(Object.assign(unmarshal('{"login":"a"}', User), { password: "secret" }))],
  ];

  it.each(sources)("keeps all tags through map, for a struct from %s", (_, source) => {
    const same = source().map((user) => user);
    for (const users of [same, clone(same), same.filter(Boolean), concat(same), sorted(same), source().map(User.of)]) {
      expect(marshal(users)).toBe('[{"login":"a"}]');
    }
    expect(marshal(source().map((user) => ({ user })))).toBe('[{"user":{"login":"a"}}]');
    expect(
      marshal(
        source()
          .map((user) => [user])
          .map(([user]) => user),
      ),
    ).toBe('[{"login":"a"}]');
    expect(
      marshal(
        append(
          source().map(() => null as unknown),
          User.of({ name: "b" }),
        ),
      ),
    ).toBe('[null,{"login":"b"}]');
  });

  it.each([undefined, false, 0, ""])("keeps all tags through a map whose first result is %j", (first) => {
    const users = make(User, 2).map((user, index) => (index === 0 ? first : user));
    expect(marshal(users)).toBe(JSON.stringify([first, { login: "" }]));
  });

  it("is written nowhere, though other tags need the kind", () => {
    const user = User.of({ name: "a", password: "secret" });
    expect(marshal([user, sliceOf(user), new Map([["a", user]])])).toBe(
      '[{"name":"a"},[{"name":"a"}],{"a":{"name":"a"}}]',
    );
    expect(marshal(user, { kind: kind.map(kind.string) })).toBe('{"name":"a"}');
  });

  it("leaves the struct a plain object", () => {
    const user = User.of();
    expect([Reflect.ownKeys(user), Object.getPrototypeOf(user)]).toEqual([["name", "password"], Object.prototype]);
    expect(structuredClone(user)).toStrictEqual(user);
  });
});

describe("under a struct or a map kind", () => {
  const Money = kind.struct({ cents: kind.int });

  it.each([Money, kind.map(kind.int)])("toJSON is called once, with its key", (as) => {
    const price = { cents: 150, toJSON: (key: string) => ({ key, toJSON: () => "not again" }) };
    expect(marshal({ price }, { kind: kind.struct({ price: field(as, "p") }) })).toBe('{"p":{"key":"price"}}');
  });

  it("a toJSON that returns its own object leaves it to the fields", () => {
    const value = { cents: 1, other: 2, toJSON: () => value };
    expect(marshal(value, { kind: Money })).toBe('{"cents":1}');
  });

  it.each([
    [Promise.resolve({ cents: 1 }), "a promise. Await it first"],
    [new Date(0), "a Date"],
    [/a/, "a RegExp"],
    [new WeakMap(), "a WeakMap"],
    [new ArrayBuffer(1), "an ArrayBuffer"],
    [Object(1), "a Number"],
    [[].values(), "an Array Iterator"],
  ])("%s is refused, not written as zero", (value, described) => {
    const Holder = kind.struct({ money: field(Money, ",omitzero"), map: field(kind.map(kind.int), ",omitempty") });
    for (const holder of [{ money: value }, { map: value }]) {
      expect(errorOf(() => marshal(holder, { kind: Holder })).message).toContain(`, got ${described}`);
    }
  });

  it("an instance of a class is read through its getters", () => {
    class Price {
      get cents() {
        return 5;
      }
    }
    expect(marshal(new Price(), { kind: Money })).toBe('{"cents":5}');
  });
});

describe("numbers", () => {
  it("writes every digit of an int, and refuses one that Go's cannot hold", () => {
    expect(marshal(from([2 ** 60, -(2 ** 63), -0], kind.int))).toBe("[1152921504606846976,-9223372036854775808,0]");
    expect(marshal(new Map([[2 ** 60, 0]]))).toBe('{"1152921504606846976":0}');
    expect(String(from([2 ** 60], kind.int))).toBe("[1152921504606846976]");
    for (const value of [1e21, 2 ** 63]) expect(errorOf(() => marshal(value, { kind: kind.int })).code).toBe("range");
  });

  it("keeps the sign of -0 with no kind", () => {
    expect(marshal([-0, sliceOf(-0), { a: Object(-0) }])).toBe('[-0,[-0],{"a":-0}]');
    expect(unmarshal("[-0,-0.0]", kind.ref())).toEqual([-0, -0]);
  });

  it("writes and reads a double as the built-in JSON does", () => {
    const decimals = fc
      .tuple(fc.maxSafeInteger(), fc.nat(16), fc.nat(9))
      .map(([whole, drop, scale]) => Math.trunc(whole / 10 ** drop) / 10 ** scale);
    const doubles = fc.oneof(decimals, fc.double({ noNaN: true, noDefaultInfinity: true })).map((value) => value + 0);
    fc.assert(
      fc.property(fc.array(doubles), (values) => {
        expect(marshal(values)).toBe(JSON.stringify(values));
        expect(unmarshal(JSON.stringify(values), kind.slice(kind.float64)).toArray()).toEqual(values);
      }),
    );
  });
});

it("takes and refuses the same texts as JSON.parse, and reports bad syntax before a wrong type", () => {
  const damaged = fc
    .tuple(fc.json({ stringUnit: "grapheme" }), fc.nat(), fc.nat(2), fc.constantFrom("", ...'{}[],:"\\0-.e tu\n'))
    .map(([text, at, count, insert]) => [...text].toSpliced(at % (text.length + 1), count, insert).join(""));
  const isParsed = (text: string) => {
    try {
      return JSON.parse(text) !== undefined;
    } catch {
      return false;
    }
  };
  fc.assert(
    fc.property(damaged, (text) => {
      expect(isValidJson(text)).toBe(isParsed(text));
      if (isParsed(text))
        expect(JSON.parse(formatJson(unmarshal(text, kind.raw).rawJSON, { indent: 2 }))).toEqual(JSON.parse(text));
      else {
        for (const as of [kind.ref(), kind.raw, kind.slice(kind.int), kind.map(kind.string), kind.struct({})]) {
          expect(errorOf(() => unmarshal<unknown>(text, as, { rejectUnknown: true })).code).toBe("syntax");
        }
      }
    }),
    { numRuns: 600 },
  );
});
