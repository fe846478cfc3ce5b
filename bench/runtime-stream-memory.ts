// Streams 1 GB of JSON out and back in, twice, and prints the memory that it took. Run `npm run build` first.
import { unmarshal } from "eslint-plugin-slicecheck/runtime";
import { marshalStream, unmarshalStream } from "eslint-plugin-slicecheck/runtime/stream";
import { User, users } from "./runtime-documents.js";

const GIGABYTE = 1e9;
const CHUNK_BYTES = 65_536;
const records = users()
  .slice(0, 1000)
  .map((record) => unmarshal(JSON.stringify(record), User));
const megabytes = (bytes: number) => `${Math.round(bytes / 1e6)} MB`;

/** Chunks of one size, as from a file, so that they cut the values anywhere. */
async function* written(as: "lines" | "array"): AsyncIterable<Uint8Array> {
  let total = 0;
  function* values() {
    while (total < GIGABYTE) yield* records;
  }
  const buffer = new Uint8Array(2 * CHUNK_BYTES);
  let end = 0;
  for await (const piece of marshalStream(values(), { as, kind: User })) {
    buffer.set(piece, end);
    end += piece.length;
    total += piece.length;
    if (end < CHUNK_BYTES) continue;
    yield buffer.subarray(0, CHUNK_BYTES);
    buffer.copyWithin(0, CHUNK_BYTES, end);
    end -= CHUNK_BYTES;
  }
  yield buffer.subarray(0, end);
}

console.log(`Resident at the start: ${megabytes(process.memoryUsage.rss())}`);
for (const as of ["lines", "array"] as const) {
  let count = 0;
  for await (const user of unmarshalStream(written(as), User, { at: as === "array" ? "" : undefined })) {
    if (user.id !== records[count++ % records.length]!.id) throw new Error(`Record ${count} came back changed`);
  }
  console.log(`1 GB as ${as}: ${count} records, at most ${megabytes(process.resourceUsage().maxRSS * 1024)} resident`);
}
