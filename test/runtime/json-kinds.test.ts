import { describe, expect, it, vi } from "vitest";
import {
  type Kind,
  append,
  cap,
  clear,
  field,
  from,
  initialize,
  isNil,
  jsonV2,
  kind,
  make,
  marshal,
  nil,
  sliceOf,
  unmarshal,
} from "../../src/runtime/index.js";
import { errorOf } from "./support.js";

const write = <T>(value: T, as: Kind<T>) => marshal(value, { kind: as });

describe("kind.time", () => {
  it.each([
    ["rfc3339", "2024-02-29T12:34:56.120Z", '"2024-02-29T12:34:56.12Z"'],
    ["rfc3339", "2024-02-29T12:34:50.000Z", '"2024-02-29T12:34:50Z"'],
    ["date", "0099-12-31T00:00:00.000Z", '"0099-12-31"'],
    ["unix", "1970-01-01T00:00:01.001Z", "1.001"],
    ["unix", "1969-12-31T23:59:58.500Z", "-1.5"],
    ["unixmilli", "2001-09-09T01:46:40.000Z", "1000000000000"],
  ] as const)("%s takes %s there and back", (format, iso, text) => {
    expect(write(new Date(iso), kind.time(format))).toBe(text);
    expect(unmarshal(text, kind.time(format)).toISOString()).toBe(iso);
  });

  it("drops what is finer than a millisecond, towards the past", () => {
    expect(["1.0019", "-0.0001"].map((text) => unmarshal(text, kind.time("unix")).getTime())).toEqual([1001, -1]);
  });

  it("has Go's zero, which omitzero omits and omitempty does not", () => {
    const Stamps = kind.struct({ a: field(kind.time(), ",omitzero"), b: field(kind.time(), ",omitempty") });
    expect(write(Stamps.of(), Stamps)).toBe('{"b":"0001-01-01T00:00:00Z"}');
    expect(write(Stamps.of({ a: new Date(0) }), Stamps)).toContain('"a":"1970');
  });

  it("gives each element its own Date, and grows by 24 bytes", () => {
    for (const dates of [make(kind.time(), 2), append(append(make(kind.time(), 2), new Date()), new Date())]) {
      dates.get(0).setTime(0);
      expect(dates.get(1).getUTCFullYear()).toBe(1);
      clear(dates);
      expect(dates.get(0)).not.toBe(dates.get(1));
    }
    expect(cap(append(nil(kind.time()), ...make(kind.time(), 5)))).toBe(5);
  });

  it("refuses what is not a time", () => {
    expect(errorOf(() => marshal("2024", { kind: kind.time() })).code).toBe("type");
    expect(errorOf(() => write(new Date(NaN), kind.time("unix"))).code).toBe("range");
    expect(errorOf(() => write(new Date("+010000-01-01"), kind.time())).code).toBe("range");
    expect(errorOf(() => unmarshal("1e20", kind.time("unix"))).code).toBe("range");
    expect(errorOf(() => unmarshal('"2023-02-29"', kind.time("date"))).code).toBe("type");
    expect(() => kind.time("iso" as never)).toThrow('expected one of "rfc3339"');
  });
});

describe("kind.bytes", () => {
  const data = from([251, 255, 0, 16], kind.byte);

  it.each([
    [undefined, '"+/8AEA=="', '""'],
    ["base64", '"+/8AEA=="', '""'],
    ["base64url", '"-_8AEA=="', '""'],
    ["hex", '"fbff0010"', '""'],
    ["array", "[251,255,0,16]", "[]"],
  ] as const)("%s takes bytes there and back", (format, text, whenEmpty) => {
    const as = kind.bytes(format);
    expect([write(data, as), marshal(new Uint8Array(data), { kind: as })]).toEqual([text, text]);
    expect(unmarshal(text, as)).toEqual(data);
    expect([write(as.zero(), as), marshal(as.zero(), { kind: as, nilAsEmpty: true })]).toEqual(["null", whenEmpty]);
    expect(isNil(unmarshal("null", as))).toBe(true);
  });

  it.each(["base64", "hex"] as const)("writes many bytes in %s as Buffer does", (format) => {
    const bytes = Buffer.from(Array.from({ length: 100_001 }, (_, index) => index * 7));
    expect(marshal(bytes, { kind: kind.bytes(format) })).toBe(`"${bytes.toString(format)}"`);
  });

  it.each([
    ["hex", '"abc"'],
    ["hex", '"zz"'],
    ["hex", "[1]"],
    ["base64url", '"+/8A"'],
    ["base64url", '"AA"'],
    ["array", '"AA=="'],
  ] as const)("%s refuses %s", (format, text) => {
    expect(errorOf(() => unmarshal(text, kind.bytes(format))).code).toBe("type");
  });

  it("names the element that is not a byte", () => {
    expect(errorOf(() => marshal([1, 256], { kind: kind.bytes() }))).toMatchObject({ code: "range", pointer: "/1" });
  });
});

describe("kind.raw", () => {
  const Envelope = kind.struct({ body: kind.raw });

  it("keeps the text, and lays it out with the rest when it is written", () => {
    const envelope = unmarshal('{"body": {"n" : [1.50, 9007199254740993]} }', Envelope);
    expect(envelope.body.rawJSON).toBe('{"n" : [1.50, 9007199254740993]}');
    expect(marshal(envelope)).toBe('{"body":{"n":[1.50,9007199254740993]}}');
    expect(marshal({ body: { rawJSON: '{"a":[]}' } }, { kind: Envelope, indent: 1 })).toBe(
      '{\n "body": {\n  "a": []\n }\n}',
    );
  });

  it("leaves alone data that only looks like it", () => {
    expect(marshal({ rawJSON: "1" })).toBe('{"rawJSON":"1"}');
  });

  it.each(['1,"admin":true', "", "{", "1 2"])("refuses to write %j", (rawJSON) => {
    expect(errorOf(() => write({ body: { rawJSON } }, Envelope))).toMatchObject({ code: "syntax", pointer: "/body" });
  });
});

describe("kind.custom", () => {
  const url = kind.custom(kind.string, {
    zero: () => new URL("about:blank"),
    encode: String,
    decode: (text) => new URL(text),
  });

  it("omits by isZero, or else what is written as the zero is", () => {
    const cents = kind.custom(kind.int, { zero: 0, encode: Number, decode: Number, isZero: (value) => value < 0 });
    const Holder = kind.struct({ link: field(url, ",omitzero"), cents: field(cents, ",omitzero,string") });
    expect(write(Holder.of(), Holder)).toBe('{"cents":"0"}');
    expect(write({ link: new URL("a:b"), cents: -1 }, Holder)).toBe('{"link":"a:b"}');
    expect(unmarshal('{"cents":"7"}', Holder).cents).toBe(7);
  });

  it("is given null only if its wire kind has one", () => {
    const decode = vi.fn((items: Iterable<string>) => new Set(items));
    const set = kind.custom(kind.slice(kind.string), {
      zero: () => new Set<string>(),
      encode: (it) => from(it),
      decode,
    });
    expect([unmarshal('["a","a"]', set), unmarshal("null", set)]).toEqual([new Set("a"), new Set()]);
    expect(decode.mock.calls.map((call) => call.length)).toEqual([1, 1]);
    expect(unmarshal("null", url).href).toBe("about:blank");
  });

  it("reports what its functions throw, with the place and the cause", () => {
    const error = errorOf(() => unmarshal('["a:b", "nonsense"]', kind.slice(url)));
    expect(error).toMatchObject({ code: "type", pointer: "/1", offset: 8, cause: { code: "ERR_INVALID_URL" } });
    const broken = kind.custom(kind.int, { zero: 0, encode: () => BigInt(0.5) as never, decode: Number });
    expect(errorOf(() => marshal({ a: from([1], broken) }))).toMatchObject({ code: "range", pointer: "/a/0" });
  });

  it("may call marshal and unmarshal itself", () => {
    const nested = kind.custom(kind.string, {
      zero: () => nil<number>(),
      encode: (value) => marshal(value),
      decode: (text) => unmarshal(text, kind.slice(kind.int)),
    });
    const text = '["[1,2]","[3]"]';
    expect(write(unmarshal(text, kind.slice(nested)), kind.slice(nested))).toBe(text);
  });

  it("refuses a conversion that lacks a part", () => {
    expect(() => kind.custom(kind.int, { encode: Number, decode: Number } as never)).toThrow("give zero");
    expect(() => kind.custom(kind.int, { zero: 0, encode: Number } as never)).toThrow("decode: expected a function");
  });
});

describe("kind.array and kind.map", () => {
  it("lays an array out as Go does, and gives each its own zeros", () => {
    const rgb = kind.array(kind.byte, 3);
    expect([rgb.name, rgb.size, kind.struct({ a: kind.bool, rgb }).size]).toEqual(["[3]uint8", 3, 4]);
    const pixels = make(rgb, 2);
    pixels.get(0)[0] = 1;
    expect(marshal(pixels)).toBe("[[1,0,0],[0,0,0]]");
    expect(errorOf(() => write([1], rgb)).message).toContain("expected 3 elements, got 1");
  });

  it("omits an array of zeros by omitzero, and initializes inside one", () => {
    const Rows = kind.struct({ rows: field(kind.array(kind.slice(kind.int), 1), ",omitzero") });
    expect([write(Rows.of(), Rows), write(initialize(Rows.of()), Rows)]).toEqual(["{}", '{"rows":[[]]}']);
  });

  it("reads keys as their kind, and checks them when it writes", () => {
    const byId = kind.map(kind.string, kind.int);
    expect(unmarshal('{"10":"a","-1":"b"}', byId)).toEqual(
      new Map([
        [10, "a"],
        [-1, "b"],
      ]),
    );
    expect(marshal({ 2: "a", 10: "b" }, { kind: byId })).toBe('{"10":"b","2":"a"}');
    for (const value of [new Map([[1.5, ""]]), new Map([["1", ""]]), { x: "" }]) {
      expect(errorOf(() => marshal(value, { kind: byId })).code).toBe("type");
    }
    expect(write(new Map([[new Date(0), 1]]), kind.map(kind.int, kind.time("date")))).toBe('{"1970-01-01":1}');
    expect(() => kind.map(kind.int, kind.float64)).toThrow("a key must be written as a string or an integer");
  });
});

describe("the tag inline", () => {
  it("keeps the unknown members in a map, even under rejectUnknown", () => {
    const Open = kind.struct({ extra: field(kind.map(kind.ref()), ",inline"), id: kind.int });
    const open = unmarshal('{"z":[1],"ID":2,"a":null}', Open, { rejectUnknown: true });
    expect(open).toEqual({ id: 2, extra: new Map(Object.entries({ z: [1], a: null })) });
    expect(write(open, Open)).toBe('{"id":2,"a":null,"z":[1]}');
    expect([unmarshal("{}", Open).extra, write(Open.of(), Open)]).toEqual([null, '{"id":0}']);
    const overruling = { id: 1, extra: new Map([["id", 2]]) };
    expect(errorOf(() => write(overruling, Open))).toMatchObject({ code: "duplicate-name", pointer: "/id" });
  });

  it("keeps them in a raw value, also inside an inlined struct", () => {
    const Base = kind.struct({ rest: field(kind.raw, ",inline") });
    const Open = kind.struct({ id: field(kind.int, ",omitzero"), base: field(kind.ref(Base), ",inline") });
    const open = unmarshal('{"a":{"b":[1.0]},"id":0,"c":"d"}', Open);
    expect(open.base?.rest.rawJSON).toBe('{"a":{"b":[1.0]},"c":"d"}');
    expect(write(unmarshal('{"e":[]}', Open, { into: open }), Open)).toBe('{"a":{"b":[1.0]},"c":"d","e":[]}');
  });

  it("gives an error the key in its path and the name in its pointer", () => {
    const Outer = kind.struct({ base: field(kind.struct({ count: field(kind.int, "n") }), ",inline") });
    expect(errorOf(() => write({ base: { count: 0.5 } }, Outer))).toMatchObject({ path: "base.count", pointer: "/n" });
  });

  it("ends at a struct that inlines itself", () => {
    const Self: Kind<unknown> = kind.struct({
      id: kind.int,
      next: field(
        kind.ref(() => Self),
        ",inline",
      ),
    });
    expect(write(unmarshal('{"id":1}', Self), Self)).toBe('{"id":1}');
  });

  it("is refused with a name, or on another kind", () => {
    expect(() => field(kind.struct({}), "a,inline")).toThrow('must be just ",inline"');
    expect(() => field(kind.int, ",inline")).toThrow("can be inlined, not int");
    expect(() => field(kind.map(kind.int, kind.int), ",inline")).toThrow("can be inlined");
    expect(() => marshal({}, { kind: kind.struct({ a: field(kind.ref(), ",inline") }) })).toThrow("can be inlined");
  });
});

describe("names", () => {
  const Names = kind.struct({
    firstName: field(kind.int, ",case:ignore"),
    exact: field(kind.int, ",case:strict"),
    lastName: kind.int,
  });
  const text = '{"FIRST_NAME":1,"EXACT":2,"LASTNAME":3}';

  it("match as the tag says, whatever the option", () => {
    expect(unmarshal(text, Names)).toEqual({ firstName: 1, exact: 0, lastName: 3 });
    expect(unmarshal(text, Names, jsonV2)).toEqual({ firstName: 1, exact: 0, lastName: 0 });
    expect(unmarshal('{"last_name":1}', Names).lastName).toBe(0);
    expect(() => field(kind.int, ",case:ignore,case:strict")).toThrow("both ignored and strict");
  });

  it("are matched afresh when the order changes from one object to the next", () => {
    const rows = Array.from({ length: 1200 }, (_, index) =>
      index % 3 ? { exact: 1, lastName: 2 } : { lastName: 2, exact: 1 },
    );
    const read = unmarshal(JSON.stringify(rows), kind.slice(Names)).toArray();
    expect(new Set(read.map((row) => JSON.stringify(row)))).toEqual(
      new Set(['{"firstName":0,"exact":1,"lastName":2}']),
    );
  });

  it.each([
    ["'a,b',omitempty", "a,b"],
    ["''", ""],
    ["'-'", "-"],
    [String.raw`'it\'s "<é>"\u0021'`, `it's "<é>"!`],
  ])("may be quoted: %s", (tag, name) => {
    const Quoted = kind.struct({ value: field(kind.int, tag) });
    expect(JSON.parse(write({ value: 1 }, Quoted))).toEqual({ [name]: 1 });
    expect(unmarshal(JSON.stringify({ [name]: 2 }), Quoted).value).toBe(2);
  });

  it("may be any text in a struct that is read often", () => {
    for (const key of ['a": 1 }; throw 1; ({ "b', "\u2028\\", "__proto__", "constructor", "0"]) {
      const rows = Array.from({ length: 600 }, () => ({ [key]: 1 }));
      const read = unmarshal(JSON.stringify(rows), kind.slice(kind.struct({ [key]: kind.int })));
      expect(Object.entries(read.at(-1)!)).toEqual([[key, 1]]);
    }
  });
});

it("keeps the kind of a slice that map leaves as it is", () => {
  expect(marshal(from([new Date(0)], kind.time("unix")).map((date) => date))).toBe("[0]");
  expect(marshal(from([sliceOf(1)], kind.bytes("hex")).map((bytes) => bytes))).toBe('["01"]');
});
