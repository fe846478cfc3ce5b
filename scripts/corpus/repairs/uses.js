// For each package: uses that work as it is published and must give the same after `fix`, and uses that show its bug.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { isDeepStrictEqual as same } from "node:util";

const bytes = (length, first = 1) => Uint8Array.from({ length }, (_, at) => first + at);
const hex = (view) => Buffer.from(view.buffer ?? view, view.byteOffset, view.byteLength).toString("hex");

/** The same bytes, in the middle of a larger buffer. */
function part(content, offset = 4) {
  const all = new Uint8Array(offset + content.length + 4).fill(0xee);
  all.set(content, offset);
  return all.subarray(offset, offset + content.length);
}

/** A use that shows whether a call leaves a `Buffer` with this content as it was. */
const spares = (content, call) => async () => {
  const given = Buffer.from(content);
  await call(given);
  return given.equals(content);
};

/** A second instance of a CommonJS file, which finds these globals while it loads. */
function loadedAgain(file, globals) {
  const require = createRequire(`${process.cwd()}/`);
  const before = Object.fromEntries(Object.keys(globals).map((name) => [name, globalThis[name]]));
  delete require.cache[require.resolve(file)];
  Object.assign(globalThis, globals);
  try {
    return require(file);
  } finally {
    Object.assign(globalThis, before);
  }
}

/** The same call on each class of bytes. */
const onEachClass = (name, content, call) => ({
  [`${name}, Uint8Array`]: () => call(Uint8Array.from(content)),
  [`${name}, Buffer`]: () => call(Buffer.from(content)),
});

export const USES = {
  async "@chainsafe/ssz@0.9.0"(load) {
    const type = new (await load("lib/index.js")).BitListType(64);
    const read = (data) => type.deserialize(data).toBoolArray().map(Number).join("");
    return {
      works: {
        ...onEachClass("padding in a byte", [0xa5, 0x0d], read),
        ...onEachClass("padding alone", [0xa5, 1], read),
      },
      mends: { "keeps the padding bit": spares(Uint8Array.of(0xa5, 0x0d), read) },
    };
  },

  async "@ethereumjs/util@10.1.0"(load) {
    const { bytesToBigInt } = await load("dist/esm/bytes.js");
    return {
      works: {
        ...onEachClass("little-endian", bytes(9), (it) => bytesToBigInt(it, true)),
        ...onEachClass("big-endian", bytes(9), bytesToBigInt),
      },
      mends: { "leaves its argument": spares(bytes(9), (it) => bytesToBigInt(it, true)) },
    };
  },

  async "@gltf-transform/core@4.5.1"(load) {
    const { Document, ImageUtils, WebIO } = await load("dist/index.js");
    const io = new WebIO();
    const document = new Document();
    const points = Float32Array.of(1, 2, 3);
    document.createAccessor("points", document.createBuffer()).setArray(points);
    const glb = await io.writeBinary(document);
    const read = async (data) => (await io.readBinary(data)).getRoot().listAccessors()[0].getArray();
    const jpeg = Uint8Array.of(
      0xff,
      0xd8,
      0xff,
      0xe0,
      0,
      4,
      0,
      0,
      0xff,
      0xe1,
      0,
      2,
      0xff,
      0xc0,
      0,
      17,
      8,
      0,
      2,
      0,
      3,
      0,
    );
    return {
      works: {
        "reads a file": () => read(glb),
        "reads an aligned part": () => read(part(glb)),
        "measures a JPEG": () => ImageUtils.getSize(jpeg, "image/jpeg"),
        "measures a part": () => ImageUtils.getSize(part(jpeg), "image/jpeg"),
      },
      mends: {
        "parses an unaligned part": async () => (await io.binaryToJSON(part(glb, 1))).json.accessors.length === 1,
      },
    };
  },

  async "@msgpack/msgpack@2.7.2"(load) {
    const { Encoder, decode, encode } = (await load("dist/index.js")).default;
    const value = { name: "ferry", stops: [1, 2.5, null], raw: bytes(3) };
    const encoder = new Encoder();
    return {
      works: { encodes: () => hex(encode(value)), "encodes again": () => decode(encoder.encode(value)) },
      mends: {
        "keeps an earlier result": () =>
          same(
            [encoder.encode(1), encoder.encode(2)].map((it) => decode(it)),
            [1, 2],
          ),
      },
    };
  },

  async "@mysten/bcs@1.6.0"(load) {
    const { bcs } = await load("dist/esm/index.js");
    const type = bcs.struct("Stop", {
      id: bcs.u32(),
      name: bcs.string(),
      raw: bcs.bytes(2),
      times: bcs.vector(bcs.u64()),
    });
    const data = type.serialize({ id: 7, name: "quay", raw: bytes(2), times: [1n, 2n] }).toBytes();
    return {
      works: { parses: () => type.parse(data), "parses a front": () => type.parse(part(data, 0)) },
      mends: { "parses a part": () => same(type.parse(part(data)), type.parse(data)) },
    };
  },

  async "@noble/ciphers@0.5.3"(load) {
    const [{ ctr, gcm, siv }, { chacha20 }, { polyval }] = await Promise.all(
      ["aes", "chacha", "_polyval"].map((it) => load(`esm/${it}.js`)),
    );
    const [key, nonce, text] = [bytes(32), bytes(12, 40), bytes(50, 90)];
    const both = (cipher) => () => [hex(cipher().encrypt(text)), hex(cipher().decrypt(cipher().encrypt(text)))];
    return {
      works: {
        ctr: both(() => ctr(key, bytes(16))),
        gcm: both(() => gcm(key, nonce)),
        siv: both(() => siv(key, nonce)),
        ...onEachClass("chacha20", key, (it) => hex(chacha20(it, nonce, text))),
        ...onEachClass("polyval", bytes(16), (it) => hex(polyval(text, it))),
      },
      mends: {
        "chacha20 leaves its key": spares(key, (it) => chacha20(it, nonce, text)),
        "ctr leaves its nonce": spares(bytes(16), (it) => ctr(key, it).encrypt(text)),
        "polyval leaves its key": spares(bytes(16), (it) => polyval(text, it)),
      },
    };
  },

  async "@noble/ed25519@1.5.0"(load) {
    const { Point, curve25519, getPublicKey, sign, utils, verify } = await load("lib/index.js");
    const [secret, message] = [bytes(32), bytes(5)];
    const key = await getPublicKey(secret);
    const web = loadedAgain("./lib/index.js", { self: globalThis });
    return {
      works: {
        signs: async () => [hex(await sign(message, secret)), await verify(await sign(message, secret), message, key)],
        ...onEachClass("decodes a point", key, (it) => Point.fromHex(it).toHex()),
        ...onEachClass("multiplies", secret, (it) => hex(curve25519.scalarMultBase(it))),
        "hashes by WebCrypto": () => web.utils.sha512(message).then(hex),
      },
      mends: {
        "hashes a part": async () => same(await web.utils.sha512(part(message)), await utils.sha512(message)),
      },
    };
  },

  async "@noble/hashes@2.0.1"(load) {
    const { blake3 } = await load("blake3.js");
    return {
      works: {
        plain: () => hex(blake3(bytes(9))),
        ...onEachClass("keyed", bytes(32), (key) => hex(blake3(bytes(9), { key }))),
      },
    };
  },

  async "@peculiar/webcrypto@1.2.0"(load) {
    const crypto = new (await load("build/webcrypto.js")).Crypto();
    const isFilled = (array) => crypto.getRandomValues(array) === array && array.some(Boolean);
    return {
      works: { "fills bytes": () => isFilled(new Uint8Array(32)), "fills words": () => isFilled(new Uint32Array(8)) },
      mends: {
        "spares the neighbours": () =>
          hex(crypto.getRandomValues(part(bytes(4), 16)).buffer).startsWith("ee".repeat(16)),
      },
    };
  },

  async "@polkadot/util@14.0.3"(load) {
    const { u8aToBigInt } = await load("u8a/toBigInt.js");
    const read = (it) => u8aToBigInt(it, { isLe: false });
    return {
      works: { ...onEachClass("big-endian", bytes(9), read), "little-endian": () => u8aToBigInt(bytes(9)) },
      mends: { "leaves its argument": spares(bytes(9), read) },
    };
  },

  async "@whatwg-node/node-fetch@0.4.14"(load) {
    const { PonyfillBlob } = await load("esm/Blob.js");
    const read = (content) => new PonyfillBlob([content]).arrayBuffer();
    return {
      works: { "reads a large blob": async () => hex(await read(bytes(10_000))) === hex(bytes(10_000)) },
      mends: { "reads a small blob": async () => (await read("abc")).byteLength === 3 },
    };
  },

  async "b4a@1.1.3"(load) {
    const { compare, equals } = (await load("browser.js")).default;
    return {
      works: {
        compares: () => [
          compare(bytes(9), bytes(9)),
          compare(bytes(9), bytes(9, 2)),
          compare(part(bytes(9, 2)), bytes(9)),
        ],
        equals: () => [equals(bytes(9), part(bytes(9))), equals(bytes(9), bytes(9, 2))],
      },
      mends: {
        "takes an unaligned part": () =>
          equals(bytes(9), part(bytes(9), 1)) && compare(part(bytes(9), 1), bytes(9)) === 0,
      },
    };
  },

  async "bplist-parser@0.0.6"(load) {
    const { parseBuffer } = await load("bplistParser.js");
    const file = readFileSync("test/utf16.bplist");
    return {
      works: { "parses UTF-16": () => parseBuffer(Buffer.from(file)) },
      mends: { "leaves its input": spares(file, parseBuffer) },
    };
  },

  async "engine.io-parser@4.0.2"(load) {
    const encode = (await load("lib/encodePacket.browser.js")).default;
    const sent = (data) => new Promise((resolve) => encode({ type: "message", data }, true, resolve));
    const whole = bytes(4);
    return {
      works: {
        "sends a view's own buffer": async () => (await sent(whole)) === whole.buffer,
        "sends a buffer": async () => (await sent(whole.buffer)) === whole.buffer,
        "sends text": () => sent("hello"),
      },
      mends: { "sends a part": async () => hex(await sent(part(whole))) === hex(whole) },
    };
  },

  async "hash-wasm@3.6.0"(load) {
    const { md5 } = (await load("dist/index.umd.js")).default;
    // It chooses its code when it is loaded, by whether there is a `Buffer`.
    const browser = loadedAgain("./dist/index.umd.js", { Buffer: undefined });
    return {
      works: {
        text: () => md5("abc"),
        ...onEachClass("bytes", bytes(9), md5),
        words: () => md5(Uint32Array.of(1, 2)),
        "in a browser": () => browser.md5(bytes(9)),
      },
    };
  },

  async "pbf@5.1.0"(load) {
    const { PbfReader, PbfWriter } = await load("index.js");
    const written = (into) => {
      const writer = new PbfWriter(into);
      writer.writeDouble(1.5);
      writer.writeFixed32(7);
      writer.writeString("quay");
      return writer.finish();
    };
    const read = (data) => {
      const reader = new PbfReader(data);
      return [reader.readDouble(), reader.readFixed32(), reader.readString()];
    };
    return {
      works: {
        "writes and reads": () => [hex(written()), read(written())],
        "writes into the caller's bytes": () => {
          const given = new Uint8Array(64);
          return [written(given).buffer === given.buffer, hex(given)];
        },
      },
      mends: { "reads a part": () => same(read(part(written())), [1.5, 7, "quay"]) },
    };
  },

  async "pvtsutils@1.3.3"(load) {
    const { toView } = (await load("build/index.js")).BufferSourceConverter;
    const convert = toView.bind((await load("build/index.js")).BufferSourceConverter);
    const words = Uint16Array.of(1, 2);
    return {
      works: {
        "to bytes": () => convert(words, Uint8Array),
        "to a DataView": () => convert(words, DataView).byteLength,
        shares: () => convert(words, Int8Array).buffer === words.buffer,
      },
      mends: { "to words": () => convert(bytes(4), Uint16Array).length === 2 },
    };
  },

  async "rusha@0.7.7"(load) {
    const rusha = new (await load("rusha.js")).default();
    return {
      works: { ...onEachClass("digests", bytes(9), (it) => rusha.digest(it)), array: () => rusha.digest([1, 2, 3]) },
      mends: { "digests a part": () => rusha.digest(part(bytes(9))) === rusha.digest(bytes(9)) },
    };
  },

  async "zarrita@0.7.4"(load) {
    const { BytesCodec } = await load("dist/src/codecs/bytes.js");
    const codec = (endian) => new BytesCodec({ endian }, { dataType: "uint16", data_type: "uint16", shape: [2] });
    const data = Uint16Array.of(1, 2);
    return {
      works: {
        "encodes without a copy": () => codec("little").encode({ data }).buffer === data.buffer,
        "encodes big-endian": () => [hex(codec("big").encode({ data })), data],
        "decodes big-endian": () => codec("big").decode(bytes(4)).data,
      },
      mends: {
        "encodes a part": () => codec("little").encode({ data: Uint16Array.of(9, 1, 2).subarray(1) }).length === 4,
      },
    };
  },
};
