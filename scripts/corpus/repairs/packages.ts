export interface Subject {
  /** The package and its exact version. uses.js has the same key. */
  spec: string;
  /** The files that `fix` is given: those that Node loads, not their sources. */
  files: string[];
  /** Where the tarball holds tests: the runner to install, and the arguments that Node runs it with. */
  tests?: { runner: string; command: string[] };
}

export const SUBJECTS: Subject[] = [
  { spec: "@chainsafe/ssz@0.9.0", files: ["lib/type/bitList.js"] },
  { spec: "@ethereumjs/util@10.1.0", files: ["dist/esm/bytes.js"] },
  { spec: "@gltf-transform/core@4.5.1", files: ["dist/index.js"] },
  { spec: "@msgpack/msgpack@2.7.2", files: ["dist/Encoder.js"] },
  { spec: "@mysten/bcs@1.6.0", files: ["dist/esm/reader.js"] },
  { spec: "@noble/ciphers@0.5.3", files: ["esm/aes.js", "esm/_arx.js", "esm/_polyval.js"] },
  { spec: "@noble/ed25519@1.5.0", files: ["lib/index.js"] },
  { spec: "@noble/hashes@2.0.1", files: ["blake3.js"] },
  { spec: "@peculiar/webcrypto@1.2.0", files: ["build/webcrypto.js"] },
  { spec: "@polkadot/util@14.0.3", files: ["u8a/toBigInt.js"] },
  { spec: "@whatwg-node/node-fetch@0.4.14", files: ["esm/Blob.js"] },
  {
    spec: "b4a@1.1.3",
    files: ["browser.js"],
    tests: { runner: "brittle@1.6.4", command: ["test/browser.mjs"] },
  },
  {
    spec: "bplist-parser@0.0.6",
    files: ["bplistParser.js"],
    tests: { runner: "nodeunit@0.11.3", command: ["../nodeunit/bin/nodeunit", "--reporter", "minimal", "test"] },
  },
  { spec: "engine.io-parser@4.0.2", files: ["lib/encodePacket.browser.js"] },
  { spec: "hash-wasm@3.6.0", files: ["dist/index.umd.js"] },
  { spec: "pbf@5.1.0", files: ["index.js"] },
  { spec: "pvtsutils@1.3.3", files: ["build/index.js"] },
  {
    spec: "rusha@0.7.7",
    files: ["rusha.js"],
    tests: { runner: "mocha@10.8.2", command: ["../mocha/bin/mocha.js", "test/rusha.js"] },
  },
  { spec: "zarrita@0.7.4", files: ["dist/src/codecs/bytes.js"] },
];
