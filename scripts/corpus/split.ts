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

/** The packages of one scope share code, so they go together. */
export const ownerOf = (packageName: string): string => packageName.split("/")[0]!;

export const wasSeenBefore = (packageName: string): boolean => seenBefore.has(ownerOf(packageName));

/**
 * A hash decides, so that nobody chooses. Two in five of the unseen owners are set aside: more than a third,
 * since the seen ones cannot be. Where that leaves too few bugs of a kind, a bug may also be set aside
 * against the hash, if its owner was not seen before and is on no tuning list.
 */
export function shareOf(packageName: string): Share {
  if (wasSeenBefore(packageName)) return "tuning";
  return createHash("sha256").update(ownerOf(packageName)).digest().readUInt32BE() % 5 < 2 ? "set-aside" : "tuning";
}
