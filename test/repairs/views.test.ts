import { describe, expect, it } from "vitest";
import { expectLeft, expectRepaired, repaired } from "./support.js";

/** The function `f` of a JavaScript module, after the codemods. */
function fixed(code) {
  const { byCodemod, byEslint } = repaired(code, "sample.js");
  expect(byCodemod).not.toBe(code);
  expect(byEslint).toBe(code);
  expect(repaired(byCodemod, "sample.js").byCodemod).toBe(byCodemod);
  return new Function(`${byCodemod.replace("export ", "")}; return f;`)();
}

const doc = "/** @param {Uint8Array} v */\n";
const part = (offset, ...bytes) => Uint8Array.of(...Array(offset).fill(9), ...bytes, 9, 9).subarray(offset, -2);

describe("a view without a length", () => {
  it.each([
    ["v.byteOffset + 4", 2],
    ["at + v.byteOffset + 1", 3],
    ["start", 4],
  ])("gets the bytes that are left after %s", (offset, left) => {
    const f = fixed(`${doc}export function f(v, at) { const start = v.byteOffset + at;
      return new DataView(v.buffer, ${offset}).byteLength; }`);
    expect([f(new Uint8Array(6), 2), f(part(3, 1, 2, 3, 4, 5, 6), 2)]).toEqual([left, left]);
  });

  it("takes an offset that is left out for 0, as before", () => {
    const f = fixed(`${doc}export function f(v, at) { return [...new Uint8Array(v.buffer, at)]; }`);
    expect([f(Uint8Array.of(1, 2)), f(part(3, 1, 2), 1)]).toEqual([[1, 2], [2]]);
  });

  it("is left where the end of a slice may be left out", () => {
    expectLeft(`${doc}export function f(v, end) { return v.buffer.slice(0, end); }`, /left out/, "sample.js");
  });
});

describe("a wide view", () => {
  it.each([
    "out = new Uint32Array(out.buffer); out[0] = 0x01010101;",
    "const words = new Uint32Array(out.buffer); words.fill(0x01010101);",
  ])("still writes through in %s", (body) => {
    const f = fixed(`/** @param {Uint8Array} out */\nexport function f(out) { ${body} }`);
    for (const bytes of [new Uint8Array(4), part(4, 0, 0, 0, 0)]) {
      f(bytes);
      expect([...bytes]).toEqual([1, 1, 1, 1]);
    }
  });

  it("is copied only at an offset where it cannot be made", () => {
    const f = fixed(`${doc}export function f(v) { return new Uint16Array(v.buffer); }`);
    const [even, odd] = [part(2, 1, 1), part(1, 1, 1)];
    expect(f(even).buffer).toBe(even.buffer);
    expect([[...f(even)], [...f(odd)]]).toEqual([[257], [257]]);
  });

  it("is left where it is written at an odd offset", () => {
    const code = `export function f() { const all = new Uint8Array(8); const v = all.subarray(1, 5);
      new Uint32Array(v.buffer)[0] = 1; return all; }`;
    expectLeft(code, /no multiple of 4/, "sample.js");
  });
});

describe("a buffer that is handed on", () => {
  it("is the same buffer where the view spans it", () => {
    const f = fixed(`${doc}export function f(v) { return v.buffer; }`);
    const whole = Uint8Array.of(1, 2);
    expect(f(whole)).toBe(whole.buffer);
    expect([...new Uint8Array(f(part(3, 1, 2)))]).toEqual([1, 2]);
  });

  it("gives way to the view where the platform takes one", () => {
    expectRepaired(`export const f = (v: Uint8Array) => new TextDecoder().decode(v.buffer);`, ["v.buffer", "v"]);
  });

  it.each([
    [
      `export class Reader { constructor(store, from) { this.bytes = store instanceof Uint8Array ? store : new Uint8Array(store); this.from = from; }
        child(from) { return new Reader(this.bytes.buffer, from); } first() { return this.bytes[this.from]; } }`,
      /meant to share it/,
    ],
    [`${doc}export function f(v, port) { port.postMessage(v.buffer, [v.buffer]); }`, /transferred/],
    [`${doc}export function f(v, out) { out.offset = v.byteOffset; return v.buffer; }`, /offset is read/],
    [`${doc}export function f(v, handles) { return handles.register(v.buffer); }`, /not known what the call/],
    [`${doc}export function f(v, io) { io.write(v.buffer, 2 * v.length); }`, /positions/],
  ])("is not copied in %s", (code, reason) => expectLeft(code, reason, "sample.js"));

  it("is not given an offset that its positions have already", () => {
    const code = `export function f(all: Uint8Array, start: number) { const v = all.subarray(start);
      return new DataView(v.buffer).getUint8(start + 1); }`;
    expectLeft(code, /from the start of the buffer already/);
  });

  it("is mended at all its uses, or at none", () => {
    const code = `${doc}export function f(v, port) {\nnew DataView(v.buffer).setUint8(0, 1);\nport.postMessage(v.buffer, [v.buffer]); }`;
    expectLeft(code, /together with line 4/, "sample.js");
  });
});

describe("a slice that was taken for a copy", () => {
  it.each(["Buffer | number[]", "Uint8Array"])("stays an array's own slice where a comment says %s", (type) => {
    const f = fixed(`/** @param {${type}} key */
      export function f(key) { const words = key.slice(0); words[0] ^= 1; return words; }`);
    const [array, buffer] = [[2], Buffer.of(2)];
    expect([f(array), f(buffer)[0]]).toEqual([[3], 3]);
    expect([array[0], buffer[0]]).toEqual([2, 2]);
  });

  it("is left where it is only written", () => {
    expectLeft(`export function f(b: Buffer) { const all = b.slice(); all[0] = 1; }`, /meant for the original/);
  });

  it("is left where it is a part of what its function returns", () => {
    const code = `export function f(packet: Buffer) { const head = packet.slice(0, 4); head[0] ^= 1; console.log(head); return packet; }`;
    expectLeft(code, /a part of/);
  });

  it("is not copied into the pool where its `.buffer` is used", () => {
    const code = `export function f() { const b = Buffer.alloc(4); const c = b.slice(); c[0] = 1; console.log(b); return new DataView(c.buffer); }`;
    expect(repaired(code).byCodemod).toContain("Uint8Array.prototype.slice.call(b)");
  });
});

describe("a view of a buffer that is filled again", () => {
  const encoder = (method) => `export class Encoder { bytes = new Uint8Array(8); size = 0;
    fill(n: number) { this.size = 0; this.bytes[this.size++] = n; }\n${method} }`;
  const encode = "encode(n: number) { this.fill(n); return this.bytes.subarray(0, this.size); }";

  it("is copied where it is a result", () => expectRepaired(encoder(encode), ["subarray", "slice"]));

  it.each([
    `/** The result is only valid until the next call. */\n${encode}`,
    `${encode} encodeCopy(n: number) { this.fill(n); return this.bytes.slice(0, this.size); }`,
    `${encode} text(n: number) { return this.encode(n).join(); }`,
    "encode(n: number) { this.fill(n); return this.bytes; }",
  ])("is not copied in %s", (method) => expect(repaired(encoder(method)).byCodemod).toBe(encoder(method)));
});

describe("the four rules of bounds, alignment, arguments and staleness", () => {
  it.each([
    ["new Uint16Array(v.buffer, v.byteOffset, v.byteLength)", "new Uint16Array(v.buffer, v.byteOffset, Math.floor("],
    ["new Uint8Array(v.buffer, v.byteLength, v.byteOffset)", "(v.buffer, v.byteOffset, v.byteLength)"],
    ["new Uint8Array(v.buffer, v.byteOffset, v.byteOffset + v.length)", "(v.buffer, v.byteOffset, v.length)"],
  ])("mends %s", (view, mended) => {
    expect(repaired(`export const f = (v: Uint8Array) => ${view};`).byCodemod).toContain(mended);
  });

  it("allows for a class that may be DataView", () => {
    const f = fixed(`${doc}export function f(v, Type) { return new Type(v.buffer, v.byteOffset, v.byteLength); }`);
    expect([DataView, Uint16Array].map((Type) => f(part(2, 1, 1), Type).byteLength)).toEqual([2, 2]);
  });

  it.each([
    ["new Uint16Array(v.buffer, v.byteOffset, v.length)", ["v.length", "Math.floor(v.byteLength / 2)"]],
    ["new DataView(v.buffer, v.byteLength)", ["v.byteLength", "v.byteOffset, v.byteLength"]],
  ])("makes %s cover its owner", (view, change) => {
    expectRepaired(`export const f = (v: Float32Array) => ${view};`, change);
  });

  it("counts the bytes of a wide view", () => {
    const code = `export const f = (v: Float32Array) => new Uint8Array(v.buffer, v.byteOffset, v.length);`;
    expectRepaired(code, ["v.length", "v.byteLength"]);
  });

  it("reads an unaligned view from a copy", () => {
    const f = fixed(`${doc}export function f(v) { return new Uint16Array(v.buffer, v.byteOffset, v.length / 2)[0]; }`);
    expect([f(part(2, 1, 1)), f(part(1, 1, 1))]).toEqual([257, 257]);
  });

  it("leaves an unaligned view that callers may write", () => {
    expectLeft(`export const f = (v: Uint8Array) => new Uint16Array(v.buffer, v.byteOffset, 1);`, /handed out/);
  });

  it("leaves an unaligned view that is written", () => {
    expectLeft(`export function f(v: Uint8Array) { new Uint16Array(v.buffer, v.byteOffset, 1)[0] = 1; }`, /would lose/);
  });

  it.each(["return v.reverse().join();", "if (v.length > 1) v.reverse(); return v.join();"])(
    "reverses a copy in %s",
    (body) => {
      const f = fixed(`${doc}export function f(v) { ${body} }`);
      const bytes = Buffer.of(1, 2);
      expect([f(bytes), bytes.join()]).toEqual(["2,1", "1,2"]);
    },
  );

  it("leaves a wipe, which callers may count on", () => {
    const code = `export function f(key: Uint8Array) { const text = key.join(); key.fill(0); return text; }`;
    expectLeft(code, /may count on/);
  });

  const wasm = (between) => `export function f(m) { const p = m._malloc(4); m._draw(p);
    const out = m.HEAPU8.subarray(p, p + 4); ${between} m._free(p); return out; }`;

  it("copies bytes out before they are freed", () => expectRepaired(wasm(""), ["subarray", "slice"], "sample.js"));

  it("leaves a view that the module fills after it is made", () => {
    const { byCodemod } = repaired(wasm("m._draw(p);"), "sample.js");
    expect(byCodemod).toBe(wasm("m._draw(p);"));
  });
});

describe("what the analysis cannot see the use of", () => {
  it("leaves a buffer that is put in a field for others", () => {
    expectLeft(`${doc}export function f(v, job) { job.store = v.buffer; }`, /readers of `job.store`/, "sample.js");
  });

  it("leaves an array whose spare room may be meant", () => {
    const code = `export function f(a: Int16Array) { const out = new Int16Array(a.byteLength); out.set(a); return out; }`;
    expectLeft(code, /spare room/, "sample.ts");
  });
});

it("divides the end of a cut by the width of the view that is cut", () => {
  const f = fixed(`/** @param {Uint32Array} words\n * @param {Uint32Array} used */
    export function f(words, used) { return words.subarray(0, used.byteLength).length; }`);
  expect(f(new Uint32Array(16), new Uint32Array(2))).toBe(2);
});
