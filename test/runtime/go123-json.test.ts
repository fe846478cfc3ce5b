import { describe, expect, it } from "vitest";
import {
  type JsonError,
  type Kind,
  field,
  formatJson,
  from,
  isValidJson,
  kind,
  marshal,
  unmarshal,
} from "../../src/runtime/index.js";
import { unmarshalStream } from "../../src/runtime/stream/index.js";
import { drain, errorOf } from "./support.js";
import { readVectors } from "./vectors.js";

// These kinds have twins, by name, in go1.23/json.go.
const point = kind.struct({ x: kind.int, y: kind.int });
const level = kind.custom(kind.string, {
  zero: 0,
  encode: (count: number) => "*".repeat(count),
  decode(text) {
    if (!/^\**$/.test(text)) throw new Error("not stars");
    return text.length;
  },
});
const omitted = <T>(fieldKind: Kind<T>) => field(fieldKind, ",omitempty");
const quoted = <T>(fieldKind: Kind<T>) => field(fieldKind, ",string,omitempty");
const Left = kind.struct({
  Shadowed: field(kind.int, "shadowed"),
  Tied: kind.int,
  Tagged: field(kind.int, "Won"),
  Own: field(kind.int, "left"),
});
const Right = kind.struct({ Tied: kind.int, Won: kind.int, Own: field(kind.int, "right") });

const KINDS: Record<string, Kind<unknown>> = {
  config: kind.struct({
    id: kind.int,
    origin: point,
    next: kind.ref(point),
    path: kind.slice(point),
    named: kind.map(point),
    pair: kind.array(point, 2),
  }),
  keyed: kind.struct({
    small: omitted(kind.map(kind.int, kind.int8)),
    wide: omitted(kind.map(kind.int, kind.uint64)),
    levels: omitted(kind.map(kind.int, level)),
  }),
  special: kind.struct({
    raw: kind.raw,
    optional: omitted(kind.raw),
    level: omitted(level),
    octets: omitted(kind.array(kind.byte, 2)),
    none: omitted(kind.array(kind.int, 0)),
  }),
  quoted: kind.struct({
    int: quoted(kind.int),
    byte: quoted(kind.byte),
    float: quoted(kind.float64),
    flag: quoted(kind.bool),
    text: quoted(kind.string),
    ref: quoted(kind.ref(kind.int)),
  }),
  embedding: kind.struct({
    first: kind.int,
    Left: field(Left, ",inline"),
    Right: field(kind.ref(Right), ",embed"),
    shadowed: kind.int,
  }),
  time: kind.time(),
};

describe("unmarshal into a value, beside encoding/json", () => {
  type Decoding = Record<"kind" | "before" | "text" | "outcome", string>;

  it.each(readVectors<Decoding>("go1.23/unmarshal"))(
    "reads $text as $kind",
    ({ kind: name, before, text, outcome }) => {
      const target = KINDS[name];
      const read = () => unmarshal(text, target, { into: unmarshal(before, target) });
      if (outcome === "syntax") expect(errorOf(() => unmarshal(text, target)).code).toBe("syntax");
      else if (outcome === "refused") expect(errorOf(read).code).toMatch(/^(type|range)$/);
      else expect(marshal(read(), { kind: target })).toBe(outcome);
    },
  );
});

describe("texts, beside Valid, Compact, Indent and Decoder", () => {
  type Text = { text: string; values: [number, boolean]; offset?: number; compact?: string; indented?: string };

  it.each(readVectors<Text>("go1.23/texts"))("$text", async ({ text, values, offset, compact, indented }) => {
    expect(isValidJson(text)).toBe(offset === undefined);
    if (offset === undefined) {
      expect([formatJson(text), formatJson(text, { prefix: " ", indent: "\t" })]).toEqual([compact, indented]);
    } else {
      const readers = [
        formatJson,
        ...[kind.raw, kind.ref(), kind.bool].map((as) => (it: string) => unmarshal<unknown>(it, as)),
      ];
      for (const read of readers)
        expect(errorOf(() => read(text))).toMatchObject<Partial<JsonError>>({ code: "syntax", offset });
    }
    const streamed = await drain(unmarshalStream(text, kind.raw));
    expect([streamed.values.length, streamed.error !== undefined]).toEqual(values);
  });
});

it.each(readVectors<{ hex: string; value: string }>("go1.23/bytes"))(
  "reads the bytes $hex as Go does",
  ({ hex, value }) => {
    const bytes = Buffer.from(`22${hex}22`, "hex");
    expect(unmarshal(bytes, kind.string)).toBe(value);
    expect(unmarshal(from(bytes, kind.byte), kind.ref())).toBe(value);
    expect(isValidJson(bytes, { strict: true })).toBe(Buffer.from(value).toString("hex") === hex);
  },
);

it("writes and reads float32 as Go does, with the fewest digits and one rounding", () => {
  const floatOf = (bits: number) => new Float32Array(Uint32Array.of(bits).buffer)[0];
  const vectors = readVectors<{ bits: number; written: string; read?: Record<string, number> }>("go1.23/float32");
  expect(vectors.map(({ bits }) => marshal(floatOf(bits), { kind: kind.float32 }))).toEqual(
    vectors.map((it) => it.written),
  );
  expect(JSON.stringify(from([2070951.25], kind.float32))).toBe("[2070951.2]");

  for (const [text, bits] of vectors.flatMap(({ read = {} }) => Object.entries(read))) {
    if (floatOf(bits) === Infinity) expect(errorOf(() => unmarshal(text, kind.float32)).code).toBe("range");
    else
      expect([unmarshal(text, kind.float32), unmarshal(`-${text}`, kind.float32)], text).toEqual([
        floatOf(bits),
        -floatOf(bits),
      ]);
  }
});

it("matches a key to a field exactly when strings.EqualFold does", () => {
  const sets = readVectors<{ sets: string }>("go1.23/folds")[0].sets.split(" ");
  const Letters = kind.struct(Object.fromEntries(sets.map((set) => [set[0], kind.string])));
  for (const place of [0, 1, 2, 3]) {
    const keys = sets.map((set) => set[place % set.length]);
    const text = JSON.stringify(Object.fromEntries(keys.map((key) => [key, key])));
    expect(Object.values(unmarshal(text, Letters))).toEqual(keys);
  }
});
