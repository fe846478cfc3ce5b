import { createHash } from "node:crypto";

export type Share = "tuning" | "set-aside";

/** Whose code the rules had met before the corpus was split. It can only be tuning data. */
const seenBefore = new Set([
  "@assemblyscript",
  "@cloudflare",
  "@ethereumjs",
  "@loaders.gl",
  "@msgpack",
  "@mysten",
  "@noble",
  "@novnc",
  "@saltyrtc",
  "@whatwg-node",
  "apache-arrow",
  "buffalo",
  "cbor-x",
  "fake-indexeddb",
  "fast-copy",
  "ico-to-png",
  "node-webcrypto-ossl",
  "pbf",
  "pdf-lib",
  "redis-parser",
  "typed-binary",
  "websocket-driver",
  "ws",
]);

/**
 * A hash decides, so that nobody chooses. The packages of one scope share code, so they go together.
 * Two in five of the unseen ones are set aside: more than a third, since the seen ones cannot be.
 */
export function shareOf(packageName: string): Share {
  const owner = packageName.split("/")[0]!;
  if (seenBefore.has(owner)) return "tuning";
  return createHash("sha256").update(owner).digest().readUInt32BE() % 5 < 2 ? "set-aside" : "tuning";
}
