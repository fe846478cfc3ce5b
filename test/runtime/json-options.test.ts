import { describe, expect, it } from "vitest";
import {
  JsonError,
  type Kind,
  cap,
  clone,
  field,
  formatJson,
  from,
  isNil,
  isValidJson,
  jsonV2,
  kind,
  make,
  marshal,
  nil,
  sharesBacking,
  sliceOf,
  unmarshal,
} from "../../src/runtime/index.js";
import { errorOf } from "./support.js";

const ints = kind.slice(kind.int);
const Point = kind.struct({ x: kind.int, y: kind.int });
const nested = (depth: number) => "[".repeat(depth) + "]".repeat(depth);

describe("the option into", () => {
  it("changes a struct and what it points to in place, and fills what it lacks", () => {
    const Holder = kind.struct({ point: kind.ref(Point), counts: kind.map(kind.int), id: kind.int });
    const [point, counts] = [{ x: 1, y: 2 }, new Map([["a", 1]])];
    const into = { point, counts };
    expect(unmarshal('{"point":{"x":3},"counts":{"b":2}}', Holder, { into: into as never })).toBe(into);
    expect([point, [...counts.keys()], into]).toEqual([{ x: 3, y: 2 }, ["a", "b"], { point, counts, id: 0 }]);
  });

  it("uses a slice's storage while the elements fit", () => {
    const into = make(kind.int, 1, 3);
    const fitting = unmarshal("[1,2]", ints, { into });
    expect([fitting.toArray(), cap(fitting), sharesBacking(fitting, into)]).toEqual([[1, 2], 3, true]);
    const moved = unmarshal("[5,6,7,8]", ints, { into });
    expect([moved.toArray(), sharesBacking(moved, into), into.get(0)]).toEqual([[5, 6, 7, 8], false, 5]);
  });

  it("leaves alone a clone that holds the same structs, as in Go", () => {
    const into = from([Point.of({ x: 1, y: 2 })], Point);
    const saved = clone(into);
    unmarshal('[{"x":9}]', kind.slice(Point), { into });
    expect([...into, ...saved]).toEqual([
      { x: 9, y: 2 },
      { x: 1, y: 2 },
    ]);
  });

  it("is untouched by bad syntax", () => {
    const into = new Map([["a", 1]]);
    expect(errorOf(() => unmarshal('{"a":2,', kind.map(kind.int), { into })).code).toBe("syntax");
    expect(into.get("a")).toBe(1);
  });

  it("must be of the kind, and is only for unmarshal", () => {
    expect(() => unmarshal("[]", ints, { into: [] as never })).toThrow("into must be a value of the kind []int");
    expect(() => unmarshal("{}", Point, { into: null as never })).toThrow("into must be");
    expect(() => marshal(1, { into: 1 } as never)).toThrow('unknown option "into"');
  });
});

it("reads bytes only from their window, and nothing else that is not text", () => {
  const bytes = Buffer.from("x[1]x").subarray(1, 4);
  expect([unmarshal(bytes, ints), unmarshal(from("x[1]", kind.byte).slice(1), ints)]).toEqual([sliceOf(1), sliceOf(1)]);
  expect(errorOf(() => unmarshal(Buffer.from("\ufeff1"), kind.int)).message).toContain("a byte-order mark");
  for (const input of [sliceOf(49), new Int8Array(1), null]) {
    expect(() => unmarshal(input as never, ints)).toThrow("expected JSON as a string, a Uint8Array or a byte slice");
  }
});

describe("the option strict", () => {
  const v2 = { ...jsonV2, strict: true };

  it.each<[string, Kind<unknown>, string, string]>([
    ['{"x":1,"x":2}', Point, "duplicate-name", "/x"],
    ['{"other":{"a":1,"\\u0061":2}}', Point, "duplicate-name", "/other/a"],
    ['[{"a":1,"a":2}]', kind.raw, "duplicate-name", "/0/a"],
    ['{"0":1,"-0":2}', kind.map(kind.int, kind.int), "duplicate-name", "/-0"],
    ['{"01":1}', kind.map(kind.int, kind.int), "type", "/01"],
    ['["\\ud800"]', kind.ref(), "invalid-text", "/0"],
    ['{"other":"\udc00"}', Point, "invalid-text", "/other"],
    ["[1]", kind.bytes(), "type", ""],
    ['"AA\\n=="', kind.bytes(), "type", ""],
    ["[1]", kind.array(kind.int, 2), "type", ""],
    ["[1,2,3]", kind.array(kind.int, 2), "type", ""],
    ["[1,2]", kind.array(kind.byte, 2), "type", ""],
    ['{"n":"01"}', kind.struct({ n: field(kind.int, ",string") }), "type", "/n"],
    ['{"n":"null"}', kind.struct({ n: field(kind.int, ",string") }), "type", "/n"],
    ['{"b":"true"}', kind.struct({ b: field(kind.bool, ",string") }), "type", "/b"],
    ['"2024-01-01T1:00:00Z"', kind.time(), "type", ""],
  ])("refuses %s, which jsonV2 alone takes", (text, as, code, pointer) => {
    expect(() => unmarshal(text, as, jsonV2)).not.toThrow();
    expect(errorOf(() => unmarshal(text, as, v2))).toMatchObject({ code, pointer });
  });

  it("refuses two spellings of one field, and ignores dashes with case", () => {
    expect(errorOf(() => unmarshal('{"x":1,"X":2}', Point, { strict: true })).code).toBe("duplicate-name");
    expect(unmarshal('{"_X":1}', Point, { strict: true }).x).toBe(1);
    expect(unmarshal('[{"x":1},{"x":2}]', kind.slice(Point), v2).length).toBe(2);
  });

  it("merges objects and replaces all else", () => {
    const Holder = kind.struct({ id: kind.int, list: kind.slice(Point), map: kind.map(Point) });
    const into = unmarshal('{"id":1,"list":[{"x":1}],"map":{"a":{"x":1}}}', Holder);
    unmarshal('{"id":null,"list":[{"y":2}],"map":{"a":{"y":2}}}', Holder, { ...v2, into });
    expect(marshal(into)).toBe('{"id":0,"list":[{"x":0,"y":2}],"map":{"a":{"x":1,"y":2}}}');
  });

  it("writes the fewest escapes, and a byte array as base64", () => {
    expect(marshal("\b\f\x00\x7f<\u2028", v2)).toBe('"\\b\\f\\u0000\x7f<\u2028"');
    const pair = kind.array(kind.byte, 2);
    expect([marshal([1, 2], { ...v2, kind: pair }), unmarshal('"AQI="', pair, v2)]).toEqual(['"AQI="', [1, 2]]);
  });

  it("refuses to write invalid text, a repeated name, or the tag string on what is no number", () => {
    expect(errorOf(() => marshal({ a: "\ud800" }, v2))).toMatchObject({ code: "invalid-text", pointer: "/a" });
    expect(
      errorOf(() =>
        marshal(
          new Map<unknown, number>([
            [1, 0],
            ["1", 0],
          ]),
          v2,
        ),
      ).code,
    ).toBe("duplicate-name");
    expect(errorOf(() => marshal({}, { ...v2, kind: kind.struct({ s: field(kind.string, ",string") }) })).code).toBe(
      "type",
    );
  });
});

describe("the other options", () => {
  it("prefix begins each line but the first", () => {
    expect(marshal({ a: [1], b: [] }, { prefix: "  " })).toBe('{\n  \t"a": [\n  \t\t1\n  \t],\n  \t"b": []\n  }');
    expect(marshal([1], { prefix: " ", indent: "" })).toBe("[\n 1\n ]");
    expect(() => marshal(1, { prefix: "//" })).toThrow("prefix must be white space");
  });

  it("omitZero acts as the tag on every field", () => {
    const Holder = kind.struct({ point: Point, list: ints, when: kind.time() });
    expect(marshal(Holder.of(), { kind: Holder, omitZero: true })).toBe("{}");
    const value = Holder.of({ point: Point.of({ y: 1 }), list: sliceOf(0) });
    expect(marshal(value, { kind: Holder, omitZero: true })).toBe('{"point":{"y":1},"list":[0]}');
  });

  it("stringifyNumbers quotes each number once, and needs the quotes back", () => {
    const Numbers = kind.struct({
      list: kind.slice(kind.int64),
      f: kind.float32,
      n: field(kind.int, ",string"),
      b: kind.bool,
    });
    const options = { kind: Numbers, stringifyNumbers: true };
    const text = '{"list":["9007199254740993"],"f":"0.1","n":"2","b":true}';
    expect(marshal(unmarshal(text, Numbers, options), options)).toBe(text);
    expect(marshal([1.5, 2n], { stringifyNumbers: true })).toBe('["1.5","2"]');
    expect(errorOf(() => unmarshal('{"f":1}', Numbers, options)).message).toContain("float32 inside a string");
  });

  it("maxDepth holds in every call", () => {
    const calls = [
      (text: string, maxDepth: number) => unmarshal(text, kind.ref(), { maxDepth }),
      (text: string, maxDepth: number) => unmarshal(text, kind.raw, { maxDepth }),
      (text: string, maxDepth: number) => formatJson(text, { maxDepth, canonical: true }),
      (text: string, maxDepth: number) => marshal(JSON.parse(text), { maxDepth }),
      (text: string, maxDepth: number) =>
        marshal([{ rawJSON: text.slice(1, -1) }], { kind: kind.slice(kind.raw), maxDepth }),
    ];
    for (const call of calls) {
      for (const depth of [3, 1500]) {
        expect(() => call(nested(depth), depth)).not.toThrow();
        expect(errorOf(() => call(nested(depth), depth - 1)).code).toBe("limit");
      }
    }
    expect(errorOf(() => calls[0](nested(200_000), Infinity)).code).toBe("limit");
    expect(errorOf(() => calls[3](nested(200_000), Infinity)).code).toBe("limit");
  });

  it("omits an empty string that the tag string would have quoted, under either omitempty", () => {
    const Holder = kind.struct({ text: field(kind.string, ",omitempty,string") });
    expect([marshal({}, { kind: Holder }), marshal({ text: "" }, { ...jsonV2, kind: Holder })]).toEqual(["{}", "{}"]);
  });

  it("takes back an empty member under json/v2's omitempty, wherever the buffer ends", () => {
    const Inner = kind.struct({ list: field(ints, ",omitempty") });
    const Row = kind.struct({ inner: field(Inner, ",omitempty"), text: field(kind.string, ",omitempty") });
    const texts = Array.from({ length: 9000 }, (_, index) => "x".repeat(index % 7));
    const written = marshal(
      texts.map((text) => ({ text })),
      { ...jsonV2, kind: kind.slice(Row), indent: 1 },
    );
    expect(written).toBe(
      JSON.stringify(
        texts.map((text) => (text ? { text } : {})),
        null,
        1,
      ),
    );
  });
});

describe("JsonError", () => {
  it.each<[string, Kind<unknown>, object]>([
    ['{"é/~":[1,"2"]}', kind.map(ints), { code: "type", pointer: "/é~1~0/1", path: '["é/~"][1]', offset: 11 }],
    ["[1, 300]", kind.slice(kind.byte), { code: "range", pointer: "/1", offset: 4 }],
    ["[1.5]", ints, { code: "type", pointer: "/0", offset: 1 }],
    ["[[1e999]]", kind.ref(), { code: "range", pointer: "/0/0", offset: 2 }],
    ['{"x":1, "z":2}', Point, { code: "unknown-name", pointer: "/z", offset: 8 }],
    ['{"x":tru}', Point, { code: "syntax", pointer: "/x", offset: 8 }],
    ['{"x":1 "y":2}', Point, { code: "syntax", pointer: "", offset: 7 }],
  ])("places the fault in %s", (text, as, expected) => {
    for (const input of [text, Buffer.from(text)]) {
      expect(errorOf(() => unmarshal(input, as, { rejectUnknown: true }))).toMatchObject(expected);
    }
  });

  it("places a fault in what is written", () => {
    expect(errorOf(() => marshal({ é: [1, NaN] }))).toMatchObject({ code: "range", pointer: "/é/1", offset: 9 });
  });

  it.each([1, 2, 3, 17, 400, 900])("finds where a cycle of %i closes", (length) => {
    const ring = Array.from({ length }, (): unknown[] => []);
    ring.forEach((link, index) => link.push(ring[(index + 1) % length]));
    expect(errorOf(() => marshal([[ring[0]]]))).toMatchObject({ code: "cycle", pointer: "/0".repeat(length + 2) });
  });

  it("can be made as before, and does not wrap what a toJSON throws", () => {
    expect(new JsonError("message", "a.b")).toMatchObject({ message: "message", path: "a.b", code: "type" });
    const thrown = new RangeError("mine");
    const toJSON = () => {
      throw thrown;
    };
    expect(() => marshal({ toJSON })).toThrow(thrown);
    expect(isNil(unmarshal("null", ints, { into: nil() }))).toBe(true);
  });
});

describe("formatJson", () => {
  it("gives the canonical form of RFC 8785", () => {
    const text = String.raw`{ "b": [1E30, 4.50, 2e-3, -0, 333333333.33333329, {"z":null,"a":{}}], "\ufb33": "\u20ac\u000F\u000a\u0042\/\b", "😀": 1, "": [] }`;
    expect(formatJson(text, { canonical: true })).toBe(
      '{"":[],"b":[1e+30,4.5,0.002,0,333333333.3333333,{"a":{},"z":null}],"😀":1,"\ufb33":"€\\u000f\\nB/\\b"}',
    );
    expect(formatJson('{"b":1,"a":2}', { canonical: true, indent: 1 })).toBe('{\n "a": 2,\n "b": 1\n}');
  });

  it.each([
    ['{"a":1,"a":1}', "duplicate-name"],
    ['"\\udead"', "invalid-text"],
    ["1e400", "range"],
  ])("has no canonical form for %s", (text, code) => {
    expect(errorOf(() => formatJson(text, { canonical: true })).code).toBe(code);
    expect([formatJson(text), isValidJson(text), isValidJson(text, { strict: true })]).toEqual([
      text,
      true,
      code === "range",
    ]);
  });
});
