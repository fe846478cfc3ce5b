interface Reader {
  read(p: Uint8Array): Promise<number | null>;
}

export function iterate(reader: Reader, size = 3): AsyncIterableIterator<Uint8Array> {
  const buf = new Uint8Array(size);
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      const n = await reader.read(buf);
      if (n === null) return { done: true, value: undefined };
      return { done: false, value: buf.subarray(0, n) }; // expect: no-reused-buffer-view
    },
  };
}

const pieces = ["one", "two", "six"];
const reader: Reader = {
  read: async (p) => (pieces.length ? new TextEncoder().encodeInto(pieces.shift()!, p).written : null),
};
const body: Uint8Array[] = [];
for await (const chunk of iterate(reader)) body.push(chunk);
console.log(await new Blob(body as Uint8Array<ArrayBuffer>[]).text());
