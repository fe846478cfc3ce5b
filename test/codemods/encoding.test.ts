import fc from "fast-check";
import { expect, it } from "vitest";
import { decode, encode } from "../../src/driver/encoding.js";

it.each([
  ["no mark", [0x2f, 0x2f, 0x20, 0x20]],
  ["a UTF-8 mark", [0xef, 0xbb, 0xbf, 0x20]],
  ["a UTF-16LE mark", [0xff, 0xfe, 0x20, 0x00]],
  ["a UTF-16BE mark", [0xfe, 0xff, 0x00, 0x20]],
])("gives back any bytes that follow %s", (_, head) => {
  fc.assert(
    fc.property(fc.uint16Array(), (tail) => {
      const bytes = Buffer.concat([Buffer.from(head), Buffer.from(tail.buffer)]);
      expect(encode(decode(bytes))).toEqual(bytes);
    }),
  );
});

it.each([
  ["fffe00002f000000", /UTF-32/],
  ["2f002f00", /without a byte-order mark/],
  ["fffe2f002f", /half a character/],
])("names what is wrong with %s", (hex, cause) => {
  expect(() => decode(Buffer.from(hex, "hex"))).toThrow(cause);
});

it("refuses a character that a single-byte file cannot hold", () => {
  expect(() => encode({ text: "списки", encoding: "single-byte" })).toThrow(/needs "с"/);
});
